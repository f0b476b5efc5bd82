//! Texts, and the variables in them.

use super::Resolver;
use crate::model::{
    Kind, Literal, LiteralId, LiteralUse, Piece, Placeholder, Template, TemplateId,
};
use crate::report::{Problem, Report, count};
use crate::schema::{Fields, Read};
use crate::syntax::{Node, Quoted, template};

impl Resolver<'_> {
    /// Reads the text `node` as a template.
    pub(super) fn template(&mut self, node: &Node) -> Option<TemplateId> {
        let text = self.text(node)?;
        self.written(text, false)
    }

    /// The same for one that may have line breaks.
    pub(super) fn lines(&mut self, node: &Node) -> Option<TemplateId> {
        let text = self.text(node)?;
        self.written(text, true)
    }

    /// The template in the field `name`, or its default.
    pub(super) fn template_in(
        &mut self,
        fields: &Fields<'_>,
        name: &'static str,
    ) -> Option<TemplateId> {
        match fields.default_text(name).filter(|_| !fields.has(name)) {
            Some(usual) => self.written(&usual, false),
            None => fields.read(self, name, Self::template),
        }
    }

    /// The value and the unit of the variable that `node` names.
    pub(super) fn value_of(&mut self, node: &Node) -> Option<TemplateId> {
        let var = self.single_variable(node)?;
        Some(self.model.templates.push(Template::Value { var, span: node.span }))
    }

    pub(super) fn literal(&mut self, text: Quoted, purpose: LiteralUse) -> LiteralId {
        self.model.literals.push(Literal { text, purpose })
    }

    pub(super) fn written(&mut self, text: &Quoted, lines: bool) -> Option<TemplateId> {
        let pieces = template::pieces(&text.text).into_iter().map(|piece| match piece {
            Ok(template::Piece::Literal(literal)) => Some(Piece::Literal(text.slice(literal))),
            Ok(template::Piece::Placeholder(it)) => {
                self.placeholder(text, it).map(Piece::Placeholder)
            }
            Err((part, problem)) => self.check(text.span_of(part), Err(problem)),
        });
        let pieces = Vec::from_iter(pieces).into_iter().collect::<Option<_>>()?;
        Some(self.model.templates.push(Template::Written {
            text: text.clone(),
            pieces,
            screen: self.site.screen,
            lines,
        }))
    }

    fn placeholder(
        &mut self,
        text: &Quoted,
        found: template::Placeholder<'_>,
    ) -> Option<Placeholder> {
        let template::Placeholder { whole, name, format, spec } = found;
        let (var, span) = (self.reference(&text.slice(name))?, text.span_of(whole));
        let variable = &self.model.variables[var];
        let problem = match &variable.kind {
            Kind::List { .. } => variable.is_not("a single value; a menu's `Each` shows a list"),
            Kind::Number(number)
                if spec.precision.is_some_and(|digits| digits != number.decimals) =>
            {
                Problem::new(
                    format!(
                        "`{name}` always shows with its {}",
                        count(number.decimals.into(), "decimal")
                    ),
                    "remove the precision, or change the variable's `decimals`; `/10` leaves off a digit",
                )
            }
            kind if (spec.plus || spec.zeros) && !matches!(kind, Kind::Number(_)) => Problem::new(
                format!("`+` and `0` are for numbers, and `{name}` is {}", kind.noun()),
                "remove the flag",
            ),
            kind if spec.has_notation() && kind.range().is_none() => {
                let message = format!("this format is not for `{name}`, which is {}", kind.noun());
                return self.fail(
                    text.span_of(format),
                    message,
                    "keep only the alignment and the width",
                );
            }
            _ => {
                return Some(Placeholder {
                    var,
                    name: name.to_owned(),
                    span,
                    format: text.slice(format),
                    spec,
                });
            }
        };
        self.check(span, Err(problem))
    }
}
