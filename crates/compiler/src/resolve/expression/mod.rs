//! From an expression to a condition or a term, with its names and types checked.

mod arithmetic;
mod choosing;
mod comparison;
mod fraction;
mod overflow;

use fraction::Fraction;
pub(super) use fraction::Rounding;

use super::Resolver;
use crate::limits::{MAX_EQUATED, MAX_PANEL_WORK, MAX_TERM_DEPTH, MAX_TERM_WORK, OPERAND_WORK};
use crate::model::{Condition, Kind, Model, Number, Source, Term, VarId, Variable};
use crate::report::{Problem, Report, Role, Span, Spelling};
use crate::schema::Read;
use crate::syntax::expression::{self, Expression};
use crate::syntax::{Node, Quoted, number};

/// Trying so many bytes as a name takes about as long as one operation.
const BYTES_PER_OPERATION: usize = 16;

/// What an expression gives.
#[derive(Clone)]
enum Value<'t> {
    Variable(VarId),
    /// Digits, whose decimals depend on what they meet.
    Literal(&'t str),
    /// What stands in single quotes, whose kind depends on the same.
    Quoted(&'t str),
    Truth(Condition),
    Number(Fraction),
}

/// A value, and where it is written.
#[derive(Clone)]
struct Operand<'t> {
    value: Value<'t>,
    span: Span,
    /// Where what stands in single quotes is spelt out, which may be in an argument.
    spelling: Option<Spelling>,
}

/// A number that has been rounded, with its least and greatest value.
pub(super) struct Rounded {
    pub term: Term,
    pub bounds: (i128, i128),
}

impl Operand<'_> {
    fn noun(&self, model: &Model) -> String {
        match &self.value {
            Value::Variable(var) => {
                let Variable { name, kind, .. } = &model.variables[*var];
                format!("`{name}`, which is {},", kind.noun())
            }
            Value::Literal(digits) => format!("the number {digits}"),
            Value::Quoted(name) => format!("the option '{name}'"),
            Value::Truth(_) => "a boolean".to_owned(),
            Value::Number(_) => "a number".to_owned(),
        }
    }
}

impl Rounded {
    /// The same, brought within `min` and `max`. Even bounds within those do not spare it that,
    /// since the firmware can set an operand out of its range.
    pub fn clamped(self, min: Option<i32>, max: Option<i32>) -> Rounded {
        use dotpanel_runtime::formula::Operator::{Greatest, Least};
        let (Rounded { mut term, bounds: (mut low, mut high) }, [min, max]) =
            (self, [min, max].map(|it| it.map(i128::from)));
        if let Some(min) = min {
            (term, low, high) =
                (term.with(Greatest, &Term::constant(min)), low.max(min), high.max(min));
        }
        if let Some(max) = max {
            (term, low, high) =
                (term.with(Least, &Term::constant(max)), low.min(max), high.min(max));
        }
        Rounded { term, bounds: (low, high) }
    }
}

