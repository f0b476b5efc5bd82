//! Screens and their keys.

use dotpanel_widgets::engine::Key;
use dotpanel_widgets::{Binding, Screen};

use crate::actions::Origin;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::syntax::Node;
use crate::widgets::Axis;

const KEYS: &[(&str, Key)] = &[
    ("Up", Key::Up),
    ("Down", Key::Down),
    ("Left", Key::Left),
    ("Right", Key::Right),
    ("Select", Key::Select),
    ("Back", Key::Back),
    ("Clockwise", Key::Clockwise),
    ("Anticlockwise", Key::Anticlockwise),
    ("Digit0", Key::Digit0),
    ("Digit1", Key::Digit1),
    ("Digit2", Key::Digit2),
    ("Digit3", Key::Digit3),
    ("Digit4", Key::Digit4),
    ("Digit5", Key::Digit5),
    ("Digit6", Key::Digit6),
    ("Digit7", Key::Digit7),
    ("Digit8", Key::Digit8),
    ("Digit9", Key::Digit9),
    ("Star", Key::Star),
    ("Hash", Key::Hash),
    ("F1", Key::F1),
    ("F2", Key::F2),
    ("F3", Key::F3),
    ("F4", Key::F4),
];

/// The most screens in a panel.
const MAX_SCREENS: usize = 8192;

impl<'a> Compiler<'a> {
    /// Reads the map of screens `node`.
    pub fn screens(&mut self, node: &Node) -> Option<Built<&'a [Screen<'a>]>> {
        let errors = self.diagnostics.len();
        let entries = self.map(node, "screen", Compiler::name);
        if entries.is_empty() && self.diagnostics.len() == errors {
            return self.fail(
                node.span,
                "the panel has no screens",
                "add one, like `\"home\": Screen(body: Label(text: \"Hello\"))`",
            );
        }
        if entries.len() > MAX_SCREENS {
            return self.fail(
                node.span,
                "the panel has too many screens",
                format!("use at most {MAX_SCREENS}"),
            );
        }
        for (name, key, _) in &entries {
            self.screen_names.add(name, key.span);
        }
        let screens: Vec<_> =
            entries.iter().filter_map(|(_, _, screen)| self.screen(screen)).collect();
        Some(Built::slice(self.arena, screens))
    }

    fn screen(&mut self, node: &Node) -> Option<Built<Screen<'a>>> {
        let fields = self.fields(node, "Screen", &["body", "keys", "timeout_ms"])?;
        let body =
            fields.required(self, "body", |compiler, node| Some(compiler.widget(node, Axis::Down)));
        let keys = fields.get("keys").map(|node| self.bindings(node)).unwrap_or_default();
        let timeout_ms =
            fields.optional(self, "timeout_ms", |compiler, node| compiler.milliseconds(node, 1));
        self.memory.next_screen();
        self.repertoire.next_screen();
        let first = self.memory.used();
        let memory = self.memory.take(1);
        let body = self.group(&*body?, self.size.area());
        Some(build!(Screen {
            body: body,
            keys: Built::slice(self.arena, keys),
            timeout_ms: timeout_ms.unwrap_or(0),
            memory: memory,
            words: (self.memory.used() - first) as u16,
        }))
    }

    fn bindings(&mut self, node: &Node) -> Vec<Built<Binding<'a>>> {
        // A wrong key stays in the map, so that its actions are checked too.
        let entries = self.map(node, "key", |_, key| {
            Some(key.name().map_or_else(|| format!("{:?}", key.span), |name| name.text.clone()))
        });
        let binding = |(_, key, run): (String, &Node, &Node)| {
            let (key, run) = (self.word(key, "key", KEYS), self.actions(run, Origin::Single));
            Some(build!(Binding { key: key?, run: run? }))
        };
        entries.into_iter().filter_map(binding).collect()
    }
}
