//! The files of one compilation. Their offsets run on from one to the next, so that a span alone
//! says which file it is in.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Diagnostic, Source, Span};

pub(crate) struct Files {
    /// Those after the panel, each with its first offset.
    others: Vec<(usize, Arc<Source>)>,
    next: usize,
}

impl Files {
    pub fn new(panel: &Source) -> Files {
        Files { others: Vec::new(), next: panel.text().len() + 1 }
    }

    /// Adds `file`, and gives the offset of its first byte.
    pub fn add(&mut self, file: Source) -> usize {
        let base = self.next;
        self.next += file.text().len() + 1;
        self.others.push((base, Arc::new(file)));
        base
    }

    /// Gives each diagnostic its file and the offsets within it, in order and without repeats.
    pub fn locate(&self, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        // A variable's labels are checked at each use.
        let mut seen = HashSet::new();
        diagnostics.retain(|diagnostic| seen.insert(diagnostic.clone()));
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        for diagnostic in &mut diagnostics {
            diagnostic.file = self.localise(&mut diagnostic.span);
            diagnostic.related_file =
                diagnostic.related.as_mut().and_then(|(span, _)| self.localise(span));
        }
        diagnostics
    }

    fn localise(&self, span: &mut Span) -> Option<Arc<Source>> {
        let (base, file) = self.others.iter().rfind(|(base, _)| *base <= span.start)?;
        *span = Span::new(span.start - base, span.end.saturating_sub(*base));
        Some(file.clone())
    }
}
