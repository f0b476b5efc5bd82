//! Overlays. Each kind is the same thing with other defaults.

use dotpanel_frame::Area;
use dotpanel_widgets::Screen;
use dotpanel_widgets::action::{Action, KeepRow};
use dotpanel_widgets::condition::Relation;
use dotpanel_widgets::engine::stage::{Grip, Overlays};
use dotpanel_widgets::state::{ListVar, Slot};
use quote::quote;

use super::bodies::{self, Site};
use super::light::Rank;
use super::{equals, shared};
use crate::actions::Origin;
use crate::atlas::Role;
use crate::built::{Built, build, variant};
use crate::compiler::Compiler;
use crate::condition::Condition;
use crate::lints::Exit;
use crate::screens::MAX_SCREENS;
use crate::syntax::{Fields, Node};

/// A kind of overlay.
#[derive(Clone, Copy)]
struct Preset {
    fields: &'static [&'static str],
    body: bodies::Reader,
    priority: u8,
    grip: Grip,
    timeout_ms: u32,
    at_start: bool,
}

const COMMON: &[&str] = &[
    "when",
    "priority",
    "timeout_ms",
    "keys",
    "enter",
    "leave",
    "watch",
    "every",
    "light",
    "wake",
];
const FREE: &[&str] = &["text", "body", "row", "rows", "input"];

const OVERLAY: Preset = Preset {
    fields: FREE,
    body: bodies::free,
    priority: 100,
    grip: Grip::Take,
    timeout_ms: 0,
    at_start: false,
};

const PRESETS: &[(&str, Preset)] = &[
    ("Overlay", OVERLAY),
    ("Toast", Preset { priority: 50, grip: Grip::Dismiss, timeout_ms: 3000, ..OVERLAY }),
    (
        "Splash",
        Preset { priority: 175, grip: Grip::Dismiss, timeout_ms: 2000, at_start: true, ..OVERLAY },
    ),
    ("Alarm", Preset { priority: 200, grip: Grip::Dismiss, ..OVERLAY }),
    (
        "Dialog",
        Preset {
            fields: &["text", "answers", "default", "cancel"],
            body: bodies::dialog,
            ..OVERLAY
        },
    ),
    (
        "Confirm",
        Preset {
            fields: &["text", "run", "otherwise", "yes", "no"],
            body: bodies::confirm,
            ..OVERLAY
        },
    ),
    ("Lock", Preset { fields: &[], body: bodies::nothing, priority: 150, ..OVERLAY }),
];

const GRIPS: &[(&str, Grip)] =
    &[("Pass", Grip::Pass), ("Dismiss", Grip::Dismiss), ("Take", Grip::Take)];

/// An overlay that an action declares in place.
#[derive(Clone)]
pub(super) struct Inline {
    node: Node,
    /// The list whose row it asks about.
    list: Option<ListVar>,
}

pub(crate) fn is_overlay(node: &Node) -> bool {
    node.name().is_some_and(|name| PRESETS.iter().any(|(preset, _)| *preset == name.text))
}

/// What tools call the overlay `node` if it has no name: its kind and its text.
fn title(node: &Node, fields: &Fields<'_>) -> String {
    let kind = node.name().map_or("", |name| &name.text);
    fields.written("text").map_or(kind.to_owned(), |text| format!("{kind} \"{text}\""))
}

/// Reads an overlay as the action that opens it.
pub(crate) fn inline<'a>(
    compiler: &mut Compiler<'a>,
    node: &Node,
    origin: Origin,
) -> Option<Built<&'a dyn Action>> {
    let asks = node.name().is_some_and(|name| matches!(name.text.as_str(), "Dialog" | "Confirm"));
    let list = compiler.stage.list.filter(|_| asks && origin == Origin::ListRow);
    let screen = compiler.defer_overlay(node, list)?;
    let open: Built<&dyn Action> = build!(in compiler.arena, action::Open { screen: screen });
    let Some(list) = list else { return Some(open) };
    let keep: Built<&dyn Action> =
        build!(in compiler.arena, action::KeepRow { list: list, memory: compiler.row_words() });
    Some(build!(in compiler.arena, action::If {
        when: compiler.unwatched(&Condition::constant(true)),
        run: compiler.action_list([keep, open]),
        otherwise: compiler.action_list([]),
    }))
}

