//! The fields that say how a variable shows and how it moves.

use std::fmt;

use dotpanel_runtime::memory::ABSENT;

use super::Resolver;
use crate::model::{Kind, Style, VarId};
use crate::report::Report;
use crate::schema::{Fields, Read};
use crate::syntax::{Node, Quoted, number};

/// A count of the last of some decimals.
struct Decimal(i32, u8);

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&number::format(self.0, self.1))
    }
}

impl Resolver<'_> {
    /// Adds to `style` those fields of a variable of `kind` that name no other variable.
    pub(super) fn style(&mut self, fields: &Fields<'_>, kind: &Kind, mut style: Style) -> Style {
        style.format = fields.text(self, "format");
        if let Kind::Number(number) = kind {
            [style.formats, style.words] = ["formats", "words"].map(|name| {
                fields
                    .read(self, name, |it, node| Some(it.by_value(node, number.decimals)))
                    .unwrap_or_default()
            });
            [style.jump_to, style.stop_at] = ["jump_to", "stop_at"].map(|name| {
                let value = fields.read(self, name, |it, node| it.fixed(node, number.decimals))?;
                self.check(fields.span(name), number.admit(value))
            });
            style.wrap = fields.flag(self, "wrap");
            if number.optional && number.min == ABSENT {
                self.refuse(
                    fields.span("min"),
                    "the least 32-bit number is kept for the absent value",
                    "raise `min`",
                );
            }
        }
        style.words.extend(fields.text(self, "absent").map(|word| (ABSENT, word)));
        style
    }

    /// Reads the other fields of the style of `var`, which may name variables that come later.
    pub(super) fn link_style(&mut self, var: VarId, fields: &Fields<'_>) {
        if fields.has("unit") && fields.has("unit_from") {
            self.refuse(
                fields.span("unit_from"),
                "a number has `unit` or `unit_from`, not both",
                "remove one of the two",
            );
        }
        let unit_from = fields.read(self, "unit_from", |it, node| {
            let chooser = it.variable_at(node)?;
            match it.model.variables[chooser].kind {
                Kind::Bool | Kind::Choice(_) => Some(chooser),
                _ => it.unfit(chooser, node.span, "a `Choice` or a `Bool`"),
            }
        });
        let [min_from, max_from] = ["min_from", "max_from"]
            .map(|name| fields.read(self, name, |it, node| it.limit(var, node)));
        let style = &mut self.model.variables[var].style;
        (style.unit_from, style.min_from, style.max_from) = (unit_from, min_from, max_from);
    }

    /// The variable that `node` names as a limit of `var`.
    fn limit(&mut self, var: VarId, node: &Node) -> Option<VarId> {
        let limit = self.variable_at(node)?;
        match (&self.model.variables[limit].kind, &self.model.variables[var].kind) {
            _ if limit == var => {
                self.fail(node.span, "a variable cannot be its own limit", "name another one")
            }
            (Kind::Number(a), Kind::Number(b)) if a.decimals == b.decimals => Some(limit),
            _ => self.unfit(limit, node.span, "a `Number` with the same `decimals`"),
        }
    }

    /// Reads a map from numbers to texts.
    fn by_value(&mut self, node: &Node, decimals: u8) -> Vec<(i32, Quoted)> {
        let entries =
            self.map(node, "value", |it, key| Some(Decimal(it.fixed(key, decimals)?, decimals)));
        let texts = entries
            .into_iter()
            .filter_map(|(value, _, text)| Some((value.0, self.text(text)?.clone())));
        let mut texts = Vec::from_iter(texts);
        texts.sort_by_key(|(value, _)| *value);
        texts
    }
}
