//! What the headers and the libraries of the example panels do to a firmware's build.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

use super::command::{example_panels, export, scratch};
use super::compilers::{AVR, CORTEX_M0, HOST, STRICT, accept_headers, command_in};
use super::header;
use crate::shell::{in_repository, output};

/// Parts of the names of the routines that a panic runs through.
const PANICS: [&str; 5] = ["panic", "unwind", "_fail", "personality", "3fmt"];

const PAIR: [&str; 2] = ["oven", "charger"];

pub fn check() -> Result<()> {
    let [host, cortex_m0, avr] =
        [HOST, CORTEX_M0, AVR].map(|it| scratch(&format!("link-{}", it.0)));
    let (host, cortex_m0, avr, all) = (host?, cortex_m0?, avr?, example_panels()?);
    export_to(&cortex_m0, CORTEX_M0.0, &all)?;
    accept_headers(&cortex_m0, &all)?;
    println!("{} headers compile as C and C++, and their libraries are clean", all.len());

    export_to(&host, HOST.0, &PAIR)?;
    export_to(&avr, AVR.0, &PAIR)?;
    two_panels(&cortex_m0, &format!("{} --specs=nosys.specs", CORTEX_M0.1))?;
    two_panels(&avr, AVR.1)?;
    two_panels(&host, HOST.1)?;
    output(&mut command_in(&host, "env ./two"))?;
    println!("two panels link into one firmware");

    PAIR.iter().try_for_each(|prefix| links_with_two_hooks(&host, prefix))?;
    drops_what_is_not_called(&host)?;
    cmake(&host)?;
    gives_the_same_bytes(&host)?;
    println!("a library links with `cc` and with CMake, and is the same each time");
    Ok(())
}

fn source(name: &str) -> PathBuf {
    in_repository("crates/xtask/c/linking").join(name)
}

fn export_to(folder: &Path, target: &str, panels: &[impl AsRef<str>]) -> Result<()> {
    for prefix in panels.iter().map(AsRef::as_ref) {
        export(format!("ui/{prefix}.ron"), &format!("--for c --target {target}"), folder)?;
        is_clean(folder, prefix)?;
    }
    Ok(())
}

/// The names that `nm` lists with these `arguments`.
fn symbols(folder: &Path, arguments: &str) -> Result<Vec<String>> {
    let listing = output(&mut command_in(folder, &format!("nm --format=posix {arguments}")))?;
    let lines = listing.lines().filter(|line| !line.ends_with(':'));
    Ok(lines.filter_map(|line| line.split(' ').next()).map(String::from).collect())
}

/// The header has comments, and the library has just its functions and cannot panic.
pub fn is_clean(folder: &Path, prefix: &str) -> Result<()> {
    let (text, library) =
        (fs::read_to_string(folder.join(format!("{prefix}.h")))?, format!("lib{prefix}.a"));
    if let Some(line) = header::uncommented(&text) {
        bail!("in {prefix}.h, `{line}` has no comment");
    }
    let (declared, all) = (header::functions(&text), symbols(folder, &library)?);
    let defined = symbols(folder, &format!("--extern-only --defined-only {library}"))?;
    for name in &defined {
        ensure!(declared.contains(&name.as_str()), "{library} defines {name}, unlike its header");
    }
    for name in declared {
        ensure!(name.starts_with(&format!("{prefix}_")), "{prefix}.h declares {name}");
        ensure!(all.iter().any(|it| it == name), "{library} lacks {name}");
    }
    for name in all.iter().filter(|it| !defined.contains(it)) {
        ensure!(!PANICS.iter().any(|it| name.contains(it)), "{library} holds {name}");
    }
    Ok(())
}

/// Without `--gc-sections`, so every routine that the libraries use must be in the C tools' own.
fn two_panels(folder: &Path, compiler: &str) -> Result<()> {
    let mut command = command_in(folder, &format!("{compiler} -std=c99 -I. -o two"));
    output(command.args(STRICT).arg(source("two_panels.c")).args(["liboven.a", "libcharger.a"]))
        .map(drop)
}

/// The charger saves settings, and still needs no further hook.
fn links_with_two_hooks(folder: &Path, prefix: &str) -> Result<()> {
    let program = fs::read_to_string(source("least.c"))?;
    let program = program.replace("oven", prefix).replace("OVEN", &prefix.to_uppercase());
    fs::write(folder.join("main.c"), program)?;
    output(&mut command_in(folder, &format!("cc main.c -I. ./lib{prefix}.a")))?;
    output(&mut command_in(folder, "env ./a.out")).map(drop)
}

/// Whether `program` has a function that `least.c` does not call.
fn has_spare_function(folder: &Path, program: &str) -> Result<bool> {
    let names = symbols(folder, program)?;
    ensure!(names.iter().any(|it| it == "oven_update"), "{program} lacks the panel");
    Ok(names.iter().any(|it| it == "oven_knob_poll"))
}

fn drops_what_is_not_called(folder: &Path) -> Result<()> {
    let mut command = command_in(folder, "cc -I. -Wl,--gc-sections -o least");
    output(command.arg(source("least.c")).arg("liboven.a"))?;
    ensure!(has_spare_function(folder, "two")?, "the spare function is not in the library");
    ensure!(!has_spare_function(folder, "least")?, "a function that is not called was linked");
    Ok(())
}

fn cmake(exported: &Path) -> Result<()> {
    let (exported, program) = (exported.display(), source("least.c"));
    let ways = [
        format!("include(\"{exported}/oven.cmake\")"),
        format!("add_subdirectory(\"{exported}\" panel)"),
    ];
    for way in ways {
        let (folder, program) = (scratch("link-cmake")?, program.display());
        let project = format!(
            "cmake_minimum_required(VERSION 3.13)\nproject(firmware C)\n{way}\n\
             add_executable(firmware \"{program}\")\n\
             target_link_libraries(firmware PRIVATE dotpanel::oven)\n"
        );
        fs::write(folder.join("CMakeLists.txt"), project)?;
        for line in ["cmake -Werror=dev -B build", "cmake --build build", "env build/firmware"] {
            output(&mut command_in(&folder, line))?;
        }
        ensure!(!has_spare_function(&folder, "build/firmware")?, "{way} links every function");
    }
    Ok(())
}

/// From a copy of the panel, after others were built.
fn gives_the_same_bytes(first: &Path) -> Result<()> {
    let folder = scratch("link-again")?;
    fs::copy(in_repository("ui/oven.ron"), folder.join("oven.ron"))?;
    export(folder.join("oven.ron"), "--for c --target host", &folder)?;
    for file in ["oven.h", "liboven.a", "oven.cmake", "CMakeLists.txt"] {
        let is_same = fs::read(first.join(file))? == fs::read(folder.join(file))?;
        ensure!(is_same, "a second export gave another {file}");
    }
    Ok(())
}
