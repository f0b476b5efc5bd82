//! Telling gestures apart.

use super::rule::{Focus, Hold};
use super::{Rule, Trigger};
use crate::engine::Idle;
use crate::program::{Feature, Reader};
use crate::{Engine, Input, Key, KeySet, Program};

/// The repeats after which their rate doubles, and doubles again.
const FASTER_AFTER: [u8; 2] = [5, 10];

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
#[repr(C)]
pub struct Gesture {
    phase: Phase,
    key: Key,
    /// Where it went down. A gesture that began elsewhere means nothing here.
    focus: Focus,
    /// When the phase began, or the key last repeated.
    since: u32,
    down: KeySet,
    /// The keys that are down and whose release a screen may get.
    reported: KeySet,
}

impl Idle for Gesture {
    const IDLE: &Gesture = &Gesture::NEW;
    const NEW: Gesture = Gesture {
        phase: Phase::Idle,
        key: Key::Up,
        focus: Focus { screen: 0, captured: false },
        since: 0,
        down: KeySet::EMPTY,
        reported: KeySet::EMPTY,
    };
}

impl Gesture {
    /// Whether a key waits for time to pass, or to come up.
    #[inline(always)]
    pub(in crate::engine) fn is_pending(&self) -> bool {
        self.phase != Phase::Idle
    }

    #[inline(always)]
    pub(super) fn is_down(&self, key: Key) -> bool {
        self.down.has(key)
    }
}

impl<P: Program> Engine<P> {
    /// Acts on one stroke of `input`, in which `key` goes down.
    #[inline(always)]
    pub(in crate::engine) fn press(&mut self, input: Input, key: Key) {
        if !self.has(Feature::Gestures) {
            self.note_pace(input);
            let rule = self.has(Feature::Rules).then(|| self.focus()).and_then(|focus| {
                let stop = self.rule_if(Feature::StopKeys, Trigger::Always, key, focus);
                stop.or_else(|| self.rule(Trigger::Tap, key, focus))
            });
            return self.act(rule, key);
        }
        self.start_gesture(input, key);
        if matches!(input, Input::Click(_)) {
            self.release(key);
            if self.gesture.key == key {
                self.conclude();
            }
        }
    }

    // On an AVR, it would crowd its caller's values out of the registers.
    #[cfg_attr(target_arch = "avr", inline(never))]
    #[cfg_attr(not(target_arch = "avr"), inline(always))]
    fn start_gesture(&mut self, input: Input, key: Key) {
        let (focus, pending) = (self.focus(), (self.gesture.phase, self.gesture.key));
        let again = pending == (Phase::Clicked, key) && matches!(input, Input::Press(_));
        let stop = self.rule_if(Feature::StopKeys, Trigger::Always, key, focus);
        let compound = self.rule_if(Feature::Chords, Trigger::Chord, key, focus).or_else(|| {
            self.rule_if(Feature::DoubleClick, Trigger::Double, key, focus).filter(|_| again)
        });
        let detent = matches!(key, Key::Clockwise | Key::Anticlockwise);
        let decided = stop.or(compound);
        // Pushing a knob nudges it, and the push is for the item that the user saw.
        if decided.is_none() && detent && pending == (Phase::Undecided, Key::Select) {
            return;
        }
        if stop.is_some() || compound.is_none() {
            self.conclude();
        }
        self.note_pace(input);
        let (focus, now) = (self.focus(), self.now());
        let gesture = &mut *self.gesture;
        (gesture.phase, gesture.key, gesture.focus, gesture.since) =
            (Phase::Undecided, key, focus, now);
        gesture.down.set(key, !detent);
        if self.has(Feature::Releases) {
            self.gesture.reported.set(key, !detent && !focus.captured);
        }
        if decided.is_some() || !self.is_ambiguous() {
            self.begin(decided.or_else(|| self.rule(Trigger::Tap, key, focus)));
        }
    }

    /// Whether the key cannot act until more is known.
    #[inline(always)]
    fn is_ambiguous(&self) -> bool {
        self.hold(Hold::Next).is_some()
            || self.own_rule(Feature::DoubleClick, Trigger::Double).is_some()
            || self.own_rule(Feature::Chords, Trigger::Modifier).is_some()
    }

