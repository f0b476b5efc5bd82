use dotpanel_frame::Area;

use super::{Axis, Boxed, Element, Placements};
use crate::atlas::Role;
use crate::built::build;
use crate::compiler::Compiler;
use crate::condition::Condition;
use crate::layout::Need;
use crate::syntax::Node;

struct If<'a> {
    /// `None` if it is wrong; the branches are still checked.
    when: Option<Condition>,
    show: Boxed<'a>,
    otherwise: Boxed<'a>,
}

pub(super) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, axis: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "If", &["when", "show", "otherwise"])?;
    Some(Box::new(If {
        when: fields.required(compiler, "when", Compiler::condition),
        show: compiler.shown(&fields, axis),
        otherwise: compiler.child(&fields, "otherwise", axis),
    }))
}

impl<'a> Element<'a> for If<'a> {
    fn width(&self) -> Need {
        self.show.width().or(self.otherwise.width())
    }

    fn height(&self) -> Need {
        self.show.height().or(self.otherwise.height())
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        compiler.placed(area, |compiler| {
            let when = self.when.clone().unwrap_or(Condition::constant(true));
            let (when, show) = compiler.charted(Role::Case, |compiler| {
                (when.build(compiler), compiler.case(&when).group(&*self.show, area))
            });
            build!(in compiler.arena, widget::If {
                when: when,
                show: show,
                otherwise: compiler.charted(Role::Case, |it| it.otherwise().group(&*self.otherwise, area)),
                memory: compiler.memory.take(1),
            })
        })
    }
}
