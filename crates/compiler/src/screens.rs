//! Screens.

use dotpanel_widgets::Screen;

use crate::atlas::Role;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::lints::Exit;
use crate::stage::{is_guard, is_overlay};
use crate::syntax::{Fields, Node};
use crate::widgets::Axis;

/// The most screens in a panel.
pub(crate) const MAX_SCREENS: usize = 8192;

const FIELDS: &[&str] =
    &["body", "keys", "timeout_ms", "enter", "leave", "watch", "every", "light"];

impl<'a> Compiler<'a> {
    /// Reads the map of screens `node`.
    pub fn screens(&mut self, node: &Node) -> Option<Vec<Built<Screen<'a>>>> {
        let errors = self.diagnostics.len();
        let entries = self.map(node, "screen", Compiler::declared_name);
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
        for (name, key, node) in &entries {
            let index = self.screen_names.add(name, key.span);
            self.stage.named_overlays.extend(is_overlay(node).then_some(index as u16));
            self.stage.guards.extend(is_guard(node).then_some(index as u16));
        }
        let screens = (0..).zip(&entries).filter_map(|(index, (name, _, node))| {
            if is_overlay(node) {
                return self.overlay(node, index);
            }
            self.languages.scene = Some(format!("screen {name}"));
            self.lints.routes.place = Some(index);
            if is_guard(node) { self.guard(node, index) } else { self.screen(node, index) }
        });
        Some(screens.collect())
    }

    /// The index of the screen that the field `start` names, or else of the first.
    pub fn start_screen(&mut self, fields: &Fields<'_>) -> u16 {
        let given = fields.optional(self, "start", Compiler::screen_at);
        let is_screen = |index: &u16| !self.stage.named_overlays.contains(index);
        let first = (0..self.screen_names.entries.len() as u16).find(is_screen);
        if first.is_none() && !self.screen_names.entries.is_empty() {
            self.fail(
                fields.span("screens"),
                "the panel has only overlays",
                "add a `Screen` for them to lie over",
            )
        } else if given.is_some_and(|index| !is_screen(&index)) {
            self.fail(
                fields.span("start"),
                "the panel cannot start on an overlay",
                "name a `Screen`; a `Splash` opens by itself at start-up",
            )
        } else {
            given.or(first)
        }
        .unwrap_or(0)
    }

    fn screen(&mut self, node: &Node, index: u16) -> Option<Built<Screen<'a>>> {
        let fields = self.fields(node, "Screen", FIELDS)?;
        let body =
            fields.required(self, "body", |compiler, node| Some(compiler.widget(node, Axis::Down)));
        let keys =
            fields.get("keys").map(|node| self.key_map(node, Some(index))).unwrap_or_default();
        let timeout_ms =
            fields.optional(self, "timeout_ms", |compiler, node| compiler.milliseconds(node, 1));
        if timeout_ms.is_some() {
            self.lints.routes.add(Exit::Home);
        }
        self.stage_screen(&fields, index);
        self.memory.next_screen();
        self.repertoire.next_screen();
        let first = self.memory.used();
        // The first word is for the screen beneath, which the only screen cannot have.
        let memory = self.memory.take(usize::from(self.screen_names.entries.len() > 1));
        let (body, area) = (body?, self.size.area());
        let body = self.charted(Role::Screen(index), |compiler| {
            compiler.scene(index, fields.head, area, |it| it.group(&*body, area))
        });
        Some(build!(Screen {
            body: body,
            keys: Built::slice(self.arena, keys),
            timeout_ms: timeout_ms.unwrap_or(0),
            memory: memory,
            words: (self.memory.used() - first) as u16,
        }))
    }
}
