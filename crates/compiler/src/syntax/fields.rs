//! The named fields of a call.

use std::collections::HashMap;

use super::{Form, Name, Node};
use crate::compiler::Compiler;
use crate::report::closest;
use crate::{Span, unknown_name};

/// Fields that have been checked against the names that their owner knows.
pub(crate) struct Fields<'n> {
    owner: String,
    /// The owner's name in the source.
    pub head: Span,
    fields: &'n [(Name, Node)],
    /// Fields that an error has already suggested, which need not be reported missing too.
    suggested: Vec<&'static str>,
}

impl Compiler<'_> {
    /// The fields of `node`, which is an `owner`. Unknown and repeated ones are reported.
    pub fn fields<'n>(
        &mut self,
        node: &'n Node,
        owner: &str,
        known: &[&'static str],
    ) -> Option<Fields<'n>> {
        let example = format!("`{owner}({}: ..)`", known.first().unwrap_or(&"name"));
        let Form::Call(call) = &node.form else {
            return self.mismatch(node, &format!("`{owner}`"), &example);
        };
        if let Some(name) = call.name.as_ref().filter(|name| name.text != owner) {
            return self.fail(
                name.span,
                format!("expected `{owner}`, found `{}`", name.text),
                format!("write it like {example}"),
            );
        }
        if let Some(item) = call.items.first() {
            return self.fail(
                item.span,
                format!("the fields of `{owner}` need their names"),
                format!("write it like {example}"),
            );
        }
        let mut seen = HashMap::new();
        let mut suggested = Vec::new();
        for (name, value) in &call.fields {
            self.note_field(&name.text, value);
            if known.contains(&name.text.as_str()) {
                self.first_use(&mut seen, "field", &name.text, name.span);
            } else {
                suggested.extend(closest(&name.text, known.iter().copied()));
                let mut problem = unknown_name("field", &name.text, known.iter().copied());
                problem.cause += &format!(" in `{owner}`");
                self.error(name.span, problem);
            }
        }
        Some(Fields { owner: owner.to_owned(), head: node.head(), fields: &call.fields, suggested })
    }
}

impl<'n> Fields<'n> {
    /// The field, unless it is left out or `None`.
    pub fn get(&self, name: &str) -> Option<&'n Node> {
        let (_, node) = self.fields.iter().find(|(field, _)| field.text == name)?;
        node.name().is_none_or(|word| word.text != "None").then_some(node)
    }

    /// The same owner, with every field left out.
    pub fn without_values(&self) -> Fields<'n> {
        Fields { owner: self.owner.clone(), head: self.head, fields: &[], suggested: Vec::new() }
    }

    /// The field's text as the panel has it, with no translation.
    pub fn written(&self, name: &str) -> Option<&'n str> {
        let Form::Text(quoted) = &self.get(name)?.form else { return None };
        Some(&quoted.text)
    }

    /// The field's place, or else its owner's.
    pub fn span(&self, name: &str) -> Span {
        self.get(name).map_or(self.head, |node| node.span)
    }

    /// Reads a field that must be there.
    pub fn required<'a, T>(
        &self,
        compiler: &mut Compiler<'a>,
        name: &str,
        read: impl FnOnce(&mut Compiler<'a>, &'n Node) -> Option<T>,
    ) -> Option<T> {
        match self.get(name) {
            Some(node) => read(compiler, node),
            None if self.suggested.contains(&name) => None,
            None => compiler.fail(
                self.head,
                format!("`{}` lacks its field `{name}`", self.owner),
                format!("add `{name}: ..`"),
            ),
        }
    }

    /// Reads a field that may be left out. A wrong one is reported, and counts as left out.
    pub fn optional<'a, T>(
        &self,
        compiler: &mut Compiler<'a>,
        name: &str,
        read: impl FnOnce(&mut Compiler<'a>, &'n Node) -> Option<T>,
    ) -> Option<T> {
        read(compiler, self.get(name)?)
    }
}
