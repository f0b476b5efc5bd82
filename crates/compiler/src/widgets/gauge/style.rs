//! The styles of bars, and the shapes that each can need.

use dotpanel_frame::{Cell, Glyph};
use dotpanel_widgets::widget::gauge::{Look, Outlined, Reach, Track};

use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::report::count;
use crate::syntax::{Fields, Node};
use crate::widgets::shapes::Shapes;
use crate::{Problem, Span, template};

/// The most steps in a cell, which has a bit for each.
const MAX_PITCH: usize = 8;
/// A narrow bar is the middle three dots.
const NARROW: u8 = 0b01110;

#[derive(Clone, PartialEq)]
pub(super) enum Style {
    Solid,
    Outlined,
    Striped,
    Narrow,
    Steps(Vec<Cell>, Span),
}

/// Which way a bar grows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Right,
    /// With peak marks that are coarse, or exact.
    Up {
        coarse: bool,
    },
}

type Reader = fn(&mut Compiler<'_>, &Node) -> Option<Style>;

const SOLID: (&str, Reader) =
    ("Solid", |c, node| c.arguments::<0>(node, "`Solid`").map(|_| Style::Solid));
pub(super) const LYING: &[(&str, Reader)] = &[
    SOLID,
    ("Outlined", |c, node| c.arguments::<0>(node, "`Outlined`").map(|_| Style::Outlined)),
    ("Striped", |c, node| c.arguments::<0>(node, "`Striped`").map(|_| Style::Striped)),
    ("Steps", steps),
];
pub(super) const UPRIGHT: &[(&str, Reader)] = &[
    SOLID,
    ("Narrow", |c, node| c.arguments::<0>(node, "`Narrow`").map(|_| Style::Narrow)),
    ("Steps", steps),
];

fn steps(compiler: &mut Compiler<'_>, node: &Node) -> Option<Style> {
    let [text] = compiler.arguments(node, "`Steps(\" -=\")`")?;
    let text = compiler.text(text)?;
    let cells = compiler.cells(text, &text.text);
    if !(2..=MAX_PITCH + 1).contains(&cells.len()) {
        return compiler.fail(
            text.span,
            format!("these steps have {}", count(cells.len(), "character")),
            format!("give the empty cell, then from 1 to {MAX_PITCH} ever fuller ones"),
        );
    }
    Some(Style::Steps(cells, text.span))
}

impl Style {
    /// Reads the field `style` as one of `styles`. Steps have no way to show `peak` or `origin`.
    pub fn read(
        compiler: &mut Compiler<'_>,
        fields: &Fields<'_>,
        styles: &[(&str, Reader)],
    ) -> Style {
        let read = |compiler: &mut Compiler<'_>, node| {
            compiler.pick(node, "style", styles)?(compiler, node)
        };
        let style = fields.optional(compiler, "style", read).unwrap_or(Style::Solid);
        for name in ["peak", "origin"] {
            if matches!(style, Style::Steps(..)) && fields.get(name).is_some() {
                let cause = format!("a bar of `Steps` has no characters for `{name}`");
                compiler.error(
                    fields.span(name),
                    Problem::new(cause, "remove it, or use another style"),
                );
            }
        }
        style
    }

    /// The track of a bar that is `cells` long.
    pub fn track<'a>(
        &self,
        compiler: &mut Compiler<'a>,
        cells: u8,
        direction: Direction,
    ) -> Built<Track<'a>> {
        let arena = compiler.arena;
        let (look, pitch): (Built<&dyn Look>, usize) = match (self, direction) {
            (Style::Steps(steps, span), _) => {
                let pitch = steps.len() - 1;
                if pitch * usize::from(cells) > u8::MAX.into() {
                    let cause = format!("this bar has {} steps", pitch * usize::from(cells));
                    let cure = "use at most 255: make it shorter, or give it fewer characters";
                    compiler.error(*span, Problem::new(cause, cure));
                }
                (
                    build!(in arena, widget::gauge::Steps { cells: template::text(compiler, steps) }),
                    pitch,
                )
            }
            (_, Direction::Up { coarse }) => {
                let dots = if *self == Style::Narrow { NARROW } else { Glyph::FULL_ROW };
                (
                    build!(in arena, widget::gauge::Rows { dots: dots, coarse: coarse }),
                    Glyph::HEIGHT,
                )
            }
            (Style::Outlined, _) => (build!(in arena, widget::gauge::Outlined {}), Glyph::WIDTH),
            (Style::Striped, _) => (build!(in arena, widget::gauge::Columns { stride: 2u8 }), 3),
            _ => (build!(in arena, widget::gauge::Columns { stride: 1u8 }), Glyph::WIDTH),
        };
        build!(widget::gauge::Track {
            look: look,
            pitch: pitch as u8,
            inset: if *self == Style::Outlined { Outlined::INSET } else { 0 },
            cells: cells,
            upright: direction != Direction::Right,
        })
    }
}

/// Tries `track` at every length from the step `zero`, and with a `peak` mark at every step beyond.
pub(super) fn shapes_of(track: &Track<'_>, zero: u8, base: u8, peak: bool) -> Shapes {
    let mut shapes = Shapes::default();
    let steps = track.steps();
    for end in 0..=steps {
        let from = end.min(zero.saturating_sub(base));
        let reach = Reach { from, to: end.max(zero.saturating_add(base).min(steps)), peak: 0 };
        shapes.add_picture((0..track.cells).map(|nth| track.ink(nth, reach)));
        for before in (reach.to..steps).filter(|_| peak) {
            let nth = before.saturating_add(track.inset) / track.pitch;
            shapes.add_picture([track.ink(nth, Reach { peak: before + 1, ..reach })]);
        }
    }
    shapes.at_once = (shapes.at_once + usize::from(peak)).min(track.cells.into());
    shapes
}
