//! Telling gestures apart.

use super::rule::{Choices, KeySet, Place};
use super::{Effect, Interpreter, Pace, Rule, Scope, Trigger};
use crate::engine::Parts;
use crate::engine::{Context, Input, Key};
use crate::state::{Slot, State};

/// The repeats after which their rate doubles, and doubles again.
const FASTER_AFTER: [u8; 2] = [5, 10];

/// A panel's gestures.
pub struct Gestures<'a> {
    /// The rules, in order of precedence.
    pub rules: &'a [Rule<'a>],
    /// The longest pause within a double click.
    pub double_ms: u32,
    /// The time from a press to its first repeat.
    pub repeat_after_ms: u32,
    /// The time between the first repeats.
    pub repeat_ms: u32,
    /// The streak.
    pub pace: Pace,
    /// [`Gestures::WORDS`] words, which hold a `Progress`.
    pub memory: Slot,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// No key is waiting for anything.
    Idle,
    /// The key is down, and has yet to act.
    Undecided,
    /// It came up again, and a second press may follow.
    Clicked,
    /// It is down and has acted, and will again.
    Repeating,
}

/// How far the latest key has got.
struct Progress {
    phase: Phase,
    key: Key,
    /// Where it went down. A gesture that began elsewhere means nothing here.
    place: Place,
    /// When the phase began, or the key last repeated.
    since: u32,
    down: KeySet,
    /// The keys that are down and whose release a screen may hear of.
    heard: KeySet,
}

impl Progress {
    fn load(state: &[i32], slot: Slot) -> Progress {
        let word = state.word(slot);
        Progress {
            phase: match word & 3 {
                0 => Phase::Idle,
                1 => Phase::Undecided,
                2 => Phase::Clicked,
                _ => Phase::Repeating,
            },
            key: Key::ALL.get(usize::from((word >> 8) as u8)).copied().unwrap_or(Key::Up),
            place: Place { screen: (word >> 16) as u16, captured: word & 4 != 0 },
            since: state.word(slot.plus(1)).cast_unsigned(),
            down: KeySet(state.word(slot.plus(2))),
            heard: KeySet(state.word(slot.plus(3))),
        }
    }

    fn store(&self, state: &mut [i32], slot: Slot) {
        let place = i32::from(self.place.screen) << 16 | i32::from(self.place.captured) << 2;
        state.put(slot, place | (self.key as i32) << 8 | self.phase as i32);
        state.put(slot.plus(1), self.since.cast_signed());
        state.put(slot.plus(2), self.down.0);
        state.put(slot.plus(3), self.heard.0);
    }
}

