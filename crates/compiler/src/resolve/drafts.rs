//! `draft(..)` and `editing(..)`, which read the runtime's copy of the edit under way.

use dotpanel_runtime::condition::Relation;

use super::Resolver;
use crate::model::{DraftVars, Extents, Id, Kind, Number, Source, Style, Term, TermKind, VarId};
use crate::report::Span;

impl Resolver<'_> {
    /// A variable that is true while `var` is edited.
    pub(super) fn editing(&mut self, var: VarId, span: Span) -> Option<VarId> {
        let (name, term) = (self.called("editing", var), self.is_edited(var, span)?);
        self.derived(&name, span, Kind::Bool, Source::Computed(term))
    }

    /// One that is the draft of `var` then, and `var` at other times.
    pub(super) fn draft_of(&mut self, var: VarId, span: Span) -> Option<VarId> {
        let kind = self.model.variables[var].kind.clone();
        if kind.bounds().is_none() || kind.is_secret() {
            return self.unfit(var, span, "a variable of one value that is no `Pin`");
        }
        let (when, own) = (self.is_edited(var, span)?, self.model.term(var));
        let Extents { min, max, optional, .. } = own.extents();
        let copy = TermKind::Variable(self.draft_vars(span)?.value);
        let term = when.select(&Term::new(copy, Extents::over(min, max, optional, &[])), &own);
        let draft = self.derived(&self.called("draft", var), span, kind, Source::Computed(term))?;
        let owner = Some(self.model.declaration(var).id);
        self.model.variables[draft].style =
            Style { owner, ..self.model.variables[var].style.clone() };
        Some(draft)
    }

    fn called(&self, function: &str, var: VarId) -> String {
        format!("{function}({})", self.model.variables[var].name)
    }

    fn is_edited(&mut self, var: VarId, span: Span) -> Option<Term> {
        let (vars, model) = (self.draft_vars(span)?, &self.model);
        let declared = model.declaration(var);
        let record = match &model.variables[var].source {
            Source::Element(_, index) => Some(index.clone()),
            _ => declared.records.map(|it| model.term(model.records[it].index)),
        };
        let own = (vars.var, Term::constant(declared.id.index() as i128 + 1));
        let pairs = [own].into_iter().chain(record.map(|it| (vars.record, it)));
        let truths = pairs.map(|(copy, term)| model.term(copy).relate(Relation::EQUAL, &term));
        Some(Term::junction(false, &Vec::from_iter(truths)))
    }

    fn draft_vars(&mut self, span: Span) -> Option<DraftVars> {
        if self.model.draft.is_none() {
            let index = Kind::whole(0, u16::MAX.into());
            let any =
                Number { min: -i32::MAX, max: i32::MAX, step: 1, decimals: 0, optional: true };
            let mut copy = |name, kind| self.undeclared(name, span, kind, Source::Stored);
            self.model.draft = Some(DraftVars {
                var: copy("the edited variable", index.clone())?,
                record: copy("the edited record", index)?,
                value: copy("the draft", Kind::Number(any))?,
            });
        }
        self.model.draft
    }
}
