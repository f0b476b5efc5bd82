//! Where the value of each variable comes from, and what depends on what.
//!
//! Every expression and every `records[index].field` is a variable of its own, which the panel has
//! not declared. So whatever shows or tests a variable does so for those too.

use std::collections::BTreeSet;

use dotpanel_runtime::formula::Column;
use dotpanel_runtime::memory::ABSENT;
use dotpanel_runtime::setting::{Chunk, MAX_RECORD};

use super::{Extents, Kind, Model, Term, TermKind, VarId, Variable};
use crate::report::{Problem, Span, unknown_name};

/// Where the value of a variable comes from.
#[derive(Clone, Debug, Default)]
pub enum Source {
    /// It lies in memory: once, or for a field once in each record.
    #[default]
    Stored,
    /// It is worked out. For a field, that is from the record at hand.
    Computed(Term),
    /// It is this field, in the record with this index.
    Element(VarId, Term),
}

/// An array of records.
#[derive(Debug)]
pub struct Records {
    /// Its name.
    pub name: String,
    /// Where it is declared.
    pub span: Span,
    /// How many records it has.
    pub count: u16,
    /// Its fields, whose names start with its own and a point.
    pub fields: Vec<VarId>,
    /// The index of the record at hand.
    pub index: VarId,
}

/// The variables in which the runtime keeps a copy of the edit under way.
#[derive(Clone, Copy, Debug)]
pub struct DraftVars {
    /// The index of its variable plus one, or 0 for no edit.
    pub var: VarId,
    /// The index of its record.
    pub record: VarId,
    /// Its draft.
    pub value: VarId,
}

/// A declared variable, or a field of one record: what steps and tools name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Target {
    /// The variable or the field.
    pub var: VarId,
    /// The record's index, or else 0.
    pub record: u16,
}

impl From<VarId> for Target {
    fn from(var: VarId) -> Target {
        Target { var, record: 0 }
    }
}

impl Variable {
    /// Whether it lies in memory, once.
    pub fn is_plain(&self) -> bool {
        self.is_stored() && self.records.is_none()
    }

    /// Whether it lies in memory.
    pub fn is_stored(&self) -> bool {
        matches!(self.source, Source::Stored)
    }

    /// Whether it can be absent. One that is worked out can, if an operand is out of its range.
    pub fn may_lack_value(&self) -> bool {
        self.kind.is_optional() || !self.is_stored() && matches!(self.kind, Kind::Number(_))
    }

    /// The variables that its value is worked out from.
    pub fn inputs(&self) -> Vec<VarId> {
        match &self.source {
            Source::Stored => Vec::new(),
            Source::Computed(term) => term.variables(),
            Source::Element(field, index) => [vec![*field], index.variables()].concat(),
        }
    }
}

impl Model {
    /// The variables and the fields that the panel declares. Each has the index of its id.
    pub fn declared(&self) -> impl Iterator<Item = &Variable> + Clone {
        self.variables.iter().take_while(|variable| variable.is_declared)
    }

    /// The field that `var` is an element of, or else `var` itself.
    pub fn declaration(&self, var: VarId) -> &Variable {
        match self.variables[var].source {
            Source::Element(field, _) => &self.variables[field],
            _ => &self.variables[var],
        }
    }

    /// The declared variables, with the fields of each record one after the other.
    pub fn targets(&self) -> impl Iterator<Item = Target> + Clone {
        self.declared().flat_map(|variable| {
            let records = variable.records.map(|id| &self.records[id]);
            let (count, vars) = match records {
                Some(it) if it.fields[0] == variable.id => (it.count, &it.fields[..]),
                Some(_) => (0, &[][..]),
                None => (1, std::slice::from_ref(&variable.id)),
            };
            (0..count).flat_map(move |record| vars.iter().map(move |&var| Target { var, record }))
        })
    }

    /// As steps write it: `temp`, or `packs[3].cells`.
    pub fn name_of(&self, Target { var, record }: Target) -> String {
        let Variable { name, records, .. } = &self.variables[var];
        records.map_or(name.clone(), |id| {
            let (array, field) = name.split_at(self.records[id].name.len());
            format!("{array}[{record}]{field}")
        })
    }

