//! What users of C start from: the example, and the project that `dotpanel new` makes.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::command::{export, scratch};
use super::compilers::STRICT;
use crate::shell::{dotpanel, in_repository, output};

pub fn check() -> Result<()> {
    new_project_runs()?;
    println!("a new project in C builds, and runs on the host");
    Ok(())
}

/// Builds the project in `folder`, where any warning is an error.
fn cmake(folder: &Path, flags: &[&str]) -> Result<()> {
    let mut configure = Command::new("cmake");
    configure.current_dir(folder).args(["-B", "build"]).args(flags);
    output(configure.env("CFLAGS", STRICT.join(" ")))?;
    output(Command::new("cmake").current_dir(folder).args(["--build", "build"])).map(drop)
}

fn new_project_runs() -> Result<()> {
    let folder = scratch("new-c")?;
    output(dotpanel()?.args(["new", "--for", "c"]).arg(&folder))?;
    export(folder.join("ui/panel.ron"), "--for c --target host", &folder.join("panel"))?;
    cmake(&folder, &[])?;
    fs::write(folder.join("keys"), "s+s--\ns-s\n")?;
    let shown = Command::new(folder.join("build/firmware"))
        .stdin(File::open(folder.join("keys"))?)
        .output()?;
    let shown = String::from_utf8(shown.stdout)?;
    let rows = ["│Water  20/100°C │", "│*Target     90°C│", "│Water  90/ 90°C │"];
    ensure!(rows.iter().all(|row| shown.contains(row)), "a new project shows:\n{shown}");
    Ok(())
}

/// The example's firmware, built as its README says. It runs on the board of the Arduino checks.
pub(super) fn example() -> Result<PathBuf> {
    let folder = scratch("example-c")?;
    for name in ["CMakeLists.txt", "avr.cmake", "main.c", "board.h", "board_avr.c"] {
        fs::copy(in_repository("examples/c").join(name), folder.join(name))?;
    }
    export("ui/oven.ron", "--for c --target atmega328p", &folder.join("panel"))?;
    cmake(&folder, &["--toolchain", "avr.cmake"])?;
    Ok(folder.join("build/oven.elf"))
}
