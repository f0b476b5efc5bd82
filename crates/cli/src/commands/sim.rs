//! `dotpanel sim`

use std::path::PathBuf;

use clap::Args;
use dotpanel_simulator::Separator;

use crate::failure::{Failure, tell};
use crate::load;
use crate::sim::{self, App, Detail, Session};
use crate::wiring::WiringArgs;
use dotpanel_simulator::image::Variant;

#[derive(Args)]
pub struct Sim {
    /// The panel's RON file
    file: PathBuf,
    /// Start with the steps in this file
    #[arg(long, value_name = "FILE")]
    steps: Option<PathBuf>,
    /// Write all steps to this new file
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
    /// Start with the panel's clock stopped
    #[arg(long)]
    paused: bool,
    /// How to draw the display [default: the finest that fits]
    #[arg(long, value_enum, ignore_case = true)]
    view: Option<Detail>,
    /// The kind of display [default: rgb while the panel sets a colour, else green]
    #[arg(long, value_parser = crate::image::variant(), ignore_case = true)]
    glass: Option<Variant>,
    #[command(flatten)]
    wiring: WiringArgs,
}

impl Sim {
    pub fn run(self) -> Result<(), Failure> {
        let mut session = Session::open(self.file, self.wiring)?;
        if let Some(path) = &self.steps {
            let steps =
                load::steps(&load::source(path)?, Separator::Line, session.machine().panel())?;
            for step in steps {
                session.step(&step.text).map_err(|message| told(&message, Failure::Reported))?;
            }
        }
        sim::require_terminal()?;
        if let Some(path) = &self.record {
            session.record(path).map_err(wrong_call)?;
        }
        let mut app = App::new(session);
        (app.paused, app.detail, app.glass) = (self.paused, self.view, self.glass);
        app.true_colour = cfg!(windows)
            || std::env::var("COLORTERM").is_ok_and(|it| it == "truecolor" || it == "24bit");
        sim::run(&mut app)?;
        app.session.stop_recording().map_err(wrong_call)
    }
}

fn told(message: &str, failure: Failure) -> Failure {
    tell(&format!("{}\n", message.trim_end()));
    failure
}

fn wrong_call(message: String) -> Failure {
    Failure::Usage(message.trim_start_matches("error: ").to_owned())
}
