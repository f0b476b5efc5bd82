//! `dotpanel render`

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use dotpanel_compiler::{Arena, Panel, Source};
use dotpanel_testing::{Interpreter, Player, Separator, Snaps, Step};

use crate::failure::Failure;
use crate::load;
use crate::output::{Destination, json};
use crate::wiring::{WiringArgs, verdict};

#[derive(Args)]
pub struct Render {
    /// The panel's RON file
    file: PathBuf,
    /// A file of steps, one on each line
    #[arg(long, value_name = "FILE", conflicts_with = "inline")]
    steps: Option<PathBuf>,
    /// Steps with `;` between them: 'set temp 150; press select; turn -1; wait 500'
    #[arg(long = "do", value_name = "STEPS", allow_hyphen_values = true)]
    inline: Option<String>,
    /// What to write
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    wiring: WiringArgs,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// Each `snap`, or the last picture if there is none
    #[default]
    Text,
    /// An object for each step, with the rows, the values, the events and the bus traffic
    Json,
}

impl Render {
    pub fn run(self) -> Result<(), Failure> {
        let arena = Arena::new();
        let panel = load::panel(&self.file, &arena)?;
        let steps = self.load_steps(&panel)?;
        let rig = self.wiring.rig(&panel)?;
        if matches!(self.format, Format::Json) {
            rig.bench.record_wire();
        }
        let mut out = Destination::open(self.output.as_deref())?;
        let mut player = Player::start(&panel, Interpreter::new(&panel), rig);
        match self.format {
            Format::Text => {
                let mut snaps = Snaps::default();
                for step in &steps {
                    player.step(&step.action);
                    snaps.after(&step.action, || player.watcher.picture());
                }
                write!(out, "{}", snaps.or_last(player.watcher.picture()))?;
            }
            Format::Json => {
                writeln!(out, "{}", json::step("start", &panel, &mut player))?;
                for step in &steps {
                    player.step(&step.action);
                    writeln!(out, "{}", json::step(&step.text, &panel, &mut player))?;
                }
            }
        }
        verdict(&player)?;
        out.finish()
    }

    fn load_steps(&self, panel: &Panel<'_>) -> Result<Vec<Step>, Failure> {
        match (&self.steps, &self.inline) {
            (Some(path), _) => load::steps(&load::source(path)?, Separator::Line, panel),
            (_, Some(text)) => load::steps(&Source::new("--do", text), Separator::Semicolon, panel),
            _ => Ok(Vec::new()),
        }
    }
}
