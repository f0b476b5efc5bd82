//! Gestures, and the controls that a panel is worked with.

use dotpanel_runtime::Key;
use dotpanel_runtime::engine::gestures::Scope;

use super::{Actions, Condition};
use crate::report::Span;

/// What a gesture runs.
#[derive(Debug)]
pub struct Binding {
    /// The gesture.
    pub gesture: Gesture,
    /// The actions.
    pub run: Actions,
}

/// A key, or something that the user does with keys.
#[derive(Debug)]
pub struct Gesture {
    /// Its place.
    pub span: Span,
    /// Any one of these sets it off.
    pub triggers: Vec<Trigger>,
    /// When it counts.
    pub when: Option<Condition>,
    /// Whether it acts again and again while its key is down.
    pub repeats: bool,
}

/// One way to set off a gesture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trigger {
    /// A short press, or a detent.
    Tap(Key),
    /// A key held for so many milliseconds.
    Long(Key, u32),
    /// A second press soon after a short one.
    Double(Key),
    /// The second key while the first is down.
    Held(Key, Key),
    /// A key coming up.
    Release(Key),
    /// A press or a detent, whatever has the keys.
    Always(Key),
    /// Every key and detent.
    Any,
}

/// A gesture that stands for a key.
#[derive(Debug)]
pub struct Substitute {
    /// The gesture.
    pub trigger: Trigger,
    /// The key.
    pub key: Key,
    /// Where it counts.
    pub scope: Scope,
    /// When it does.
    pub when: Option<Condition>,
    /// Whether it repeats.
    pub repeats: bool,
}

/// The times that tell gestures apart, in milliseconds.
#[derive(Clone, Copy, Debug, Default)]
#[allow(missing_docs, reason = "each is the field of `Controls` with its name")]
pub struct Timing {
    pub long_ms: u32,
    pub double_ms: u32,
    pub repeat_after_ms: u32,
    pub repeat_ms: u32,
    pub quick_ms: u32,
}

/// What the user has to work the panel with.
#[derive(Debug, Default)]
pub struct Controls {
    /// The keys and detents, if the panel declares them.
    pub declared: Option<Vec<Key>>,
    /// What stands for the keys that it lacks.
    pub substitutes: Vec<Substitute>,
    /// The times.
    pub timing: Timing,
}

impl Trigger {
    /// The keys that it is made of.
    pub fn keys(self) -> Vec<Key> {
        use Trigger::*;
        match self {
            Tap(key) | Long(key, _) | Double(key) | Always(key) | Release(key) => vec![key],
            Held(first, second) => vec![first, second],
            Any => Vec::new(),
        }
    }

    /// Whether a binding of it for the whole panel acts in editors and overlays too. None of those
    /// has a use for a function key.
    pub fn passes_overlays(self) -> bool {
        let is_free = |key: &Key| matches!(key, Key::F1 | Key::F2 | Key::F3 | Key::F4);
        matches!(self, Trigger::Always(_))
            || self != Trigger::Any && self.keys().iter().all(is_free)
    }
}

impl Gesture {
    /// Its key, if it is a short press and no more.
    pub fn plain_key(&self) -> Option<Key> {
        match self.triggers[..] {
            [Trigger::Tap(key)] if self.when.is_none() && !self.repeats => Some(key),
            _ => None,
        }
    }
}

impl Controls {
    /// Whether the product has `key` itself. With no declaration, it has every key.
    pub fn has(&self, key: Key) -> bool {
        self.declared.as_ref().is_none_or(|keys| keys.contains(&key))
    }

    /// Whether the panel says that the product has digit keys.
    pub fn declares_digits(&self) -> bool {
        self.declared.is_some() && self.has(Key::Digit0)
    }

    /// Whether the user can give any digit.
    pub fn sends_digits(&self) -> bool {
        Key::DIGITS.iter().any(|&key| self.can_send(key))
    }

    /// Whether the product has a key or a knob at all.
    pub fn has_any(&self) -> bool {
        self.declared.as_ref().is_none_or(|keys| !keys.is_empty())
    }

    /// Whether the user can give `key`, directly or by a gesture that stands for it.
    pub fn can_send(&self, key: Key) -> bool {
        self.sends_despite(key, &[])
    }

    /// The same, where the gestures in `bound` run actions instead.
    pub fn sends_despite(&self, key: Key, bound: &[Trigger]) -> bool {
        self.has(key)
            || self.substitutes.iter().any(|it| it.key == key && !bound.contains(&it.trigger))
    }

    /// Whether the product has `key`, and a press of it stands for no other key than `usual`.
    pub fn spares(&self, key: Key, usual: Key) -> bool {
        let taken = |it: &Substitute| it.trigger == Trigger::Tap(key) && it.key != usual;
        self.has(key) && !self.substitutes.iter().any(taken)
    }

    /// A key that `gesture` needs and the user cannot give.
    pub fn lacking(&self, gesture: &Gesture) -> Option<Key> {
        gesture.triggers.iter().find_map(|&trigger| match trigger {
            Trigger::Tap(key) | Trigger::Always(key) => {
                Some(key).filter(|&key| !self.can_send(key))
            }
            _ => trigger.keys().into_iter().find(|&key| !self.has(key)),
        })
    }
}