impl Resolver<'_> {
    /// Reads the text `node` as a condition.
    pub(super) fn condition(&mut self, node: &Node) -> Option<Condition> {
        self.expression(node, |it, text, expression| it.truth(text, expression))
    }

    /// Reads it as a number, and rounds that to so many `decimals`.
    pub(super) fn number_at(
        &mut self,
        node: &Node,
        decimals: u8,
        rounding: Rounding,
    ) -> Option<Rounded> {
        self.expression(node, |it, text, expression| {
            it.rounded(text, expression, decimals, rounding)
        })
    }

    /// Reads it as a value of `kind`. A number is not clamped.
    pub(super) fn term_at(&mut self, node: &Node, kind: &Kind) -> Option<Term> {
        self.expression(node, |it, text, expression| {
            let operand = it.operand(text, expression, Some(kind))?;
            it.term_of(operand, kind)
        })
    }

    /// The variable or the element that `text` names, if it is no plain name.
    pub(super) fn element(&mut self, text: &Quoted) -> Option<VarId> {
        let expression = self.parsed(text)?;
        match self.operand(text, &expression, None)? {
            _ if !matches!(
                expression.kind,
                expression::Kind::Field { .. } | expression::Kind::Call("draft", _)
            ) =>
            {
                let help = match self.scope.index {
                    Some(_) => {
                        "give the records a computed field, like `Number(value: \"index + 1\")`"
                    }
                    None => {
                        "name a variable; for an expression, declare one like `Number(value: \"..\")`"
                    }
                };
                self.fail(text.span, "this is not a variable or a field", help)
            }
            Operand { value: Value::Variable(var), .. } => Some(var),
            _ => None,
        }
    }

    fn parsed<'t>(&mut self, text: &'t Quoted) -> Option<Expression<'t>> {
        let tried = self.tried_bytes.take() / BYTES_PER_OPERATION;
        self.spend(text.text.len() + tried, text.span)?;
        match expression::parse(&text.text, self) {
            Ok(expression) => Some(expression),
            Err((part, problem)) => self.check(text.span_of(part), Err(problem)),
        }
    }

    fn expression<T>(
        &mut self,
        node: &Node,
        read: impl FnOnce(&mut Self, &Quoted, &Expression<'_>) -> Option<T>,
    ) -> Option<T> {
        let text = self.text(node)?;
        let expression = self.parsed(text)?;
        read(self, text, &expression)
    }

    fn truth(&mut self, text: &Quoted, expression: &Expression<'_>) -> Option<Condition> {
        let operand = self.operand(text, expression, Some(&Kind::Bool))?;
        self.truth_of(operand)
    }

    fn truth_of(&mut self, operand: Operand<'_>) -> Option<Condition> {
        match self.settled(operand) {
            Operand { value: Value::Truth(condition), .. } => Some(condition),
            other => {
                let message = format!("{} is neither true nor false", other.noun(&self.model));
                let help = "use a `Bool`, or a comparison like `count > 0` or `mode == 'Bake'`";
                self.fail(other.span, message, help)
            }
        }
    }

    /// `operand`, as a truth if it is a `Bool`. A short definition takes the place of a computed
    /// one, so that the proofs see through it.
    fn settled<'t>(&self, operand: Operand<'t>) -> Operand<'t> {
        match operand.value {
            Value::Variable(var) if self.model.variables[var].kind == Kind::Bool => {
                let known =
                    self.definitions.get(&var).filter(|it| it.comparisons().len() <= MAX_EQUATED);
                Operand {
                    value: Value::Truth(known.cloned().unwrap_or(Condition::is_set(var))),
                    ..operand
                }
            }
            _ => operand,
        }
    }

    /// `wanted` is the kind that its place takes, which tells what a quoted option is.
    fn operand<'t>(
        &mut self,
        text: &Quoted,
        expression: &Expression<'t>,
        wanted: Option<&Kind>,
    ) -> Option<Operand<'t>> {
        use expression::Kind as Syntax;
        let span = text.span_of(expression.text);
        self.spend(OPERAND_WORK, span)?;
        let value = match &expression.kind {
            Syntax::Word => {
                self.note_value(text, expression.text);
                self.word_value(expression.text, span, wanted)?
            }
            Syntax::Quoted(name) => {
                let (span, spelling) = (text.span_of(name), text.spelling(name));
                return Some(Operand { value: Value::Quoted(name), span, spelling });
            }
            Syntax::Field { records, index, field } => {
                let (records, field) = self.field_named(text, records, field)?;
                let rounded = self.rounded(text, index, 0, Rounding::Nearest)?;
                let written = (index.text, text.span_of(index.text));
                let index = (self.index_within(rounded, records, written)?, index.text);
                Value::Variable(self.element_of(field, index, span)?)
            }
            Syntax::Not(inner) => Value::Truth(self.truth(text, inner)?.negated()),
            Syntax::Junction { any, parts } => {
                let parts = Vec::from_iter(parts.iter().map(|part| self.truth(text, part)));
                let parts = parts.into_iter().collect::<Option<_>>()?;
                Value::Truth(if *any { Condition::Any(parts) } else { Condition::All(parts) })
            }
            Syntax::Compare { left, operator, relation, right } => Value::Truth(self.comparison(
                text,
                [left, right],
                (operator, *relation),
                expression.text,
            )?),
            Syntax::In { subject, operator, members } => {
                let operand = self.operand(text, subject, None)?;
                Value::Truth(self.membership(text, (&operand, subject.text), operator, members)?)
            }
            Syntax::If(..) | Syntax::Match(..) => self.choosing(text, expression, wanted)?,
            Syntax::Call(name @ ("draft" | "editing"), arguments) => {
                let var = match &arguments[..] {
                    [only] => self.operand(text, only, None)?.value,
                    _ => Value::Literal(""),
                };
                let Value::Variable(var) = var else {
                    let message = format!("`{name}` takes one variable");
                    return self.fail(span, message, format!("write it like `{name}(temp)`"));
                };
                let var = self.writable(var, span)?;
                Value::Variable(if *name == "draft" {
                    self.draft_of(var, span)?
                } else {
                    self.editing(var, span)?
                })
            }
            Syntax::Negative(_) | Syntax::Chain(..) | Syntax::Call(..) => {
                Value::Number(self.arithmetic(text, expression)?)
            }
        };
        Some(Operand { value, span, spelling: None })
    }

    fn word_value<'t>(
        &mut self,
        word: &'t str,
        span: Span,
        wanted: Option<&Kind>,
    ) -> Option<Value<'t>> {
        let is_value = matches!(word, "true" | "false") || number::is_number(word);
        let is_variable = self.is_variable_name(word);
        match (word, wanted.filter(|_| !is_variable)) {
            (_, Some(Kind::Choice(options))) if options.iter().any(|it| it == word) => {
                self.fail(span, "an option needs single quotes", format!("write `'{word}'`"))
            }
            _ if is_value && is_variable => {
                let message = format!("`{word}` could be the variable or the value");
                self.fail(span, message, "rename the variable")
            }
            ("true" | "false", _) => Some(Value::Truth(Condition::constant(word == "true"))),
            _ if is_value => Some(Value::Literal(word)),
            (_, Some(Kind::Text { .. })) => {
                let help = format!("name a `Text`, or put a text in single quotes: `'{word}'`");
                self.fail(span, format!("unknown variable `{word}`"), help)
            }
            _ => self.variable(word, span).map(Value::Variable),
        }
    }

    /// Notes the options that `operand` names where it meets a value of `kind`.
    fn note_meeting(&mut self, operand: &Operand<'_>, kind: &Kind) {
        match operand.value {
            _ if !self.reader.is_noting() => {}
            Value::Quoted(name) => self.note_option(kind, name, operand.spelling, Role::Uses),
            Value::Variable(var) => {
                self.tie_options([&self.model.variables[var].kind.clone(), kind])
            }
            _ => {}
        }
    }

    /// `operand` as a term for a place that takes `kind`.
    fn term_of(&mut self, operand: Operand<'_>, kind: &Kind) -> Option<Term> {
        let span = operand.span;
        self.note_meeting(&operand, kind);
        let own = if let Value::Variable(var) = operand.value {
            Some((var, self.model.variables[var].kind.clone()))
        } else {
            None
        };
        match (kind, &operand.value, own) {
            (Kind::Bool, ..) => {
                let condition = self.truth_of(operand)?;
                self.affordable(condition.term(&self.model), span)
            }
            (&Kind::Number(Number { decimals, .. }), ..) => {
                let fraction = self.fraction_of(operand)?;
                Some(self.round(&fraction, decimals, Rounding::Nearest, span)?.term)
            }
            (Kind::Text { .. }, Value::Quoted(text), _) => {
                let var = self.constant_text(text, span)?;
                Some(self.model.term(var))
            }
            (Kind::Choice(_) | Kind::Composite(_), Value::Quoted(name), _) => {
                let word = self.check(span, kind.parse_word(name))?;
                let is_absent = kind.is_optional() && word == dotpanel_runtime::memory::ABSENT;
                Some(if is_absent { Term::none() } else { Term::constant(word.into()) })
            }
            (Kind::Choice(options), _, Some((var, Kind::Choice(own)))) => {
                self.translated_option(var, &own, options, span)
            }
            (Kind::Text { .. }, _, Some((var, Kind::Text { .. }))) => Some(self.model.term(var)),
            (Kind::Composite(wanted), _, Some((var, Kind::Composite(own))))
                if wanted.kind == own.kind =>
            {
                Some(self.model.term(var))
            }
            _ => {
                let message =
                    format!("{} cannot be the value of {}", operand.noun(&self.model), kind.noun());
                let help = "use a variable of the same kind, or a value in single quotes";
                self.fail(span, message, help)
            }
        }
    }

    /// The index among `options` of the option that `var` has among its `own`.
    fn translated_option(
        &mut self,
        var: VarId,
        own: &[String],
        options: &[String],
        span: Span,
    ) -> Option<Term> {
        let term = self.model.term(var);
        if options.starts_with(own) {
            return Some(term);
        }
        let (mut truths, mut values) = (Vec::new(), Vec::new());
        for (option, word) in own.iter().zip(0..) {
            let Some(index) = options.iter().position(|it| it == option) else {
                let message = format!(
                    "`{}` can be '{option}', which is no option here",
                    self.model.variables[var].name
                );
                return self.fail(span, message, "add the option, or use a `match`");
            };
            truths.push(
                term.relate(dotpanel_runtime::condition::Relation::EQUAL, &Term::constant(word)),
            );
            values.push(Term::constant(index as i128));
        }
        self.affordable(Term::first_of(&truths[..values.len() - 1], &values), span)
    }

    /// The truth `term`, which is written as `name`, as a condition.
    fn condition_of(&mut self, term: Term, name: &str, span: Span) -> Option<Condition> {
        if let Some(constant) = term.as_constant() {
            return Some(Condition::constant(constant == 1));
        }
        let term = self.affordable(term, span)?;
        Some(Condition::is_set(self.derived(name, span, Kind::Bool, Source::Computed(term))?))
    }

    /// Counts so much more `work` for what stands at `span`, if the panel has room for it.
    pub(super) fn spend(&mut self, work: usize, span: Span) -> Option<()> {
        let had_room = self.work <= MAX_PANEL_WORK;
        self.work = self.work.saturating_add(work);
        if had_room && self.work > MAX_PANEL_WORK {
            let help = "use fewer or shorter ones, or have the firmware work some out";
            self.refuse(span, "the panel's expressions are too large in all", help);
        }
        (self.work <= MAX_PANEL_WORK).then_some(())
    }

    /// `term`, if a device can work it out.
    pub(super) fn affordable(&mut self, term: Term, span: Span) -> Option<Term> {
        let extents = term.extents();
        let help = "split it: have the firmware set a part, or `Assign` a part to a variable";
        let problem = if extents.peak > i64::MAX.into() {
            too_large()
        } else if extents.depth > MAX_TERM_DEPTH {
            Problem::new(
                format!(
                    "with the computed variables in it, this is more than {MAX_TERM_DEPTH} operations deep"
                ),
                help,
            )
        } else if extents.work > MAX_TERM_WORK {
            Problem::new(
                format!(
                    "with the computed variables in it, this takes more than {MAX_TERM_WORK} operations"
                ),
                help,
            )
        } else {
            return Some(term);
        };
        self.check(span, Err(problem))
    }
}

fn too_large() -> Problem {
    let help =
        "narrow the ranges of its variables, or round a part in a computed variable of its own";
    Problem::new("working this out exactly could take more than 64 bits", help)
}