impl<'a> Compiler<'a> {
    fn defer_overlay(&mut self, node: &Node, list: Option<ListVar>) -> Option<u16> {
        let index = self.screen_names.entries.len() + self.stage.inline.len();
        if index >= MAX_SCREENS {
            return self.fail(
                node.head(),
                "the panel has too many screens and overlays",
                format!("use at most {MAX_SCREENS}"),
            );
        }
        self.lints.routes.add(Exit::Open(index as u16));
        self.stage.inline.push(Inline { node: node.clone(), list });
        Some(index as u16)
    }

    pub(super) fn row_words(&mut self) -> Slot {
        shared(&mut self.stage.row_words, &mut self.memory, KeepRow::WORDS)
    }

    /// Builds the overlays that actions declared, and those that theirs declare in turn.
    pub fn inline_overlays(&mut self) -> Vec<Built<Screen<'a>>> {
        let (mut screens, mut done) = (Vec::new(), 0);
        while let Some(Inline { node, list }) = self.stage.inline.get(done).cloned() {
            self.stage.list = list;
            let screen = self.overlay(&node, (self.screen_names.entries.len() + done) as u16);
            screens.extend(screen.map(|screen| self.recording(screen)));
            done += 1;
        }
        screens
    }

    /// Reads the overlay `node`, which is the screen `index`.
    pub fn overlay(&mut self, node: &Node, index: u16) -> Option<Built<Screen<'a>>> {
        let name = self.screen_names.entries.get(usize::from(index)).map(|(name, _)| name);
        self.languages.scene =
            Some(name.map_or("an overlay".into(), |name| format!("overlay {name}")));
        self.lints.routes.place = Some(index);
        let preset = self.pick(node, "overlay", PRESETS)?;
        let fields = self.fields(node, &node.name()?.text, &[preset.fields, COMMON].concat())?;
        let captor = shared(&mut self.stage.overlay_words, &mut self.memory, Overlays::WORDS)
            .plus(Overlays::CAPTOR);
        let priority = fields
            .optional(self, "priority", |compiler, node| compiler.whole(node, 0..=u8::MAX))
            .unwrap_or(preset.priority);
        let timeout_ms = fields
            .optional(self, "timeout_ms", |compiler, node| compiler.milliseconds(node, 0))
            .unwrap_or(preset.timeout_ms);
        let when = fields
            .optional(self, "when", Compiler::condition)
            .or(preset.at_start.then(|| Condition::constant(true)));
        let rows = self.rows(&fields);
        let grip = self.grip(&fields, preset, rows.height < self.size.rows);
        let list = self.stage.list;

        self.stage.has_keys = Some(equals(captor, i32::from(index) + 1));
        let keys =
            fields.get("keys").map(|node| self.key_map(node, Some(index))).unwrap_or_default();
        let origin = if list.is_some() { Origin::ListRow } else { Origin::Single };
        let body =
            (preset.body)(self, &fields, Site { screen: index, origin, timed: timeout_ms != 0 });
        self.stage.has_keys = None;
        let body = body?;
        let area = if body.is_empty() { Area { height: 0, ..rows } } else { rows };
        let expired = body.expired(self);

        // The screen beneath keeps its widgets' words, so an overlay shares none of them.
        let scratch = self.memory.set_scratch_aside();
        self.repertoire.next_screen();
        let first = self.memory.used();
        let memory = self.memory.take(1 + usize::from(timeout_ms != 0));
        let routes = &mut self.lints.routes;
        routes.roots.extend(when.is_some().then_some(index));
        let closes = timeout_ms != 0 || grip != Grip::Take || when.is_some() || body.asks();
        routes.closed.extend(closes.then_some(index));
        routes.locks.extend(body.is_empty().then_some(index));
        let body = self.charted(Role::Overlay(index, title(node, &fields)), |compiler| {
            when.iter().for_each(|when| compiler.atlas.note_condition(when));
            compiler.scene(index, fields.head, area, |it| body.place(it, area, memory.plus(1)))
        });
        let words = (self.memory.used() - first) as u16;
        self.memory.restore_scratch(scratch);
        if area.height < self.size.rows {
            self.repertoire.lie_over_screens();
        }

        let open = equals(memory, 0).negated();
        self.connect(index, when.as_ref(), &open);
        self.while_shown(&fields, &open, Rank::Overlay { priority });
        if fields.optional(self, "wake", Compiler::boolean).unwrap_or(area.height != 0) {
            self.stage.awake.push(open);
        }
        let valid = list.map(|list| {
            let right = self.row_words().plus(1);
            self.unwatched(&Condition::CompareVars {
                left: list.changes(),
                shift: 0,
                relation: Relation(Relation::EQUAL),
                right,
            })
        });
        self.stage.overlays.push(build!(engine::stage::Overlay {
            screen: index,
            priority: priority,
            grip: Built { value: grip, code: variant(quote!(rt::engine::stage::Grip), grip) },
            yields: grip == Grip::Take && area.height != 0 && when.is_none(),
            area: area,
            valid: Built::option(valid),
            expired: expired,
        }));
        Some(build!(Screen {
            body: body,
            keys: Built::slice(self.arena, keys),
            timeout_ms: timeout_ms,
            memory: memory,
            words: words
        }))
    }

    /// Has `when` open and close the overlay `index`, and the firmware hear of it.
    fn connect(&mut self, index: u16, when: Option<&Condition>, open: &Condition) {
        let arena = self.arena;
        if let Some(when) = when {
            let rise = self.action_list([build!(in arena, action::Open { screen: index })]);
            let fall = self.action_list([build!(in arena, action::Close { screen: index })]);
            self.add_watch(when, rise, fall);
        }
        if self.stage.announces && self.stage.named_overlays.contains(&index) {
            let [rise, fall] = [true, false].map(|entered| {
                self.action_list([
                    build!(in arena, action::Announce { screen: index, entered: entered }),
                ])
            });
            self.add_watch(open, rise, fall);
        }
    }

    /// The rows that the fields `row` and `rows` name.
    fn rows(&mut self, fields: &Fields<'_>) -> Area {
        let whole = self.size.area();
        let row = fields
            .optional(self, "row", |compiler, node| compiler.whole(node, 1..=whole.height))
            .map(|row| row - 1);
        let room = whole.height - row.unwrap_or(0);
        let height = fields.optional(self, "rows", |compiler, node| compiler.whole(node, 1..=room));
        let height = height.unwrap_or(if row.is_some() { 1 } else { room });
        Area { row: row.unwrap_or(whole.height - height), height, ..whole }
    }

    fn grip(&mut self, fields: &Fields<'_>, preset: Preset, partial: bool) -> Grip {
        let given = fields
            .optional(self, "input", |compiler, node| compiler.word(node, "kind of input", GRIPS));
        let has_keys = fields.get("keys").is_some();
        if has_keys && given.is_some_and(|grip| grip != Grip::Take) {
            self.fail::<()>(
                fields.span("keys"),
                "these keys can never act",
                "remove them, or write `input: Take`",
            );
        }
        given.unwrap_or(match preset.grip {
            _ if has_keys => Grip::Take,
            // The user still sees what the keys act on.
            Grip::Dismiss if partial && preset.timeout_ms != 0 => Grip::Pass,
            usual => usual,
        })
    }
}
