//! One error or warning.

use std::fmt;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Level, Renderer};

use super::excerpt::Excerpt;
use super::{Source, Span, escape_controls, escape_controls_by_line, is_control};

/// The most characters of a message or a help, which may quote the user's text.
const MOST_CHARACTERS: usize = 600;

/// How bad a diagnostic is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The panel cannot be built.
    Error,
    /// It can, but may not do what was meant.
    Warning,
}

/// What is wrong and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Problem {
    /// What is wrong.
    pub message: String,
    /// What to do.
    pub help: String,
}

impl Problem {
    /// A problem from its two parts.
    pub fn new(message: impl Into<String>, help: impl Into<String>) -> Problem {
        let shortened = |mut text: String| {
            if let Some((end, _)) = text.char_indices().nth(MOST_CHARACTERS) {
                text.replace_range(end.., "…");
            }
            text
        };
        Problem { message: shortened(message.into()), help: shortened(help.into()) }
    }
}

/// For one that has no place in a file.
impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}\nhelp: {}", self.message, self.help)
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
    /// Whether a part has this fault whatever the panel that includes it declares.
    pub(crate) is_local: bool,
}

impl Diagnostic {
    /// The most that are shown of one file.
    pub const MOST_SHOWN: usize = 500;

    /// Those of `all` that are shown: errors before warnings, and then one that says there are more.
    pub fn abridged(all: &[Diagnostic]) -> Vec<Diagnostic> {
        let mut ranks = Vec::from_iter(0..all.len());
        ranks.sort_by_key(|&index| all[index].severity != Severity::Error);
        let more = ranks.get(Self::MOST_SHOWN).map(|&index| {
            let message = format!("there are more problems than these {}", Self::MOST_SHOWN);
            let problem = Problem::new(message, "mend them to see the rest");
            Diagnostic { problem, related: None, note: None, ..all[index].clone() }
        });
        ranks.truncate(Self::MOST_SHOWN);
        ranks.sort_unstable();
        ranks.into_iter().map(|index| all[index].clone()).chain(more).collect()
    }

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
            is_local: false,
        }
    }

    /// Marks it as a fault that no declaration in another file could mend.
    pub(crate) fn local(&mut self) -> &mut Diagnostic {
        self.is_local = true;
        self
    }

    /// Points at a second place too.
    pub fn relate(&mut self, span: Span, label: impl Into<String>) {
        self.related = Some((span, label.into()));
    }

    /// The message, with the lines of `source` that it is about.
    pub fn render(&self, source: &Source, colour: bool) -> String {
        self.render_with(source, &if colour { Renderer::styled() } else { Renderer::plain() })
    }

    pub(super) fn render_with(&self, source: &Source, renderer: &Renderer) -> String {
        let file = self.file.as_deref().unwrap_or(source);
        let mut own = Excerpt::around(file, self.span);
        let related = self.related.as_ref().map(|(span, label)| {
            let other = Excerpt::around(self.related_file.as_deref().unwrap_or(source), *span);
            (*span, label, Some(other).filter(|other| !own.absorb(other)))
        });
        let mut snippets =
            vec![own.snippet().annotation(AnnotationKind::Primary.span(own.locate(self.span)))];
        if let Some((span, label, apart)) = &related {
            let excerpt = apart.as_ref().unwrap_or(&own);
            let snippet = snippets.pop_if(|_| apart.is_none()).unwrap_or_else(|| excerpt.snippet());
            let annotation =
                AnnotationKind::Context.span(excerpt.locate(*span)).label(escape_controls(label));
            snippets.push(snippet.annotation(annotation));
        }
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let plain = escape_controls_by_line;
        let report = level
            .primary_title(escape_controls(&self.problem.message))
            .elements(snippets)
            .elements(self.note.as_deref().map(|note| Level::NOTE.message(plain(note))))
            .element(Level::HELP.message(plain(&self.problem.help)));
        let excerpts = [&own].into_iter().chain(related.iter().flat_map(|(.., apart)| apart));
        // In the file's lines, the renderer replaces only some controls. It leaves no ESC but its own.
        let is_left = |it: char| is_control(it) && !matches!(it, '\n' | '\u{1B}');
        let message = renderer.render(&[report]).replace(is_left, "\u{FFFD}");
        excerpts.fold(message, |message, it| it.with_true_column(message))
    }
}
