//! A panel in real time, with steps on standard input and events on standard output.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use dotpanel_compiler::{Diagnostic, Panel, Problem, ReadError, Source, Span};
use dotpanel_runtime::Input;
use dotpanel_simulator::{Action, Interpreter, News, Player, Separator, Step, parse_steps};
use serde_json::{Value, json};

use crate::device::Device;
use crate::failure::{Failure, tell};
use crate::load;
use crate::output::{json, printable};

/// The longest sleep, which keeps the panel's clock from jumping.
const NAP_MS: u32 = 60_000;
/// Enough of a line that is too long to know it by.
const QUOTED_BYTES: usize = 40;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    /// A line of words for each: `event start`, `edited setpoint 190`
    Text,
    /// An object on a line for each
    Json,
}

pub struct Server<'p> {
    panel: &'p Panel,
    player: Player<'p, Interpreter<'p>, Device<'p>>,
    format: Format,
    /// The moment that the panel's clock stands at.
    clock: Instant,
    /// Whether the user has been told that the display is out of reach.
    warned: bool,
}

impl<'p> Server<'p> {
    pub fn new(
        panel: &'p Panel,
        player: Player<'p, Interpreter<'p>, Device<'p>>,
        format: Format,
    ) -> Server<'p> {
        Server { panel, player, format, clock: Instant::now(), warned: false }
    }

    /// Runs until the input ends, or for ever if it is to `stay`. A wrong step is reported and
    /// left out, as a slip in a script should not take the menu away.
    pub fn serve(mut self, stay: bool) -> Result<(), Failure> {
        let (lines, mut number, mut faulty) = (read_lines(), 0, false);
        loop {
            self.report()?;
            let line = lines.recv_timeout(self.nap());
            self.catch_up();
            match line {
                Ok(line) => {
                    number += 1;
                    faulty |= !self.obey(&line, number)?;
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) if stay => self.wait(NAP_MS)?,
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        self.report()?;
        match self.player.watcher.trouble() {
            Some(_) => Err(Failure::Fault("the display is still out of reach".to_owned())),
            None if faulty => Err(Failure::Reported),
            None => Ok(()),
        }
    }

    /// Carries out the steps in `line`, and tells whether they were right.
    fn obey(&mut self, line: &[u8], number: usize) -> Result<bool, Failure> {
        if line.len() as u64 > Source::MAX_BYTES {
            let message =
                format!("this line is longer than the limit of {} MiB", Source::MAX_BYTES >> 20);
            let problem = Problem::new(message, "end each step with a line break");
            let start = Source::new("stdin", &String::from_utf8_lossy(&line[..QUOTED_BYTES]));
            load::report(
                &start.starting_at(number),
                &[Diagnostic::error(Span::default(), problem)],
            );
            return Ok(false);
        }
        let (steps, source) = match Source::decode("stdin".to_owned(), line) {
            Ok(source) => (parse_steps(source.text(), Separator::Line, self.panel), source),
            Err(ReadError::Content(content)) => (Err(vec![content.1]), content.0),
            Err(error) => return Err(error.into()),
        };
        match steps.and_then(without_expects) {
            Ok(steps) => steps.iter().try_for_each(|step| self.step(&step.action)).map(|()| true),
            Err(faults) => {
                load::report(&source.starting_at(number), &faults);
                Ok(false)
            }
        }
    }

    fn step(&mut self, action: &Action) -> Result<(), Failure> {
        match *action {
            Action::Wait(ms) => self.wait(ms)?,
            Action::Hold(key, ms) => {
                self.player.step(&Action::KeyDown(key));
                self.wait(ms)?;
                self.player.step(&Action::KeyUp(key));
            }
            Action::Spin(detents, ms) => {
                for _ in 0..detents.unsigned_abs() {
                    self.wait(ms)?;
                    self.player.input(Input::Turn(detents.signum() as i8));
                    self.player.skip(0);
                }
            }
            Action::Snap(ref name) => {
                self.report()?;
                self.snap(name)?;
            }
            _ => self.player.step(action),
        }
        Ok(())
    }

    fn wait(&mut self, ms: u32) -> Result<(), Failure> {
        let end = self.clock + Duration::from_millis(ms.into());
        while self.clock < end {
            self.report()?;
            thread::sleep(self.nap().min(end.saturating_duration_since(Instant::now())));
            self.catch_up();
        }
        Ok(())
    }

    /// The time until an update is due.
    fn nap(&self) -> Duration {
        let ms = self.player.due_in().unwrap_or(NAP_MS).clamp(1, NAP_MS);
        Duration::from_millis(ms.into()).saturating_sub(self.clock.elapsed())
    }

    /// Frames that a slow bus had no time for are dropped.
    fn catch_up(&mut self) {
        let ms = self.clock.elapsed().as_millis() as u64;
        self.clock += Duration::from_millis(ms);
        self.player.skip(ms.try_into().unwrap_or(u32::MAX));
    }

    fn report(&mut self) -> Result<(), Failure> {
        let trouble = self.player.watcher.trouble();
        match (trouble, std::mem::replace(&mut self.warned, trouble.is_some())) {
            (Some(message), false) => {
                tell(&format!("warning: {message}\nnote: trying each second\n"))
            }
            (None, true) => tell("note: the display is back\n"),
            _ => {}
        }
        for news in News::take(&mut self.player) {
            match self.format {
                Format::Text => writeln!(io::stdout(), "{news}")?,
                Format::Json => writeln!(io::stdout(), "{}", json::text(&json::news(&news)))?,
            }
        }
        Ok(())
    }

    /// Tells the screen, the rows and the values. In text, the `snap` line ends them.
    fn snap(&self, name: &str) -> io::Result<()> {
        let (screen, rows) = (self.player.screen(), self.player.shown().rows());
        let values = self.player.values();
        let mut out = io::stdout().lock();
        if self.format == Format::Json {
            let vars: Value = values.collect();
            let snap =
                json!({"type": "snap", "name": name, "screen": screen, "rows": rows, "vars": vars});
            return writeln!(out, "{}", json::text(&snap));
        }
        let lines = ([format!("screen {screen}")].into_iter())
            .chain(rows.iter().map(|row| format!("row {row}")))
            .chain(values.map(|(name, value)| format!("value {name} {value}")));
        lines.chain([format!("snap {name}")]).try_for_each(|it| writeln!(out, "{}", printable(&it)))
    }
}

fn without_expects(steps: Vec<Step>) -> Result<Vec<Step>, Vec<Diagnostic>> {
    let Some(step) = steps.iter().find(|step| matches!(step.action, Action::Expect(_))) else {
        return Ok(steps);
    };
    let problem = Problem::new("`run` does not check `expect` steps", "use `dotpanel test`");
    Err(vec![Diagnostic::error(step.span, problem)])
}

/// Standard input, read no faster than it is used. A line past the limit is cut just after it.
fn read_lines() -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::sync_channel(0);
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        loop {
            let mut line = Vec::new();
            let Ok(1..) = (&mut input).take(Source::MAX_BYTES + 1).read_until(b'\n', &mut line)
            else {
                return;
            };
            line.pop_if(|last| *last == b'\n');
            let is_cut = line.len() as u64 > Source::MAX_BYTES;
            if sender.send(line).is_err() || (is_cut && input.skip_until(b'\n').is_err()) {
                return;
            }
        }
    });
    receiver
}
