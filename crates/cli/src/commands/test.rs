//! `dotpanel test`

use std::path::{Path, PathBuf};

use clap::Args;
use dotpanel_compiler::{Source, is_part};

use crate::failure::Failure;
use crate::output::{self, Destination, make_folder_for};
use crate::suite::{Mode, Outcome, Verdict, discover, junit};
use crate::wiring::WiringArgs;

#[derive(Args)]
pub struct Test {
    /// Panels, or folders to search for them [default: the current folder]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Store the pictures as they are now, and remove stale ones
    #[arg(long)]
    accept: bool,
    /// Crawl every panel too, and not only those that have an X.crawl
    #[arg(long)]
    crawl: bool,
    /// Write the results to this file too, as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    wiring: WiringArgs,
}

impl Test {
    pub fn run(self) -> Result<(), Failure> {
        let paths = if self.paths.is_empty() { vec![PathBuf::from(".")] } else { self.paths };
        let cases = discover(&paths, self.crawl)?;
        let report = self.junit.as_deref().map(open_report).transpose()?;
        let mode = Mode { accept: self.accept, wiring: &self.wiring };
        let mut outcomes = Vec::new();
        for case in &cases {
            for outcome in case.run(&mode)? {
                say(&outcome.to_string());
                outcomes.push(outcome);
            }
        }
        let names_a_part = |path: &PathBuf| Source::read(path).is_ok_and(|it| is_part(&it));
        if outcomes.is_empty() && !paths.iter().all(names_a_part) {
            outcomes.push(Outcome::no_tests(&paths));
        } else {
            say(&summary(&outcomes));
        }
        if let Some(mut report) = report {
            junit::write(&outcomes, &mut report)?;
            report.finish()?;
        }
        if outcomes.iter().any(Outcome::failed) { Err(Failure::Reported) } else { Ok(()) }
    }
}

/// A fresh checkout has no folder for reports yet.
fn open_report(path: &Path) -> Result<Destination, Failure> {
    make_folder_for(path);
    Destination::sparing(Some(path), &[])
}

/// The exit status must tell how the tests went even if nobody reads on, so errors are dropped.
fn say(text: &str) {
    let _ = output::say(text);
}

fn summary(outcomes: &[Outcome]) -> String {
    let failed = outcomes.iter().filter(|outcome| outcome.failed()).count();
    let mut summary = format!("{} passed, {failed} failed\n", outcomes.len() - failed);
    if outcomes.iter().any(|outcome| matches!(outcome.verdict, Verdict::Differs { .. })) {
        summary +=
            "help: if the pictures are right as they are now, run this again with `--accept`\n";
    }
    summary
}
