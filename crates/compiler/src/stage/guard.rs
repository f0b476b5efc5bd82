//! `Guard`, the screen that asks for a PIN.

use dotpanel_frame::Area;
use dotpanel_widgets::Screen;
use dotpanel_widgets::dialog::{Gate, Lockout};
use dotpanel_widgets::widget::{Placed, Widget};

use super::bodies::label;
use crate::actions::Origin;
use crate::atlas::Role;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::condition::Condition;
use crate::lints::Exit;
use crate::syntax::Node;
use crate::template::{self, BuiltPrint, Template};
use crate::{Problem, Variable};

const FIELDS: &[&str] =
    &["pin", "tries", "lockout_ms", "text", "wrong", "blocked", "run", "refused", "timeout_ms"];

pub(crate) fn is_guard(node: &Node) -> bool {
    node.name().is_some_and(|name| name.text == "Guard")
}

impl<'a> Compiler<'a> {
    /// The index of the `Guard` that the text `node` names.
    pub fn guard_at(&mut self, node: &Node) -> Option<u16> {
        let screen = self.screen_at(node)?;
        self.lints.routes.add(Exit::Open(screen));
        let problem = || {
            Problem::new(
                "this screen asks for no PIN",
                "name one like `\"unlock\": Guard(pin: \"code\")`",
            )
        };
        self.check(
            node.span,
            self.stage.guards.contains(&screen).then_some(screen).ok_or_else(problem),
        )
    }

    /// Reads the guard `node`, which is the screen `index`.
    pub fn guard(&mut self, node: &Node, index: u16) -> Option<Built<Screen<'a>>> {
        let fields = self.fields(node, "Guard", FIELDS)?;
        let pin = fields.required(self, "pin", |compiler, node| {
            let variable = compiler.variable_at(node)?;
            let problem = variable.is_not("a `Pin`");
            compiler
                .check(node.span, Some(variable).filter(|it| it.kind.is_secret()).ok_or(problem))
        });
        let tries =
            fields.optional(self, "tries", |compiler, node| compiler.whole(node, 1..=u8::MAX));
        let [lockout_ms, timeout_ms] = ["lockout_ms", "timeout_ms"].map(|name| {
            fields.optional(self, name, |compiler, node| compiler.milliseconds(node, 1))
        });
        let (tries, lockout_ms) = (tries.unwrap_or(3), lockout_ms.unwrap_or(60_000));
        let [run, refused] =
            ["run", "refused"].map(|name| self.actions_in(&fields, name, Origin::Single));
        let [text, wrong, blocked] = [("text", "PIN"), ("wrong", "Wrong PIN"), ("blocked", "Wait")]
            .map(|(name, usual)| label(self, &fields, name, usual));
        let (pin, texts) = (pin?, [text?, wrong?, blocked?]);
        // The guards of one PIN count its wrong tries together.
        let new = || Lockout { record: self.memory.take(Gate::RECORD_WORDS.into()), tries, ms: 0 };
        let shared = self.stage.records.entry(pin.id).or_insert_with(new);
        (shared.tries, shared.ms) = (shared.tries.min(tries), shared.ms.max(lockout_ms));
        let record = shared.record;

        self.memory.next_screen();
        self.repertoire.next_screen();
        let first = self.memory.take(1 + usize::from(Gate::WORDS));
        let (memory, all) = (first.plus(1), self.size.area());
        self.stage.homing.extend((0..Gate::WORDS).map(|word| memory.plus(word)));
        let attempt = Variable { slot: memory.plus(Gate::ATTEMPT), ..pin.clone() };
        let (method, digits) = self.entry_method(&fields, &attempt)?;
        let seconds = lockout_ms.div_ceil(1000).to_string().len();
        let width = digits.max(seconds);
        let Some(spare) = usize::from(all.width).checked_sub(width) else {
            return self.fail(
                fields.span("pin"),
                "this PIN is wider than the display",
                "give it fewer `digits`",
            );
        };
        let (room, column) = if all.height == 1 {
            (spare.saturating_sub(1), spare)
        } else {
            (all.width.into(), spare / 2)
        };
        // The right PIN closes it.
        self.lints.routes.closed.push(index);
        let gate = |compiler: &mut Self| -> Built<&'a dyn Widget> {
            compiler.watches |= Placed::TIME;
            compiler.atlas.cast(Role::Gate {
                refused: memory.plus(Gate::REFUSED),
                misses: record,
                tries,
            });
            let [text, wrong, blocked] = texts
                .each_ref()
                .map(|text| fitted(compiler.turn(&Condition::constant(true)), text, room));
            let format = build!(template::Decimal {
                blank_width: 0u8,
                decimals: 0u8,
                plus: false,
                zero_width: 0u8,
                field: seconds as u8
            });
            let seconds: BuiltPrint<'a> =
                build!(in compiler.arena, template::Field { var: attempt.slot, format: format });
            build!(in compiler.arena, dialog::Gate {
                pin: pin.slot,
                method: method,
                line: Area { column: column as u8, row: all.height / 2, width: width as u8, height: 1 },
                text: text,
                wrong: wrong,
                blocked: blocked,
                seconds: seconds,
                tries: tries,
                lockout_ms: lockout_ms,
                run: run,
                refused: refused,
                screen: index,
                record: record,
                memory: memory,
            })
        };
        let placements = self.charted(Role::Screen(index), |compiler| {
            compiler.scene(index, fields.head, all, |it| it.placed(all, gate))
        });
        Some(build!(Screen {
            body: build!(widget::Group(Built::slice(self.arena, placements))),
            keys: Built::slice(self.arena, []),
            timeout_ms: timeout_ms.unwrap_or(0),
            memory: first,
            words: 1 + Gate::WORDS,
        }))
    }
}

fn fitted<'a>(compiler: &mut Compiler<'a>, text: &Template, room: usize) -> BuiltPrint<'a> {
    text.check_fit(compiler, room, "give the guard a shorter `text`, `wrong` or `blocked`");
    let built = text.build(compiler, room);
    if text.widest() > room { template::clipped(compiler, built, room) } else { built }
}
