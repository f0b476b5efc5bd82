//! Screens, and those among them that ask for a PIN.

use super::actions::Origin;
use super::{Resolver, Site};
use crate::limits::MAX_SCREENS;
use crate::model::{Axis, Guard, Id, Pulse, Screen, ScreenId, Spanned, Watch, WidgetKind};
use crate::report::{NameKind, Report, Role};
use crate::schema::{Fields, GUARD, OVERLAYS, Read, SCREEN, TIME};
use crate::syntax::Node;

/// What a name among `screens` stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Screen,
    Guard,
    Overlay,
}

impl Kind {
    fn of(node: &Node) -> Kind {
        match node.word() {
            name if name == GUARD.name => Kind::Guard,
            name if OVERLAYS.form(name).is_some() => Kind::Overlay,
            _ => Kind::Screen,
        }
    }
}

impl Resolver<'_> {
    /// Reads the map of screens `node`.
    pub(super) fn screens(&mut self, node: &Node) -> Option<()> {
        let errors = self.errors();
        let entries = self.entries(node);
        if entries.len() > MAX_SCREENS {
            return self.fail(
                node.span,
                "the panel has too many screens",
                format!("use at most {MAX_SCREENS}"),
            );
        }
        let entries = self.keyed(entries, "screen", Self::declared_name);
        if entries.is_empty() && self.errors() == errors {
            let help = "add one, like `\"home\": Screen(body: Label(text: \"Hello\"))`";
            return self.fail(node.span, "the panel has no screens", help);
        }
        for (name, key, node) in &entries {
            self.reader.note_node((NameKind::Screen, ""), Role::Declares(node.span), key);
            self.screens.add(name, (ScreenId::new(self.screens.len()), Kind::of(node)));
        }
        for (name, key, node) in entries {
            let id = ScreenId::new(self.model.screens.len());
            self.site = Site { screen: id, host: Some(id), ..Site::default() };
            let screen = match Kind::of(node) {
                Kind::Screen => self.screen(node),
                Kind::Guard => self.guard(node),
                Kind::Overlay => self.overlay(node, Origin::Single),
            };
            self.model.screens.push(Screen {
                name: Some(name),
                span: key.span,
                ..screen.unwrap_or_default()
            });
        }
        self.site.host = None;
        Some(())
    }

    /// The screen that the field `start` names, or else the first.
    pub(super) fn start_screen(&mut self, fields: &Fields<'_>) -> Option<ScreenId> {
        let given = fields.read(self, "start", Self::screen_and_kind);
        let first = self
            .screens
            .iter()
            .filter_map(|name| self.screens.get(name))
            .find(|it| it.1 != Kind::Overlay);
        match (given, first) {
            (_, None) if self.screens.len() > 0 => self.fail(
                fields.span("screens"),
                "the panel has only overlays",
                "add a `Screen` for them to lie over",
            ),
            (Some((_, Kind::Overlay)), _) => {
                let help = "name a `Screen`; a `Splash` opens by itself at start-up";
                self.fail(fields.span("start"), "the panel cannot start on an overlay", help)
            }
            _ => Some(given.or(first)?.0),
        }
    }

    /// The `Guard` that the text `node` names.
    pub(super) fn guard_at(&mut self, node: &Node) -> Option<Spanned<ScreenId>> {
        match self.screen_and_kind(node)? {
            (value, Kind::Guard) => Some(Spanned { value, span: node.span }),
            _ => self.fail(
                node.span,
                "this screen asks for no PIN",
                "name one like `\"unlock\": Guard(pin: \"code\")`",
            ),
        }
    }

    pub(super) fn screen(&mut self, node: &Node) -> Option<Screen> {
        let fields = self.fields(node, &SCREEN)?;
        let (body, keys) = (self.child(&fields, "body", Axis::Down), self.key_map(&fields));
        Some(Screen { body, keys, ..self.behaviour(&fields) })
    }

    /// Reads what a screen or an overlay does by itself.
    pub(super) fn behaviour(&mut self, fields: &Fields<'_>) -> Screen {
        Screen {
            timeout_ms: self.duration(fields, "timeout_ms"),
            enter: self.actions_in(fields, "enter", Origin::Single),
            leave: self.actions_in(fields, "leave", Origin::Single),
            watches: self.watches(fields),
            every: fields.read(self, "every", Self::pulse),
            lights: self.lights(fields),
            ..Screen::default()
        }
    }

    /// Reads the field `watch`.
    pub(super) fn watches(&mut self, fields: &Fields<'_>) -> Vec<Watch> {
        let entries = fields.read(self, "watch", |it, node| {
            Some(it.map(node, "condition", |it, key| Some(&it.text(key)?.text)))
        });
        let watches = entries.unwrap_or_default().into_iter().filter_map(|(_, key, run)| {
            let (when, run) = (self.condition(key), self.actions(run, Origin::Single));
            Some(Watch { when: when?, span: key.span, run: run? })
        });
        watches.collect()
    }

    fn pulse(&mut self, node: &Node) -> Option<Pulse> {
        let [period, run] = self.values(node, "`(1000, [Beep])`, for once a second")?;
        let (period_ms, run) = (self.typed_whole(period, TIME), self.actions(run, Origin::Single));
        Some(Pulse { period_ms: period_ms?, run: run? })
    }

    fn guard(&mut self, node: &Node) -> Option<Screen> {
        let fields = self.fields(node, &GUARD)?;
        let pin = fields.read(self, "pin", |it, node| {
            let var = it.variable_at(node)?;
            if !it.model.variables[var].is_plain() && it.model.variables[var].kind.is_secret() {
                let help = "`Assign` the PIN to a variable of its own first";
                it.fail(node.span, "a guard's PIN cannot be a field of a record", help)
            } else if it.model.variables[var].kind.is_secret() {
                Some(var)
            } else {
                it.unfit(var, node.span, "a `Pin`")
            }
        });
        let (tries, lockout_ms, screen) = (
            fields.whole(self, "tries"),
            fields.whole(self, "lockout_ms"),
            self.behaviour(&fields),
        );
        let [run, refused] =
            ["run", "refused"].map(|name| self.actions_in(&fields, name, Origin::Single));
        let [text, wrong, blocked] =
            ["text", "wrong", "blocked"].map(|name| self.template_in(&fields, name));
        let (texts, editor) = ([text?, wrong?, blocked?], self.pin_editor(pin?, fields.head));
        let guard =
            Guard { editor, pin_span: fields.span("pin"), tries, lockout_ms, texts, run, refused };
        Some(Screen { body: self.new_widget(fields.head, WidgetKind::Guard(guard)), ..screen })
    }
}
