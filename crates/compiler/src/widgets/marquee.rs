//! `Marquee` and `Ticker`: one row for a text that may be longer.

use dotpanel_frame::Area;
use dotpanel_widgets::template::Align;
use dotpanel_widgets::widget::{self, Placed, Widget};

use super::cycle::duration;
use super::{Axis, Boxed, Element, Placements, Width, label};
use crate::Problem;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::layout::Need;
use crate::syntax::Node;
use crate::template::Template;

/// The most cells in a round, so that a position fits a 16-bit `isize`.
const MAX_ROUND: usize = 16_000;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Loop,
    Bounce,
    Once,
}

const MODES: &[(&str, Mode)] =
    &[("Loop", Mode::Loop), ("Bounce", Mode::Bounce), ("Once", Mode::Once)];
const FIELDS: &[&str] = &["text", "width", "pause_ms", "step_ms", "gap", "mode", "align"];

struct Marquee {
    text: Template,
    width: Width,
    pause_ms: u32,
    step_ms: u32,
    gap: u8,
    mode: Mode,
    align: Align,
}

pub(super) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Marquee", FIELDS)?;
    let text = fields.required(compiler, "text", Compiler::template);
    let width = Width::read(compiler, &fields, 1);
    let mut pause_ms = fields
        .optional(compiler, "pause_ms", |compiler, node| compiler.milliseconds(node, 0))
        .unwrap_or(1000);
    let step_ms = duration(compiler, &fields, "step_ms").unwrap_or(400);
    let gap = fields.optional(compiler, "gap", |compiler, node| compiler.whole(node, 0..=u8::MAX));
    let mode = fields
        .optional(compiler, "mode", |compiler, node| compiler.word(node, "mode", MODES))
        .unwrap_or(Mode::Loop);
    let align = label::alignment(compiler, &fields);
    if mode != Mode::Loop {
        if gap.is_some() {
            let problem = Problem::new("only a marquee that loops has a `gap`", "remove it");
            compiler.error(fields.span("gap"), problem);
        }
        // Without a rest, the first character would never be seen.
        pause_ms = if pause_ms == 0 { step_ms } else { pause_ms };
    }
    let (text, gap) = (text?, gap.unwrap_or(3));
    let round = text.widest() + usize::from(gap);
    if round > MAX_ROUND {
        return compiler.fail(
            text.span,
            format!("this marquee can be {round} cells long"),
            format!("keep it within {MAX_ROUND}"),
        );
    }
    if round as u64 * u64::from(step_ms) + u64::from(pause_ms) > i32::MAX as u64 {
        return compiler.fail(
            fields.span("step_ms"),
            "one round of this marquee would take weeks",
            "lower `step_ms`",
        );
    }
    Some(Box::new(Marquee { text, width, pause_ms, step_ms, gap, mode, align }))
}

impl<'a> Element<'a> for Marquee {
    fn width(&self) -> Need {
        Need::given_or_shared(self.width.cells, 1)
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        let line = self.width.line(compiler, area);
        let loops = self.mode == Mode::Loop;
        // The words are taken even for a text that fits, since its translation may not.
        let words = if loops { widget::Marquee::WORDS } else { widget::Shuttle::WORDS };
        let memory = compiler.memory.scratch(words.into());
        compiler.placed(line, |compiler| {
            let arena = compiler.arena;
            let text =
                self.text.build_moving(compiler, line.width.into(), loops.then_some(self.gap));
            if self.text.widest() <= line.width.into() && !compiler.is_translated() {
                return build!(in arena, widget::Label { text: text, align: self.align });
            }
            let watches = compiler.watches | memory.bit();
            compiler.watches |= Placed::TIME;
            let inner: Built<&dyn Widget> = if loops {
                build!(in arena, widget::Marquee {
                    text: text.clone(),
                    pause_ms: self.pause_ms,
                    step_ms: self.step_ms,
                    gap: self.gap,
                    watches: watches,
                    memory: memory,
                })
            } else {
                build!(in arena, widget::Shuttle {
                    text: text.clone(),
                    pause_ms: self.pause_ms,
                    step_ms: self.step_ms,
                    returns: self.mode == Mode::Bounce,
                    memory: memory,
                })
            };
            let inner = compiler.unbroken(inner);
            if self.align == Align::Left {
                return inner;
            }
            build!(in arena, widget::AlignedIfShort { inner: inner, text: text, align: self.align })
        })
    }
}

struct Ticker {
    text: Template,
    width: Width,
    align: Align,
}

pub(super) fn ticker<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Ticker", &["text", "width", "align"])?;
    let text = fields.required(compiler, "text", Compiler::template);
    let (width, align) = (Width::read(compiler, &fields, 1), label::alignment(compiler, &fields));
    Some(Box::new(Ticker { text: text?, width, align }))
}

impl<'a> Element<'a> for Ticker {
    fn width(&self) -> Need {
        Need::given_or_shared(self.width.cells, self.text.least().max(1))
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        let line = self.width.line(compiler, area);
        if self.text.least() > line.width.into() {
            let cure = "shorten it, give it more room, or use a `Marquee`";
            self.text.check_fit(compiler, line.width.into(), cure);
        }
        compiler.placed(line, |compiler| {
            let text = self.text.build(compiler, usize::MAX);
            build!(in compiler.arena, widget::Ticker { text: text, align: self.align })
        })
    }
}
