use dotpanel_frame::{Area, Cell};
use dotpanel_widgets::template::Align;
use dotpanel_widgets::widget;

use super::samples::extreme_states;
use super::shapes::Shapes;
use super::{Axis, Boxed, Element, Height, Placements, Width, label};
use crate::Problem;
use crate::built::build;
use crate::compiler::Compiler;
use crate::layout::Need;
use crate::report::count;
use crate::syntax::Node;
use crate::template::Template;

struct BigDigits {
    text: Template,
    width: Width,
    height: Height,
    align: Align,
    natural: Need,
    /// The characters that it can show in large.
    characters: Vec<Cell>,
}

pub(super) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "BigDigits", &["text", "width", "height", "align"])?;
    let text = fields.required(compiler, "text", Compiler::template);
    let width = Width::read(compiler, &fields, 1);
    let mut height = Height::read(compiler, &fields);
    if ![2, 4].contains(height.rows.get_or_insert(2)) {
        let problem = Problem::new("big digits are 2 or 4 rows high", "use one of those");
        compiler.error(height.span, problem);
    }
    let align = label::alignment(compiler, &fields);
    let text = text?;
    let (natural, characters) = try_out(compiler, &text);
    Some(Box::new(BigDigits { text, width, height, align, natural, characters }))
}

/// The width of `text` in big digits, and its characters. If even the longest sample is shorter
/// than the text can be, digits are taken to make up the difference.
fn try_out(compiler: &mut Compiler<'_>, text: &Template) -> (Need, Vec<Cell>) {
    let watches = compiler.watches;
    compiler.watched.clear();
    let print = text.build(compiler, usize::MAX).value;
    compiler.watches = watches;
    let unknown = text.least() < text.widest();
    let usual: &[u8] = if unknown { b"0123456789-.:" } else { b"0123456789-" };
    let mut characters: Vec<Cell> = usual.iter().copied().map(Cell::ascii).collect();
    let mut need = Need::default();
    let states = extreme_states(compiler);
    let longest = states.iter().map(|state| print.width(state)).max().unwrap_or(0);
    for state in states {
        let mut digits = false;
        let width = widget::BigDigits::lay_out(print, &state, &mut |cell, _, width| {
            digits |= width > 1;
            characters.push(cell);
        });
        // The first digit has no gap before it.
        let padded = |to: usize| {
            let more = to.saturating_sub(longest) * widget::BigDigits::PITCH;
            width + more.saturating_sub(usize::from(!digits))
        };
        need = need.or(Need {
            least: padded(text.least()),
            wanted: padded(text.widest()),
            grows: false,
        });
    }
    (need, characters)
}

impl<'a> Element<'a> for BigDigits {
    fn width(&self) -> Need {
        self.width.cells.map_or(self.natural, |width| Need::exactly(width.into()))
    }

    fn height(&self) -> Need {
        self.height.need()
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        let area = self.height.block(compiler, self.width, area);
        if self.natural.least > area.width.into() {
            let cause = format!(
                "in big digits this can be {} wide, but has room for {}",
                count(self.natural.least, "cell"),
                area.width
            );
            let cure = "a digit takes 3 cells and a gap: narrow the range, or give it more room";
            compiler.error(self.text.span, Problem::new(cause, cure));
        }
        let mut shapes = Shapes::default();
        let cells = (0..area.height).flat_map(|y| (0..3).map(move |x| (x, y)));
        shapes.add_picture(self.characters.iter().flat_map(|&character| {
            cells.clone().map(move |(x, y)| widget::BigDigits::ink(character, x, y, area.height))
        }));
        compiler.placed(area, |compiler| {
            compiler.add_shapes(shapes);
            let text = self.text.build(compiler, usize::MAX);
            build!(in compiler.arena, widget::BigDigits { text: text, align: self.align })
        })
    }
}