    /// Acts on `key` coming up.
    pub(in crate::engine) fn release(&mut self, key: Key) {
        if !self.gesture.is_down(key) {
            return;
        }
        if self.gesture.key == key {
            let short = self.gesture.phase == Phase::Undecided
                && self.own_rule(Feature::DoubleClick, Trigger::Double).is_some()
                && self.hold(Hold::Reached).is_none();
            if short {
                (self.gesture.phase, self.gesture.since) = (Phase::Clicked, self.now());
                // The next tick learns when the gesture is due.
                self.invalidate();
            } else {
                self.conclude();
            }
        }
        if self.has(Feature::Releases) {
            // The screen that got the press gets the release, even if it has closed since.
            let focus = Focus { captured: !self.gesture.reported.has(key), ..self.gesture.focus };
            if let Some(rule) = self.rule(Trigger::Release, key, focus) {
                self.perform(Some(rule), key);
            }
        }
        self.gesture.down.set(key, false);
    }

    /// Forgets the gesture under way.
    #[inline(always)]
    pub(in crate::engine) fn drop_gesture(&mut self) {
        if self.has(Feature::Gestures) {
            self.gesture.phase = Phase::Idle;
        }
    }

    /// Moves the clock to `now`, acts for a key whose time has come, and redraws.
    pub(in crate::engine) fn follow_gesture(&mut self, now: u32) {
        // The screen does not time out in the middle of a gesture.
        self.advance(now);
        self.restart_timeout();
        // After acting, a key either rests or waits at least a millisecond, so this ends.
        loop {
            self.refresh(now);
            if !self.gesture.is_pending() || self.gesture.focus != self.focus() {
                return self.drop_gesture();
            }
            let rule = self.outcome();
            let Some(wait) = self.wait(rule) else { return };
            if self.await_ms(self.now().wrapping_sub(self.gesture.since), wait) {
                return;
            }
            if self.has(Feature::Repeats) && self.gesture.phase == Phase::Repeating {
                self.pace.streak = self.pace.streak.saturating_add(1);
            }
            self.begin(rule);
        }
    }

    /// How long the present phase lasts before `rule` acts, if time alone brings that about.
    #[inline(always)]
    fn wait(&mut self, rule: Option<Rule>) -> Option<u32> {
        let (rules, repeats) =
            (self.root().rules(self)?, rule.is_some_and(|rule| rule.repeats(self)));
        let streak = self.pace.streak;
        Some(match (self.gesture.phase, self.hold(Hold::Next)) {
            (Phase::Clicked, _) if self.has(Feature::DoubleClick) => rules.double_ms(self),
            (_, Some(next)) => next.ms(self),
            (Phase::Undecided, _) if self.hold(Hold::Reached).is_some() => 0,
            (Phase::Undecided, _) => repeats.then(|| rules.repeat_after_ms(self))?,
            _ if !repeats => {
                self.drop_gesture();
                return None;
            }
            _ if streak == 0 => rules.repeat_after_ms(self),
            _ => {
                let halvings = FASTER_AFTER.iter().filter(|&&after| streak >= after).count();
                (rules.repeat_ms(self) >> halvings).max(1)
            }
        })
    }

    /// The rule of the key under way that has `trigger`.
    #[inline(always)]
    fn own_rule(&self, feature: Feature, trigger: Trigger) -> Option<Rule> {
        self.rule_if(feature, trigger, self.gesture.key, self.gesture.focus)
    }

    /// One of its long presses.
    fn hold(&self, hold: Hold) -> Option<Rule> {
        let gesture = &*self.gesture;
        let held_ms = match gesture.phase {
            Phase::Undecided => self.now().wrapping_sub(gesture.since),
            Phase::Repeating => u32::MAX,
            Phase::Idle | Phase::Clicked => 0,
        };
        self.long_press(hold, gesture.key, gesture.focus, held_ms)
    }

    /// What the gesture is so far.
    fn outcome(&self) -> Option<Rule> {
        self.hold(Hold::Reached).or_else(|| self.own_rule(Feature::Rules, Trigger::Tap))
    }

    /// Acts for a key that is still down, and has it repeat if `rule` does.
    fn begin(&mut self, rule: Option<Rule>) {
        let key = self.gesture.key;
        let repeats = rule.is_some_and(|rule| rule.repeats(self)) && self.gesture.is_down(key);
        self.gesture.phase = if repeats { Phase::Repeating } else { Phase::Idle };
        self.gesture.since = self.now();
        self.perform(rule, key);
    }

    /// Ends the gesture under way as what it is so far.
    fn conclude(&mut self) {
        if matches!(self.gesture.phase, Phase::Undecided | Phase::Clicked) {
            self.perform(self.outcome(), self.gesture.key);
            self.refresh(self.now());
        }
        self.gesture.phase = Phase::Idle;
    }

    fn perform(&mut self, rule: Option<Rule>, key: Key) {
        self.note_activity();
        self.act(rule, key);
    }
}
