//! Fields, computed variables and glyphs, whatever has happened.

use dotpanel_compiler::model::{Kind, Value, Variable};
use dotpanel_runtime::memory::ABSENT;

use super::{Rule, Step, Tally, Verdict};

pub fn in_range(variable: &Variable, value: &Value) -> bool {
    match (variable.kind.bounds(), value) {
        (_, Value::Word(ABSENT)) if variable.kind.is_optional() => true,
        (Some((min, max)), Value::Word(word)) => (min..=max).contains(word),
        _ => true,
    }
}

pub fn check(step: &Step<'_, '_>, is_proved: bool, tally: &mut Tally) -> Verdict {
    let (model, after) = (step.survey.model, step.after);
    for target in model.targets() {
        let variable = &model.variables[target.var];
        if !variable.is_stored() {
            let (found, exact) =
                (after.word(target), after.exact_word(model, target.var, target.record));
            let may_fail = found == ABSENT && !step.survey.all_in_range(after);
            tally.require(Rule::AComputedValueIsUpToDate, found == exact || may_fail)?;
        } else if variable.records.is_some() && matches!(variable.kind, Kind::Number(_)) {
            tally.require(Rule::AFieldStaysInRange, in_range(variable, after.value(target)))?;
        }
    }
    if let Some(draft) = model.draft {
        let is_copied = after.word(draft.var) != 0;
        tally.require(Rule::EditingHoldsWhileAnEditIsOpen, is_copied == after.edit.is_some())?;
    }
    if is_proved { check_glyphs(step, tally) } else { Ok(()) }
}

fn check_glyphs(step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
    // The proof cannot know the firmware's texts.
    let is_plain = |it: &Value| !matches!(it, Value::Text(text) if !text.is_ascii());
    match step.after.glyphs > 0 && step.after.values.0.iter().flatten().all(is_plain) {
        true => tally.require(Rule::TheGlyphProofHolds, step.after.glyphs <= 8),
        false => Ok(()),
    }
}
