//! The focus of a menu or a form rests where it can act.

use dotpanel_compiler::model::{ItemKind, WidgetKind};

use super::{Rule, Step, Tally, Verdict};
use crate::survey::Offer;

/// Checks a screen that is all one menu or one form, and so is sure to show.
pub fn check(step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
    let Step { survey, after, .. } = *step;
    if !survey.is_bare(after) || step.is_restless {
        return Ok(());
    }
    let own = Vec::from_iter(survey.offers.iter().filter(|it| it.screen == after.screen));
    let Some(marked) = own.iter().find(|it| it.is_at_hand(after)) else { return Ok(()) };
    let is_there = |it: &Offer<'_>| it.conditions.iter().all(|it| after.holds(survey.model, it));
    match &survey.model.screens[after.screen].body.kind {
        WidgetKind::Form(form) => {
            if own.iter().any(|it| is_there(it)) {
                tally.require(Rule::AFormsFocusIsOnWhatIsThere, is_there(marked))?;
            }
            let place = marked.stop.map(|(_, place)| place as i32);
            form.focus.map_or(Ok(()), |var| {
                tally.require(Rule::AVariableHoldsTheFocus, Some(after.word(var)) == place)
            })
        }
        WidgetKind::Menu(_) => {
            let is_heading =
                |it: &Offer<'_>| matches!(it.item.map(|it| &it.kind), Some(ItemKind::Heading));
            let level = Vec::from_iter(own.iter().filter(|it| it.level() == marked.level()));
            let is_sure = |it: &Offer<'_>| {
                !is_heading(it)
                    && it.item.is_some_and(|it| it.visible.is_none() && it.label.is_some())
            };
            match level.iter().any(|it| is_heading(it)) && level.iter().any(|it| is_sure(it)) {
                true => tally.require(Rule::AHeadingIsNeverMarked, !is_heading(marked)),
                false => Ok(()),
            }
        }
        _ => Ok(()),
    }
}
