//! Reading `controls`: the keys that the product has.

use std::collections::HashMap;

use dotpanel_widgets::engine::Key;
use dotpanel_widgets::engine::gestures::{Scope, Trigger};

use super::substitutes::{Substitute, derive};
use crate::Problem;
use crate::compiler::Compiler;
use crate::syntax::Node;

const FIELDS: &[&str] = &[
    "keys",
    "knob",
    "keypad",
    "map",
    "repeat",
    "long_ms",
    "double_ms",
    "repeat_after_ms",
    "repeat_ms",
    "quick_ms",
];

/// The times that tell gestures apart, in milliseconds.
#[derive(Clone, Copy)]
pub(super) struct Timing {
    pub long_ms: u32,
    pub double_ms: u32,
    pub repeat_after_ms: u32,
    pub repeat_ms: u32,
    pub quick_ms: u32,
}

impl Default for Timing {
    fn default() -> Timing {
        Timing { long_ms: 600, double_ms: 250, repeat_after_ms: 500, repeat_ms: 200, quick_ms: 60 }
    }
}

/// What the user has to work the panel with.
#[derive(Default)]
pub(crate) struct Controls {
    /// The keys and detents, if the panel declares them.
    declared: Option<Vec<Key>>,
    pub(super) substitutes: Vec<Substitute>,
    pub(super) timing: Timing,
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

    /// Whether the product has a key or a knob at all.
    pub fn has_any(&self) -> bool {
        self.declared.as_ref().is_none_or(|keys| !keys.is_empty())
    }

    /// Whether the user can still give `key` where the gestures in `bound` run actions.
    pub fn sends_despite(&self, key: Key, bound: &[Trigger]) -> bool {
        self.has(key)
            || self.substitutes.iter().any(|it| it.key == key && !bound.contains(&it.trigger))
    }

    /// Whether `Back` does not depend on `trigger`.
    pub fn has_back_besides(&self, trigger: Trigger) -> bool {
        !self.can_send(Key::Back) || self.sends_despite(Key::Back, &[trigger])
    }

    /// Whether the product has `key`, and a press of it stands for no other key than `usual`.
    pub fn spares(&self, key: Key, usual: Key) -> bool {
        let taken = |it: &Substitute| it.trigger == Trigger::Tap(key) && it.key != usual;
        self.has(key) && !self.substitutes.iter().any(taken)
    }

    /// Whether the user can give `key`, directly or by a gesture that stands for it.
    pub fn can_send(&self, key: Key) -> bool {
        self.has(key) || self.substitutes.iter().any(|substitute| substitute.key == key)
    }
}

impl Compiler<'_> {
    /// Reads the `Controls` in `node`.
    pub fn declare_controls(&mut self, node: &Node) {
        let Some(fields) = self.fields(node, "Controls", FIELDS) else { return };
        let mut timing = Timing::default();
        for (name, ms) in [
            ("long_ms", &mut timing.long_ms),
            ("double_ms", &mut timing.double_ms),
            ("repeat_after_ms", &mut timing.repeat_after_ms),
            ("repeat_ms", &mut timing.repeat_ms),
            ("quick_ms", &mut timing.quick_ms),
        ] {
            let read = |compiler: &mut Self, node: &Node| compiler.milliseconds(node, 1);
            *ms = fields.optional(self, name, read).unwrap_or(*ms);
        }
        self.keys.controls.timing = timing;
        let errors = self.diagnostics.len();
        let mut keys = fields.optional(self, "keys", Compiler::buttons);
        if fields.optional(self, "knob", Compiler::boolean) == Some(true) {
            keys.get_or_insert_with(|| vec![Key::Select])
                .extend([Key::Clockwise, Key::Anticlockwise]);
        }
        if fields.optional(self, "keypad", Compiler::boolean) == Some(true) {
            let all = keys.get_or_insert_default();
            let keypad = Key::DIGITS.into_iter().chain([Key::Star, Key::Hash]);
            let new: Vec<Key> = keypad.filter(|key| !all.contains(key)).collect();
            all.extend(new);
        }
        self.keys.controls.declared = keys.clone().filter(|_| self.diagnostics.len() == errors);
        let repeat = fields.optional(self, "repeat", Compiler::boolean).unwrap_or(true);
        let own = fields.get("map").map(|node| self.substitutes(node));
        let derived = own.is_none();
        self.keys.controls.substitutes = derive(keys.as_deref(), own, timing.long_ms, repeat);
        let controls = &self.keys.controls;
        let lacking = [Key::Select, Key::Back].into_iter().find(|&key| !controls.can_send(key));
        if let (Some(key), true, false) =
            (lacking, derived, keys.is_some_and(|keys| keys.is_empty()))
        {
            let cause = format!("nothing among these controls can stand for `{key:?}`");
            let cure = "add a key, or say what stands for what in `map`; `map: {}` for nothing";
            self.warn(fields.head, Problem::new(cause, cure));
        }
    }

    fn buttons(&mut self, node: &Node) -> Option<Vec<Key>> {
        let mut seen = HashMap::new();
        self.each(node, |compiler, node| {
            let key = compiler.button(node)?;
            compiler.first_use(&mut seen, "key", &format!("{key:?}"), node.span).then_some(key)
        })
    }

    /// Reads a map from gestures to the keys that they stand for.
    fn substitutes(&mut self, node: &Node) -> Vec<Substitute> {
        let (mut substitutes, mut seen) = (Vec::new(), HashMap::new());
        for (_, from, to) in self.map(node, "key", |_, key| Some(format!("{:?}", key.span))) {
            let (Some(gesture), Some(key)) = (self.gesture(from), self.key(to)) else { continue };
            let unfit = |it: &Trigger| matches!(it, Trigger::Any | Trigger::Always(_));
            if gesture.when.is_some() || gesture.triggers.iter().any(unfit) {
                let cause = "`When`, `Always` and `Any` cannot stand for a key";
                self.error(from.head(), Problem::new(cause, "bind it to actions in `keys`"));
            } else if gesture.is_first(self, &mut seen, from.span) {
                self.check_controls(&gesture, from);
                substitutes.extend(gesture.triggers.iter().map(|&trigger| Substitute {
                    trigger,
                    key,
                    scope: Scope::Always,
                    repeats: gesture.repeats,
                }));
            }
        }
        substitutes
    }
}
