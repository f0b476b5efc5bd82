//! The fields that say how a variable is shown and how it moves.

use std::collections::HashMap;

use dotpanel_widgets::state::ABSENT;

use super::{Kind, Variable};
use crate::Problem;
use crate::compiler::Compiler;
use crate::number;
use crate::syntax::{Fields, Form, Node, Quoted};

/// What a declaration adds to a variable's kind.
#[derive(Debug, Default)]
pub(crate) struct Style {
    /// What follows the colon of a placeholder that has no notation of its own.
    pub format: Option<Quoted>,
    /// Formats that take over from a value up, in rising order.
    pub formats: Vec<(i32, Quoted)>,
    /// What shows in the place of certain values, the absent one among them.
    pub words: Vec<(i32, Quoted)>,
    /// The variable whose label is the unit.
    pub unit_from: Option<Quoted>,
    /// The variables that narrow the range.
    pub limits_from: [Option<Quoted>; 2],
    pub wrap: bool,
    /// The least value above `min` that is of use.
    pub jump_to: Option<i32>,
    pub stop_at: Option<i32>,
}

impl Style {
    /// With its words and its patterns in the language being compiled.
    pub(super) fn translated(mut self, compiler: &mut Compiler<'_>, variable: &str) -> Style {
        let formats = self.format.iter_mut().chain(self.formats.iter_mut().map(|(_, text)| text));
        let patterns = formats.filter(|format| format.text.contains('%'));
        for text in patterns.chain(self.words.iter_mut().map(|(_, word)| word)) {
            *text = compiler.translate_word(text, variable);
        }
        self
    }

    /// Whether it leaves a number's moves to its range and its step.
    pub fn moves_plainly(&self) -> bool {
        !self.wrap
            && self.jump_to.or(self.stop_at).is_none()
            && self.limits_from.iter().all(Option::is_none)
    }

    /// Whether it leaves a number to show in plain decimal.
    pub fn shows_plainly(&self) -> bool {
        self.format.is_none()
            && self.unit_from.is_none()
            && self.formats.is_empty()
            && self.words.is_empty()
    }
}

impl Compiler<'_> {
    /// Reads those of the fields that a variable of `kind` has been given.
    pub(super) fn style(&mut self, fields: &Fields<'_>, kind: &Kind) -> Style {
        let mut text = |name| fields.optional(self, name, Compiler::text).cloned();
        let (absent, format, unit_from) = (text("absent"), text("format"), text("unit_from"));
        let limits_from = [text("min_from"), text("max_from")];
        let mut style = Style { format, unit_from, limits_from, ..Style::default() };
        if let Kind::Number(number) = kind {
            [style.formats, style.words] = ["formats", "words"].map(|name| {
                fields
                    .get(name)
                    .map(|node| self.by_value(node, number.decimals))
                    .unwrap_or_default()
            });
            [style.jump_to, style.stop_at] = ["jump_to", "stop_at"].map(|name| {
                let value =
                    fields.optional(self, name, |it, node| it.fixed(node, number.decimals))?;
                self.check(fields.span(name), number.admit(value))
            });
            style.wrap = fields.optional(self, "wrap", Compiler::boolean).unwrap_or(false);
            if number.optional && number.min == ABSENT {
                let cause = "the least 32-bit number is kept for the absent value";
                self.error(fields.span("min"), Problem::new(cause, "raise `min`"));
            }
        }
        if let (Some(_), Some(from)) = (fields.get("unit"), &style.unit_from) {
            let cause = "a number has `unit` or `unit_from`, not both";
            self.error(from.span, Problem::new(cause, "remove one of the two"));
        }
        style.words.extend(absent.map(|word| (ABSENT, word)));
        style
    }

    /// Reads a map from numbers to texts.
    fn by_value(&mut self, node: &Node, decimals: u8) -> Vec<(i32, Quoted)> {
        let mut values = HashMap::new();
        let entries = self.map(node, "value", |compiler, key| {
            let value = compiler.fixed(key, decimals)?;
            values.insert(key.span, value);
            Some(number::format(value, decimals))
        });
        let mut texts: Vec<(i32, Quoted)> = entries
            .into_iter()
            .filter_map(|(_, key, text)| Some((values[&key.span], self.text(text)?.clone())))
            .collect();
        texts.sort_by_key(|(value, _)| *value);
        texts
    }

    /// The variables that narrow the range of `variable` from below and from above.
    pub fn limits_of(&mut self, variable: &Variable) -> [Option<Variable>; 2] {
        variable.style.limits_from.each_ref().map(|name| {
            let name = name.as_ref()?;
            let limit = self.variable(&name.text, name.span)?;
            let problem = match (&limit.kind, &variable.kind) {
                _ if limit.id == variable.id => {
                    Problem::new("a variable cannot be its own limit", "name another one")
                }
                (Kind::Number(a), Kind::Number(b)) if a.decimals == b.decimals => {
                    return Some(limit);
                }
                _ => limit.is_not("a `Number` with the same `decimals`"),
            };
            self.check(name.span, Err(problem))
        })
    }

    /// Reads `node` as a value of `kind` that is written in quotes.
    pub(super) fn quoted_word(&mut self, node: &Node, kind: &Kind) -> Option<i32> {
        if let (Form::Number(digits), Kind::Composite(_)) = (&node.form, kind) {
            return self.mismatch(node, "text in double quotes", &format!("`\"{digits}\"`"));
        }
        let text = self.text(node)?;
        self.check(text.span, kind.parse_word(&text.text))
    }
}
