//! Key maps, and the gestures on their left side.

use std::collections::HashMap;

use dotpanel_runtime::Key;

use super::Resolver;
use super::actions::Origin;
use crate::model::{Binding, Gesture, Trigger};
use crate::report::{Report, Span};
use crate::schema::{Contents, Fields, Form, GESTURES, KEYS, Read, TIME};
use crate::syntax::{Data, Node};

impl Resolver<'_> {
    /// Reads the field `keys`.
    pub(super) fn key_map(&mut self, fields: &Fields<'_>) -> Vec<Binding> {
        let mut seen = HashMap::new();
        let entries =
            fields.read(self, "keys", |it, node| Some(it.entries(node))).unwrap_or_default();
        let bindings = entries.iter().filter_map(|(key, run)| {
            let (gesture, run) = (self.gesture(key), self.actions(run, Origin::Single));
            let gesture = gesture.filter(|gesture| self.is_first(gesture, key, &mut seen))?;
            Some(Binding { gesture, run: run? })
        });
        bindings.collect()
    }

    /// Whether a map has not bound `gesture`, which is written as `node`, before. If it has, that is
    /// reported, and so is a gesture that the product cannot give.
    pub(super) fn is_first(
        &mut self,
        gesture: &Gesture,
        node: &Node,
        seen: &mut HashMap<String, Span>,
    ) -> bool {
        if let Some(key) = self.model.controls.lacking(gesture) {
            let message = format!("this can never happen: the panel's controls have no `{key:?}`");
            self.warn(node.span, message, "bind another key, or add it to `controls`");
        }
        let condition = match &node.data {
            Data::Call(call) if let [Node { data: Data::Text(when), .. }, _] = &call.items[..] => {
                Some(&when.text)
            }
            _ => None,
        };
        gesture.triggers.iter().all(|trigger| {
            let name = if let Trigger::Tap(key) = trigger {
                format!("{key:?}")
            } else {
                format!("{trigger:?}")
            };
            let name = condition.map_or(name.clone(), |text| format!("When({text:?}, {name})"));
            self.first_use(seen, "key", &name, node.span)
        })
    }

    pub(super) fn gesture(&mut self, node: &Node) -> Option<Gesture> {
        let names =
            Vec::from_iter(KEYS.iter().copied().chain(GESTURES.forms.iter().map(|form| form.name)));
        let form = self
            .pick(node, "key", &names)?
            .checked_sub(KEYS.len())
            .map(|index| GESTURES.forms[index]);
        let triggers = match form {
            None => vec![Trigger::Tap(self.key(node)?)],
            Some(form) if form.name == "When" => return self.conditional(node, form),
            Some(form) => self.triggers(node, form)?,
        };
        Some(Gesture {
            span: node.span,
            triggers,
            when: None,
            repeats: form.is_some_and(|it| it.name == "Repeat"),
        })
    }

    fn triggers(&mut self, node: &Node, form: &Form) -> Option<Vec<Trigger>> {
        let mut only = || self.arguments(node, form).and_then(|[key]| self.button(key));
        Some(vec![match form.name {
            "Long" => self.long_press(node, form)?,
            "Double" => Trigger::Double(only()?),
            "Repeat" => Trigger::Tap(only()?),
            "Release" => Trigger::Release(only()?),
            "Always" => {
                let [key] = self.arguments(node, form)?;
                if matches!(&key.data, Data::Call(call) if !call.items.is_empty()) {
                    let message = "a stop key acts at once, so it cannot be a gesture";
                    return self.fail(key.head(), message, "name one key, like `Always(Back)`");
                }
                Trigger::Always(self.key(key)?)
            }
            "Any" => self.arguments(node, form).map(|[]| Trigger::Any)?,
            _ => return self.chord(node, form),
        }])
    }

    fn conditional(&mut self, node: &Node, form: &Form) -> Option<Gesture> {
        let [text, inner] = self.arguments(node, form)?;
        let (condition, gesture) = (self.condition(text), self.gesture(inner));
        let (condition, gesture) = (condition?, gesture?);
        if gesture.when.is_some() {
            return self.fail(
                inner.head(),
                "a `When` cannot hold another",
                "join the two conditions with `&&`",
            );
        }
        Some(Gesture { span: node.span, when: Some(condition), ..gesture })
    }

    fn long_press(&mut self, node: &Node, form: &Form) -> Option<Trigger> {
        if let Data::Call(call) = &node.data
            && let ([key, time], []) = (call.items.as_slice(), call.fields.as_slice())
        {
            let (key, ms) = (self.button(key), self.typed_whole(time, TIME));
            return Some(Trigger::Long(key?, ms?));
        }
        let [key] = self.arguments(node, form)?;
        Some(Trigger::Long(self.button(key)?, self.model.controls.timing.long_ms))
    }

    /// `Held`, or `Chord`, which is that both ways round.
    fn chord(&mut self, node: &Node, form: &Form) -> Option<Vec<Trigger>> {
        let ([first, second], both_ways) = (self.arguments(node, form)?, form.name == "Chord");
        let (first, second) =
            (self.button(first), if both_ways { self.button(second) } else { self.key(second) });
        let (first, second) = (first?, second?);
        if first == second
            && let Contents::Arguments(_, example) = form.contents
        {
            let help = format!("name two keys, like {example}");
            return self.fail(node.span, "a key cannot be pressed together with itself", help);
        }
        Some(
            [Trigger::Held(first, second)]
                .into_iter()
                .chain(both_ways.then_some(Trigger::Held(second, first)))
                .collect(),
        )
    }

    /// A key that can be held down, which a detent cannot.
    pub(super) fn button(&mut self, node: &Node) -> Option<Key> {
        match self.key(node)? {
            key @ (Key::Clockwise | Key::Anticlockwise) => self.fail(
                node.span,
                format!("`{key:?}` is a detent of the knob, not a key that goes down and up"),
                "name a key; the knob's own is `Select`, and `knob: true` declares its detents",
            ),
            key => Some(key),
        }
    }

    pub(super) fn key(&mut self, node: &Node) -> Option<Key> {
        Some(Key::ALL[self.word(node, "key", KEYS)?])
    }
}