    /// The field of a record that `text` starts with, if it starts like `packs[`, and the length
    /// of its name. The longest name of a field wins, since one may hold blanks.
    pub fn field_at_start(
        &self,
        text: &str,
        ends: impl Fn(&str) -> bool,
    ) -> Option<Result<(Target, usize), Problem>> {
        let opened = self
            .records
            .iter()
            .filter_map(|it| Some((it, text.strip_prefix(&it.name)?.strip_prefix('[')?)));
        let (Records { name, count, fields, .. }, rest) =
            opened.min_by_key(|(_, rest)| rest.len())?;
        let own = |&var: &VarId| (var, &self.variables[var].name[name.len() + 1..]);
        let example = || format!("write it like `{name}[0].{}`", own(&fields[0]).1);
        let Some((index, rest)) = rest.split_once("].") else {
            return Some(Err(Problem::new("this names no field of a record", example())));
        };
        let Some(record) = index.parse().ok().filter(|it| it < count) else {
            let message = format!("`{name}` has the records 0 to {}, and no `{index}`", count - 1);
            return Some(Err(Problem::new(message, example())));
        };
        let named =
            fields.iter().map(own).filter(|(_, own)| rest.strip_prefix(own).is_some_and(&ends));
        Some(match named.max_by_key(|(_, own)| own.len()) {
            Some((var, own)) => Ok((Target { var, record }, text.len() - rest.len() + own.len())),
            None => {
                let word = rest.split([' ', '=']).next().unwrap_or_default();
                Err(unknown_name("field", word, fields.iter().map(|it| own(it).1)))
            }
        })
    }

    /// The stored variables and fields that `var` depends on, or that it is.
    pub fn sources(&self, var: VarId) -> Vec<VarId> {
        let mut all = reachable(var, |it| self.variables[it].inputs());
        all.retain(|&it| self.variables[it].is_stored());
        all
    }

    /// All that may change when `var` is written, and `var` itself.
    pub fn affected(&self, var: VarId) -> Vec<VarId> {
        reachable(self.declaration(var).id, |it| self.variables[it].readers.clone())
    }

    /// The same, when the user edits it.
    pub fn affected_by_edit(&self, var: VarId) -> Vec<VarId> {
        let copies = self.draft.iter().map(|it| it.var);
        copies.chain([var]).flat_map(|it| self.affected(it)).collect()
    }

    /// The bytes that each character of a text takes in saved records. Only an icon can need three.
    pub fn saved_character_bytes(&self) -> u8 {
        2 + u8::from(self.icons.iter().any(|it| it.character.value > '\u{FFFF}'))
    }

    /// The most characters of such a text, so that a chunk fits a record of the store.
    pub(crate) fn most_saved_in_field(&self) -> u16 {
        let row = (MAX_RECORD - Chunk::HEADER) as u16 / Column::chunk_len(true);
        row / u16::from(self.saved_character_bytes())
    }

    /// `var` as a term.
    pub(crate) fn term(&self, var: VarId) -> Term {
        let Variable { kind, source, .. } = &self.variables[var];
        let (min, max) = kind.bounds().unwrap_or_default();
        let over =
            |optional, parts: &[&Term]| Extents::over(min.into(), max.into(), optional, parts);
        let extents = match source {
            Source::Stored => over(kind.is_optional(), &[]),
            Source::Computed(term) => {
                let Extents { work, depth, optional, .. } = term.extents();
                Extents { work, depth, ..over(optional, &[term]) }
            }
            Source::Element(field, index) => {
                // Where the index has no value, only a stored field has a default to show.
                let is_lost = index.extents().optional && self.variables[*field].may_lack_value();
                let field = self.term(*field);
                over(field.extents().optional || is_lost, &[&field, index])
            }
        };
        Term::new(TermKind::Variable(var), extents)
    }

    /// The value of `var`, if `stored` gives that of each stored variable. A field has the same in
    /// all records.
    pub fn evaluate(&self, var: VarId, stored: &dyn Fn(&Variable) -> i64) -> Option<i64> {
        let variable = self.declaration(var);
        match &variable.source {
            Source::Computed(term) => term.evaluate(&|it| self.evaluate(it, stored)),
            _ => {
                let is_word = !matches!(variable.kind, Kind::Text { .. });
                Some(stored(variable))
                    .filter(|&it| !(is_word && variable.kind.is_optional() && it == ABSENT.into()))
            }
        }
    }
}

fn reachable(first: VarId, next: impl Fn(VarId) -> Vec<VarId>) -> Vec<VarId> {
    let (mut seen, mut pending) = (BTreeSet::from([first]), vec![first]);
    while let Some(var) = pending.pop() {
        pending.extend(next(var).into_iter().filter(|&it| seen.insert(it)));
    }
    seen.into_iter().collect()
}
