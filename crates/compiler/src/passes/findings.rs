//! The diagnostics of passes that run for each language and size. Each is given once, and says
//! where it holds unless that is everywhere.

use std::collections::{BTreeSet, HashMap};

use dotpanel_frame::Size;

use crate::model::Model;
use crate::report::{Diagnostic, Report, Reporter};

pub(super) struct Findings {
    codes: Vec<String>,
    sizes: Vec<Size>,
    found: HashMap<Diagnostic, Scope>,
    all: Scope,
    /// Whether the stages before had errors.
    broken: bool,
    /// The languages that have errors, on one size or on all.
    faulty: Vec<(usize, Option<Size>)>,
}

/// The languages and the sizes that gave a diagnostic.
#[derive(Default)]
struct Scope {
    order: usize,
    languages: BTreeSet<String>,
    sizes: BTreeSet<(u8, u8)>,
}

impl Findings {
    pub fn new(model: &Model, before: &mut Reporter) -> Findings {
        Findings {
            codes: model.language_codes().map(str::to_owned).collect(),
            sizes: model.sizes.clone(),
            found: HashMap::new(),
            all: Scope::default(),
            broken: before.errors() > 0,
            faulty: Vec::new(),
        }
    }

    /// Runs `pass` for a language, on one size or whatever the size.
    pub fn of<T>(
        &mut self,
        language: usize,
        size: Option<Size>,
        pass: impl FnOnce(&mut Reporter) -> T,
    ) -> T {
        let mut report = Reporter::default();
        let result = pass(&mut report);
        self.faulty.extend((report.errors() > 0).then_some((language, size)));
        let sizes = self.sizes.iter().filter(|&&it| size.is_none_or(|size| size == it));
        let note = |scope: &mut Scope| {
            scope.languages.insert(self.codes[language].clone());
            scope.sizes.extend(sizes.clone().map(|size| (size.columns, size.rows)));
        };
        for diagnostic in report.diagnostics {
            let new = Scope { order: self.found.len(), ..Scope::default() };
            note(self.found.entry(diagnostic).or_insert(new));
        }
        note(&mut self.all);
        result
    }

    /// Whether nothing is wrong with a language on `size`.
    pub fn is_sound(&self, language: usize, size: Size) -> bool {
        !self.broken
            && !self.faulty.contains(&(language, None))
            && !self.faulty.contains(&(language, Some(size)))
    }

    pub fn report_to(self, report: &mut Reporter) {
        let mut found = Vec::from_iter(self.found);
        found.sort_by_key(|(_, scope)| scope.order);
        for (mut diagnostic, Scope { languages, sizes, .. }) in found {
            let mut words = Vec::new();
            if languages != self.all.languages {
                let codes = Vec::from_iter(languages.iter().map(|code| format!("`{code}`")));
                words.push(format!("in {}", codes.join(" and ")));
            }
            if sizes != self.all.sizes {
                let sizes =
                    Vec::from_iter(sizes.iter().map(|(columns, rows)| format!("{columns}x{rows}")));
                words.push(format!("on {}", sizes.join(" and ")));
            }
            if !words.is_empty() {
                diagnostic.problem.message.insert_str(0, &(words.join(" ") + ", "));
            }
            report.add(diagnostic);
        }
    }
}
