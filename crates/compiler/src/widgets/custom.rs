use dotpanel_frame::{Area, Cell, MAX_SLOTS};
use dotpanel_widgets::engine::Context;
use dotpanel_widgets::state::Slot;
use dotpanel_widgets::widget::{Placed, Widget};
use quote::{format_ident, quote};

use super::shapes::Shapes;
use super::{Axis, Boxed, Element, Height, Placements, Width};
use crate::Kind;
use crate::built::Built;
use crate::compiler::Compiler;
use crate::emit::variant_name;
use crate::layout::Need;
use crate::proof::Demand;
use crate::syntax::Node;

struct Custom {
    name: String,
    width: Width,
    height: Height,
    values: Vec<Slot>,
    shapes: u8,
    characters: Vec<Cell>,
}

pub(super) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(
        node,
        "Custom",
        &["name", "width", "height", "values", "shapes", "characters"],
    )?;
    let name = fields.required(compiler, "name", Compiler::name);
    let width = Width::read(compiler, &fields, 1);
    let mut height = Height::read(compiler, &fields);
    height.rows.get_or_insert(1);
    let values = fields.optional(compiler, "values", |compiler, node| compiler.each(node, value));
    let shapes = fields
        .optional(compiler, "shapes", |compiler, node| compiler.whole(node, 0..=MAX_SLOTS as u8));
    let characters = fields.optional(compiler, "characters", Compiler::text);
    let characters = characters.map(|text| compiler.cells(text, &text.text));
    let name = name?;
    compiler.declared.customs.add(&name, fields.span("name"));
    Some(Box::new(Custom {
        name,
        width,
        height,
        values: values.unwrap_or_default(),
        shapes: shapes.unwrap_or(0),
        characters: characters.unwrap_or_default(),
    }))
}

fn value(compiler: &mut Compiler<'_>, node: &Node) -> Option<Slot> {
    let variable = compiler.variable_at(node)?;
    if matches!(variable.kind, Kind::Text { .. } | Kind::List { .. }) {
        return compiler
            .check(node.span, Err(variable.is_not("a `Number`, a `Bool` or a `Choice`")));
    }
    Some(variable.slot)
}

impl<'a> Element<'a> for Custom {
    fn width(&self) -> Need {
        Need::given_or_shared(self.width.cells, 1)
    }

    fn height(&self) -> Need {
        self.height.need()
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        let area = self.height.block(compiler, self.width, area);
        compiler.placed(area, |compiler| {
            compiler.add_shapes(Shapes::any(self.shapes.into()));
            compiler.show(Demand::Cells(self.characters.clone()));
            // It may ask for a redraw, and such a request must be renewed at each.
            compiler.watches |= Placed::TIME;
            let arena = compiler.arena;
            let (name, shapes) = (format_ident!("{}", variant_name(&self.name)), self.shapes);
            let values = Built::slice(arena, self.values.iter().copied().map(Built::from)).code;
            let borrowed = compiler.repertoire.borrowed();
            Built {
                value: arena.alloc(Placeholder(arena.alloc_str(&self.name))),
                code: quote!(&rt::widget::Custom {
                    draw: <widgets::#name as ::dotpanel::Widget>::draw,
                    values: #values,
                    shapes: #shapes,
                    borrowed: &[#(#borrowed),*],
                }),
            }
        })
    }
}

/// Stands in for the firmware's code, which the command does not have: the name, then dots.
struct Placeholder<'a>(&'a str);

impl Widget for Placeholder<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        let mut name = self.0.chars().map(Cell::new).filter(|cell| cell.common_code().is_some());
        for row in area.row..area.row + area.height {
            for index in context.cells(Area { row, ..area }) {
                context.frame.set(index, name.next().unwrap_or(Cell::ascii(b'.')));
            }
        }
    }
}
