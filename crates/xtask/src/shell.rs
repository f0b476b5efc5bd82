//! Running other programs.

use std::env;
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use anyhow::{Context, Result, ensure};

/// `path` within the repository.
pub fn in_repository(path: &str) -> PathBuf {
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).parent();
    crates.and_then(Path::parent).unwrap_or(Path::new(".")).join(path)
}

/// Cargo in `folder` of the repository.
pub fn cargo(folder: &str) -> Command {
    let mut command = Command::new("cargo");
    command.current_dir(in_repository(folder));
    command
}

/// The command, in the repository's root: the one that `DOTPANEL_BIN` names, or else a new build.
pub fn dotpanel() -> Result<Command> {
    static PROGRAM: OnceLock<PathBuf> = OnceLock::new();
    if PROGRAM.get().is_none() {
        let named = env::var_os("DOTPANEL_BIN").map(|it| Ok(path::absolute(it)?));
        drop(PROGRAM.set(named.unwrap_or_else(build_command)?));
    }
    let mut command = Command::new(PROGRAM.wait());
    command.current_dir(in_repository(""));
    command.env("DOTPANEL_CACHE", in_repository("target/export/cache"));
    Ok(command)
}

fn build_command() -> Result<PathBuf> {
    output(cargo("").args(["build", "--quiet", "--package", "dotpanel-cli"]))?;
    let built = env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into());
    Ok(in_repository("").join(built).join("debug/dotpanel"))
}

/// Runs `command`, and returns its standard output. If it fails, the error holds all that it said.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command
        .stdin(Stdio::null())
        .output()
        .with_context(|| format!("cannot run {program}; `.ci/run` installs what is needed"))?;
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|said| String::from_utf8_lossy(&said).into_owned());
    ensure!(output.status.success(), "{command:?} ended with {}\n{stdout}{stderr}", output.status);
    Ok(stdout)
}
