//! Builds the glue of a panel into a static library.

mod archive;
mod toolchain;
mod workspace;

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

pub(crate) use archive::{is_exported, is_from};
pub use toolchain::Toolchain;
use workspace::Workspace;

use crate::{Result, Target, shown};

/// The last lines of a failed build that are shown.
const MOST_LINES: usize = 40;

/// Tells one glue from another.
pub(crate) fn fingerprint(glue: &str) -> String {
    let checksum = crc::Crc::<u64>::new(&crc::CRC_64_XZ);
    format!("{:016x}", checksum.checksum(format!("{}{glue}", env!("CARGO_PKG_VERSION")).as_bytes()))
}

impl Toolchain {
    /// The library of `glue` for `target`, whose symbols start with `prefix`. `progress` gets a line
    /// for each stage of the work.
    pub fn build(
        &self,
        glue: &str,
        prefix: &str,
        target: &Target,
        progress: &mut dyn FnMut(&str),
    ) -> Result<Vec<u8>> {
        let (workspace, triple) = (Workspace::open(glue, progress)?, self.triple(target));
        // Cargo builds all anew when `RUSTC_BOOTSTRAP` changes, so the AVR has a folder of its own.
        let built = workspace.folder().join(if target.is_avr() { "target-avr" } else { "target" });
        let mut cargo = Command::new("cargo");
        cargo.current_dir(workspace.folder());
        cargo.args([
            "build",
            "--profile",
            "export",
            "--color",
            "never",
            "--target",
            triple,
            "--target-dir",
        ]);
        cargo.arg(&built).env(workspace::FINGERPRINT, fingerprint(glue));
        let mut flags =
            vec!["--cfg=dotpanel_export".to_owned(), "-Csymbol-mangling-version=v0".to_owned()];
        if target.is_avr() {
            // AVR has no prebuilt `core`. This lets a stable compiler do what a nightly one would.
            cargo.env("RUSTC_BOOTSTRAP", "1").arg("-Zbuild-std=core");
            flags.push(format!("-Ctarget-cpu={}", target.name));
        }
        // Of all the places for flags, this one is heeded first, so the user's own do not apply.
        cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f")).env("CARGO_TERM_QUIET", "false");
        // The user's own value would override the profile.
        cargo.env("CARGO_INCREMENTAL", "0");
        run(cargo, progress)?;
        let name = if triple.ends_with("msvc") { "glue.lib" } else { "libglue.a" };
        let path = built.join(triple).join("export").join(name);
        let whole =
            fs::read(&path).map_err(|error| format!("Cargo left no {}: {error}", shown(&path)))?;
        archive::repack(&whole, prefix, &fingerprint(glue), triple)
    }
}

fn run(mut cargo: Command, progress: &mut dyn FnMut(&str)) -> Result<()> {
    let cannot_run = |error: std::io::Error| format!("cannot run cargo: {error}");
    cargo.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped());
    let (mut child, mut said) = (cargo.spawn().map_err(cannot_run)?, Vec::new());
    for line in child.stderr.take().into_iter().flat_map(|it| BufReader::new(it).split(b'\n')) {
        let line = String::from_utf8_lossy(&line.map_err(cannot_run)?).into_owned();
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["Compiling", "glue", ..] => progress("optimising the panel"),
            ["Compiling", package, ..] => progress(&format!("compiling {package}")),
            ["Downloaded", package, _] => progress(&format!("downloaded {package}")),
            ["Updating" | "Downloading" | "Locking" | "Adding", ..] => {
                progress("asking the registry")
            }
            ["Blocking", ..] => progress("waiting for another run of Cargo"),
            // The glue is one line, which an error would quote.
            _ => said.push(line.chars().take(300).collect::<String>()),
        }
    }
    if child.wait().map_err(cannot_run)?.success() {
        return Ok(());
    }
    Err(toolchain::explain(&said.join("\n")).unwrap_or_else(|| {
        let last = said[said.len().saturating_sub(MOST_LINES)..].join("\n");
        let help = match ["crates.io", "registry", "download"].iter().any(|it| last.contains(it)) {
            true => "the first export downloads a few small crates, so it needs Cargo's registry",
            false => "to build afresh, name an empty folder in the variable DOTPANEL_CACHE",
        };
        format!("Cargo could not build the library:\n{last}\nhelp: {help}")
    }))
}
