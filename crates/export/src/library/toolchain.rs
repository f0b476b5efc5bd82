//! Whether Rust can build for a target, and what would install the parts that are missing.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::{Result, Target};

const INSTALL_RUST: &str = if cfg!(windows) {
    "winget install Rustlang.Rustup"
} else {
    "curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh"
};

const INSTALL_LINKER: &str = if cfg!(windows) {
    "install Visual Studio's C++ tools with `winget install Microsoft.VisualStudio.2022.BuildTools`"
} else if cfg!(target_os = "macos") {
    "install one with `xcode-select --install`"
} else {
    "install one with `sudo apt install gcc`, or on Fedora `sudo dnf install gcc`"
};

/// A Rust that has all it needs for some targets.
pub struct Toolchain {
    host: String,
}

/// What `program` prints. It runs outside the user's project, whose toolchain file is not meant.
fn ask(program: &str, arguments: &[&str]) -> Result<String> {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(std::path::MAIN_SEPARATOR_STR).stdin(Stdio::null());
    let output = command.output().map_err(|error| {
        format!(
            "exporting needs Rust, and `{program}` cannot be run: {error}\n\
             help: install it with `{INSTALL_RUST}`, and open a new terminal"
        )
    })?;
    if output.status.success() {
        return Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned());
    }
    let said = String::from_utf8_lossy(&output.stderr);
    Err(format!("`{program}` does not work: {}\nhelp: try `rustup default stable`", said.trim()))
}

fn has_core(folder: &Path) -> bool {
    let names = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.file_name());
    names.into_iter().any(|name| name.to_string_lossy().starts_with("libcore-"))
}

impl Toolchain {
    /// The one on the path, if it can build for all of `targets`.
    pub fn find(targets: &[&Target]) -> Result<Toolchain> {
        ask("cargo", &["--version"])?;
        let toolchain =
            Toolchain { host: ask("rustc", &["--print", "host-tuple"]).or_else(too_old)? };
        let parts = PathBuf::from(ask("rustc", &["--print", "sysroot"])?).join("lib/rustlib");
        for target in targets {
            let (name, triple) = (target.name, toolchain.triple(target));
            let (lacking, cure) = match target.is_avr() {
                true if parts.join("src/rust/library/core").is_dir() => continue,
                true => ("the sources of its library", "component add rust-src".to_owned()),
                false if has_core(&parts.join(triple).join("lib")) => continue,
                false => ("its library for that target", format!("target add {triple}")),
            };
            return Err(format!(
                "Rust cannot build for `{name}` without {lacking}\nhelp: install that with `rustup {cure}`"
            ));
        }
        Ok(toolchain)
    }

    pub(super) fn triple(&self, target: &Target) -> &str {
        target.triple.unwrap_or(&self.host)
    }
}

fn too_old(message: String) -> Result<String> {
    Err(if message.contains("unknown print request") { outdated() } else { message })
}

fn outdated() -> String {
    let version = env!("CARGO_PKG_RUST_VERSION");
    format!("exporting needs Rust {version} or later\nhelp: install it with `rustup update stable`")
}

/// The message for a failed build in which Cargo `said` that something is missing.
pub(super) fn explain(said: &str) -> Option<String> {
    if said.lines().any(|line| line.contains("linker `") && line.contains("not found")) {
        let message =
            "Rust needs this computer's linker, for the macros that it runs while it builds";
        return Some(format!("{message}\nhelp: {INSTALL_LINKER}"));
    }
    (said.contains("requires rustc") || said.contains("edition2024")).then(outdated)
}
