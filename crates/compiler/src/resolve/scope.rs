//! What a name means in an expression, and the variables that the panel does not declare.

use dotpanel_runtime::memory::ABSENT;

use super::Resolver;
use super::expression::Rounded;
use crate::limits::{MAX_OPTION_USES, MAX_UNDECLARED, OPERAND_WORK};
use crate::model::{
    Extents, Kind, LiteralUse, Number, RecordsId, Source, Style, Term, TermKind, Value, VarId,
    Variable,
};
use crate::report::{Problem, Report, Span, unknown_name};
use crate::schema::Read;
use crate::solver;
use crate::syntax::expression::Declared;
use crate::syntax::{Node, Quoted};

/// The names that hide variables.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Scope {
    /// The array whose fields need no index.
    pub records: Option<RecordsId>,
    /// A name for the index of a row, and the variable that has it.
    pub index: Option<(String, VarId)>,
    /// The names for the rows around that one. Only one row is at hand, so they have no value.
    pub outer_rows: Vec<String>,
}

impl Scope {
    /// That of a row within this one, which may have a name for its `index`.
    pub fn for_row(&self, index: Option<(String, VarId)>) -> Scope {
        let outer = self.outer_rows.iter().chain(self.index.iter().map(|(name, _)| name));
        Scope { records: None, index, outer_rows: outer.cloned().collect() }
    }
}

impl Declared for Resolver<'_> {
    fn longest(&self) -> usize {
        let index = self.scope.index.as_ref().map_or(0, |(name, _)| name.len());
        index.max(self.variables.longest()).max(self.records.longest()).max(self.longest_field)
    }

    fn has_signs(&self) -> bool {
        self.has_signs
    }

    fn is_variable(&self, name: &str) -> bool {
        self.tried_bytes.update(|it| it + name.len());
        self.is_variable_name(name)
    }

    fn is_records(&self, name: &str) -> bool {
        self.records.get(name).is_some()
    }

    fn is_field(&self, records: &str, name: &str) -> bool {
        self.records
            .get(records)
            .flatten()
            .is_some_and(|id| self.own_fields[id].get(name).is_some())
    }
}

