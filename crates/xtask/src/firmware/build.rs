//! Cross builds, and the sizes of what they make.

use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;
use object::{Object, ObjectSection, ObjectSymbol};

use crate::shell::{cargo, in_repository, output};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Chip {
    CortexM0,
    Atmega328p,
}

impl Chip {
    fn target(self) -> &'static str {
        match self {
            Chip::CortexM0 => "thumbv6m-none-eabi",
            Chip::Atmega328p => "avr-none",
        }
    }

    /// Cargo's `verb` for this chip, on the crate in `folder`.
    pub fn cargo(self, folder: &str, verb: &str) -> Command {
        let mut command = cross(self.target(), folder, verb);
        if self == Chip::Atmega328p {
            // AVR has no prebuilt `core`. This lets a stable compiler do what a nightly one would.
            command.env("RUSTC_BOOTSTRAP", "1").arg("-Zbuild-std=core");
            command.env("CARGO_TARGET_AVR_NONE_RUSTFLAGS", "-C target-cpu=atmega328p");
        }
        command
    }
}

/// Cargo's `verb` for `target`, on the crate in `folder`.
pub fn cross(target: &str, folder: &str, verb: &str) -> Command {
    let mut command = cargo(folder);
    command.env("CARGO_TARGET_DIR", build_folder(target));
    command.args([verb, "--release", "--target", target]);
    command
}

/// Where [`cross`] leaves `program`.
pub fn linked(target: &str, program: &str) -> PathBuf {
    build_folder(target).join(target).join("release").join(program)
}

/// Shared, so that the macros are not built for each program. The AVR has its own, since every
/// change of `RUSTC_BOOTSTRAP` would rebuild them.
fn build_folder(target: &str) -> PathBuf {
    in_repository(if target == Chip::Atmega328p.target() {
        "target/avr"
    } else {
        "target/firmware"
    })
}

/// A linked program.
pub struct Firmware {
    pub path: PathBuf,
}

/// Bytes.
#[derive(Clone, Copy)]
pub struct Footprint {
    pub flash: u64,
    pub ram: u64,
}

impl Firmware {
    /// Builds the program `name` of the crate in `folder`.
    pub fn build(chip: Chip, folder: &str, name: &str, features: &str) -> Result<Firmware> {
        output(chip.cargo(folder, "build").args(["--bin", name, "--features", features]))?;
        let path = linked(chip.target(), name);
        Ok(Firmware {
            path: if chip == Chip::Atmega328p { path.with_extension("elf") } else { path },
        })
    }

    /// Builds one of the programs that exist to be measured.
    pub fn probe(chip: Chip, name: &str, features: &str) -> Result<Firmware> {
        Firmware::build(chip, "crates/xtask/probes", name, features)
    }

    pub fn footprint(&self) -> Result<Footprint> {
        let bytes = std::fs::read(&self.path)?;
        let elf = object::File::parse(&*bytes)?;
        let total = |names: &[&str]| {
            names
                .iter()
                .filter_map(|name| elf.section_by_name(name))
                .map(|section| section.size())
                .sum()
        };
        Ok(Footprint {
            flash: total(&[".vector_table", ".text", ".rodata", ".ARM.exidx", ".data"]),
            ram: total(&[".data", ".bss", ".uninit", ".noinit"]),
        })
    }

    /// The names of its functions and data, with their sizes.
    pub fn symbols(&self) -> Result<Vec<(String, u64)>> {
        let bytes = std::fs::read(&self.path)?;
        let elf = object::File::parse(&*bytes)?;
        let named = elf.symbols().filter_map(|symbol| Some((symbol.name().ok()?, symbol.size())));
        let sized = named.filter(|&(_, size)| size > 0);
        Ok(sized
            .map(|(name, size)| (format!("{:#}", rustc_demangle::demangle(name)), size))
            .collect())
    }
}
