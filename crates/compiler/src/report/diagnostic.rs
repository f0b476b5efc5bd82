//! One error or warning.

use std::ops::Range;
use std::sync::Arc;

use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};

use super::{Source, Span};

/// How bad a diagnostic is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    /// The panel cannot be built.
    Error,
    /// It can, but may not do what was meant.
    Warning,
}

/// What is wrong and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Problem {
    /// What is wrong.
    pub cause: String,
    /// What to do.
    pub cure: String,
}

impl Problem {
    /// A problem from its two parts.
    pub fn new(cause: impl Into<String>, cure: impl Into<String>) -> Problem {
        Problem { cause: cause.into(), cure: cure.into() }
    }
}

/// A [`Problem`] at a place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How bad it is.
    pub severity: Severity,
    /// Where it is.
    pub span: Span,
    /// What it is.
    pub problem: Problem,
    /// Another place that has a part in it, and what that part is.
    pub related: Option<(Span, String)>,
    /// Lines that show it, such as a picture of the row.
    pub note: Option<String>,
    /// The file that `span` is in, unless that is the panel's.
    pub file: Option<Arc<Source>>,
    /// The file that `related` is in, unless that is the panel's.
    pub related_file: Option<Arc<Source>>,
}

impl Diagnostic {
    /// An error at `span`.
    pub fn error(span: Span, problem: Problem) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            span,
            problem,
            related: None,
            note: None,
            file: None,
            related_file: None,
        }
    }

    /// Points at a second place too.
    pub fn relate(&mut self, span: Span, label: impl Into<String>) {
        self.related = Some((span, label.into()));
    }

    /// The message, with the lines of `source` that it is about.
    pub fn render(&self, source: &Source, colour: bool) -> String {
        let file = self.file.as_deref().unwrap_or(source);
        let mut snippets = vec![
            snippet(file).annotation(AnnotationKind::Primary.span(first_line(file, self.span))),
        ];
        if let Some((span, label)) = &self.related {
            let other = self.related_file.as_deref().unwrap_or(source);
            let snippet = snippets.pop_if(|_| other == file).unwrap_or_else(|| snippet(other));
            let annotation = AnnotationKind::Context.span(first_line(other, *span)).label(label);
            snippets.push(snippet.annotation(annotation));
        }
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        // These lines are taken as already styled, so control codes from the file must not reach them.
        let plain = |text: &str| text.replace(|c: char| c != '\n' && c.is_control(), "");
        let report = level
            .primary_title(&self.problem.cause)
            .elements(snippets)
            .elements(self.note.as_deref().map(|note| Level::NOTE.message(plain(note))))
            .element(Level::HELP.message(plain(&self.problem.cure)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[report])
    }
}

fn snippet(file: &Source) -> Snippet<'_, Annotation<'_>> {
    Snippet::source(file.text()).path(file.name())
}

/// Of a value that spans lines, the first is enough to find it.
fn first_line(file: &Source, span: Span) -> Range<usize> {
    let text = file.text();
    let start = text.floor_char_boundary(span.start);
    let whole = &text[start..text.ceil_char_boundary(span.end.max(start))];
    start..start + whole.find(['\r', '\n']).unwrap_or(whole.len())
}
