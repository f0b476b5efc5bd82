//! The left side of a binding: a key, or a gesture made of keys.

use std::collections::HashMap;

use dotpanel_widgets::engine::Key;
use dotpanel_widgets::engine::gestures::Trigger;

use crate::compiler::Compiler;
use crate::condition::Condition;
use crate::syntax::{Form, Node};
use crate::{Problem, Span};

/// A checked gesture.
pub(super) struct Gesture {
    /// Any one of these sets it off.
    pub triggers: Vec<Trigger>,
    /// Its condition, as written and as checked.
    pub when: Option<(String, Condition)>,
    pub repeats: bool,
}

#[derive(Clone, Copy)]
enum Word {
    Key,
    Long,
    Double,
    Repeat,
    Release,
    Held,
    Chord,
    Any,
    When,
    Always,
}

const GESTURES: &[(&str, Word)] = &[
    ("Long", Word::Long),
    ("Double", Word::Double),
    ("Repeat", Word::Repeat),
    ("Release", Word::Release),
    ("Held", Word::Held),
    ("Chord", Word::Chord),
    ("Any", Word::Any),
    ("When", Word::When),
    ("Always", Word::Always),
];

/// The keys that `trigger` is made of.
pub(super) fn keys(trigger: Trigger) -> Vec<Key> {
    match trigger {
        Trigger::Tap(key)
        | Trigger::Long(key, _)
        | Trigger::Double(key)
        | Trigger::Always(key)
        | Trigger::Release(key) => {
            vec![key]
        }
        Trigger::Held(first, second) => vec![first, second],
        Trigger::Any => Vec::new(),
    }
}

impl Gesture {
    /// Whether the map has not bound the same before. If it has, that is reported.
    pub fn is_first(
        &self,
        compiler: &mut Compiler<'_>,
        seen: &mut HashMap<String, Span>,
        span: Span,
    ) -> bool {
        self.triggers.iter().all(|trigger| {
            let name = match trigger {
                Trigger::Tap(key) => format!("{key:?}"),
                _ => format!("{trigger:?}"),
            };
            let name = match &self.when {
                Some((text, _)) => format!("When({text:?}, {name})"),
                None => name,
            };
            compiler.first_use(seen, "key", &name, span)
        })
    }
}

impl Compiler<'_> {
    pub(super) fn gesture(&mut self, node: &Node) -> Option<Gesture> {
        let names: Vec<String> = Key::ALL.iter().map(|key| format!("{key:?}")).collect();
        let keys = names.iter().map(|name| (name.as_str(), Word::Key));
        let table: Vec<_> = keys.chain(GESTURES.iter().copied()).collect();
        let word = self.pick(node, "key", &table)?;
        let triggers = match word {
            Word::Key => vec![Trigger::Tap(self.key(node)?)],
            Word::Long => vec![self.long_press(node)?],
            Word::Double => vec![Trigger::Double(self.only_button(node, "`Double(Select)`")?)],
            Word::Repeat => vec![Trigger::Tap(self.only_button(node, "`Repeat(Up)`")?)],
            Word::Release => vec![Trigger::Release(self.only_button(node, "`Release(Up)`")?)],
            Word::Held => {
                let (first, second) =
                    self.two_keys(node, "`Held(Select, Clockwise)`", Self::key)?;
                vec![Trigger::Held(first, second)]
            }
            Word::Chord => {
                let (first, second) = self.two_keys(node, "`Chord(Up, Down)`", Self::button)?;
                vec![Trigger::Held(first, second), Trigger::Held(second, first)]
            }
            Word::Any => self.arguments::<0>(node, "`Any`").map(|_| vec![Trigger::Any])?,
            Word::Always => {
                let [key] = self.arguments(node, "`Always(F1)`")?;
                vec![Trigger::Always(self.key(key)?)]
            }
            Word::When => return self.conditional(node),
        };
        Some(Gesture { triggers, when: None, repeats: matches!(word, Word::Repeat) })
    }

    fn conditional(&mut self, node: &Node) -> Option<Gesture> {
        let [text, inner] = self.arguments(node, "`When(\"running\", Select)`")?;
        let (condition, gesture) = (self.condition(text), self.gesture(inner));
        let (condition, gesture) = (condition?, gesture?);
        if gesture.when.is_some() {
            let cure = "join the two conditions with `&&`";
            return self.fail(inner.head(), "a `When` cannot hold another", cure);
        }
        Some(Gesture { when: Some((self.text(text)?.text.clone(), condition)), ..gesture })
    }

    fn long_press(&mut self, node: &Node) -> Option<Trigger> {
        if let Form::Call(call) = &node.form
            && let ([key, time], []) = (call.items.as_slice(), call.fields.as_slice())
        {
            let (key, ms) = (self.button(key), self.milliseconds(time, 1));
            return Some(Trigger::Long(key?, ms?));
        }
        let key =
            self.only_button(node, "`Long(Select)`, or `Long(Select, 3000)` for 3 seconds")?;
        Some(Trigger::Long(key, self.keys.controls.timing.long_ms))
    }

    fn two_keys(
        &mut self,
        node: &Node,
        example: &str,
        read_second: fn(&mut Self, &Node) -> Option<Key>,
    ) -> Option<(Key, Key)> {
        let [first, second] = self.arguments(node, example)?;
        let (first, second) = (self.button(first), read_second(self, second));
        if first? == second? {
            let cure = format!("name two keys, like {example}");
            return self.fail(node.span, "a key cannot be pressed together with itself", cure);
        }
        first.zip(second)
    }

    fn only_button(&mut self, node: &Node, example: &str) -> Option<Key> {
        let [key] = self.arguments(node, example)?;
        self.button(key)
    }

    /// A key that can be held down, which a detent cannot.
    pub(super) fn button(&mut self, node: &Node) -> Option<Key> {
        let key = self.key(node)?;
        let problem = Problem::new(
            format!("`{key:?}` is a detent of the knob, not a key that goes down and up"),
            "name a key; the knob's own is `Select`, and `knob: true` declares its detents",
        );
        let detent = matches!(key, Key::Clockwise | Key::Anticlockwise);
        self.check(node.span, if detent { Err(problem) } else { Ok(key) })
    }

    pub(super) fn key(&mut self, node: &Node) -> Option<Key> {
        let names: Vec<String> = Key::ALL.iter().map(|key| format!("{key:?}")).collect();
        let table: Vec<_> =
            names.iter().map(String::as_str).zip(Key::ALL.iter().copied()).collect();
        self.word(node, "key", &table)
    }
}
