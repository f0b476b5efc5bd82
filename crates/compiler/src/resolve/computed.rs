//! Variables with a `value`. Each is read when it is first used, since its range depends on those
//! of the variables in it.

use super::Resolver;
use super::expression::Rounding;
use super::scope::Scope;
use crate::limits::MAX_TERM_DEPTH;
use crate::model::{Kind, Number, Source, Term, VarId};
use crate::report::{Report, Span};
use crate::schema::{Fields, Form};
use crate::syntax::{Node, number};

/// The fields that only a variable which can be changed has a use for.
const FOR_CHANGES: [&str; 12] = [
    "default",
    "step",
    "steps",
    "offered",
    "min_from",
    "max_from",
    "wrap",
    "jump_to",
    "stop_at",
    "persist",
    "renamed_from",
    "renamed_options",
];

/// How far a computed variable has been read.
pub(super) enum Definition {
    /// Not yet: here is its declaration.
    Waiting(Node, &'static Form),
    /// It is being read.
    Open,
    /// It is wrong, so its uses raise no further errors.
    Faulty,
}

impl Resolver<'_> {
    /// Notes that `var` is declared as `node`, and has a `value`.
    pub(super) fn defer_value(&mut self, var: VarId, node: &Node, fields: &Fields<'_>) {
        for name in FOR_CHANGES.into_iter().filter(|&name| fields.has(name)) {
            if fields.get(name).is_some_and(|node| node.word() != "false") {
                let message = format!(
                    "a computed variable has no `{name}`: nothing can set, edit or save it"
                );
                self.refuse(fields.span(name), message, format!("remove `{name}`, or `value`"));
            }
        }
        self.model.variables[var].source = Source::Computed(Term::none());
        self.unread.insert(var, Definition::Waiting(node.clone(), fields.form));
    }

    /// Reads the `value` of `var`, which is used at `span`, unless that is done.
    pub(super) fn define(&mut self, var: VarId, span: Span) -> Option<()> {
        let (node, form) = match self.unread.get_mut(&var) {
            None => return Some(()),
            Some(Definition::Faulty) => return None,
            Some(Definition::Open) => return self.refuse_cycle(var, span),
            Some(_) if self.open_values.len() >= MAX_TERM_DEPTH => {
                let message = format!(
                    "more than {MAX_TERM_DEPTH} computed variables depend on each other in a row"
                );
                return self.fail(span, message, "have the firmware set one of them");
            }
            Some(waiting) => match std::mem::replace(waiting, Definition::Open) {
                Definition::Waiting(node, form) => (node, form),
                _ => return None,
            },
        };
        self.open_values.push(var);
        let (scope, fields) = (self.scope_of(var), Fields::checked(&node, form));
        let term = self.within(scope, |it| {
            fields.read(it, "value", |it, value| it.value(var, value, &fields))
        });
        self.open_values.pop();
        match term {
            Some(term) => {
                self.unread.remove(&var);
                self.set_source(var, Source::Computed(term));
                Some(())
            }
            None => self.unread.insert(var, Definition::Faulty).and(None),
        }
    }

    /// The names within the declaration of `var`.
    pub(super) fn scope_of(&self, var: VarId) -> Scope {
        let records = self.model.variables[var].records;
        Scope {
            records,
            index: records.map(|id| ("index".to_owned(), self.model.records[id].index)),
            ..Scope::default()
        }
    }

    fn refuse_cycle(&mut self, var: VarId, span: Span) -> Option<()> {
        let first = self.open_values.iter().position(|&it| it == var).unwrap_or(0);
        let circle = self.open_values[first..].iter().chain([&var]);
        let names = Vec::from_iter(circle.map(|&it| self.model.variables[it].name.as_str()));
        let (message, declared) = (
            format!("`{}` depends on itself: {}", names[0], names.join(" → ")),
            self.model.variables[var].span,
        );
        self.refuse(
            span,
            message,
            "break the cycle: make one of them an ordinary variable, and `Assign` it",
        )
        .local()
        .relate(declared, "declared here");
        None
    }

    fn value(&mut self, var: VarId, node: &Node, fields: &Fields<'_>) -> Option<Term> {
        match self.model.variables[var].kind.clone() {
            Kind::Number(number) => {
                let (term, number) = self.computed_number(node, number, fields)?;
                self.model.variables[var].kind = Kind::Number(number);
                Some(term)
            }
            Kind::Bool => {
                let condition = self.condition(node)?;
                let term = self.affordable(condition.term(&self.model), node.span)?;
                self.definitions.insert(var, condition);
                Some(term)
            }
            kind => self.term_at(node, &kind),
        }
    }

    /// The term, and `declared` with the ends of its range that `fields` leave out.
    fn computed_number(
        &mut self,
        node: &Node,
        declared: Number,
        fields: &Fields<'_>,
    ) -> Option<(Term, Number)> {
        let (min, max) =
            (fields.has("min").then_some(declared.min), fields.has("max").then_some(declared.max));
        let rounded = self.number_at(node, declared.decimals, Rounding::Nearest)?.clamped(min, max);
        let fitting = |end: i128| i32::try_from(end).ok().filter(|&it| it != i32::MIN);
        let (Some(low), Some(high)) = (fitting(rounded.bounds.0), fitting(rounded.bounds.1)) else {
            let limit = number::format(i32::MAX, declared.decimals);
            let message =
                format!("this can be beyond ±{limit}, which a number of 32 bits cannot hold");
            return self.fail(
                node.span,
                message,
                "give it a `min` and a `max`, or fewer `decimals`",
            );
        };
        if rounded.term.extents().optional && !declared.optional {
            let message =
                "this can have no value: it may divide by zero, or have an absent operand";
            let help = "say what shows then, like `absent: \"--\"`, or divide by `max(n, 1)`: \
                every branch of an `if` counts";
            return self.fail(node.span, message, help);
        }
        let number = Number { min: min.unwrap_or(low), max: max.unwrap_or(high), ..declared };
        Some((self.affordable(rounded.term, node.span)?, number))
    }
}
