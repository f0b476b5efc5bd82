//! Bringing an edited panel to where the user was in the one before.

use std::collections::HashMap;

use super::{Journal, Machine, focus};

/// On the way back to a place, only this much of each wait has all its updates.
const REPLAYED_MS: u32 = 5_000;

/// Takes `new`, which has just started, to the place that `old` is in. Any further steps that this
/// needs are added to the `journal`.
pub fn resume(journal: &mut Journal, old: &Machine, new: &mut Machine) {
    new.hurry(|new| {
        replay(journal, new);
        mend(journal, old, new);
        focus::restore(old, new, |new, step| attempt(journal, new, step));
        // The keys on that way may have changed something too.
        mend(journal, old, new);
        new.take_news();
    });
}

/// Takes `machine` through the journal. Steps go by name, so they outlive most edits.
fn replay(journal: &mut Journal, machine: &mut Machine) {
    let pass = |machine: &mut Machine, ms: u32| {
        if ms > 0 {
            machine.wait(ms.min(REPLAYED_MS));
        }
        if ms > REPLAYED_MS {
            machine.skip(ms - REPLAYED_MS);
        }
    };
    for entry in &mut journal.entries {
        pass(machine, entry.after_ms);
        // An `expect` that no longer holds is for the tests to report.
        entry.stale = machine.parse(&entry.step).map(|step| machine.perform(&step)).is_err();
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
    if new.screen() != old.screen() {
        attempt(journal, new, &format!("open {}", old.screen()));
    }
}

fn attempt(journal: &mut Journal, machine: &mut Machine, step: &str) {
    if machine.parse(step).and_then(|step| machine.perform(&step)).is_ok() {
        journal.note(step);
    }
}
