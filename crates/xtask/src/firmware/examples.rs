//! What users start from: the examples for boards, and the project that `dotpanel new` makes.

use anyhow::{Result, ensure};
use object::{Object, ObjectSection};

use super::{Chip, Firmware};
use crate::shell::{cargo, in_repository, output};

/// The folder and the program of each.
const BOARDS: [(&str, &str); 2] =
    [("examples/pico", "oven-pico"), ("examples/embassy", "timer-embassy")];

/// Where an RP2040 looks for its second-stage loader, and the length of that.
const BOOT2: (u64, u64) = (0x1000_0000, 256);

/// There is no emulator for these boards, so they are linked and linted, but not run.
pub fn boards_build() -> Result<()> {
    for (folder, name) in BOARDS {
        output(cargo(folder).args(["fmt", "--check"]))?;
        output(Chip::CortexM0.cargo(folder, "clippy").args(["--locked", "--", "-D", "warnings"]))?;
        let bytes = std::fs::read(Firmware::build(Chip::CortexM0, folder, name, "")?.path)?;
        let elf = object::File::parse(&*bytes)?;
        let loader = elf.section_by_name(".boot2").map(|it| (it.address(), it.size()));
        ensure!(loader == Some(BOOT2), "{name} would not boot: its `.boot2` is {loader:x?}");
    }
    Ok(())
}

pub fn new_project_works() -> Result<()> {
    const FOLDER: &str = "target/starter";
    if in_repository(FOLDER).exists() {
        std::fs::remove_dir_all(in_repository(FOLDER))?;
    }
    output(cargo("").args(["run", "--package", "dotpanel-cli", "--", "new", FOLDER]))?;
    // With the same versions, most of what it needs is built already.
    std::fs::copy(in_repository("Cargo.lock"), in_repository(FOLDER).join("Cargo.lock"))?;
    let run = |verb: &str| {
        let mut command = cargo(FOLDER);
        command.env("CARGO_TARGET_DIR", in_repository("target"));
        output(command.env("CARGO_PROFILE_DEV_DEBUG", "line-tables-only").arg(verb))
    };
    let (tested, shown) = (run("test")?, run("run")?);
    ensure!(tested.contains("1 passed"), "a new project has no test:\n{tested}");
    ensure!(shown.contains("│Water  20/100°C │"), "a new project shows:\n{shown}");
    Ok(())
}
