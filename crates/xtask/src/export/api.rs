//! Runs the C program that calls every function of a header, under the sanitizers.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::command::{export, scratch};
use super::compilers::STRICT;
use super::{header, linking, samples};
use crate::shell::{dotpanel, in_repository, output};

const PROGRAM: &str = "crates/xtask/c/release_0_2";
const FLAGS: &str = "-std=c99 -g -fsanitize=address,undefined -fno-sanitize-recover=all";

/// The test that makes every call at a bad moment.
const BAD_MOMENTS: &str = "bad_moments.c";

/// The panel as another version of the firmware had it.
const OTHER_PANEL: &str = r#"Ui(size: (16, 2), vars: {
    "heat": Number(min: 0, max: 2000, unit: "C", persist: true),
    "mode": Choice(options: ["Slow", "Gone"], persist: true),
    "name": Number(min: 0, max: 9, persist: true),
}, screens: {"home": Screen(body: Label(text: "{heat} {mode} {name}"))})"#;

pub fn check() -> Result<()> {
    for (memory, flags) in [("eeprom", ""), ("flash", "--page 256 --word 4")] {
        let (folder, panel) = (scratch(&format!("api-{memory}"))?, program("kiln.ron"));
        export(&panel, &format!("--for c --target host {flags}"), &folder)?;
        linking::is_clean(&folder, "kiln")?;
        let sources = sources()?;
        all_is_called(&fs::read_to_string(folder.join("kiln.h"))?, &sources)?;
        let mut compiler = Command::new("gcc");
        compiler.current_dir(&folder).args(STRICT).args(FLAGS.split_whitespace()).args(sources);
        output(compiler.args(["-I.", "libkiln.a", "-o", "tests"]))?;

        samples::write(&folder)?;
        fs::write(folder.join("other.ron"), OTHER_PANEL)?;
        let settings = |panel: &Path, arguments: &str| {
            let mut command = dotpanel()?;
            command.current_dir(&folder).arg("settings").arg(panel).args(["--range", "256..1792"]);
            output(command.args(flags.split_whitespace()).args(arguments.split_whitespace()))
        };
        let values = "--set heat=640 --set name=Raku --set mode=Fast --set steps[1].title=soak";
        settings(&panel, &format!("--blank 2048 {values} -o from-command.bin"))?;
        let values = "--set heat=1500 --set mode=Gone --set name=3";
        settings(
            Path::new("other.ron"),
            &format!("--blank 2048 {values} -o from-other-panel.bin"),
        )?;

        // The program allocates nothing, and the search for leaks fails in some containers.
        let mut tests = Command::new(folder.join("tests"));
        output(tests.current_dir(&folder).env("ASAN_OPTIONS", "detect_leaks=0"))?;
        has_the_values_of_c(&settings(&panel, "from-c.bin")?)?;
        println!("the C API works under the sanitizers, with settings on {memory}");
    }
    Ok(())
}

fn program(file: &str) -> PathBuf {
    in_repository(PROGRAM).join(file)
}

fn sources() -> Result<Vec<PathBuf>> {
    let paths = fs::read_dir(in_repository(PROGRAM))?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|it| it == "c"));
    paths.sort();
    Ok(paths)
}

/// Each function must be called in its proper use, and at a bad moment.
fn all_is_called(header: &str, sources: &[PathBuf]) -> Result<()> {
    let proper =
        sources.iter().filter(|it| !it.ends_with(BAD_MOMENTS) && !it.ends_with("bad_arguments.c"));
    let proper = proper.map(fs::read_to_string).collect::<Result<String, _>>()?;
    // The hooks, and the call of the load, are in these two.
    let bad = [BAD_MOMENTS, "lcd.c", "memory.c"].map(|file| fs::read_to_string(program(file)));
    let bad = bad.into_iter().collect::<Result<String, _>>()?;
    let functions = header::functions(header);
    ensure!(functions.contains(&"kiln_init"), "the header's functions were not found");
    for function in functions {
        let call = format!("{function}(");
        ensure!(proper.contains(&call), "no test in {PROGRAM} calls {function}");
        ensure!(bad.contains(&call), "{BAD_MOMENTS} does not call {function}");
    }
    Ok(())
}

fn has_the_values_of_c(listing: &str) -> Result<()> {
    let stored = [("heat", "77"), ("name", "Tenmo"), ("mode", "Fast"), ("steps[2].minutes", "88")];
    for (name, value) in stored {
        let line = listing.lines().find(|line| line.split_whitespace().next() == Some(name));
        ensure!(
            line.is_some_and(|line| line.contains(value) && line.ends_with("stored")),
            "`dotpanel settings` does not find {name} = {value} in what C saved:\n{listing}"
        );
    }
    Ok(())
}
