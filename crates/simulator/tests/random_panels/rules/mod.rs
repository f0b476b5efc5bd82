//! What must hold after every step of every panel.
//!
//! A rule sees what the firmware and the user could: values, events, the picture, and what is
//! open. Where that does not tell what happened, it gives the panel the benefit of the doubt, and
//! the tally shows that each rule still has its say.

mod edits;
mod focus;
mod guards;
mod keys;
mod notices;
mod step;
mod values;

use std::collections::BTreeMap;

use dotpanel_compiler::Panel;
use dotpanel_runtime::engine::Message;
use dotpanel_runtime::{Input, Key};
use step::Step;
pub use values::in_range;

use crate::generate::Move;
use crate::session::{Cause, Session, causes, detent, until_tick};
use crate::sight::Sight;
use crate::survey::Survey;

macro_rules! rules {
    ($($name:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Rule { $($name,)* }

        impl Rule {
            pub const ALL: &[Rule] = &[$(Rule::$name,)*];
        }
    };
}

rules! {
    EveryWriteHasACause,
    ALaterWriteStands,
    AnUntouchedValueStays,
    AnEditStaysInRange,
    StepsEndOnTheGrid,
    TypingKeepsTheSign,
    TypingKeepsTheHalfOfTheDay,
    ADraftFitsItsField,
    TurningBackRestores,
    ALanguageKeepsTheDraft,
    HomeClosesSubmenus,
    ATimeOutClosesSubmenus,
    AnItemNeedsItsConditions,
    AnItemNeedsItsPin,
    AnEndedLockOutStaysEnded,
    AStopKeyActs,
    AnOverlayKeepsKeysFromTheScreen,
    WhatALockOpensGetsTheKeys,
    BackEndsAnEdit,
    AFieldLeavesKeysThatItCannotUse,
    NoEventIsLost,
    APartialRedrawIsWhole,
    AComputedValueIsUpToDate,
    AFieldStaysInRange,
    AnEditStaysWithItsRecord,
    AnEventCarriesItsRow,
    EditingHoldsWhileAnEditIsOpen,
    EachEditBeginsAndEndsOnce,
    ASubmenuIsEnteredAndLeftInTurn,
    AHeadingIsNeverMarked,
    AFormsFocusIsOnWhatIsThere,
    AVariableHoldsTheFocus,
    TheGlyphProofHolds,
}

pub type Verdict = Result<(), String>;

/// How often each rule has applied.
#[derive(Debug, Default)]
pub struct Tally(pub BTreeMap<Rule, usize>);

impl Tally {
    fn require(&mut self, rule: Rule, holds: bool) -> Verdict {
        *self.0.entry(rule).or_default() += 1;
        if holds { Ok(()) } else { Err(format!("{rule:?}")) }
    }
}

/// Runs `steps`, and gives the first breach of a rule. The panel `is_proved` if its glyphs passed.
pub fn check(panel: &Panel, is_proved: bool, steps: &[Move], tally: &mut Tally) -> Verdict {
    let survey = Survey::of(&panel.model);
    let mut session = Session::start(panel, &survey);
    let (first, mut notices) = (session.take_messages(), notices::Notices::default());
    if panel.model.event_queue.is_none() {
        tally.require(Rule::NoEventIsLost, !first.contains(&Message::Lost))?;
        notices.follow(&survey, &first, tally)?;
    }
    let mut referee = Referee {
        survey: &survey,
        sight: session.look(),
        session,
        tally,
        now: 0,
        down: Vec::new(),
        click_ends: None,
        undisturbed: 0,
        edits: Default::default(),
        guards: Default::default(),
        keys: Default::default(),
        notices,
        is_proved,
    };
    steps.iter().try_for_each(|step| {
        referee.make(step, panel).map_err(|rule| format!("{rule} fails in `{step}`"))
    })
}

struct Referee<'r> {
    survey: &'r Survey<'r>,
    session: Session<'r>,
    sight: Sight,
    tally: &'r mut Tally,
    /// The time, which does not wrap.
    now: u64,
    down: Vec<Key>,
    /// When a key that has come up can no longer be half of a double click.
    click_ends: Option<u64>,
    /// The steps in a row in which no actions ran and no gesture was under way.
    undisturbed: usize,
    edits: edits::Edits<'r>,
    guards: guards::Guards,
    keys: keys::Keys,
    notices: notices::Notices,
    is_proved: bool,
}

