use dotpanel_frame::Area;
use dotpanel_widgets::menu;

use super::items::Page;
use super::{Axis, Boxed, Element, Placements};
use crate::built::build;
use crate::compiler::Compiler;
use crate::layout::Need;
use crate::syntax::Node;

struct Menu<'a> {
    page: Page<'a>,
    wrap: bool,
}

pub(super) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Menu", &["items", "wrap"])?;
    let page = fields.required(compiler, "items", Page::read);
    let wrap = fields.optional(compiler, "wrap", Compiler::boolean).unwrap_or(false);
    Some(Box::new(Menu { page: page?, wrap }))
}

impl<'a> Element<'a> for Menu<'a> {
    fn width(&self) -> Need {
        Need::at_least(self.page.least_width())
    }

    fn height(&self) -> Need {
        Need::at_least(1)
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        compiler.placed(area, |compiler| {
            let memory = compiler.memory.take(menu::Menu::words(self.page.levels()).into());
            // A key must redraw it even if it shows no variable.
            compiler.watches |= memory.bit();
            build!(in compiler.arena, menu::Menu {
                page: self.page.build(compiler, area),
                wrap: self.wrap,
                memory: memory,
            })
        })
    }
}
