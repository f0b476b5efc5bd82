//! An edit never overrides its user, an action or the firmware.

use dotpanel_compiler::model::{
    Commit, CompositeKind, Editor, Kind, Number, Target, Value, Variable, WidgetKind,
};
use dotpanel_runtime::Key;
use dotpanel_runtime::memory::ABSENT;

use super::{Rule, Step, Tally, Verdict, in_range};
use crate::session::Cause;
use crate::sight::Sight;
use crate::survey::{Offer, Survey};

#[derive(Default)]
pub struct Edits<'m> {
    /// The edit under way, if it is clear which one that is.
    pub open: Option<Edit<'m>>,
}

#[derive(Clone)]
pub struct Edit<'m> {
    editor: &'m Editor,
    /// The variable, or the field in the record that it was opened on.
    target: Target,
    /// The value that it began with.
    original: Value,
    /// Whether any key may have stepped, and whether any may have typed.
    stepped: bool,
    typed: bool,
    /// Whether an action or the firmware has written the variable, or moved its limits.
    contested: bool,
    /// The variable after the last key that may have changed the draft.
    users_value: Value,
}

impl<'m> Edits<'m> {
    pub fn check(&mut self, step: &Step<'_, 'm>, tally: &mut Tally) -> Verdict {
        let model = step.survey.model;
        for target in
            model.targets().filter(|&it| model.variables[it.var].is_stored() && step.changes(it))
        {
            tally.require(Rule::EveryWriteHasACause, has_cause(step, target))?;
        }
        if step.is_compound() {
            self.open = None;
        }
        let is_new = step.before.edit.is_none();
        if is_new {
            self.open = Edit::beginning(step);
        }
        let Some(edit) = &mut self.open else { return Ok(()) };
        edit.check_first_digit(step, tally)?;
        edit.note_keys(step);
        edit.check(step, tally)?;
        edit.check_record(step, tally)?;
        edit.note_writes(step);
        let goes_on = step.after.edit.is_some() && (is_new || step.before.edit == step.after.edit);
        self.open.take_if(|_| !goes_on);
        Ok(())
    }
}

/// The firmware, an action, the user at an editor, or the end of an edit that says it writes.
fn has_cause(step: &Step<'_, '_>, target: Target) -> bool {
    if !step.editor_changes(target) {
        return true;
    }
    let survey = step.survey;
    let ends = step.before.edit.is_some() && step.before.edit != step.after.edit;
    // Beneath an overlay, the focus and the edit stay on an item that has gone until a redraw.
    let was_covered = !survey.is_bare(step.before);
    let mut editors = match step.is_compound() {
        true => Vec::from_iter(survey.offers.iter()),
        false if was_covered => {
            survey.offers.iter().filter(|it| it.screen == step.before.screen).collect()
        }
        // The right PIN flips a `Bool` on the screen that it uncovers.
        false => survey.editors_at_hand(step.before).chain(uncovered(step)).collect(),
    }
    .into_iter()
    .filter_map(|it| it.editor)
    .filter(|it| match step.is_compound() || was_covered {
        true => survey.model.declaration(it.var).id == target.var,
        false => step.before.target(survey.model, it.var) == Some(target),
    });
    let writes_at_end = |it: &Editor| match step.cause {
        Cause::Time(_) if it.saves_on_timeout => true,
        _ => it.commit != Commit::Confirm,
    };
    step.tells_of_edit(target) && editors.any(|it| step.is_users() || ends && writes_at_end(it))
}

