use dotpanel_frame::{Area, Cell};
use dotpanel_widgets::state::Slot;

use super::{Axis, Boxed, Element, Placements, Width};
use crate::built::build;
use crate::compiler::Compiler;
use crate::layout::Need;
use crate::syntax::Node;
use crate::{Kind, Number};

struct Bar {
    value: Slot,
    range: Number,
    width: Width,
}

pub(super) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Bar", &["value", "width", "min", "max"])?;
    let variable = fields.required(compiler, "value", Compiler::variable_at);
    let width = Width::read(compiler, &fields, 1);
    let variable = variable?;
    let Kind::Number(mut range) = variable.kind else {
        return compiler.check(fields.span("value"), Err(variable.is_not("a `Number`")));
    };
    let decimals = range.decimals;
    for (name, limit) in [("min", &mut range.min), ("max", &mut range.max)] {
        *limit = fields
            .optional(compiler, name, |compiler, node| compiler.fixed(node, decimals))
            .unwrap_or(*limit);
    }
    if range.min >= range.max {
        let span = fields.span(if fields.get("min").is_some() { "min" } else { "max" });
        return compiler.fail(
            span,
            format!("a bar cannot run from {}", range.range()),
            "give it a `min` below its `max`",
        );
    }
    Some(Box::new(Bar { value: variable.slot, range, width }))
}

impl<'a> Element<'a> for Bar {
    fn width(&self) -> Need {
        Need::given_or_shared(self.width.cells, 1)
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        let line = self.width.line(compiler, area);
        compiler.repertoire.add(Cell::BLOCK);
        compiler.repertoire.add_shapes(1);
        compiler.placed(line, |compiler| {
            let value = compiler.watch(self.value);
            build!(in compiler.arena, widget::Bar { value: value, min: self.range.min, max: self.range.max })
        })
    }
}
