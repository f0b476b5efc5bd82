//! `Assign` and `Reset`, and times that an expression gives.

use dotpanel_runtime::condition::Relation;
use dotpanel_runtime::memory::ABSENT;

use super::Resolver;
use super::expression::{Rounded, Rounding};
use crate::limits::OPERAND_WORK;
use crate::model::{
    Action, Actions, Condition, Duration, Kind, LiteralUse, RecordsId, Source, Term, Value, VarId,
    Variable,
};
use crate::report::{NameKind, Report, Role, Span};
use crate::schema::{Fields, Form, MAX_MS, Read};
use crate::syntax::{Data, Node, Quoted};

impl Resolver<'_> {
    pub(super) fn assign(&mut self, node: &Node, form: &Form) -> Option<Vec<Action>> {
        let [target, value] = self.arguments(node, form)?;
        if let Some(to) = self.whole_record(target) {
            return self.copy_record(to, value);
        }
        let var = self.writable_at(target)?;
        let kind = self.model.variables[var].kind.clone();
        if let Kind::List { .. } = kind {
            let help = "`Emit` an event, and have the firmware change the list";
            return self.fail(target.span, "only the firmware fills a `List`", help);
        }
        let term = self.term_at(value, &kind)?;
        if let (&Kind::Text { max }, [source]) = (&kind, &term.variables()[..])
            && let Variable {
                is_declared: false,
                source: Source::Stored,
                default: Value::Text(text),
                ..
            } = &self.model.variables[*source]
        {
            // For the check that it fits.
            self.literal(Quoted::implied(&text.clone(), value.span), LiteralUse::Value(max));
        }
        Some(vec![self.assignment(var, term, value.span, true)?])
    }

    fn assignment(
        &mut self,
        var: VarId,
        term: Term,
        span: Span,
        is_limited: bool,
    ) -> Option<Action> {
        let (min, max) = self.model.variables[var].kind.range().unzip();
        // The greatest and the least word need no limit, and the least would take 64 bits.
        let is_ip = min == Some(i32::MIN)
            && max == Some(i32::MAX)
            && self.model.variables[var].kind.composite().is_some();
        // A field keeps itself within its range, once its value fits 32 bits.
        let is_kept =
            self.model.declaration(var).records.is_some() && term.extents().peak <= i32::MAX.into();
        let value = if is_ip || is_kept {
            term
        } else {
            Rounded { term, bounds: (0, 0) }.clamped(min, max).term
        };
        Some(Action::Assign { var, value: self.affordable(value, span)?, is_limited })
    }

    pub(super) fn reset(&mut self, node: &Node, form: &Form) -> Option<Action> {
        let [target] = self.arguments(node, form)?;
        let name = &self.text(target)?.text;
        let vars = match (self.records.get(name), self.whole_record(target)) {
            (Some(records), _) => {
                self.reader.note_node((NameKind::Records, ""), Role::Uses, target);
                self.spend(self.model.records[records?].fields.len() * OPERAND_WORK, target.span)?;
                self.stored_fields(records?)
            }
            (_, Some((records, name))) => {
                let fields = self.in_writing_order(self.stored_fields(records), &[&name])?;
                fields.into_iter().map(|it| self.field_of(&name, it)).collect::<Option<_>>()?
            }
            _ => vec![self.writable_at(target)?],
        };
        if let Some(&list) =
            vars.iter().find(|&&it| matches!(self.model.variables[it].kind, Kind::List { .. }))
        {
            return self.unfit(list, target.span, "a variable with a single value");
        }
        Some(Action::Reset(vars))
    }

    fn stored_fields(&self, records: RecordsId) -> Vec<VarId> {
        let fields = self.model.records[records].fields.iter().copied();
        fields.filter(|&it| self.model.variables[it].is_stored()).collect()
    }

    /// `fields`, with any that decides which the `named` records are at the end.
    fn in_writing_order(
        &mut self,
        mut fields: Vec<VarId>,
        named: &[&Quoted],
    ) -> Option<Vec<VarId>> {
        let mut deciding = Vec::new();
        for (record, &first) in named.iter().flat_map(|it| fields.first().map(|own| (it, own))) {
            let element = self.field_of(record, first)?;
            if let Source::Element(_, index) = &self.model.variables[element].source {
                deciding
                    .extend(index.variables().into_iter().flat_map(|it| self.model.sources(it)));
            }
            if fields.iter().filter(|it| deciding.contains(it)).count() > 1 {
                let help = "`Assign` the index to a variable first, and name that here";
                return self.fail(record.span, "writing the record would change this index", help);
            }
        }
        fields.sort_by_key(|it| deciding.contains(it));
        Some(fields)
    }

    /// The array and the text, if `node` is like `"packs[slot]"`.
    fn whole_record(&self, node: &Node) -> Option<(RecordsId, Quoted)> {
        let Data::Text(text) = &node.data else { return None };
        let (name, _) = text.text.strip_suffix(']')?.split_once('[')?;
        Some((self.records.get(name)??, text.clone()))
            .filter(|_| !self.is_variable_name(&text.text))
    }

    /// The element for `field` of the record that is written as `record`.
    fn field_of(&mut self, record: &Quoted, field: VarId) -> Option<VarId> {
        let variable = &self.model.variables[field];
        let own = &variable.name[self.model.records[variable.records?].name.len()..];
        let mut text = Quoted::implied(&format!("{}{own}", record.text), record.span);
        if self.reader.is_noting() {
            text = text.made_of(vec![record.clone(), Quoted::implied(own, record.span)]);
        }
        self.element(&text)
    }

    /// Assigns each stored field of one record from the field of that name in another, if it has one.
    fn copy_record(
        &mut self,
        (records, to): (RecordsId, Quoted),
        from: &Node,
    ) -> Option<Vec<Action>> {
        let Some((others, from)) = self.whole_record(from) else {
            return self.fail(
                from.span,
                "only a record can be assigned to a record",
                "write it like `\"packs[0]\"`",
            );
        };
        self.tie_fields([records, others]);
        let (mut fields, prefix) =
            (self.stored_fields(records), self.model.records[records].name.len() + 1);
        fields.retain(|&it| {
            self.own_fields[others].get(&self.model.variables[it].name[prefix..]).is_some()
        });
        if fields.is_empty() {
            let help = "name the fields alike, or `Assign` them one by one";
            return self.fail(
                from.span,
                "these records have no field in common that can be set",
                help,
            );
        }
        let list = self.in_writing_order(fields, &[&to, &from])?.into_iter().map(|field| {
            let (var, source) = (self.field_of(&to, field)?, self.field_of(&from, field)?);
            let (name, kind) =
                (self.model.variables[source].name.clone(), self.model.variables[var].kind.clone());
            let term = self.term_at(
                &Node { span: from.span, data: Data::Text(Quoted::implied(&name, from.span)) },
                &kind,
            )?;
            // A limit may depend on a field that is yet to be copied.
            let copy = self.assignment(var, term, from.span, false)?;
            if !(kind.is_optional() && self.model.variables[source].may_lack_value()) {
                return Some(copy);
            }
            // No value is copied too, which an `Assign` alone would pass over.
            let [run, otherwise] = [Action::Set { var, value: ABSENT }, copy]
                .map(|action| Actions { span: from.span, list: vec![action] });
            let when = Condition::compare(source, Relation::EQUAL, ABSENT);
            Some(Action::If { when, run, otherwise })
        });
        list.collect()
    }

    /// The time in the field `name`, or its default, unless that is 0.
    pub(super) fn duration(&mut self, fields: &Fields<'_>, name: &'static str) -> Option<Duration> {
        if fields.written(name).is_none() || fields.get(name)?.digits().is_some() {
            return Some(fields.whole(self, name)).filter(|&ms| ms != 0).map(Duration::Fixed);
        }
        fields.read(self, name, |it, node| {
            let rounded = it
                .number_at(node, 0, Rounding::Nearest)?
                .clamped(Some(0), Some(MAX_MS.cast_signed()));
            it.undeclared_number(node, rounded, 0).map(Duration::Computed)
        })
    }
}
