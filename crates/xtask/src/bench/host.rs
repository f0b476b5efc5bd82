//! How long the command and the macro keep a developer waiting, on the printer's panel.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};

use super::table::{Entry, Table, grouped};
use crate::shell::{cargo, in_repository, output};

const RUNS: usize = 5;

pub fn measure() -> Result<Vec<Table>> {
    let folder = in_repository("target/host-speed");
    copy_printer(&folder)?;
    let program = build_command()?;
    let dotpanel = |arguments: &[&str]| {
        let mut command = Command::new(&program);
        output(command.current_dir(&folder).args(arguments).arg("printer.ron"))
    };
    dotpanel(&["test", "--crawl", "--accept"])?;
    let check = median_ms(|| dotpanel(&["check"]))?;
    let crawl = median_ms(|| dotpanel(&["test", "--crawl"]))?;

    let panel = "dotpanel::include_ui!(mod printer, \"printer.ron\");\n\
        fn main() { std::hint::black_box(printer::Ui::new()).tick(0) }";
    let added = rebuild_ms(&folder, panel)?.saturating_sub(rebuild_ms(&folder, "fn main() {}")?);

    let mut table = Table::new("Host", &["The printer in five languages", "Time, ms"]);
    for (label, ms, limit) in [
        ("`dotpanel check`", check, 100),
        ("`dotpanel test --crawl`, with no steps", crawl, 1000),
        ("What `include_ui!` adds to a `cargo build`", added, 1000),
    ] {
        let target = format!("< {}", grouped(limit));
        table.row(label, [Entry::note(grouped(ms)).target(&target, ms < limit)]);
    }
    Ok(vec![table])
}

/// Builds the command for release, and gives its path.
pub fn build_command() -> Result<PathBuf> {
    let mut build = cargo("");
    build.env("CARGO_TARGET_DIR", in_repository("target"));
    output(build.args(["build", "--release", "--package", "dotpanel-cli"]))?;
    Ok(in_repository("target/release/dotpanel"))
}

/// Makes `folder` a crate that holds the panel and its translations, but no steps.
pub fn copy_printer(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder.join("src"))?;
    let mut languages = 0;
    for entry in fs::read_dir(in_repository("ui"))? {
        let (path, name) = entry.map(|it| (it.path(), it.file_name().display().to_string()))?;
        if name == "printer.ron" || name.starts_with("printer.") && name.ends_with(".po") {
            fs::copy(path, folder.join(name))?;
            languages += 1;
        }
    }
    ensure!(languages == 5, "the printer has {languages} languages, not five");
    let manifest = "[package]\nname = \"rebuild\"\nedition = \"2024\"\n[workspace]\n\
        [dependencies]\ndotpanel = { path = \"../../crates/dotpanel\" }\n";
    fs::copy(in_repository("Cargo.lock"), folder.join("Cargo.lock"))?;
    Ok(fs::write(folder.join("Cargo.toml"), manifest)?)
}

/// A build with Cargo's default settings, after a change to another function of `program`.
fn rebuild_ms(folder: &Path, program: &str) -> Result<u64> {
    let mut edits = 0;
    median_ms(|| {
        edits += 1;
        fs::write(
            folder.join("src/main.rs"),
            format!("{program}\npub fn edited() -> u8 {{ {edits} }}"),
        )?;
        output(cargo("").current_dir(folder).arg("build"))
    })
}

/// After one run that fills the caches.
fn median_ms(mut job: impl FnMut() -> Result<String>) -> Result<u64> {
    job()?;
    let mut times = Vec::new();
    for _ in 0..RUNS {
        let start = Instant::now();
        job()?;
        times.push(u64::try_from(start.elapsed().as_millis())?);
    }
    times.sort_unstable();
    Ok(times[RUNS / 2])
}
