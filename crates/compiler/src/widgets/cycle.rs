//! `Blink` and `Spinner`, which are both stages that take turns.

use dotpanel_frame::Area;
use dotpanel_widgets::widget::Placed;

use super::{Axis, Boxed, Element, Placements, label, largest};
use crate::atlas::Role;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::condition::Condition;
use crate::layout::Need;
use crate::syntax::{Fields, Node};
use crate::template::Template;

/// A turning line.
const USUAL_FRAMES: [char; 4] = ['|', '/', '-', '\\'];

struct Cycle<'a> {
    /// Each with the time at which it ends.
    stages: Vec<(Boxed<'a>, u32)>,
    when: Condition,
}

/// Reads the time in the field `name`, which is not zero.
pub(super) fn duration(
    compiler: &mut Compiler<'_>,
    fields: &Fields<'_>,
    name: &str,
) -> Option<u32> {
    fields.optional(compiler, name, |compiler, node| compiler.milliseconds(node, 1))
}

fn running(compiler: &mut Compiler<'_>, fields: &Fields<'_>) -> Condition {
    fields.optional(compiler, "when", Compiler::condition).unwrap_or(Condition::constant(true))
}

pub(super) fn blink<'a>(compiler: &mut Compiler<'a>, node: &Node, axis: Axis) -> Option<Boxed<'a>> {
    let fields =
        compiler.fields(node, "Blink", &["show", "otherwise", "when", "on_ms", "off_ms"])?;
    let on_ms = duration(compiler, &fields, "on_ms").unwrap_or(500);
    let off_ms = duration(compiler, &fields, "off_ms").unwrap_or(on_ms);
    let stages = vec![
        (compiler.shown(&fields, axis), on_ms),
        (compiler.child(&fields, "otherwise", axis), on_ms + off_ms),
    ];
    Some(Box::new(Cycle { stages, when: running(compiler, &fields) }))
}

pub(super) fn spinner<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Spinner", &["frames", "step_ms", "when", "align"])?;
    let step_ms = duration(compiler, &fields, "step_ms").unwrap_or(250);
    let when = running(compiler, &fields);
    let align = label::alignment(compiler, &fields);
    let frames = match fields.get("frames") {
        Some(node) => compiler.some(node, Compiler::template)?,
        None => USUAL_FRAMES.map(|mark| Template::mark(compiler, mark, fields.head)).into(),
    };
    if frames.len() as u64 * u64::from(step_ms) > i32::MAX as u64 {
        let cause = "one round of this spinner would take weeks";
        return compiler.fail(fields.span("step_ms"), cause, "lower `step_ms`");
    }
    let stages = (1..).zip(frames).map(|(nth, text)| (label::plain(text, align), nth * step_ms));
    Some(Box::new(Cycle { stages: stages.collect(), when }))
}

impl<'a> Element<'a> for Cycle<'a> {
    fn width(&self) -> Need {
        largest(self.stages.iter().map(|(show, _)| show), Axis::Across)
    }

    fn height(&self) -> Need {
        largest(self.stages.iter().map(|(show, _)| show), Axis::Down)
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        compiler.placed(area, |compiler| {
            compiler.watches |= Placed::TIME;
            let arena = compiler.arena;
            let mut from_ms = 0;
            let stages = self.stages.iter().map(|(show, until_ms)| {
                let role = Role::Stage(std::mem::replace(&mut from_ms, *until_ms));
                let show = compiler
                    .charted(role, |it| it.turn(&Condition::constant(true)).group(&**show, area));
                build!(widget::Stage { show: show, until_ms: *until_ms })
            });
            let stages = Built::slice(arena, stages);
            let period = self.stages.last().map_or(0, |(_, until_ms)| *until_ms);
            build!(in arena, widget::Cycle {
                stages: stages,
                when: self.when.build(compiler),
                phase: compiler.memory.phase(period),
                memory: compiler.memory.take(1),
            })
        })
    }
}
