use dotpanel_frame::Area;
use dotpanel_widgets::template::Align;

use super::{Axis, Boxed, Element, Placements, Width};
use crate::built::build;
use crate::compiler::Compiler;
use crate::layout::Need;
use crate::syntax::{Fields, Node};
use crate::template::Template;

const ALIGNMENTS: &[(&str, Align)] =
    &[("Left", Align::Left), ("Center", Align::Center), ("Right", Align::Right)];

struct Label {
    text: Template,
    width: Width,
    align: Align,
}

pub(super) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Label", &["text", "width", "align"])?;
    let text = fields.required(compiler, "text", Compiler::template);
    let width = Width::read(compiler, &fields, 1);
    let align = alignment(compiler, &fields);
    Some(Box::new(Label { text: text?, width, align }))
}

/// Reads the field `align`.
pub(super) fn alignment(compiler: &mut Compiler<'_>, fields: &Fields<'_>) -> Align {
    fields
        .optional(compiler, "align", |compiler, node| compiler.word(node, "alignment", ALIGNMENTS))
        .unwrap_or(Align::Left)
}

/// A label as wide as `text`.
pub(super) fn plain<'a>(text: Template, align: Align) -> Boxed<'a> {
    Box::new(Label { width: Width { cells: None, span: text.span }, text, align })
}

impl<'a> Element<'a> for Label {
    fn width(&self) -> Need {
        let natural = Need { least: self.text.least(), wanted: self.text.widest(), grows: false };
        self.width.cells.map_or(natural, |width| Need::exactly(width.into()))
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        let line = self.width.line(compiler, area);
        self.text.check_fit(
            compiler,
            line.width.into(),
            "shorten it, give it more room, or use a `Marquee`",
        );
        compiler.placed(line, |compiler| {
            let text = self.text.build(compiler, line.width.into());
            build!(in compiler.arena, widget::Label { text: text, align: self.align })
        })
    }
}
