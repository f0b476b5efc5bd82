use dotpanel_frame::{Area, Cell, Glyph};
use dotpanel_widgets::widget::gauge::Scale;

use super::style::{Direction, LYING, Style, shapes_of};
use super::{Hold, base, scale};
use crate::Problem;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::layout::Need;
use crate::syntax::Node;
use crate::widgets::shapes::Shapes;
use crate::widgets::{Axis, Boxed, Element, Placements, Width};

const FIELDS: &[&str] = &["value", "width", "min", "max", "style", "origin", "base", "peak"];

struct Bar {
    scale: Scale,
    width: Width,
    style: Style,
    origin: i32,
    base: u8,
    peak: Option<Hold>,
}

pub(crate) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Bar", FIELDS)?;
    let scale = fields.required(compiler, "value", |compiler, node| scale(compiler, &fields, node));
    let width = Width::read(compiler, &fields, 1);
    let style = Style::read(compiler, &fields, LYING);
    let base = base(compiler, &fields);
    let peak = fields.optional(compiler, "peak", Hold::read);
    let (scale, range) = scale?;
    let origin = fields.optional(compiler, "origin", |compiler, node| {
        let origin = compiler.fixed(node, range.decimals)?;
        compiler.check(node.span, range.admit(origin))
    });
    let origin = origin.unwrap_or(scale.min);
    if peak.is_some() && origin != scale.min {
        let problem =
            Problem::new("a bar that grows both ways has no one peak", "remove `peak` or `origin`");
        compiler.error(fields.span("peak"), problem);
    }
    Some(Box::new(Bar { scale, width, style, origin, base, peak }))
}

impl<'a> Element<'a> for Bar {
    fn width(&self) -> Need {
        Need::given_or_shared(self.width.cells, 1)
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        let line = self.width.line(compiler, area);
        let Scale { value, min, max } = self.scale;
        compiler.repertoire.add(Cell::BLOCK);
        compiler.placed(line, |compiler| {
            compiler.watch(value);
            // The plain bar has a widget of its own, which takes far less flash.
            if self.style == Style::Solid
                && self.origin == min
                && self.base == 0
                && self.peak.is_none()
            {
                compiler.add_shapes(Shapes::among((1..Glyph::WIDTH as u8).map(Glyph::columns), 1));
                return build!(in compiler.arena, widget::Bar { value: value, min: min, max: max });
            }
            let gauge = build!(in compiler.arena, widget::gauge::Gauge {
                scale: self.scale,
                origin: self.origin,
                base: self.base,
                track: self.style.track(compiler, line.width, Direction::Right),
                peak: Hold::build(self.peak, compiler),
            });
            let zero = gauge.value.zero();
            compiler.add_shapes(shapes_of(
                &gauge.value.track,
                zero,
                self.base,
                self.peak.is_some(),
            ));
            Built { value: gauge.value, code: gauge.code }
        })
    }
}