impl Resolver<'_> {
    /// Calls `read` with the names of `scope`.
    pub(super) fn within<T>(&mut self, scope: Scope, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let value = read(self);
        self.scope = outer;
        value
    }

    fn local(&self, name: &str) -> Option<Option<VarId>> {
        let field = self.scope.records.and_then(|records| self.own_fields[records].get(name));
        let index = self.scope.index.as_ref().filter(|(own, _)| own == name);
        field.or(index.map(|(_, var)| Some(*var)))
    }

    pub(super) fn is_variable_name(&self, name: &str) -> bool {
        self.local(name).or(self.variables.get(name)).is_some()
    }

    /// The variable called `name` at `span`.
    pub(super) fn variable(&mut self, name: &str, span: Span) -> Option<VarId> {
        let found = match (self.local(name), self.records.get(name)) {
            (Some(local), _) => Ok(local),
            (None, _) if self.scope.outer_rows.iter().any(|it| it == name) => {
                let help = "`Assign` it to a variable of another name first, and use that here";
                Err(Problem::new(format!("`{name}` is the index of an outer `Each`"), help))
            }
            (None, Some(records)) => {
                let first = self.own_fields[records?].iter().next().unwrap_or("field");
                let help = format!("name a field of one record, like `{name}[0].{first}`");
                Err(Problem::new(format!("`{name}` is an array of records"), help))
            }
            (None, None) if name.starts_with('$') && !self.is_variable_name(name) => {
                let help = "a body sees only its own `params`, `defaults` and `Repeat`s";
                Err(Problem::new(format!("nothing replaces `{name}` here"), help))
            }
            (None, None) => {
                let fields = self.scope.records.iter().flat_map(|&it| self.own_fields[it].iter());
                let locals = fields.chain(self.scope.index.iter().map(|(name, _)| name.as_str()));
                self.variables.find_among("variable", name, locals.chain(self.records.iter()))
            }
        };
        let id = self.check(span, found)??;
        self.use_of(id, span)
    }

    /// Notes that `id` is named at `span`.
    fn use_of(&mut self, id: VarId, span: Span) -> Option<VarId> {
        self.model.variables[id].is_used = true;
        self.define(id, span)?;
        let before = self.option_uses;
        self.option_uses += self.model.variables[id].style.labels.len();
        if before <= MAX_OPTION_USES && self.option_uses > MAX_OPTION_USES {
            let help = format!("keep options times uses within {MAX_OPTION_USES}, or use a `List`");
            self.refuse(span, "the panel uses choices with too many options too often", help);
        }
        (self.option_uses <= MAX_OPTION_USES).then_some(id)
    }

    /// The variable or the field of a record that `text` names.
    pub(super) fn reference(&mut self, text: &Quoted) -> Option<VarId> {
        match text.text.contains(['[', '(', '*', '+', '/']) && !self.is_variable_name(&text.text) {
            true => self.element(text),
            false => {
                self.note_value(text, &text.text);
                self.variable(&text.text, text.span)
            }
        }
    }

    /// The same for the text `node`.
    pub(super) fn variable_at(&mut self, node: &Node) -> Option<VarId> {
        let name = self.text(node)?;
        self.reference(name)
    }

    /// The same, where the panel is to change it.
    pub(super) fn writable_at(&mut self, node: &Node) -> Option<VarId> {
        let var = self.variable_at(node)?;
        self.writable(var, node.span)
    }

    /// `var`, which is named at `span`, unless nothing can change it.
    pub(super) fn writable(&mut self, var: VarId, span: Span) -> Option<VarId> {
        let (variable, name) = (self.model.declaration(var), &self.model.variables[var].name);
        let (message, help) = match (variable.is_stored(), variable.is_declared) {
            (true, true) => return Some(var),
            (_, true) => (
                format!("`{name}` is computed, so nothing can change it"),
                "change a variable that its `value` names",
            ),
            (_, false) => (
                format!("`{name}` is no variable, so nothing can change it"),
                "name a variable, or a field of a record",
            ),
        };
        self.fail(span, message, help)
    }

    /// The array `records` and its `field`, which are slices of `text`.
    pub(super) fn field_named(
        &mut self,
        text: &Quoted,
        records: &str,
        field: &str,
    ) -> Option<(RecordsId, VarId)> {
        self.note_field(text, records, field);
        let id = self.records_named(records, text.span_of(records))?;
        let (span, found) = (text.span_of(field), self.own_fields[id].find("field", field));
        let var = self.check(span, found)??;
        Some((id, self.use_of(var, span)?))
    }

    pub(super) fn records_named(&mut self, name: &str, span: Span) -> Option<RecordsId> {
        match (self.records.get(name), self.variables.get(name)) {
            (Some(records), _) => records,
            (None, Some(var)) => self.unfit(var?, span, "`Records`"),
            (None, None) => {
                self.check(span, Err(unknown_name("array of records", name, self.records.iter())))
            }
        }
    }

    /// The term of an `index` at `span`, if that cannot leave `records`.
    pub(super) fn index_within(
        &mut self,
        index: Rounded,
        records: RecordsId,
        (written, span): (&str, Span),
    ) -> Option<Term> {
        let (records, (min, max)) = (&self.model.records[records], index.bounds);
        let (name, last) = (&records.name, i128::from(records.count) - 1);
        if min >= 0 && max <= last {
            return Some(index.term);
        }
        let outside = if max > last { max } else { min };
        let (verb, help) = match index.term.as_constant() {
            Some(_) => ("is", "count from 0, or raise the array's `count`".to_owned()),
            None if outside == last + 1 && written.contains('/') && !written.contains("floor") => (
                "can be",
                "an index is rounded to the nearest; to round down, write `floor(..)`".to_owned(),
            ),
            None => (
                "can be",
                format!("narrow the range of its variable, or write `min(max(.., 0), {last})`"),
            ),
        };
        let message =
            format!("this index {verb} {outside}, but `{name}` has the records 0 to {last}");
        self.fail(span, message, help)
    }

    /// The variable for `field` in the record with an `index`, which comes with its text.
    pub(super) fn element_of(
        &mut self,
        field: VarId,
        (index, written): (Term, &str),
        span: Span,
    ) -> Option<VarId> {
        let Variable { name, kind, records, .. } = &self.model.variables[field];
        let (array, own) = name.split_at(self.model.records[(*records)?].name.len());
        let (name, kind) = (format!("{array}[{written}]{own}"), kind.clone());
        let var = self.derived(&name, span, kind, Source::Element(field, index))?;
        self.affordable(self.model.term(var), span)?;
        self.copy_style(var);
        Some(var)
    }

    /// Has the element `var` show and move as its field does.
    pub(super) fn copy_style(&mut self, var: VarId) {
        let Variable { source: Source::Element(field, index), span, .. } =
            &self.model.variables[var]
        else {
            return;
        };
        let (mut style, index, span) =
            (self.model.variables[*field].style.clone(), index.clone(), *span);
        style.unit_from =
            style.unit_from.and_then(|chooser| match self.model.variables[chooser].records {
                Some(_) => self.element_of(chooser, (index.clone(), &format!("{index:?}")), span),
                None => Some(chooser),
            });
        self.model.variables[var].style = style;
    }

    /// The variable for what is written as `name`. The same text in the same scope is one variable.
    pub(super) fn derived(
        &mut self,
        name: &str,
        span: Span,
        kind: Kind,
        source: Source,
    ) -> Option<VarId> {
        let key = (self.scope.clone(), name.to_owned());
        let known = self.derived.get(&key).into_iter().flatten();
        if let Some(&var) = known.into_iter().find(|&&it| self.model.variables[it].kind == kind) {
            return Some(var);
        }
        let var = self.undeclared(name, span, kind, source)?;
        self.derived.entry(key).or_default().push(var);
        Some(var)
    }

    /// A new variable that the panel does not declare.
    pub(super) fn undeclared(
        &mut self,
        name: &str,
        span: Span,
        kind: Kind,
        source: Source,
    ) -> Option<VarId> {
        let index = self.model.variables.len();
        if index >= MAX_UNDECLARED {
            let help = "give those that are alike a computed variable";
            return self.fail(span, "the panel has too many different expressions", help);
        }
        let variable = Variable {
            is_used: true,
            is_declared: false,
            ..Variable::new(name, index, span, kind)
        };
        let id = self.model.variables.push(variable);
        self.set_source(id, source);
        Some(id)
    }

    /// The same for a whole number that is `rounded`, and is written as `node`.
    pub(super) fn undeclared_number(
        &mut self,
        node: &Node,
        Rounded { term, bounds }: Rounded,
        decimals: u8,
    ) -> Option<VarId> {
        let (min, max, optional) = (bounds.0 as i32, bounds.1 as i32, term.extents().optional);
        let (name, term) = (self.text(node)?.text.clone(), self.affordable(term, node.span)?);
        self.undeclared(
            &name,
            node.span,
            Kind::Number(Number { min, max, step: 1, decimals, optional }),
            Source::Computed(term),
        )
    }

    /// The index of the row at hand, which is below `count` and is called `name`.
    pub(super) fn row_index(&mut self, name: &str, count: u16, span: Span) -> Option<VarId> {
        let term = Term::new(TermKind::Index, Extents::over(0, i128::from(count) - 1, false, &[]));
        self.undeclared(name, span, Kind::whole(0, i32::from(count) - 1), Source::Computed(term))
    }

    /// A variable that always holds `text`.
    pub(super) fn constant_text(&mut self, text: &str, span: Span) -> Option<VarId> {
        // A voiced kana can take two cells.
        let max = text.chars().map(|it| 1 + u16::from(it > '\u{3000}')).sum();
        let var = self.within(Scope::default(), |it| {
            it.derived(&format!("'{text}'"), span, Kind::Text { max }, Source::Stored)
        })?;
        if self.model.variables[var].style.initial_text.is_none() {
            let initial_text =
                Some(self.literal(Quoted::implied(text, span), LiteralUse::Value(max)));
            let variable = &mut self.model.variables[var];
            (variable.default, variable.style) =
                (Value::Text(text.to_owned()), Style { initial_text, ..Style::default() });
        }
        Some(var)
    }

    /// Says where the value of `var` comes from, and so what it is at start-up.
    pub(super) fn set_source(&mut self, var: VarId, source: Source) {
        self.model.variables[var].source = source;
        let Variable { name, span, .. } = &self.model.variables[var];
        // An element has its own copies of the options and the labels of its field.
        let options = self.model.declaration(var).style.options.len();
        let copies = if self.model.variables[var].is_declared { 0 } else { 4 * options };
        self.spend(name.len() + self.model.term(var).extents().work + copies * OPERAND_WORK, *span);
        for input in self.model.variables[var].inputs() {
            self.model.variables[input].readers.push(var);
        }
        let default = match (&self.model.variables[var].source, self.model.declaration(var)) {
            (Source::Stored, _) => return,
            (_, field) if field.is_stored() => field.default.clone(),
            _ => Value::Word(
                solver::worked_out(&self.model, var, &solver::Values::new()).unwrap_or(ABSENT),
            ),
        };
        self.model.variables[var].default = default;
    }
}
