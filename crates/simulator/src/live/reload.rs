//! Bringing an edited panel to where the user was in the one before.

use std::collections::HashMap;

use super::{Journal, Machine, focus};
use crate::{Action, Step};

/// On the way back to a place, only this much of each wait has all its updates.
const REPLAYED_MS: u32 = 5_000;

/// Takes `new`, which has just started, to the place that `old` is in. Any further steps that this
/// needs are added to the `journal`. If that is worth more than `most_updates`, `new` goes straight
/// to the values, the screen and the item.
pub fn resume(journal: &mut Journal, old: &Machine, new: &mut Machine, most_updates: usize) {
    let mut is_replayed = false;
    new.hurry(|new| {
        is_replayed = new.within(most_updates, |new| replay(journal, new));
        if is_replayed {
            catch_up(journal, old, new);
        }
    });
    if !is_replayed {
        let mut shortcut = Journal::default();
        new.restart();
        new.hurry(|new| catch_up(&mut shortcut, old, new));
        journal.skip_to_now(shortcut);
    }
}

fn catch_up(journal: &mut Journal, old: &Machine, new: &mut Machine) {
    mend(journal, old, new);
    focus::restore(old, new, |new, step| attempt(journal, new, step));
    // The keys on that way may have changed something too.
    mend(journal, old, new);
    new.take_news();
}

/// Takes `machine` through the journal. Steps go by name, so they outlive most edits.
fn replay(journal: &Journal, machine: &mut Machine) {
    let pass = |machine: &mut Machine, ms: u32| {
        if ms > 0 {
            machine.wait(ms.min(REPLAYED_MS));
        }
        if ms > REPLAYED_MS {
            machine.skip(ms - REPLAYED_MS);
        }
    };
    for entry in journal.shortcut.iter().chain(&journal.entries[journal.skipped..]) {
        pass(machine, entry.after_ms);
        let step = machine.understand(&entry.step);
        // The display sees only the last detent, so the others are not counted as they come.
        machine.charge(match step {
            Some(Step { action: Action::Turn(detents), .. }) => detents.unsigned_abs() as usize,
            _ => 1,
        });
        if machine.is_stopped() {
            return;
        }
        // An `expect` that no longer holds is for the tests to report.
        let _ = step.map(|step| machine.perform(&step));
    }
    pass(machine, journal.idle_ms);
}

/// If the same keys now lead elsewhere, gives `new` the values and the screen of `old`.
fn mend(journal: &mut Journal, old: &Machine, new: &mut Machine) {
    let before = old.names().into_iter().zip(old.values()).zip(&old.first_values);
    let (values, indices) =
        (new.values(), HashMap::<_, _>::from_iter(new.names().into_iter().zip(0..)));
    for ((name, value), first) in before {
        let Some(&index): Option<&usize> = indices.get(&name) else { continue };
        // A value that was never changed follows an edit of its default.
        let wanted = if value == *first { new.first_values[index].clone() } else { value };
        if wanted != values[index] {
            attempt(journal, new, &format!("set {name} {wanted}"));
        }
    }
    let code = |machine: &Machine| {
        machine.panel().model.language_codes().nth(machine.language()).map(str::to_owned)
    };
    if let Some(wanted) = code(old).filter(|_| old.language() != 0 && code(old) != code(new)) {
        attempt(journal, new, &format!("lang {wanted}"));
    }
    if new.screen() != old.screen() {
        attempt(journal, new, &format!("open {}", old.screen()));
    }
}

fn attempt(journal: &mut Journal, machine: &mut Machine, step: &str) {
    if machine.parse(step).and_then(|step| machine.perform(&step)).is_ok() {
        journal.note(step);
    }
}
