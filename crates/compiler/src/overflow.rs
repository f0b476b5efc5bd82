//! The error for text that does not fit: it shows the row, and lies in the PO file if a
//! translation is to blame.

use crate::compiler::Compiler;
use crate::{Diagnostic, Problem, Span};

/// A row at its widest.
#[derive(Clone, Default)]
pub(crate) struct Sample {
    /// One character for each cell.
    pub row: String,
    /// Where its texts stand, in the panel or in a PO file.
    pub texts: Vec<Span>,
}

impl Sample {
    /// Cells that no text fills.
    pub fn of(row: impl Into<String>) -> Sample {
        Sample { row: row.into(), texts: Vec::new() }
    }

    pub fn width(&self) -> usize {
        self.row.chars().count()
    }

    /// This and then `other`.
    pub fn then(mut self, other: Sample) -> Sample {
        self.row += &other.row;
        self.texts.extend(other.texts);
        self
    }

    /// The row in a frame of `room` cells, with what does not fit outside.
    fn picture(&self, room: usize) -> String {
        let (inside, outside) = (self.row.chars().take(room), self.row.chars().skip(room));
        let (inside, outside): (String, String) = (inside.collect(), outside.take(40).collect());
        let edge = "─".repeat(room);
        format!("┌{edge}┐\n│{inside:room$}│{}\n└{edge}┘", outside.trim_end())
    }
}

impl Compiler<'_> {
    /// Reports that `sample`, which the panel has at `span`, does not fit in `room` cells.
    pub fn overflow(
        &mut self,
        span: Span,
        problem: Problem,
        sample: &Sample,
        room: usize,
    ) -> &mut Diagnostic {
        let culprit = self.languages.most_grown(&sample.texts);
        let error = self.error(culprit.unwrap_or(span), problem);
        error.note = Some(sample.picture(room));
        if culprit.is_some() {
            error.relate(span, "shown here");
        }
        error
    }
}
