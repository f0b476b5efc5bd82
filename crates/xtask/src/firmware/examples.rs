//! What users start from: the examples for boards, and the project that `dotpanel new` makes.

use std::env;

use anyhow::{Result, ensure};
use object::{Object, ObjectSection};
use serde_json::Value;

use super::build::{cross, linked};
use crate::shell::{cargo, dotpanel, in_repository, output};

struct Board {
    folder: &'static str,
    program: &'static str,
    target: &'static str,
    /// The section that the chip looks for as it boots, with its address and length.
    boots_from: (&'static str, u64, u64),
}

const PICO: Board = Board {
    folder: "examples/pico",
    program: "oven-pico",
    target: "thumbv6m-none-eabi",
    boots_from: (".boot2", 0x1000_0000, 256),
};

const BOARDS: [Board; 4] = [
    PICO,
    Board { folder: "examples/embassy", program: "timer-embassy", ..PICO },
    Board {
        folder: "examples/stm32",
        program: "oven-stm32",
        target: "thumbv7em-none-eabihf",
        boots_from: (".vector_table", 0x0800_0000, 408),
    },
    Board {
        folder: "examples/esp32c3",
        program: "oven-esp32c3",
        target: "riscv32imc-unknown-none-elf",
        boots_from: (".flash.appdesc", 0x3C00_0020, 256),
    },
];

/// There is no emulator for these boards, so they are linked and linted, but not run.
pub fn boards_build() -> Result<()> {
    for Board { folder, program, target, boots_from: (section, address, size) } in BOARDS {
        output(cargo(folder).args(["fmt", "--check"]))?;
        // Clippy runs within the build, since by itself it would go through each HAL a second time.
        let mut build = cross(target, folder, "build");
        build.env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver");
        let said = output(build.args(["--locked", "--message-format=json"]))?;
        let said = said.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
        let warnings = said.filter_map(|it| Some(it["message"]["rendered"].as_str()?.to_owned()));
        let warnings = String::from_iter(warnings);
        ensure!(warnings.is_empty(), "{folder} has warnings:\n{warnings}");
        let bytes = std::fs::read(linked(target, program))?;
        let elf = object::File::parse(&*bytes)?;
        let found = elf.section_by_name(section).map(|it| (it.address(), it.size()));
        ensure!(
            found == Some((address, size)),
            "{program} would not boot: its `{section}` is {found:x?}"
        );
    }
    Ok(())
}

pub fn new_project_works() -> Result<()> {
    const DEBUG: &str = "CARGO_PROFILE_DEV_DEBUG";
    const FOLDER: &str = "target/starter";
    if in_repository(FOLDER).exists() {
        std::fs::remove_dir_all(in_repository(FOLDER))?;
    }
    output(dotpanel()?.args(["new", FOLDER]))?;
    // With the same versions and profile, most of what it needs is built already.
    std::fs::copy(in_repository("Cargo.lock"), in_repository(FOLDER).join("Cargo.lock"))?;
    let run = |verb: &str| {
        let mut command = cargo(FOLDER);
        command.env("CARGO_TARGET_DIR", in_repository("target"));
        let debug = env::var_os(DEBUG).unwrap_or("line-tables-only".into());
        output(command.env(DEBUG, debug).arg(verb))
    };
    let (tested, shown) = (run("test")?, run("run")?);
    ensure!(tested.contains("1 passed"), "a new project has no test:\n{tested}");
    ensure!(shown.contains("│Water  20/100°C │"), "a new project shows:\n{shown}");
    Ok(())
}