impl Referee<'_> {
    fn make(&mut self, step: &Move, panel: &Panel) -> Verdict {
        match *step {
            Move::Script(ref script) => {
                causes(script, panel).into_iter().try_for_each(|cause| self.carry_out(cause))
            }
            Move::Burst(detents) => self.step(Cause::Input(Input::Turn(detents))),
            Move::Wrap => [1 << 30, 1 << 30, 1 << 30, 1 << 30, 1]
                .into_iter()
                .try_for_each(|ms| self.step(Cause::Time(ms))),
            Move::Back => self.step(Cause::Back),
            Move::Home => self.step(Cause::Home),
            Move::TurnAndBack(direction) => {
                let (edit, direction) = (self.edits.open.clone(), i32::from(direction));
                let Some(sights) = self.there_and_back(detent(direction), detent(-direction))?
                else {
                    return Ok(());
                };
                edit.map_or(Ok(()), |it| it.turned_back(self.survey, &sights, self.tally))
            }
            Move::TranslateAndBack => {
                let (edit, own) = (self.edits.open.clone(), self.sight.language);
                match (edit, self.there_and_back(Cause::Language(1 - own), Cause::Language(own))?) {
                    (Some(edit), Some(sights)) => edit.translated(self.survey, &sights, self.tally),
                    _ => Ok(()),
                }
            }
        }
    }

    /// The sights before, between and after two causes, unless something else happened too.
    fn there_and_back(&mut self, there: Cause, back: Cause) -> Result<Option<[Sight; 3]>, String> {
        let before = self.sight.clone();
        self.step(there)?;
        let between = self.sight.clone();
        self.step(back)?;
        let sights = [before, between, self.sight.clone()];
        let is_plain = self.undisturbed >= 2 && sights.iter().all(|it| self.survey.is_bare(it));
        Ok(is_plain.then_some(sights))
    }

    fn carry_out(&mut self, cause: Cause) -> Verdict {
        let Cause::Time(mut left) = cause else {
            let sets = matches!(cause, Cause::Set(..));
            self.step(cause)?;
            return if sets { self.redraw() } else { Ok(()) };
        };
        while left > 0 {
            let ms = until_tick(&self.session, left);
            self.step(Cause::Time(ms))?;
            left -= ms;
        }
        self.redraw()
    }

    /// Whether actions may be setting each other off, so that any tick can change something.
    fn is_restless(&self) -> bool {
        self.session.due_in().is_some_and(|ms| ms <= 1)
    }

    fn redraw(&mut self) -> Verdict {
        if self.is_restless() {
            return Ok(());
        }
        let partial = self.sight.picture.clone();
        self.step(Cause::Redraw)?;
        self.tally.require(Rule::APartialRedrawIsWhole, self.sight.picture == partial)
    }

    fn step(&mut self, cause: Cause) -> Verdict {
        let (in_gesture, was_restless) = (self.follow_keys(&cause), self.is_restless());
        self.session.apply(&cause);
        let (after, received) = (self.session.look(), self.session.take_messages());
        let (survey, now, before) = (self.survey, self.now, &self.sight);
        let is_restless = self.is_restless();
        let step = Step {
            survey,
            cause,
            now,
            in_gesture,
            was_restless,
            is_restless,
            before,
            after: &after,
            received,
        };
        if self.survey.model.event_queue.is_none() {
            self.tally.require(Rule::NoEventIsLost, !step.received.contains(&Message::Lost))?;
        }
        let verdict = (self.edits.check(&step, self.tally))
            .and_then(|()| self.guards.check(&step, self.tally))
            .and_then(|()| self.keys.check(&step, self.tally))
            .and_then(|()| self.notices.check(&step, self.tally))
            .and_then(|()| focus::check(&step, self.tally))
            .and_then(|()| values::check(&step, self.is_proved, self.tally));
        verdict.map_err(|rule| format!("{rule}, at {:?},", step.cause))?;
        let is_plain = !in_gesture && step.may_have_run().next().is_none();
        self.undisturbed = if is_plain { self.undisturbed + 1 } else { 0 };
        self.sight = after;
        Ok(())
    }

    /// Moves the clock, and returns whether an earlier key may act only now.
    fn follow_keys(&mut self, cause: &Cause) -> bool {
        let in_gesture = !self.down.is_empty() || self.click_ends.is_some_and(|it| self.now <= it);
        match *cause {
            Cause::Time(ms) => self.now += u64::from(ms),
            Cause::Input(Input::Press(key)) => self.down.push(key),
            Cause::Input(Input::Release(key)) => {
                self.down.retain(|&it| it != key);
                let double_ms = self.survey.model.controls.timing.double_ms;
                self.click_ends = Some(self.now + u64::from(double_ms));
            }
            Cause::Input(Input::Click(_)) => self.click_ends = None,
            _ => {}
        }
        in_gesture
    }
}
