//! A run that only looks for the first step past a limit. Nearly all of a run's time goes to the
//! emulated display, and nearly all its memory to recording, so a rehearsal without them refuses
//! such a step far sooner.

use dotpanel_compiler::{Diagnostic, Panel};

use super::work::MAX_UPDATES;
use crate::{Interpreter, Player, Rig, Runner, Step, View, Watcher};

/// Enough updates to see a round of repair several times.
const UPDATES_OBSERVED: usize = 256;

impl<R: Runner, W: Watcher> Player<'_, R, W> {
    /// The index of the first of `steps` that is past a limit, and its error.
    pub fn rehearse(mut self, steps: &[Step]) -> Option<(usize, Diagnostic)> {
        steps.iter().enumerate().find_map(|(index, step)| {
            self.step(&step.action);
            self.messages.clear();
            Some((index, Diagnostic::error(step.span, self.excess()?)))
        })
    }
}

/// Rehearses the long ones of `steps` with no display, but with the updates that the fresh `rig`
/// would ask for.
pub fn rehearse_waits(panel: &Panel, rig: Rig<'_>, steps: &[Step]) -> Option<(usize, Diagnostic)> {
    // At most one update falls due in a millisecond.
    let last = steps.iter().rposition(|step| step.action.duration_ms() > MAX_UPDATES as u64)?;
    let timetable = Timetable::of(rig, panel);
    Player::start(panel, Interpreter::new(panel), timetable).rehearse(&steps[..=last])
}

/// Stands in for a display, and asks for updates when its repair would.
struct Timetable {
    /// The times between the updates of one round, or none.
    gaps: Vec<u32>,
    next: usize,
    due: u32,
}

impl Timetable {
    /// Repair goes round at a fixed pace, whatever is shown.
    fn of(mut rig: Rig<'_>, panel: &Panel) -> Timetable {
        let (player, mut now) = (Player::start(panel, Interpreter::new(panel), ()), 0u32);
        let gaps = std::iter::from_fn(|| {
            rig.update(&player.view(), now);
            let gap = rig.due_in(now)?.max(1);
            now = now.wrapping_add(gap);
            Some(gap)
        });
        let mut gaps = Vec::from_iter(gaps.take(UPDATES_OBSERVED));
        let repeats = |period: &usize| gaps[*period..] == gaps[..gaps.len() - period];
        // Without a round, it is safe to count no updates at all.
        let period = (1..gaps.len() / 2).find(repeats).unwrap_or(0);
        gaps.truncate(period);
        Timetable { gaps, next: 0, due: 0 }
    }
}

impl Watcher for Timetable {
    fn update(&mut self, _: &View<'_>, now: u32) {
        if let Some(&gap) = self.gaps.get(self.next).filter(|_| now == self.due) {
            (self.due, self.next) = (now.wrapping_add(gap), (self.next + 1) % self.gaps.len());
        }
    }

    fn due_in(&self, now: u32) -> Option<u32> {
        self.gaps.first().map(|_| self.due.wrapping_sub(now))
    }
}

#[cfg(test)]
mod tests {
    use dotpanel_compiler::{Source, compile};

    use super::*;
    use crate::{Action, MODELS, Wiring};

    fn updates(panel: &Panel, watcher: impl Watcher, ms: u32) -> [usize; 2] {
        let mut player = Player::start(panel, Interpreter::new(panel), watcher);
        [(); 2].map(|()| {
            player.step(&Action::Wait(ms));
            player.work.updates
        })
    }

    #[test]
    fn a_rehearsal_has_as_many_updates_as_the_run() {
        let ron = r#"Ui(size: (16, 2), screens: {"a": Screen(body: Spinner(frames: ["é", "a"], step_ms: 70))})"#;
        let panel = compile(&Source::new("panel.ron", ron)).panel.unwrap();
        let mut compared = 0;
        for model in MODELS {
            for heal_ms in [0, 1, 100, 256, 999, 10_000] {
                let wiring =
                    Wiring { module: Some(model.name.to_owned()), heal_ms, ..Wiring::default() };
                let rig = || Rig::new(&wiring, &panel);
                let (Ok(real), Ok(spare)) = (rig(), rig()) else { continue };
                let timetable = Timetable::of(spare, &panel);
                let ms = 2 * heal_ms + 101;
                assert_eq!(
                    updates(&panel, timetable, ms),
                    updates(&panel, real, ms),
                    "{} {heal_ms}",
                    model.name
                );
                compared += 1;
            }
        }
        assert!(compared >= 30, "only {compared} modules suit the panel");
    }
}
