//! Terms, the fields of records, and times that terms give.

use dotpanel_runtime::editor::DraftVars;
use dotpanel_runtime::engine::{Latch, Timeout};
use dotpanel_runtime::formula::{self as rt, Formula};
use dotpanel_runtime::memory::Var;
use dotpanel_runtime::program::{Feature, List, New};

use super::{Lowerer, Owner};
use crate::model::{Condition, Duration, Kind, Source, Term, TermKind, VarId};

impl Lowerer<'_> {
    /// What stands for `var` in a node: its address, or one for its formula.
    pub(super) fn var(&mut self, var: VarId) -> Var {
        if !self.model.variables[var].is_plain() {
            self.formulas.insert(var);
        }
        self.variables.addresses[var]
    }

    /// The formula for each of those, and for all that the firmware can ask for.
    pub(super) fn formulas(&mut self) -> List<Formula> {
        let formulas =
            Vec::from_iter(self.variables.formulas.iter().map(|&it| self.formula_of(it)));
        self.graph.list(formulas)
    }

    /// `term`, on which the widget at hand depends.
    pub(super) fn formula(&mut self, term: &Term) -> Formula {
        term.variables().into_iter().for_each(|var| self.depend_on(var));
        self.term(term)
    }

    /// The same for a `condition`, unless there is none.
    pub(super) fn truth(&mut self, condition: Option<&Condition>) -> Option<Formula> {
        // The term must outlive its place among the known ones.
        let term = self.found.terms.push_mut(condition?.term(self.model)).clone();
        Some(self.formula(&term))
    }

    /// The field or the variable that writing `var` changes, and the index of its record.
    pub(super) fn written(&mut self, var: VarId) -> (Var, Option<Formula>) {
        match &self.model.variables[var].source {
            Source::Element(field, index) => (self.var(*field), Some(self.formula(index))),
            _ => (self.var(var), None),
        }
    }

    pub(super) fn formula_of(&mut self, var: VarId) -> Formula {
        let variable = &self.model.variables[var];
        match (&variable.source, variable.records, &variable.kind) {
            (Source::Computed(term), ..) => self.term(term),
            (Source::Element(field, index), ..) => {
                let (index, value) = (self.term(index), self.formula_of(*field));
                self.graph.node(New::<rt::Indexed> { index, value }).into()
            }
            (Source::Stored, Some(_), kind) => {
                let column = self.graph.node(self.variables.column(self.model, variable));
                match kind {
                    Kind::Text { .. } => self.graph.node(New::<rt::TextElement> { column }).into(),
                    _ => self.graph.node(New::<rt::Element> { column }).into(),
                }
            }
            (Source::Stored, None, Kind::Text { .. }) => {
                self.constant(self.variables.addresses[var].0 as i128)
            }
            (Source::Stored, None, kind) => self
                .graph
                .node(New::<rt::Stored> {
                    var: self.variables.addresses[var],
                    optional: kind.is_optional(),
                })
                .into(),
        }
    }

    fn constant(&mut self, value: i128) -> Formula {
        match i32::try_from(value) {
            Ok(value) => self.graph.node(New::<rt::Constant> { value }).into(),
            Err(_) => self
                .graph
                .node(New::<rt::LongConstant> {
                    high: (value >> u32::BITS) as i32,
                    low: value as u32,
                })
                .into(),
        }
    }

    fn term(&mut self, term: &Term) -> Formula {
        if let Some(&known) = self.found.lowered.get(&term.identity()) {
            return known;
        }
        if term.extents().peak > i32::MAX.into() {
            self.graph.features.add(Feature::LongFormulas);
        }
        let formula = match *term.kind() {
            TermKind::None => Formula::NONE,
            TermKind::Constant(value) => self.constant(value),
            TermKind::Variable(var) => self.formula_of(var),
            TermKind::Index => self.graph.node(New::<rt::Index> {}).into(),
            TermKind::Binary(operator, ref left, ref right) => {
                let [left, right] = [left, right].map(|it| self.term(it));
                self.graph.node(New::<rt::Binary> { operator, left, right }).into()
            }
            TermKind::Relate(relation, ref left, ref right) => {
                let [left, right] = [left, right].map(|it| self.term(it));
                self.graph.node(New::<rt::Relate> { relation, left, right }).into()
            }
            TermKind::SameText(ref left, ref right) => {
                let [left, right] = [left, right].map(|it| self.term(it));
                self.graph.node(New::<rt::SameText> { left, right }).into()
            }
            TermKind::Select(ref when, ref then, ref otherwise) => {
                let [when, then, otherwise] = [when, then, otherwise].map(|it| self.term(it));
                self.graph.node(New::<rt::Select> { when, then, otherwise }).into()
            }
        };
        self.found.lowered.insert(term.identity(), formula);
        formula
    }

    /// Where formulas find the edit under way, if any does.
    pub(super) fn draft_vars(&mut self) -> Option<DraftVars> {
        let vars = self.model.draft?;
        let [var, record, value] = [vars.var, vars.record, vars.value].map(|it| self.var(it));
        Some(self.graph.node(New::<DraftVars> { var, record, value }))
    }

    /// The milliseconds of `duration`, or 0 for none. If it is computed they are 1, which stands
    /// for some time, and it is kept in the latch of `owner`.
    pub(super) fn duration(
        &mut self,
        duration: Option<Duration>,
        owner: Owner,
    ) -> (u32, Option<Timeout>) {
        match duration {
            None => (0, None),
            Some(Duration::Fixed(ms)) => (ms, None),
            Some(Duration::Computed(var)) => {
                let (ms, latch): (Var, Latch) = (self.var(var), self.lasting_state(owner));
                // An overlay's count and that to sleep have starts of their own.
                if matches!(owner, Owner::Nth(_) | Owner::Item(_))
                    && !self.found.idle_latches.contains(&latch)
                {
                    self.found.idle_latches.push(latch);
                }
                (1, Some(self.graph.node(New::<Timeout> { ms, latch })))
            }
        }
    }
}
