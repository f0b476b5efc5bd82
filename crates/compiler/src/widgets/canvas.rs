use dotpanel_frame::Area;
use dotpanel_widgets::widget::Bitmap;

use super::shapes::Shapes;
use super::{Axis, Block, Boxed, Element, Placements};
use crate::Problem;
use crate::built::build;
use crate::compiler::Compiler;
use crate::layout::Need;
use crate::syntax::Node;

struct Canvas {
    bitmap: Bitmap,
    block: Block,
}

pub(super) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Canvas", &["name", "width", "height"])?;
    let name = fields.required(compiler, "name", Compiler::name);
    let block = Block::read(compiler, &fields)?;
    block.check_slots(compiler, "canvas")?;
    let (name, span, Block { columns, rows, .. }) = (name?, fields.span("name"), block);
    if let Some(&(_, first, bitmap)) =
        compiler.declared.canvases.iter().find(|(other, ..)| *other == name)
    {
        if (bitmap.columns, bitmap.rows) != (columns, rows) {
            let cause = format!("the canvas `{name}` has another size elsewhere");
            let problem = Problem::new(cause, "give both one size, or give this one another name");
            compiler.error(span, problem).relate(first, "here");
        }
        return Some(Box::new(Canvas { bitmap, block }));
    }
    // Words taken while reading lie outside the screen's own, so opening it keeps the picture.
    let slot = compiler.memory.take(block.cells() * usize::from(Bitmap::WORDS_PER_CELL));
    let bitmap = Bitmap { slot, columns, rows };
    compiler.declared.canvases.push((name, span, bitmap));
    Some(Box::new(Canvas { bitmap, block }))
}

impl<'a> Element<'a> for Canvas {
    fn width(&self) -> Need {
        Need::exactly(self.block.columns.into())
    }

    fn height(&self) -> Need {
        Need::exactly(self.block.rows.into())
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        let (area, Bitmap { slot, columns, rows }) =
            (self.block.within(compiler, area), self.bitmap);
        compiler.placed(area, |compiler| {
            compiler.add_shapes(Shapes::any(self.block.cells()));
            let slot = compiler.watch(slot);
            build!(in compiler.arena, widget::Bitmap { slot: slot, columns: columns, rows: rows })
        })
    }
}
