//! The last good version of the panel, and how a new one takes its place.

use dotpanel_analysis::{Analysis, findings_in};
use dotpanel_compiler::{Panel, Source};
use dotpanel_simulator::live::{Machine, Session};
use serde_json::{Value, json};

use crate::calls::Answer;
use crate::display::{Display, size_name};
use crate::project::{Project, plain};
use crate::{panel, state, test};

/// The most updates for the time that passes in one call. A tab may have slept for days.
const MOST_UPDATES_IN_A_RUN: usize = 1000;
/// The most on the way back to the user's place, which each keystroke in the editor waits for.
const MOST_UPDATES_IN_A_RELOAD: usize = 4000;

pub struct Running {
    pub session: Session,
    /// Its files, which the editor may since have changed.
    project: Project,
    analysis: Analysis,
    /// The values that the page has.
    told: Option<Vec<String>>,
}

/// Compiles `project`, and has it run in place of `running` unless it has errors.
pub fn load(
    running: &mut Option<Running>,
    project: Project,
    display: &Display,
    keep_place: bool,
) -> Answer {
    let (analysis, compiled) = compile(&project, display);
    let mut findings = analysis.findings();
    if compiled.is_none() && findings.is_empty() {
        // An editor lets a part stand alone, but here it is meant to run.
        let (path, text) = (&project.panel, project.text(&project.panel));
        let faults = dotpanel_compiler::compile(&Source::new(path, text)).diagnostics;
        findings = findings_in(path, text, &faults);
    }
    let needs = Vec::from_iter(analysis.files().iter().skip(1).map(|path| plain(path)));
    findings.extend(compiled.iter().flat_map(|panel| test::check_steps(&project, panel)));
    let findings = project.findings(&findings);
    let (mut started, mut notices) = (Value::Null, Vec::new());
    if let Some(compiled) = compiled {
        let size = size_name(compiled.size);
        if let Some(wanted) = display.size.as_ref().filter(|&wanted| *wanted != size) {
            notices.push(format!(
                "the panel does not declare the size {wanted}, so it runs in {size}"
            ));
        }
        let (wiring, notice) = display.wiring(compiled.size);
        notices.extend(notice);
        let panel = panel::describe(&compiled, &wiring, &project, &analysis);
        let machine = Machine::new(compiled, &wiring)?;
        let session = match running.take().filter(|_| keep_place) {
            Some(Running { mut session, .. }) => {
                session.reload(machine, MOST_UPDATES_IN_A_RELOAD);
                session
            }
            None => Session::new(machine),
        };
        let state = running.insert(Running { session, project, analysis, told: None }).state();
        started = json!({ "panel": panel, "state": state });
    }
    Ok(json!({
        "findings": findings,
        "needs": needs,
        "running": started,
        "notice": (!notices.is_empty()).then(|| notices.join("; ")),
    }))
}

/// The panel in the size of `display`, or in its first if it does not declare that.
fn compile(project: &Project, display: &Display) -> (Analysis, Option<Panel>) {
    let attempt = |size| {
        let mut analysis = project.analyse(size);
        let panel = analysis.take_panel();
        (analysis, panel)
    };
    match attempt(display.size()) {
        // Every declared size is checked, so this has the same findings but for the size itself.
        (_, None) if display.size().is_some() => attempt(None),
        outcome => outcome,
    }
}

impl Running {
    pub fn run(&mut self, ms: u32, steps: &[String]) -> Answer {
        self.session.wait(ms, MOST_UPDATES_IN_A_RUN);
        for step in steps {
            let done = self.session.step(step);
            done.map_err(|error| error.trim_start_matches("error: ").trim_end().to_owned())?;
        }
        Ok(self.state())
    }

    pub fn snap(&mut self, ms: u32) -> Answer {
        self.session.wait(ms, MOST_UPDATES_IN_A_RUN);
        self.run(0, &[format!("snap {}", self.session.snap_name())])
    }

    pub fn restart(&mut self) -> Value {
        self.session.restart();
        self.told = None;
        self.state()
    }

    pub fn source(&self, cell: usize) -> Option<Value> {
        Some(self.project.place(&self.analysis.whole(self.session.machine().source(cell)?)?))
    }

    fn state(&mut self) -> Value {
        let (news, values) = (self.session.take_news(), Some(self.session.machine().values()));
        let has_changed = std::mem::replace(&mut self.told, values) != self.told;
        state::describe(self.session.machine(), self.told.as_deref().filter(|_| has_changed), &news)
    }
}
