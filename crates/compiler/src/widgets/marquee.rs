use dotpanel_frame::Area;
use dotpanel_widgets::widget::{self, Placed};

use super::{Axis, Boxed, Element, Placements, Width};
use crate::built::build;
use crate::compiler::Compiler;
use crate::layout::Need;
use crate::syntax::Node;
use crate::template::Template;

/// The most cells in a round, so that a position fits a 16-bit `isize`.
const MAX_ROUND: usize = 16_000;

struct Marquee {
    text: Template,
    width: Width,
    pause_ms: u32,
    step_ms: u32,
    gap: u8,
}

pub(super) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields =
        compiler.fields(node, "Marquee", &["text", "width", "pause_ms", "step_ms", "gap"])?;
    let text = fields.required(compiler, "text", Compiler::template);
    let width = Width::read(compiler, &fields, 1);
    let pause_ms = fields
        .optional(compiler, "pause_ms", |compiler, node| compiler.milliseconds(node, 0))
        .unwrap_or(1000);
    let step_ms = fields
        .optional(compiler, "step_ms", |compiler, node| compiler.milliseconds(node, 1))
        .unwrap_or(400);
    let gap = fields
        .optional(compiler, "gap", |compiler, node| compiler.whole(node, 0..=u8::MAX))
        .unwrap_or(3);
    let text = text?;
    let round = text.widest() + usize::from(gap);
    if round > MAX_ROUND {
        return compiler.fail(
            text.span,
            format!("this marquee can be {round} cells long"),
            format!("keep it within {MAX_ROUND}"),
        );
    }
    if round as u64 * u64::from(step_ms) > i32::MAX as u64 {
        return compiler.fail(
            fields.span("step_ms"),
            "one round of this marquee would take weeks",
            "lower `step_ms`",
        );
    }
    Some(Box::new(Marquee { text, width, pause_ms, step_ms, gap }))
}

impl<'a> Element<'a> for Marquee {
    fn width(&self) -> Need {
        Need::given_or_shared(self.width.cells, 1)
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        let line = self.width.line(compiler, area);
        compiler.placed(line, |compiler| {
            let text = self.text.build(compiler, usize::MAX);
            if self.text.widest() <= line.width.into() {
                return build!(in compiler.arena, widget::Label { text: text, align: dotpanel_widgets::template::Align::Left });
            }
            compiler.watches |= Placed::TIME;
            build!(in compiler.arena, widget::Marquee {
                text: text,
                pause_ms: self.pause_ms,
                step_ms: self.step_ms,
                gap: self.gap,
                memory: compiler.memory.scratch(widget::Marquee::WORDS.into()),
            })
        })
    }
}
