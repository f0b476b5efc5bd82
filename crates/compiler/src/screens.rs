//! Screens.

use dotpanel_widgets::Screen;

use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::syntax::Node;
use crate::widgets::Axis;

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
        let screens: Vec<_> = (0..)
            .zip(&entries)
            .filter_map(|(index, (_, _, node))| self.screen(node, index))
            .collect();
        Some(Built::slice(self.arena, screens))
    }

    fn screen(&mut self, node: &Node, index: u16) -> Option<Built<Screen<'a>>> {
        let name = &self.screen_names.entries[usize::from(index)].0;
        self.languages.scene = Some(format!("screen {name}"));
        let fields = self.fields(node, "Screen", &["body", "keys", "timeout_ms"])?;
        let body =
            fields.required(self, "body", |compiler, node| Some(compiler.widget(node, Axis::Down)));
        let keys =
            fields.get("keys").map(|node| self.key_map(node, Some(index))).unwrap_or_default();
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
}
