use dotpanel_frame::{Area, MAX_SLOTS, Size};
use dotpanel_widgets::widget::gauge::Scale;

use super::style::{Direction, Style, UPRIGHT, shapes_of};
use super::{Hold, base, scale};
use crate::built::build;
use crate::compiler::Compiler;
use crate::layout::Need;
use crate::report::count;
use crate::syntax::Node;
use crate::widgets::{Axis, Boxed, Element, Height, Placements, Width};
use crate::{Problem, Span};

const FIELDS: &[&str] =
    &["values", "height", "thickness", "gap", "min", "max", "style", "base", "peak"];
/// An exact peak mark can double the shapes of a band, and the block may need a slot too.
const MAX_EXACT_BANDS: usize = (MAX_SLOTS - 1) / 2;

struct Meter {
    span: Span,
    bands: Vec<Scale>,
    height: Height,
    thickness: u8,
    gap: u8,
    style: Style,
    base: u8,
    peak: Option<Hold>,
}

pub(crate) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Meter", FIELDS)?;
    let bands = fields.required(compiler, "values", |compiler, node| {
        compiler.some(node, |compiler, node| Some(scale(compiler, &fields, node)?.0))
    });
    let mut cells = |name, least| {
        let read =
            |compiler: &mut Compiler<'_>, node| compiler.whole(node, least..=Size::MAX.columns);
        fields.optional(compiler, name, read).unwrap_or(least)
    };
    Some(Box::new(Meter {
        span: fields.head,
        thickness: cells("thickness", 1),
        gap: cells("gap", 0),
        height: Height::read(compiler, &fields),
        style: Style::read(compiler, &fields, UPRIGHT),
        base: base(compiler, &fields),
        peak: fields.optional(compiler, "peak", Hold::read),
        bands: bands?,
    }))
}

impl Meter {
    fn cells(&self) -> usize {
        self.bands.len() * usize::from(self.thickness + self.gap) - usize::from(self.gap)
    }
}

impl<'a> Element<'a> for Meter {
    fn width(&self) -> Need {
        Need::exactly(self.cells())
    }

    fn height(&self) -> Need {
        self.height.need()
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        let area = self.height.block(compiler, Width { cells: None, span: self.span }, area);
        if self.cells() > area.width.into() {
            let cause = format!(
                "this meter needs {}, but has room for {}",
                count(self.cells(), "cell"),
                area.width
            );
            let cure = "give it fewer `values`, or lower its `thickness` or `gap`";
            compiler.error(self.span, Problem::new(cause, cure));
            return Vec::new();
        }
        let direction = Direction::Up { coarse: self.bands.len() > MAX_EXACT_BANDS };
        let track = self.style.track(compiler, area.height, direction);
        let shapes = shapes_of(&track.value, 0, self.base, self.peak.is_some());
        let columns = (area.column..=u8::MAX).step_by((self.thickness + self.gap).into());
        // Each band is a widget of its own, so that only those that change are redrawn.
        let band = |(scale, column): (&Scale, u8)| {
            compiler.placed(Area { column, width: self.thickness, ..area }, |compiler| {
                compiler.add_shapes(shapes.clone());
                compiler.watch(scale.value);
                build!(in compiler.arena, widget::gauge::Gauge {
                    scale: *scale,
                    origin: scale.min,
                    base: self.base,
                    track: track.clone(),
                    peak: Hold::build(self.peak, compiler),
                })
            })
        };
        self.bands.iter().zip(columns).flat_map(band).collect()
    }
}
