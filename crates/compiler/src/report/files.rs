//! The files of one compilation. Their offsets run on from one to the next, so that a span alone
//! says which file it is in. Each use of a component has offsets of its own too.

use std::collections::HashSet;
use std::iter::successors;
use std::sync::Arc;

use super::{Diagnostic, Source, Span};

/// It leaves room for sums where `usize` has 32 bits.
const MAX_OFFSET: usize = 1 << 31;

#[derive(Clone)]
pub(crate) struct Files {
    /// Those after the panel, in order.
    regions: Vec<Region>,
    next: usize,
}

#[derive(Clone)]
struct Region {
    /// Its first offset.
    base: usize,
    contents: Contents,
    /// The place that has brought it in, and what to say of that.
    cause: Option<(Span, String)>,
}

#[derive(Clone)]
enum Contents {
    File(Arc<Source>),
    /// What starts at this offset, once more.
    Copy(usize),
}

/// A span within its file, which is the panel's if there is none.
type Place = (Option<Arc<Source>>, Span);

impl Files {
    pub fn new(panel: &Source) -> Files {
        Files { regions: Vec::new(), next: panel.text().len() + 1 }
    }

    /// Adds `file`, and gives the offset of its first byte.
    pub fn add(&mut self, file: Source) -> usize {
        self.push(file.text().len(), Contents::File(Arc::new(file)), None)
    }

    /// The same for a part that is named at `span`.
    pub fn include(&mut self, file: Source, span: Span) -> usize {
        let cause = Some((span, "included here".to_owned()));
        self.push(file.text().len(), Contents::File(Arc::new(file)), cause)
    }

    /// Adds a copy of `original` for the place `cause`, and gives how much further on it lies.
    pub fn copy(&mut self, original: Span, cause: Span, label: &str) -> Option<usize> {
        let (len, cause) = (original.end - original.start, Some((cause, label.to_owned())));
        (self.next + len < MAX_OFFSET)
            .then(|| self.push(len, Contents::Copy(original.start), cause) - original.start)
    }

    fn push(&mut self, len: usize, contents: Contents, cause: Option<(Span, String)>) -> usize {
        self.regions.push(Region { base: self.next, contents, cause });
        self.next += len + 1;
        self.next - len - 1
    }

    /// The offset in the panel's own file that leads to `span`.
    pub fn in_panel(&self, span: Span) -> usize {
        let places = [span].into_iter().chain(self.causes(span).map(|(span, _)| span));
        places.map(|it| self.place(it)).find(|it| it.0.is_none()).map_or(0, |it| it.1.start)
    }

    /// Gives each diagnostic its file and the offsets within it, in order and without repeats.
    /// One within a component or a part points at the use too.
    pub fn locate(&self, diagnostics: Vec<Diagnostic>, panel: &Source) -> Vec<Diagnostic> {
        let (mut seen, mut located) = (HashSet::new(), Vec::new());
        for mut diagnostic in diagnostics {
            let (mut causes, original) =
                (self.causes(diagnostic.span), self.original(diagnostic.span));
            let related = diagnostic.related.as_ref().map(|(span, _)| self.original(*span));
            // A variable's labels are checked at each use, and a component's body too.
            if !seen.insert((
                original,
                related,
                diagnostic.problem.clone(),
                diagnostic.note.clone(),
            )) {
                continue;
            }
            (diagnostic.file, diagnostic.span) = self.place(diagnostic.span);
            diagnostic.related = diagnostic.related.or_else(|| causes.next());
            if let Some((span, _)) = &mut diagnostic.related {
                (diagnostic.related_file, *span) = self.place(*span);
            }
            let notes = causes.map(|(span, label)| {
                let (file, span) = self.place(span);
                let file = file.as_deref().unwrap_or(panel);
                format!("{}:{}: {}", file.name(), file.line(span.start), label)
            });
            let lines = Vec::from_iter(diagnostic.note.take().into_iter().chain(notes));
            diagnostic.note = (!lines.is_empty()).then(|| lines.join("\n"));
            located.push((original.start, diagnostic));
        }
        located.sort_by_key(|(start, _)| *start);
        located.into_iter().map(|(_, diagnostic)| diagnostic).collect()
    }

    /// What has brought in `span`, then what has brought in that, and so on.
    fn causes(&self, span: Span) -> impl Iterator<Item = (Span, String)> {
        let cause = |span| self.region(span)?.cause.clone();
        successors(cause(span), move |(span, _)| cause(*span))
    }

    fn region(&self, span: Span) -> Option<&Region> {
        self.regions[..self.regions.partition_point(|it| it.base <= span.start)].last()
    }

    /// What `span` is a copy of, or else itself.
    fn original(&self, span: Span) -> Span {
        match self.region(span) {
            Some(&Region { base, contents: Contents::Copy(start), .. }) => {
                self.original(Span::new(span.start - base + start, span.end - base + start))
            }
            _ => span,
        }
    }

    pub fn place(&self, span: Span) -> Place {
        let span = self.original(span);
        match self.region(span) {
            Some(Region { base, contents: Contents::File(file), .. }) => {
                (Some(file.clone()), Span::new(span.start - base, span.end.saturating_sub(*base)))
            }
            _ => (None, span),
        }
    }
}
