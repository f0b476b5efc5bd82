//! The editor for each kind of variable.

use dotpanel_widgets::editor::{Editor, Step};

use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::syntax::Node;
use crate::template::Template;
use crate::{Kind, Variable};

/// A variable that can be edited, with the text that shows it.
pub(crate) struct Editable {
    variable: Variable,
    pub value: Template,
}

impl Compiler<'_> {
    /// The variable that the text `node` names, if it has an editor.
    pub fn editable(&mut self, node: &Node) -> Option<Editable> {
        let variable = self.variable_at(node)?;
        if matches!(variable.kind, Kind::Text { .. } | Kind::List { .. }) {
            return self
                .check(node.span, Err(variable.is_not("a `Number`, a `Bool` or a `Choice`")));
        }
        Some(Editable { value: Template::value_of(self, &variable, node.span), variable })
    }
}

impl Editable {
    pub fn build<'a>(&self, compiler: &mut Compiler<'a>) -> Built<&'a dyn Editor> {
        let editor = self.editor(compiler);
        compiler.lasting_editor(editor)
    }

    fn editor<'a>(&self, compiler: &mut Compiler<'a>) -> Built<&'a dyn Editor> {
        let (arena, variable) = (compiler.arena, &self.variable);
        let text = self.value.build(compiler, self.value.widest());
        let subject = build!(editor::Subject { var: variable.slot, id: variable.id, text: text });
        let values: Built<&dyn Step> = match &variable.kind {
            Kind::Number(number) => {
                build!(in arena, editor::Range { min: number.min, max: number.max, step: number.step })
            }
            Kind::Choice(options) => {
                build!(in arena, editor::NextOption { last: options.len() as i32 - 1 })
            }
            _ => return build!(in arena, editor::Toggle { subject: subject }),
        };
        build!(in arena, editor::Stepper { subject: subject, values: values, draft: compiler.memory.draft() })
    }
}