fn uncovered<'s, 'm>(step: &'s Step<'_, 'm>) -> impl Iterator<Item = &'m Offer<'m>> + 's {
    step.survey.offers.iter().filter(|it| it.guard() == Some(step.before.screen))
}

impl<'m> Edit<'m> {
    /// The edit that `step` may begin, if just one editor is at hand.
    fn beginning(step: &Step<'_, 'm>) -> Option<Edit<'m>> {
        let survey = step.survey;
        let at_hand = Vec::from_iter(survey.editors_at_hand(step.before).map(|it| it.editor));
        let [Some(editor)] = at_hand[..] else { return None };
        let target = step.before.target(survey.model, editor.var)?;
        let original = step.before.value(target).clone();
        let is_clear = step.is_users() && !step.is_compound();
        is_clear.then(|| Edit {
            editor,
            target,
            users_value: original.clone(),
            original,
            stepped: false,
            typed: false,
            contested: false,
        })
    }

    fn note_keys(&mut self, step: &Step<'_, '_>) {
        match (step.plain_click(), step.key_down()) {
            // In a menu that adjusts, this is a whole edit.
            (Some(Key::Left | Key::Right), _) if step.before.edit.or(step.after.edit).is_none() => {
                self.stepped = true
            }
            (Some(Key::Select | Key::Back | Key::Left | Key::Right), _) => {}
            (Some(key), _) if key.digit().is_some() => self.typed = true,
            (_, Some(key)) if key.digit().is_some() => {
                (self.stepped, self.typed) = (true, true);
            }
            _ => self.stepped |= step.is_users(),
        }
    }

    fn note_writes(&mut self, step: &Step<'_, '_>) {
        let (model, var) = (step.survey.model, self.target);
        let (by_others, style) = (step.others_may_write(var), &model.variables[var.var].style);
        let moves = |it| {
            step.before.exact(model, it, var.record) != step.after.exact(model, it, var.record)
        };
        let offers = style.offered.iter().flat_map(|it| it.variables());
        let limits_move = style.min_from.into_iter().chain(style.max_from).chain(offers).any(moves);
        self.contested |= by_others || limits_move;
        let by_binding = step.click().is_some() && by_others && !step.tells_of_edit(var);
        let is_idle_digit =
            step.plain_click().is_some_and(|it| it.digit().is_some()) && !step.changes(var);
        if step.is_users() && !by_binding && !is_idle_digit {
            self.users_value = step.after.value(var).clone();
        }
    }

    fn check_record(&self, step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
        let Step { survey, before, after, .. } = *step;
        let Some(records) = survey.model.variables[self.target.var].records else { return Ok(()) };
        let all =
            (0..survey.model.records[records].count).map(|record| Target { record, ..self.target });
        let strays = all.filter(|&it| it != self.target).any(|it| step.editor_changes(it));
        // Beneath an overlay, it ends only with the next redraw of its screen.
        let goes_on = after.edit.is_some() && after.edit == before.edit && survey.is_bare(after);
        let has_moved = after.target(survey.model, self.editor.var) != Some(self.target);
        tally.require(Rule::AnEditStaysWithItsRecord, !(strays || goes_on && has_moved))
    }

    /// One digit is never an hour of the 24-hour clock.
    fn check_first_digit(&self, step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
        let kind = step.survey.model.variables[self.target.var].kind.composite();
        let is_first = !self.stepped && !self.typed && !self.contested;
        let types = step.plain_click().is_some_and(|it| it.digit().is_some());
        let is_alone = step.may_have_run().next().is_none() && step.survey.is_bare(step.before);
        let count = |sight: &Sight, half| sight.picture.rows().concat().matches(half).count();
        let [before, after] =
            [step.before, step.after].map(|it| ["AM", "PM"].map(|half| count(it, half)));
        let goes_on = step.after.edit.is_some() && is_still(step.survey, step.before);
        if kind == Some(CompositeKind::Time)
            && is_first
            && types
            && is_alone
            && goes_on
            && before != [0, 0]
        {
            tally.require(
                Rule::TypingKeepsTheHalfOfTheDay,
                (0..2).all(|it| after[it] >= before[it]),
            )?;
        }
        Ok(())
    }

    fn check(&self, step: &Step<'_, '_>, tally: &mut Tally) -> Verdict {
        let (model, var) = (step.survey.model, self.target);
        let (variable, ends) = (&model.variables[var.var], step.after.edit.is_none());
        let was_open = step.before.edit.is_some();
        let left_alone = !step.others_may_write(var);
        let only_ends = !step.is_users() || step.plain_click() == Some(Key::Back);
        let is_overwritten = *step.before.value(var) != self.users_value;
        if self.editor.commit == Commit::Live
            && was_open
            && ends
            && only_ends
            && is_overwritten
            && left_alone
        {
            tally.require(Rule::ALaterWriteStands, !step.changes(var))?;
        }
        // A PIN's editor starts from zeros, and that of an absent value from its least.
        let starts_elsewhere = self.original == Value::Word(ABSENT)
            || matches!(variable.kind.composite(), Some(CompositeKind::Pin(_)));
        let is_own = !self.contested && left_alone;
        if is_own && was_open && ends && !self.stepped && !self.typed && !starts_elsewhere {
            tally.require(Rule::AnUntouchedValueStays, !step.changes(var))?;
        }
        let value = step.after.value(var);
        if is_own && step.changes(var) && *value != self.original {
            tally.require(Rule::AnEditStaysInRange, in_range(variable, value))?;
            if let Kind::Number(number) = variable.kind {
                self.check_number(variable, number, step.after.word(var), tally)?;
            }
        }
        let all_in_range = step.survey.all_in_range(step.after);
        if is_own && !ends && all_in_range && in_range(variable, &self.original) {
            let overflows = step.after.picture.spots.iter().any(|it| it.character == '#');
            tally.require(Rule::ADraftFitsItsField, !overflows)?;
        }
        Ok(())
    }

    fn check_number(
        &self,
        variable: &Variable,
        number: Number,
        value: i32,
        tally: &mut Tally,
    ) -> Verdict {
        let (Some(original), Some(default)) = (self.original.word(), variable.default.word())
        else {
            return Ok(());
        };
        if !variable.style.moves_plainly() || original == ABSENT || default == ABSENT {
            return Ok(());
        }
        if !self.stepped && original < 0 && number.min < 0 {
            tally.require(Rule::TypingKeepsTheSign, value <= 0)?;
        }
        let by_step =
            !self.editor.digits && self.editor.steps.is_none() && variable.style.format.is_none();
        let is_on_grid =
            |it: i32| (it - default) % number.step == 0 || it == number.min || it == number.max;
        if by_step && !self.typed && in_range(variable, &self.original) && is_on_grid(original) {
            tally.require(Rule::StepsEndOnTheGrid, is_on_grid(value))?;
        }
        Ok(())
    }

    /// Checks the sights around a detent and one back.
    pub fn turned_back(
        &self,
        survey: &Survey<'_>,
        [before, between, after]: &[Sight; 3],
        tally: &mut Tally,
    ) -> Verdict {
        let (var, model) = (self.target, survey.model);
        // A step settles what is half typed, and a sleeping display takes the first detent.
        let is_plain = !self.typed && !self.contested && model.sleep.is_none();
        let stays_open = between.edit == before.edit && after.edit == before.edit;
        let has_moved = between.picture != before.picture;
        if !is_plain || !stays_open || !has_moved {
            return Ok(());
        }
        let looks_the_same = !is_still(survey, before) || after.picture == before.picture;
        // The draft of an absent value starts from its least, and a live edit saves that.
        let starts_elsewhere = self.editor.commit == Commit::Live && before.word(var) == ABSENT;
        tally.require(
            Rule::TurningBackRestores,
            starts_elsewhere || looks_the_same && after.value(var) == before.value(var),
        )
    }

    /// Checks the sights around a change of language and its reverse.
    pub fn translated(
        &self,
        survey: &Survey<'_>,
        [before, between, after]: &[Sight; 3],
        tally: &mut Tally,
    ) -> Verdict {
        let is_language = |var| survey.model.variables[var].is_language;
        let asks = survey
            .offers
            .iter()
            .flat_map(|it| &it.conditions)
            .any(|it| it.variables().flat_map(|it| survey.model.sources(it)).any(is_language));
        if asks || is_language(self.editor.var) {
            return Ok(());
        }
        let looks_the_same =
            !is_still(survey, before) || after.picture.rows() == before.picture.rows();
        let is_kept =
            between.edit.is_some() && after.edit.is_some() && after.values == before.values;
        tally.require(Rule::ALanguageKeepsTheDraft, is_kept && looks_the_same)
    }
}

/// Whether the screen's picture follows from the values and the draft, and not from their past.
fn is_still(survey: &Survey<'_>, sight: &Sight) -> bool {
    let blinks = |it: &Offer<'_>| it.editor.is_some_and(|it| it.blink_ms.is_some());
    !survey.editors_at_hand(sight).any(blinks)
        && survey.model.screens[sight.screen].body.descendants().iter().all(|it| match &it.kind {
            WidgetKind::Marquee(_) | WidgetKind::Paragraph(_) => false,
            WidgetKind::Pages(_) | WidgetKind::Switch(_) | WidgetKind::Cycle(_) => false,
            WidgetKind::Bar(it) => it.fill.peak.is_none(),
            WidgetKind::Meter(it) => it.fill.peak.is_none(),
            WidgetKind::Menu(it) => it.scroll.is_none(),
            _ => true,
        })
}
