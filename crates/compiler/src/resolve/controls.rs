//! `controls`: the keys that the product has.

use std::collections::HashMap;

use dotpanel_runtime::Key;
use dotpanel_runtime::engine::gestures::Scope;

use super::{Resolver, substitutes};
use crate::model::{Substitute, Timing, Trigger};
use crate::report::Report;
use crate::schema::{CONTROLS, Fields, Read};
use crate::syntax::Node;

impl Resolver<'_> {
    pub(super) fn declare_controls(&mut self, panel: &Fields<'_>) {
        let Some(fields) = panel.read(self, "controls", |it, node| it.fields(node, &CONTROLS))
        else {
            return self.declare_timing(&Fields::none(&CONTROLS, panel.head));
        };
        self.declare_timing(&fields);
        let errors = self.errors();
        let keys = self.declared_keys(&fields);
        self.model.controls.declared = keys.clone().filter(|_| self.errors() == errors);
        let (repeat, long_ms) = (fields.flag(self, "repeat"), self.model.controls.timing.long_ms);
        let own = fields.read(self, "map", |it, node| Some(it.substitutes(node)));
        self.model.controls.substitutes =
            substitutes::derive(keys.as_deref(), own, long_ms, repeat);
        let lacking =
            [Key::Select, Key::Back].into_iter().find(|&key| !self.model.controls.can_send(key));
        if let Some(key) = lacking.filter(|_| !fields.has("map") && keys != Some(Vec::new())) {
            let help = "add a key, or say what stands for what in `map`; `map: {}` for nothing";
            self.warn(
                fields.head,
                format!("nothing among these controls can stand for `{key:?}`"),
                help,
            );
        }
    }

    fn declare_timing(&mut self, fields: &Fields<'_>) {
        self.model.controls.timing = Timing {
            long_ms: fields.whole(self, "long_ms"),
            double_ms: fields.whole(self, "double_ms"),
            repeat_after_ms: fields.whole(self, "repeat_after_ms"),
            repeat_ms: fields.whole(self, "repeat_ms"),
            quick_ms: fields.whole(self, "quick_ms"),
        };
    }

    fn declared_keys(&mut self, fields: &Fields<'_>) -> Option<Vec<Key>> {
        let mut seen = HashMap::new();
        let mut keys = fields.each(self, "keys", |it, node| {
            it.button(node)
                .filter(|key| it.first_use(&mut seen, "key", &format!("{key:?}"), node.span))
        });
        if fields.flag(self, "knob") {
            keys.get_or_insert_with(|| vec![Key::Select])
                .extend([Key::Clockwise, Key::Anticlockwise]);
        }
        if fields.flag(self, "keypad") {
            let (all, keypad) = (
                keys.get_or_insert_default(),
                Key::DIGITS.into_iter().chain([Key::Star, Key::Hash]),
            );
            all.extend(Vec::from_iter(keypad.filter(|key| !all.contains(key))));
        }
        keys
    }

    /// Reads a map from gestures to the keys that they stand for.
    fn substitutes(&mut self, node: &Node) -> Vec<Substitute> {
        let (mut substitutes, mut seen) = (Vec::new(), HashMap::new());
        for (from, to) in self.entries(node) {
            let (Some(gesture), Some(key)) = (self.gesture(from), self.key(to)) else { continue };
            let unfit = |it: &Trigger| matches!(it, Trigger::Any | Trigger::Always(_));
            if gesture.triggers.iter().any(unfit) {
                self.refuse(
                    from.head(),
                    "`Always` and `Any` cannot stand for a key",
                    "bind it to actions in `keys`",
                );
            } else if self.is_first(&gesture, from, &mut seen) {
                let (scope, repeats) = (Scope::Always, gesture.repeats);
                substitutes.extend(gesture.triggers.iter().map(|&trigger| Substitute {
                    trigger,
                    key,
                    scope,
                    when: gesture.when.clone(),
                    repeats,
                }));
            }
        }
        substitutes.sort_by_key(|it| it.when.is_none());
        substitutes
    }
}