impl Gestures<'_> {
    /// The words that the progress of a gesture takes.
    pub const WORDS: u16 = 4;

    fn choices(&self, context: &Context<'_, '_>, progress: &Progress) -> Choices<'_> {
        let held_ms = match progress.phase {
            Phase::Undecided => context.now().wrapping_sub(progress.since),
            Phase::Repeating => u32::MAX,
            _ => 0,
        };
        Choices::of(self.rules, context, progress.place, (progress.key, held_ms), progress.down)
    }

    /// Carries out `rule`, or else hands `key` on as it is.
    fn act(&self, context: &mut Context<'_, '_>, rule: Option<&Rule<'_>>, key: Key) {
        context.note_activity();
        context.acting(Parts::ALL, |context| match rule.map(|rule| (rule.effect, rule)) {
            None => context.key(Parts::ALL, key),
            Some((Effect::Run(actions), _)) => actions.run(context, None),
            Some((Effect::Send(sent), rule)) => {
                if Gestures::keeps_its_meaning(context, rule) {
                    return;
                }
                let choices =
                    Choices::of(self.rules, context, Place::of(context), (sent, 0), KeySet(0));
                match choices.always.or(choices.tap).map(|rule| rule.effect) {
                    Some(Effect::Run(actions)) => actions.run(context, None),
                    _ => context.key(Parts::ALL, sent),
                }
            }
        });
    }

    /// Offers the key of the substitute `rule` to the widgets, and returns whether that is all.
    fn keeps_its_meaning(context: &mut Context<'_, '_>, rule: &Rule<'_>) -> bool {
        let Trigger::Tap(key @ (Key::Left | Key::Right | Key::Digit2 | Key::Digit8)) = rule.trigger
        else {
            return false;
        };
        if context.is_captured() {
            return false;
        }
        // In a field that is being edited, `Left` no more cancels than it does in a menu.
        let editing = rule.scope == Scope::Panel && context.is_editing();
        context.substituted = rule.scope == Scope::Always;
        let taken = context.key_to_widgets(key);
        context.substituted = false;
        taken || editing
    }

    /// Acts for a key that is still down, and has it repeat if `rule` does.
    fn begin(
        &self,
        context: &mut Context<'_, '_>,
        progress: &mut Progress,
        rule: Option<&Rule<'_>>,
    ) {
        let repeats = rule.is_some_and(|rule| rule.repeats) && progress.down.has(progress.key);
        progress.phase = if repeats { Phase::Repeating } else { Phase::Idle };
        progress.since = context.now();
        self.act(context, rule, progress.key);
    }

    /// Ends the gesture under way as what it is so far.
    fn conclude(&self, context: &mut Context<'_, '_>, progress: &mut Progress) {
        if matches!(progress.phase, Phase::Undecided | Phase::Clicked) {
            let choices = self.choices(context, progress);
            self.act(context, choices.long.or(choices.tap), progress.key);
            context.refresh(Parts::ALL, context.now());
        }
        progress.phase = Phase::Idle;
    }

    fn press(&self, context: &mut Context<'_, '_>, progress: &mut Progress, input: Input) {
        let (key, _) = input.strokes();
        let choices = Choices::of(self.rules, context, Place::of(context), (key, 0), progress.down);
        let again = progress.phase == Phase::Clicked && input == Input::Press(progress.key);
        let always = choices.always;
        let compound =
            choices.chord.or(choices.double.filter(|_| again)).filter(|_| always.is_none());
        let detent = matches!(key, Key::Clockwise | Key::Anticlockwise);
        if compound.is_none() {
            // Pushing a knob nudges it, and the push is for the item that the user saw.
            let pushed = progress.phase == Phase::Undecided && progress.key == Key::Select;
            if detent && pushed && always.is_none() {
                return;
            }
            self.conclude(context, progress);
        }
        self.pace.note(context, input);
        (progress.phase, progress.key) = (Phase::Idle, key);
        (progress.place, progress.since) = (Place::of(context), context.now());
        progress.down.set(key, !detent);
        progress.heard.set(key, !detent && !progress.place.captured);
        let choices = self.choices(context, progress);
        let compound = always.or(compound);
        if compound.is_none() && choices.is_ambiguous() {
            progress.phase = Phase::Undecided;
        } else {
            self.begin(context, progress, compound.or(choices.tap));
        }
    }

    fn release(&self, context: &mut Context<'_, '_>, progress: &mut Progress, key: Key) {
        if progress.key == key && progress.down.has(key) {
            let choices = self.choices(context, progress);
            let short = progress.phase == Phase::Undecided && choices.long.is_none();
            if short && choices.double.is_some() {
                (progress.phase, progress.since) = (Phase::Clicked, context.now());
            } else {
                self.conclude(context, progress);
            }
        }
        // The screen that heard the press hears the release, even if it has closed since.
        let place = Place { captured: !progress.heard.has(key), ..progress.place };
        let rule = Choices::of(self.rules, context, place, (key, 0), KeySet(0)).release;
        if rule.is_some() && progress.down.has(key) {
            self.act(context, rule, key);
        }
        progress.down.set(key, false);
        progress.heard.set(key, false);
    }

    /// Acts if the time for it has come. Otherwise gives the time left, if anything is awaited.
    fn watch(&self, context: &mut Context<'_, '_>, progress: &mut Progress) -> Option<u32> {
        if progress.phase == Phase::Idle || progress.place != Place::of(context) {
            progress.phase = Phase::Idle;
            return None;
        }
        let choices = self.choices(context, progress);
        let rule = choices.long.or(choices.tap);
        let repeats = rule.is_some_and(|rule| rule.repeats);
        let wait = match (progress.phase, choices.next_long) {
            (Phase::Clicked, _) => self.double_ms,
            (_, Some(ms)) => ms,
            (Phase::Undecided, _) if choices.long.is_some() => 0,
            (Phase::Undecided, _) if repeats => self.repeat_after_ms,
            (Phase::Undecided, _) => return None,
            _ if repeats => self.repeat_interval(self.streak(context.state)),
            _ => {
                progress.phase = Phase::Idle;
                return None;
            }
        };
        let left = wait.saturating_sub(context.now().wrapping_sub(progress.since));
        if left == 0 {
            if progress.phase == Phase::Repeating {
                self.pace.extend(context.state);
            }
            self.begin(context, progress, rule);
        }
        Some(left)
    }

    fn repeat_interval(&self, streak: u8) -> u32 {
        let halvings = u32::from(streak >= FASTER_AFTER[0]) + u32::from(streak >= FASTER_AFTER[1]);
        if streak == 0 { self.repeat_after_ms } else { (self.repeat_ms >> halvings).max(1) }
    }
}

impl Interpreter for Gestures<'_> {
    fn input(&self, context: &mut Context<'_, '_>, input: Input, now: u32) {
        let (key, times) = input.strokes();
        for _ in 0..times.max(matches!(input, Input::Release(_)).into()) {
            self.tick(context, now);
            let progress = &mut Progress::load(context.state, self.memory);
            if !matches!(input, Input::Release(_)) {
                let place = Place::of(context);
                let always = Choices::of(self.rules, context, place, (key, 0), KeySet(0)).always;
                if !context.attend(Parts::ALL, always.is_some()) {
                    progress.phase = Phase::Idle;
                    return progress.store(context.state, self.memory);
                }
                self.press(context, progress, input);
            }
            if matches!(input, Input::Release(_) | Input::Click(_)) {
                self.release(context, progress, key);
            }
            if input == Input::Click(progress.key) {
                self.conclude(context, progress);
            }
            progress.store(context.state, self.memory);
            if progress.phase != Phase::Idle {
                // The next tick learns when the gesture is due.
                context.redraw_in(0);
            }
        }
    }

    fn tick(&self, context: &mut Context<'_, '_>, now: u32) {
        let progress = &mut Progress::load(context.state, self.memory);
        if progress.phase != Phase::Idle {
            // The screen does not time out in the middle of a gesture.
            context.session.advance(now);
            context.restart_timeout();
        }
        // After acting, a key either rests or waits at least a millisecond, so this ends.
        loop {
            context.refresh(Parts::ALL, now);
            match self.watch(context, progress) {
                Some(0) => {}
                Some(left) => break context.redraw_in(left),
                None => break,
            }
        }
        progress.store(context.state, self.memory);
    }

    fn streak(&self, state: &[i32]) -> u8 {
        self.pace.streak(state)
    }
}
