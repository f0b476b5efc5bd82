//! The fields that say how a variable shows and how it moves.

use std::fmt;

use dotpanel_runtime::memory::ABSENT;

use super::Resolver;
use super::expression::Rounding;
use crate::model::{Condition, Kind, Number, Style, Unit, VarId};
use crate::report::Report;
use crate::report::Role;
use crate::schema::{Fields, Read, UNIT};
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
            style.steps = fields
                .read(self, "steps", |it, node| Some(it.ladder(node, number.decimals)))
                .unwrap_or_default();
            style.units = fields
                .read(self, "units", |it, node| Some(it.units(node, number.decimals)))
                .unwrap_or_default();
            if number.optional && number.min == ABSENT {
                self.refuse(
                    fields.span("min"),
                    "the least 32-bit number is kept for the absent value",
                    "raise `min`",
                );
            }
        }
        style.stops = fields.form.name == "Choice" && !fields.flag(self, "wrap");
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
        let [min_from, max_from] =
            [("min_from", Rounding::Up), ("max_from", Rounding::Down)].map(|(name, rounding)| {
                fields.read(self, name, |it, node| it.limit(var, node, rounding))
            });
        let offered = fields.read(self, "offered", |it, node| it.offers(var, node));
        let style = &mut self.model.variables[var].style;
        style.offered = offered.unwrap_or_default();
        (style.unit_from, style.min_from, style.max_from) = (unit_from, min_from, max_from);
    }

    /// The variable for the limit `node` of `var`.
    fn limit(&mut self, var: VarId, node: &Node, rounding: Rounding) -> Option<VarId> {
        let Kind::Number(Number { min, max, decimals, .. }) = self.model.variables[var].kind else {
            return None;
        };
        let name = &self.text(node)?.text;
        if self.is_variable_name(name) {
            match self.variable_at(node).map(|it| (it, self.model.variables[it].kind.clone()))? {
                (limit, _) if limit == var => {
                    return self.fail(
                        node.span,
                        "a variable cannot be its own limit",
                        "name another one",
                    );
                }
                (limit, Kind::Number(own)) if own.decimals == decimals => return Some(limit),
                _ => {}
            }
        }
        let rounded = self.number_at(node, decimals, rounding)?;
        // The runtime clamps a limit itself, unless 32 bits cannot hold that.
        let fits = rounded.bounds.0 > i32::MIN.into() && rounded.bounds.1 <= i32::MAX.into();
        self.undeclared_number(
            node,
            if fits { rounded } else { rounded.clamped(Some(min), Some(max)) },
            decimals,
        )
    }

    /// Reads a map from some options of `var` to conditions.
    fn offers(&mut self, var: VarId, node: &Node) -> Option<Vec<Condition>> {
        let kind = self.model.variables[var].kind.clone();
        let mut offered = vec![Condition::ALWAYS; kind.bounds()?.1 as usize + 1];
        for (option, key, when) in self.map(node, "option", Self::name) {
            self.note_option_at(&kind, key, Role::Uses);
            if let (Some(index), Some(when)) =
                (self.check(key.span, kind.parse_word(&option)), self.condition(when))
            {
                offered[index as usize] = when;
            }
        }
        Some(offered)
    }

    /// Reads a map from numbers to steps.
    fn ladder(&mut self, node: &Node, decimals: u8) -> Vec<[i32; 2]> {
        let rungs = self.by_number(node, decimals).into_iter().filter_map(|(from, _, step)| {
            match self.fixed(step, decimals)? {
                step @ 1.. => Some([from, step]),
                _ => self.fail(step.span, "a step must be above zero", "use a positive one"),
            }
        });
        rungs.collect()
    }

    /// Reads a map from magnitudes to units.
    fn units(&mut self, node: &Node, own_decimals: u8) -> Vec<Unit> {
        let units =
            self.by_number(node, own_decimals).into_iter().filter_map(|(from, key, node)| {
                let fields = self.fields(node, &UNIT)?;
                let (name, shown): (_, u8) =
                    (fields.text(self, "name"), fields.whole(self, "decimals"));
                let per = if fields.has("per") {
                    fields.read(self, "per", |it, node| it.fixed(node, own_decimals))?
                } else {
                    from
                };
                if from <= 0 {
                    return self.fail(
                        key.span,
                        "a magnitude must be above zero",
                        "it counts for negative values too",
                    );
                }
                let Some(decimals) = (0..=9u8).find(|&it| 10i32.pow(it.into()) == per) else {
                    let span = fields.get("per").unwrap_or(key).span;
                    return self.fail(
                        span,
                        "a unit must be a power of ten of the variable's",
                        "give it one like `per: 1000`",
                    );
                };
                let Some(hidden) = decimals.checked_sub(shown) else {
                    let message = "the variable has no digits for so many decimals of this unit";
                    return self.fail(
                        fields.span("decimals"),
                        message,
                        format!("use at most {decimals}"),
                    );
                };
                Some(Unit { from, name: name?, decimals, hidden })
            });
        units.collect()
    }

    /// The entries of a map from numbers, in rising order.
    fn by_number<'n>(&mut self, node: &'n Node, decimals: u8) -> Vec<(i32, &'n Node, &'n Node)> {
        let entries =
            self.map(node, "value", |it, key| Some(Decimal(it.fixed(key, decimals)?, decimals)));
        let mut entries =
            Vec::from_iter(entries.into_iter().map(|(number, key, value)| (number.0, key, value)));
        entries.sort_by_key(|entry| entry.0);
        entries
    }

    /// Reads a map from numbers to texts.
    fn by_value(&mut self, node: &Node, decimals: u8) -> Vec<(i32, Quoted)> {
        let entries = self.by_number(node, decimals).into_iter();
        entries.filter_map(|(value, _, text)| Some((value, self.text(text)?.clone()))).collect()
    }
}
