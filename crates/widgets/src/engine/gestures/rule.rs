//! What gestures do, and which of them are open to a key.

use crate::action::Actions;
use crate::condition::Condition;
use crate::engine::{Context, Key};

/// A gesture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trigger {
    /// A short press, or a detent.
    Tap(Key),
    /// A key held for so many milliseconds.
    Long(Key, u32),
    /// A second press soon after a short one.
    Double(Key),
    /// The second key, or a detent, while the first is down.
    Held(Key, Key),
    /// A key coming up.
    Release(Key),
    /// A press or a detent that acts at once, whatever has the keys.
    Always(Key),
    /// Every key and detent. It hides the rules after it.
    Any,
}

/// Where a rule counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// On this screen, unless an editor or a dialog has the keys.
    Screen(u16),
    /// On every screen, with the same exception.
    Panel,
    /// On every screen and in every dialog, but not while an editor is open.
    NotEditing,
    /// Everywhere.
    Always,
}

/// What a gesture does.
#[derive(Clone, Copy)]
pub enum Effect<'a> {
    /// Runs actions.
    Run(Actions<'a>),
    /// Stands for a key.
    Send(Key),
}

/// A gesture and what it does.
pub struct Rule<'a> {
    /// The gesture.
    pub trigger: Trigger,
    /// Where it counts.
    pub scope: Scope,
    /// When it counts.
    pub when: Option<&'a dyn Condition>,
    /// What it does.
    pub effect: Effect<'a>,
    /// Whether it does that again and again while the key is down.
    pub repeats: bool,
}

/// What has the keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Place {
    pub screen: u16,
    pub captured: bool,
}

impl Place {
    pub fn of(context: &Context<'_, '_>) -> Place {
        let screen = context.captor().unwrap_or(context.session.screen);
        Place { screen, captured: context.is_captured() }
    }
}

impl Rule<'_> {
    pub(super) fn counts(&self, place: Place, context: &Context<'_, '_>) -> bool {
        let in_scope = match self.scope {
            Scope::Screen(screen) if matches!(self.trigger, Trigger::Always(_)) => {
                screen == context.session.screen
            }
            Scope::Screen(screen) => screen == place.screen && !place.captured,
            Scope::Panel => !place.captured,
            Scope::NotEditing => !place.captured || context.editor().is_none(),
            Scope::Always => true,
        };
        in_scope && self.when.is_none_or(|when| when.holds(context.state))
    }
}

/// A set of keys.
#[derive(Clone, Copy)]
pub(super) struct KeySet(pub i32);

impl KeySet {
    pub fn has(self, key: Key) -> bool {
        self.0 & KeySet::bit(key) != 0
    }

    pub fn set(&mut self, key: Key, member: bool) {
        self.0 = self.0 & !KeySet::bit(key) | if member { KeySet::bit(key) } else { 0 };
    }

    fn bit(key: Key) -> i32 {
        1i32.wrapping_shl(key as u32)
    }
}

/// The rules that are open to one key. Of several for one gesture, it holds the first.
#[derive(Default)]
pub(super) struct Choices<'r> {
    pub tap: Option<&'r Rule<'r>>,
    pub always: Option<&'r Rule<'r>>,
    pub double: Option<&'r Rule<'r>>,
    pub release: Option<&'r Rule<'r>>,
    /// With another key that is down.
    pub chord: Option<&'r Rule<'r>>,
    /// The longest of the long presses that the key has been held for.
    pub long: Option<&'r Rule<'r>>,
    /// The time that the next one takes.
    pub next_long: Option<u32>,
    /// Whether holding the key changes what another does.
    pub modifies: bool,
}

impl<'r> Choices<'r> {
    /// Looks through `rules` for `key`, which has been down for `held_ms`.
    pub fn of(
        rules: &'r [Rule<'r>],
        context: &Context<'_, '_>,
        place: Place,
        (key, held_ms): (Key, u32),
        down: KeySet,
    ) -> Choices<'r> {
        // A screen's plain bindings are not among the rules. Only a condition comes before them.
        let bound = !place.captured
            && context.screen().is_some_and(|screen| screen.keys.iter().any(|it| it.key == key));
        let (mut found, mut longest) = (Choices::default(), 0);
        for rule in rules.iter().filter(|rule| rule.counts(place, context)) {
            let tap = Some(rule).filter(|rule| !bound || rule.when.is_some());
            match rule.trigger {
                Trigger::Any => {
                    found.tap = found.tap.or(tap);
                    break;
                }
                Trigger::Tap(it) if it == key => found.tap = found.tap.or(tap),
                Trigger::Always(it) if it == key => found.always = found.always.or(Some(rule)),
                Trigger::Double(it) if it == key => found.double = found.double.or(Some(rule)),
                Trigger::Release(it) if it == key => found.release = found.release.or(Some(rule)),
                Trigger::Held(first, _) if first == key => found.modifies = true,
                Trigger::Held(first, it) if it == key && down.has(first) => {
                    found.chord = found.chord.or(Some(rule));
                }
                Trigger::Long(it, ms) if it == key && ms > held_ms => {
                    found.next_long = Some(found.next_long.map_or(ms, |next| next.min(ms)));
                }
                Trigger::Long(it, ms) if it == key && ms > longest => {
                    (found.long, longest) = (Some(rule), ms);
                }
                _ => {}
            }
        }
        found
    }

    /// Whether a press cannot act until more is known.
    pub fn is_ambiguous(&self) -> bool {
        self.next_long.is_some() || self.double.is_some() || self.modifies
    }
}
