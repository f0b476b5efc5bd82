//! What begins also ends, once, and an event names its row.

use dotpanel_compiler::model::{Action, Id, ItemKind};
use dotpanel_runtime::engine::{EditPhase, Message};

use super::{Rule, Step, Tally, Verdict};
use crate::survey::{Offer, Survey, tracer};

#[derive(Default)]
pub struct Notices {
    /// The variable of the edit that has begun.
    editing: Option<u16>,
    /// The offers of submenus whose `enter` has run.
    entered: Vec<usize>,
}

impl Notices {
    pub fn check(&mut self, step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
        let Step { survey, after, .. } = *step;
        if survey.model.event_queue.is_some() {
            return Ok(());
        }
        self.follow(survey, &step.received, tally)?;
        if survey.model.edit_events {
            tally.require(
                Rule::EachEditBeginsAndEndsOnce,
                self.editing.is_some() == after.edit.is_some(),
            )?;
        }
        for (index, offer) in survey.offers.iter().enumerate() {
            if passage_events(offer).is_some() && survey.is_bare(after) && !step.is_restless {
                let shows = offer.screen == after.screen && offer.is_entered(after);
                tally.require(
                    Rule::ASubmenuIsEnteredAndLeftInTurn,
                    self.entered.contains(&index) == shows,
                )?;
            }
            check_row(offer, step, tally)?;
        }
        Ok(())
    }

    /// Checks that `messages` begin and end things in turn.
    pub fn follow(
        &mut self,
        survey: &Survey<'_>,
        messages: &[Message],
        tally: &mut Tally,
    ) -> Verdict {
        for &message in messages {
            if let Message::Editing { var, phase } = message {
                let begins = phase == EditPhase::Begun;
                let open = std::mem::replace(&mut self.editing, begins.then_some(var));
                tally.require(Rule::EachEditBeginsAndEndsOnce, open == (!begins).then_some(var))?;
            }
            let Message::Emitted { event, .. } = message else { continue };
            for (index, offer) in survey.offers.iter().enumerate() {
                let Some([enter, _]) = passage_events(offer).filter(|it| it.contains(&event))
                else {
                    continue;
                };
                tally.require(
                    Rule::ASubmenuIsEnteredAndLeftInTurn,
                    self.entered.contains(&index) != (event == enter),
                )?;
                self.entered.retain(|&it| it != index);
                self.entered.extend((event == enter).then_some(index));
            }
        }
        Ok(())
    }
}

fn passage_events(offer: &Offer<'_>) -> Option<[u16; 2]> {
    let ItemKind::Submenu(it) = &offer.item?.kind else { return None };
    Some([tracer(&it.enter)?, tracer(&it.leave)?])
}

/// Every event of a record's row, wherever it stands among the actions.
fn check_row(offer: &Offer<'_>, step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
    let Some(ItemKind::EachRecord { run, .. }) = offer.item.map(|it| &it.kind) else {
        return Ok(());
    };
    if step.is_compound() || !step.survey.is_bare(step.before) {
        return Ok(());
    }
    for action in run.flatten() {
        let Action::Emit { event: own, .. } = action else { continue };
        for message in &step.received {
            if let Message::Emitted { event, row } = *message
                && usize::from(event) == own.index()
            {
                tally.require(Rule::AnEventCarriesItsRow, row == Some(offer.row(step.before)))?;
            }
        }
    }
    Ok(())
}
