//! The tests of one panel.

use std::path::{Path, PathBuf};
use std::time::Instant;

use dotpanel_compiler::{Panel, Size, Source, compile_for};
use dotpanel_simulator::{Rig, Snap, TestFailure, run_test};

use super::errors::{complain, report};
use super::{CRAWL, Outcome, SNAPSHOT, STEPS, Verdict, stored};
use crate::crawl;
use crate::failure::Failure;
use crate::output::{Progress, shown};
use crate::wiring::WiringArgs;

/// How tests are run.
pub struct Mode<'m> {
    pub accept: bool,
    pub wiring: &'m WiringArgs,
}

pub struct Case {
    /// The panel's file, which may have gone.
    pub panel: PathBuf,
    /// Whether to crawl it even if no crawl is stored.
    pub crawl: bool,
    /// Whether the user named it, so that it must have a test.
    pub named: bool,
}

/// Pictures, or why there are none. That has been printed.
type Taken = Result<Vec<Snap>, String>;

impl Case {
    /// Runs its steps and its crawl. Only a wrong call is an error.
    pub fn run(&self, mode: &Mode<'_>) -> Result<Vec<Outcome>, Failure> {
        let [steps, snapshot, crawled] =
            [STEPS, SNAPSHOT, CRAWL].map(|extension| self.panel.with_extension(extension));
        let (has_panel, has_steps) = (self.panel.exists(), steps.exists());
        let crawls = has_panel && (self.crawl || crawled.exists());
        let (mut outcomes, mut since) = (Vec::new(), Instant::now());
        let mut note = |file: &Path, verdict| {
            let time = std::mem::replace(&mut since, Instant::now()).elapsed();
            outcomes.push(Outcome { name: shown(file), verdict, time });
        };
        for (file, owner) in [(&snapshot, &steps), (&crawled, &self.panel)] {
            if !owner.exists() && stored::is_snapshot(file) {
                note(file, stored::orphan(file, owner, mode.accept));
            }
        }
        if has_steps || crawls {
            let panel = self.compile(mode.wiring.size());
            let settle = |file, taken: Taken| {
                taken
                    .map_or_else(Verdict::Broken, |snaps| stored::settle(file, &snaps, mode.accept))
            };
            if has_steps {
                let taken = match &panel {
                    Ok(panel) => {
                        play(&steps, panel, [mode.wiring.rig(panel)?, mode.wiring.rig(panel)?])
                    }
                    Err(faults) => Err(faults.clone()),
                };
                note(&steps, settle(&snapshot, taken));
            }
            if crawls {
                let taken = match &panel {
                    Ok(panel) => {
                        let wiring = mode.wiring.chosen(panel)?;
                        Ok(crawl::with_progress(panel, wiring.as_ref()).into_snaps().pictures)
                    }
                    Err(faults) => Err(faults.clone()),
                };
                note(&crawled, settle(&crawled, taken));
            }
        } else if self.named && has_panel {
            let message = format!(
                "{} has no tests\nhelp: write {}, or use `--crawl`",
                shown(&self.panel),
                shown(&steps)
            );
            note(&self.panel, Verdict::Broken(complain(&message)));
        }
        Ok(outcomes)
    }

    fn compile(&self, size: Option<Size>) -> Result<Panel, String> {
        if !self.panel.exists() {
            let message = format!("there are steps but no panel {}", shown(&self.panel));
            return Err(complain(&format!(
                "{message}\nhelp: give a panel and its steps the same name"
            )));
        }
        let source = Source::read(&self.panel).map_err(|error| complain(&error.to_string()))?;
        let outcome = compile_for(&source, size);
        let faults = report(&source, &outcome.diagnostics);
        outcome.panel.ok_or(faults)
    }
}

fn play<'p>(path: &Path, panel: &'p Panel, rigs: [Rig<'p>; 2]) -> Taken {
    let source = Source::read(path).map_err(|error| complain(&error.to_string()))?;
    let mut progress = Progress::new();
    let taken =
        run_test(panel, source.text(), rigs, |done, all| progress.show("running steps", done, all));
    drop(progress);
    taken.map_err(|failure| match failure {
        TestFailure::Steps(faults) => report(&source, &faults),
        TestFailure::Display(trouble) => complain(&trouble),
    })
}
