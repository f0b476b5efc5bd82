//! `dotpanel export`

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use dotpanel_compiler::c::{self, Memory};
use dotpanel_compiler::escape_controls;
use dotpanel_export::board::{OPTIONS, board};
use dotpanel_export::library::Toolchain;
use dotpanel_export::package::Contents;
use dotpanel_export::{TARGETS, Target, check_folder, publish};

use super::{examples, settings};
use crate::failure::{Failure, tell};
use crate::load;
use crate::output::{Progress, say, shown};
use crate::wiring::ModuleArgs;

#[derive(Args)]
pub struct Export {
    /// The panel's RON file
    file: PathBuf,
    /// What the firmware is written for
    #[arg(long = "for", value_name = "KIND", value_enum, ignore_case = true)]
    kind: Kind,
    /// The chip, like host, atmega328p or cortex-m0. An Arduino library may have several
    #[arg(long = "target", value_name = "NAME", required = true, value_delimiter = ',')]
    targets: Vec<String>,
    /// The folder to write to
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// What the names of the files and functions start with [default: the name of FILE]
    #[arg(long)]
    name: Option<String>,
    #[command(flatten)]
    module: ModuleArgs,
    /// An option of the module's driver, like five-volts or pins=mjkdz. `--help` lists them
    #[arg(long = "with", value_name = "OPTION", help_heading = "Display")]
    options: Vec<String>,
    #[command(flatten)]
    memory: MemoryArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Kind {
    /// A header, a static library and a CMake target, for C or C++
    C,
    /// A library for the Arduino tools and PlatformIO
    Arduino,
}

#[derive(Args)]
#[command(next_help_heading = "Saved settings")]
struct MemoryArgs {
    /// Save them on a flash that erases so many bytes at once [default: on an EEPROM]
    #[arg(long, value_name = "BYTES", value_parser = settings::length, requires = "word")]
    page: Option<usize>,
    /// The bytes that this flash writes at once
    #[arg(long, value_name = "BYTES", value_parser = settings::word, requires = "page")]
    word: Option<usize>,
    /// Leave out the code that opens an EEPROM of the first release
    #[arg(long, conflicts_with = "page")]
    without_format_1: bool,
}

impl MemoryArgs {
    fn memory(&self) -> Memory {
        match self.page.zip(self.word) {
            Some((page, word)) => Memory::Flash { page, word },
            None => Memory::Eeprom { format_1: !self.without_format_1 },
        }
    }
}

/// The end of `--help`.
pub fn long_help() -> String {
    let targets =
        String::from_iter(TARGETS.iter().map(|it| format!("  {:13}{}\n", it.name, it.about)));
    let options = String::from_iter(
        OPTIONS.iter().map(|it| format!("  {}\n          {}\n", it.usage(), it.about)),
    );
    format!("Targets:\n{targets}\nOptions for --with:\n{options}\n{}", examples::EXPORT)
}

impl Export {
    pub fn run(self) -> Result<(), Failure> {
        let (targets, source) = (self.targets()?, load::source(&self.file)?);
        let (panel, prefix) = (load::panel_of(&source, self.module.size)?, self.prefix()?);
        let board = board(&panel, &self.module.wiring(), &self.options, self.memory.memory());
        let board = board.map_err(Failure::Usage)?;
        let code = panel.to_c(&source, &prefix, &board).map_err(|faults| {
            load::report(&source, &faults);
            Failure::Reported
        })?;
        let contents =
            Contents { prefix: &prefix, model: &panel.model, board: &board, code: &code };
        let files = match self.kind {
            Kind::C => contents.for_c(targets[0]),
            Kind::Arduino => {
                contents.for_arduino(&targets, &self.output).map_err(Failure::Usage)?
            }
        };
        check_folder(&self.output, &files).map_err(Failure::Usage)?;
        let toolchain = Toolchain::find(&targets).map_err(Failure::Usage)?;
        let mut libraries = Vec::new();
        for &target in &targets {
            tell(&format!("Building {prefix} for {}\n", target.name));
            let library = toolchain.build(&code.glue, &prefix, target, &mut progress());
            libraries.push((target, library.map_err(Failure::Usage)?));
        }
        for path in publish(&self.output, &files, &libraries).map_err(Failure::Usage)? {
            tell(&format!(
                "warning: removed {}, which no longer suits the header\n\
                 help: to build it anew, add its target to `--target`, after a comma\n",
                shown(path)
            ));
        }
        let (folder, chips) =
            (shown(&self.output), Vec::from_iter(targets.iter().map(|it| it.name)));
        Ok(say(&format!(
            "Exported {prefix} to {folder}, for {} and {}.\n",
            chips.join(", "),
            board.title
        ))?)
    }

    fn targets(&self) -> Result<Vec<&'static Target>, Failure> {
        let mut targets = Vec::new();
        for name in &self.targets {
            let target = Target::named(&escape_controls(name)).map_err(Failure::Usage)?;
            targets.extend(Some(target).filter(|it| !targets.contains(it)));
        }
        if self.kind == Kind::C && targets.len() > 1 {
            let help = "export for each target to a folder of its own";
            return Err(Failure::Usage(format!("a library for C has one target\nhelp: {help}")));
        }
        Ok(targets)
    }

    fn prefix(&self) -> Result<String, Failure> {
        let stem = self.file.file_stem().unwrap_or_default().to_string_lossy();
        c::prefix(self.name.as_deref().unwrap_or(&stem))
            .map_err(|problem| Failure::Usage(problem.to_string()))
    }
}

/// Shows each stage of a build: on a terminal in one line, and in a log on a line of its own.
fn progress() -> impl FnMut(&str) {
    let (mut line, mut last) = (Progress::new(), String::new());
    move |stage: &str| {
        let stage = format!("  {}", escape_controls(stage));
        if io::stderr().is_terminal() {
            line.replace(&stage);
        } else if stage != last {
            tell(&format!("{stage}\n"));
        }
        last = stage;
    }
}
