//! A panel that runs on across saves of its file.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use dotpanel_compiler::Source;
use dotpanel_simulator::live::{self, Machine, render};

use super::watch::Watch;
use crate::failure::{Failure, tell};
use crate::load;
use crate::output::{Destination, shown};
use crate::wiring::WiringArgs;

const EVENTS_KEPT: usize = 200;

pub struct Session {
    pub file: PathBuf,
    wiring: WiringArgs,
    watch: Watch,
    pub live: live::Session,
    /// The compiler's warnings, as it prints them.
    pub warnings: String,
    /// What keeps the saved file from running.
    pub errors: Option<String>,
    /// With the panel's time, and the newest last.
    pub events: VecDeque<(u32, String)>,
    /// The file that follows the journal.
    pub recording: Option<PathBuf>,
}

impl Session {
    pub fn open(file: PathBuf, wiring: WiringArgs) -> Result<Session, Failure> {
        let watch = Watch::of(&file);
        let (machine, warnings) = match start(&load::source(&file)?, &wiring) {
            Err(Failure::Fault(diagnostics)) => {
                tell(&diagnostics);
                return Err(Failure::Reported);
            }
            machine => machine?,
        };
        let (live, events) = (live::Session::new(machine), VecDeque::new());
        Ok(Session { file, wiring, watch, live, warnings, errors: None, events, recording: None })
    }

    pub fn machine(&self) -> &Machine {
        self.live.machine()
    }

    /// Carries out the step in `text`. The error is for the user.
    pub fn step(&mut self, text: &str) -> Result<(), String> {
        self.live.step(text)?;
        self.listen();
        self.save()
    }

    pub fn wait(&mut self, ms: u32) {
        self.live.wait(ms, usize::MAX);
        self.listen();
    }

    fn listen(&mut self) {
        let now = self.machine().now();
        self.events.extend(self.live.take_news().iter().map(|news| (now, news.to_string())));
        self.events.drain(..self.events.len().saturating_sub(EVENTS_KEPT));
    }

    /// Reloads if a file has been saved, and tells whether one has.
    pub fn follow_files(&mut self) -> bool {
        if !self.watch.has_changed() {
            return false;
        }
        if let Some(machine) = self.compile() {
            self.live.reload(machine, usize::MAX);
        }
        true
    }

    /// Starts the panel afresh, which ends any recording.
    pub fn restart(&mut self) -> Result<(), String> {
        self.stop_recording()?;
        if let Some(machine) = self.compile() {
            self.live = live::Session::new(machine);
            self.events.clear();
        }
        Ok(())
    }

    /// The saved panel at start-up, unless it has errors.
    fn compile(&mut self) -> Option<Machine> {
        self.watch = Watch::of(&self.file);
        let source = Source::read(&self.file).map_err(Failure::from);
        match source.and_then(|source| start(&source, &self.wiring)) {
            Ok((machine, warnings)) => {
                (self.errors, self.warnings) = (None, warnings);
                Some(machine)
            }
            Err(failure) => {
                self.errors = Some(message(failure));
                None
            }
        }
    }

    /// Writes all steps since the start to the new file `path`, and keeps it up to date.
    pub fn record(&mut self, path: &Path) -> Result<(), String> {
        File::create_new(path).map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => format!("error: {} exists; use a new name", shown(path)),
            _ => format!("error: cannot write {}: {error}", shown(path)),
        })?;
        self.recording = Some(path.to_owned());
        self.save()
    }

    pub fn stop_recording(&mut self) -> Result<(), String> {
        self.save()?;
        self.recording = None;
        Ok(())
    }

    fn save(&self) -> Result<(), String> {
        let Some(path) = &self.recording else { return Ok(()) };
        let written = Destination::open(Some(&Path::new(".").join(path))).and_then(|mut out| {
            write!(out, "{}", self.live.steps())?;
            out.finish()
        });
        written.map_err(message)
    }
}

/// The panel in `source` at start-up, and its warnings. A [`Failure::Fault`] holds whole diagnostics.
fn start(source: &Source, wiring: &WiringArgs) -> Result<(Machine, String), Failure> {
    let outcome = load::compile(source, wiring.size())?;
    let diagnostics = render(source, &outcome.diagnostics);
    let Some(panel) = outcome.panel else { return Err(Failure::Fault(diagnostics)) };
    Ok((Machine::new(panel, &wiring.wiring()).map_err(Failure::Usage)?, diagnostics))
}

fn message(failure: Failure) -> String {
    match failure {
        Failure::Fault(diagnostics) => diagnostics,
        Failure::Usage(message) => format!("error: {message}"),
        _ => "error: the file was closed".to_owned(),
    }
}
