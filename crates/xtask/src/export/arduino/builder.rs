//! Building sketches with arduino-builder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::export::command::{export, scratch};
use crate::firmware::{Firmware, Footprint};
use crate::shell::in_repository;

/// A sketchbook. Every sketch is built at the same path, so that the builder compiles the core only once.
pub struct Sketchbook(PathBuf);

impl Sketchbook {
    pub fn new() -> Result<Sketchbook> {
        let folder = scratch("arduino")?;
        for part in ["Sketch", "build"] {
            fs::create_dir(folder.join(part))?;
        }
        Ok(Sketchbook(folder))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    /// Installs `panel` under the name `oven`, and builds the example that comes with it.
    pub fn install(&self, panel: &str, flags: &str) -> Result<PathBuf> {
        let library = self.path("libraries/OvenUi");
        export(panel, &format!("--for arduino --target atmega328p --name oven {flags}"), &library)?;
        self.build(library.join("examples/Knob/Knob.ino"))
            .with_context(|| format!("in the example for {panel} {flags}"))
    }

    /// Builds `sketch` for an Uno. The firmware lasts until the next build.
    pub fn build(&self, sketch: impl AsRef<Path>) -> Result<PathBuf> {
        let copy = self.path("Sketch/Sketch.ino");
        fs::write(&copy, fs::read(in_repository("").join(sketch))?)?;
        let archives = ["OvenUi/src/atmega328p/liboven.a", "PanelUi/src/atmega328p/libpanel.a"];
        let archives =
            archives.map(|it| self.path("libraries").join(it)).into_iter().filter(|it| it.exists());
        let archives = String::from_iter(archives.map(|it| format!("\"{}\" ", it.display())));
        let mut builder = Command::new("arduino-builder");
        builder.args(["-compile", "-warnings", "all", "-fqbn", "arduino:avr:uno"]);
        for folder in ["/usr/share/arduino/hardware", "/usr/share/arduino-builder"] {
            builder.args(["-hardware", folder]);
        }
        builder.args(["-tools", "/usr/bin", "-libraries"]).arg(self.path("libraries"));
        // Debian's core lacks this macro, and its builder is older than `precompiled`.
        builder.arg("-prefs=compiler.cpp.extra_flags=-DDECIMAL_DIG=9");
        builder.arg(format!("-prefs=compiler.libraries.ldflags={archives}"));
        builder.arg("-build-path").arg(self.path("build")).arg(copy).stdin(Stdio::null());
        let built =
            builder.output().context("cannot run arduino-builder; `.ci/run` installs it")?;
        let said = String::from_utf8_lossy(&[built.stdout, built.stderr].concat()).into_owned();
        // The core has warnings of its own.
        let is_ours = |line: &str| !line.starts_with("/usr/share/arduino/");
        let warns = said.lines().any(|it| it.to_lowercase().contains("warning") && is_ours(it));
        ensure!(built.status.success() && !warns, "arduino-builder says\n{said}");
        Ok(self.path("build/Sketch.ino.elf"))
    }
}

/// The flash and the static RAM of `firmware`, in words.
pub fn sizes(firmware: &Path) -> Result<String> {
    let Footprint { flash, ram } = Firmware { path: firmware.to_owned() }.footprint()?;
    Ok(format!("{flash} bytes of flash, {ram} of static RAM"))
}
