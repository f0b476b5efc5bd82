//! Running `dotpanel export`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use anyhow::Result;

use crate::shell::{cargo, in_repository, output};

/// The command, in the repository's root. It is built once, and copied, since tests that run
/// meanwhile may build it anew.
pub fn dotpanel() -> Result<Command> {
    static BUILT: OnceLock<PathBuf> = OnceLock::new();
    if BUILT.get().is_none() {
        let root = in_repository("target/export");
        output(cargo("").args(["build", "--quiet", "--package", "dotpanel-cli"]))?;
        let built =
            std::env::var_os("CARGO_TARGET_DIR").map_or(in_repository("target"), PathBuf::from);
        let copy = root.join("dotpanel");
        fs::create_dir_all(&root)?;
        drop(fs::remove_file(&copy));
        fs::copy(built.join("debug/dotpanel"), &copy)?;
        drop(BUILT.set(copy));
    }
    let mut command = Command::new(BUILT.wait());
    command
        .current_dir(in_repository(""))
        .env("DOTPANEL_CACHE", in_repository("target/export/cache"));
    Ok(command)
}

/// An empty folder called `name`, which stays for a look after a failure.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let folder = in_repository("target/export/scratch").join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// Exports `panel` to `folder`, with `flags` that spaces part.
pub fn export(panel: impl AsRef<Path>, flags: &str, folder: &Path) -> Result<()> {
    let mut command = dotpanel()?;
    command.arg("export").arg(panel.as_ref()).args(flags.split_whitespace()).arg("-o").arg(folder);
    output(&mut command).map(drop)
}
