use dotpanel_frame::Area;

use super::{Axis, Boxed, Element, Placements, largest};
use crate::atlas::Role;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::condition::Condition;
use crate::layout::Need;
use crate::syntax::Node;

struct Switch<'a> {
    cases: Vec<(Condition, Boxed<'a>)>,
    otherwise: Boxed<'a>,
}

pub(super) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, axis: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Switch", &["cases", "otherwise"])?;
    let case = |compiler: &mut Compiler<'a>, node: &Node| {
        let fields = compiler.fields(node, "Case", &["when", "show"])?;
        let when = fields.required(compiler, "when", Compiler::condition);
        Some((when.unwrap_or(Condition::constant(true)), compiler.shown(&fields, axis)))
    };
    let cases = fields.required(compiler, "cases", |compiler, node| compiler.some(node, case));
    let otherwise = compiler.child(&fields, "otherwise", axis);
    Some(Box::new(Switch { cases: cases?, otherwise }))
}

impl<'a> Switch<'a> {
    fn need(&self, axis: Axis) -> Need {
        largest(self.cases.iter().map(|(_, show)| show).chain([&self.otherwise]), axis)
    }
}

impl<'a> Element<'a> for Switch<'a> {
    fn width(&self) -> Need {
        self.need(Axis::Across)
    }

    fn height(&self) -> Need {
        self.need(Axis::Down)
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        compiler.placed(area, |compiler| {
            let arena = compiler.arena;
            let cases = self.cases.iter().map(|(when, show)| {
                compiler.charted(Role::Case, |compiler| {
                    build!(widget::Case {
                        when: when.build(compiler),
                        show: compiler.case(when).group(&**show, area)
                    })
                })
            });
            let cases = Built::slice(arena, cases);
            build!(in arena, widget::Switch {
                cases: cases,
                otherwise: compiler.charted(Role::Case, |it| it.otherwise().group(&*self.otherwise, area)),
                memory: compiler.memory.take(1),
            })
        })
    }
}
