//! Collecting diagnostics. A stage reports a fault and goes on, so that one run finds them all.

use std::collections::HashMap;

use super::{Diagnostic, Problem, Severity, Span};
use crate::limits::MOST_KEPT;

/// The diagnostics of one stage.
#[derive(Default)]
pub(crate) struct Reporter {
    pub diagnostics: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
    /// The latest that there was no room for.
    dropped: Option<Diagnostic>,
}

impl Reporter {
    pub fn add(&mut self, diagnostic: Diagnostic) -> &mut Diagnostic {
        let count = match diagnostic.severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
        };
        *count += 1;
        match *count > MOST_KEPT {
            true => self.dropped.insert(diagnostic),
            false => self.diagnostics.push_mut(diagnostic),
        }
    }
}

/// Something that has a [`Reporter`].
pub(crate) trait Report {
    fn reporter(&mut self) -> &mut Reporter;

    /// The number of errors so far.
    fn errors(&mut self) -> usize {
        self.reporter().errors
    }

    fn error(&mut self, span: Span, problem: Problem) -> &mut Diagnostic {
        self.reporter().add(Diagnostic::error(span, problem))
    }

    fn warn(
        &mut self,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> &mut Diagnostic {
        let error = Diagnostic::error(span, Problem::new(message, help));
        self.reporter().add(Diagnostic { severity: Severity::Warning, ..error })
    }

    /// Reports an error that its finder can work past.
    fn refuse(
        &mut self,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> &mut Diagnostic {
        self.error(span, Problem::new(message, help))
    }

    /// Reports an error, and gives the `None` that its finder returns.
    fn fail<T>(
        &mut self,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Option<T> {
        self.refuse(span, message, help);
        None
    }

    /// The same for a [local](Diagnostic::local) error.
    fn fail_locally<T>(
        &mut self,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Option<T> {
        self.refuse(span, message, help).local();
        None
    }

    /// The value of `result`, whose error is reported at `span`.
    fn check<T>(&mut self, span: Span, result: Result<T, Problem>) -> Option<T> {
        result.map_err(|problem| self.error(span, problem)).ok()
    }

    /// Whether `name` is new to `seen`. If not, that is reported.
    fn first_use(
        &mut self,
        seen: &mut HashMap<String, Span>,
        kind: &str,
        name: &str,
        span: Span,
    ) -> bool {
        let Some(&first) = seen.get(name) else {
            return seen.insert(name.to_owned(), span).is_none();
        };
        let message = format!("the {kind} `{name}` is repeated");
        if first == span {
            self.refuse(span, message, "give each copy a name of its own").local();
        } else {
            self.refuse(span, message, "remove or rename one of the two")
                .local()
                .relate(first, "first here");
        }
        false
    }
}

impl Report for Reporter {
    fn reporter(&mut self) -> &mut Reporter {
        self
    }
}
