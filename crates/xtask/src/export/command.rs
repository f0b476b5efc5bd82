//! Running `dotpanel export`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::shell::{dotpanel, in_repository, output};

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

/// The name of each panel in `ui`.
pub fn example_panels() -> Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(in_repository("ui"))? {
        names.extend(entry?.file_name().to_string_lossy().strip_suffix(".ron").map(String::from));
    }
    ensure!(!names.is_empty(), "ui/ has no panels");
    names.sort();
    Ok(names)
}
