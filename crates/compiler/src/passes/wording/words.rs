//! The words of variables: labels, units, special values and the names in dates.

use dotpanel_frame::Cell;

use super::{Labels, Translator};
use crate::model::{VarId, Variable};
use crate::report::{Report, Span};
use crate::syntax::Quoted;

/// The words of one variable in one language, with one character for each cell. The fields are
/// those of its [`Style`](crate::model::Style).
#[derive(Clone, Default)]
pub(crate) struct Words {
    pub labels: Vec<Quoted>,
    pub unit: Quoted,
    pub units: Vec<Quoted>,
    pub format: Option<Quoted>,
    pub formats: Vec<(i32, Quoted)>,
    pub special: Vec<(i32, Quoted)>,
    /// The labels as cells, once something shows them.
    pub shown: Option<Labels>,
    /// Where its names of months, days and half-days stand.
    names: Vec<Span>,
}

impl Words {
    /// Where those stand that decide how wide the variable is.
    pub fn places(&self) -> impl Iterator<Item = Span> {
        let longest = self.labels.iter().max_by_key(|label| label.text.chars().count());
        let special = self.special.iter().chain(&self.formats).map(|(_, word)| word);
        special
            .chain(&self.format)
            .chain(&self.units)
            .chain(longest)
            .map(|word| word.span)
            .chain(self.names.iter().copied())
    }
}

impl Translator<'_> {
    pub(super) fn variables(&mut self) {
        self.wording.words =
            self.model.variables.iter().map(|variable| self.words(variable)).collect();
        // A fault in a format is one even if nothing shows the variable.
        for variable in
            self.model.declared().filter(|it| super::notation::is_needed(it, &Default::default()))
        {
            self.value_of(variable.id, variable.span);
        }
    }

    fn words(&mut self, variable: &Variable) -> Words {
        let (var, style, before) =
            (variable.id, &variable.style, self.reporter().diagnostics.len());
        let label = |label| {
            if variable.is_language { self.encoder.respell(label) } else { self.word(label, var) }
        };
        let labels = style.labels.iter().map(label).collect();
        if !variable.is_language {
            let warnings = self.reporter().diagnostics.split_off(before);
            self.held.insert(var, warnings);
        }
        let unit = self.word(&style.unit, var);
        let units = style.units.iter().map(|unit| self.word(&unit.name, var)).collect();
        let mut pattern = |format: &Quoted| {
            if format.text.contains('%') { self.word(format, var) } else { format.clone() }
        };
        let format = style.format.as_ref().map(&mut pattern);
        let formats = style.formats.iter().map(|(from, format)| (*from, pattern(format))).collect();
        let special =
            style.words.iter().map(|(value, word)| (*value, self.word(word, var))).collect();
        Words { labels, unit, units, format, formats, special, ..Words::default() }
    }

    fn word(&mut self, word: &Quoted, var: VarId) -> Quoted {
        let owner = self.model.declaration(self.model.variables[var].style.owner.unwrap_or(var));
        let translation = self.look_up(word, owner.name.clone(), Some(var));
        self.encoder.respell(translation.as_ref().unwrap_or(word))
    }

    /// The name of a month, a day or a half-day, which a pattern of `var` at `span` shows.
    pub(super) fn name(&mut self, name: &str, span: Span, var: VarId) -> Vec<Cell> {
        let word = self.word(&Quoted::implied(name, span), var);
        self.wording.lookups.last_mut().into_iter().for_each(|lookup| lookup.is_name = true);
        let names = &mut self.wording.words[var].names;
        names.extend(Some(word.span).filter(|span| !names.contains(span)));
        self.encoder.cells(&word)
    }

    /// The labels of `var`, which can now be seen.
    pub(super) fn labels(&mut self, var: VarId) -> Labels {
        if let Some(labels) = &self.wording.words[var].shown {
            return labels.clone();
        }
        let warnings = self.held.remove(&var).unwrap_or_default();
        self.reporter().diagnostics.extend(warnings);
        let labels: Labels =
            self.wording.words[var].labels.iter().map(|label| self.encoder.cells(label)).collect();
        self.wording.words[var].shown.insert(labels).clone()
    }
}
