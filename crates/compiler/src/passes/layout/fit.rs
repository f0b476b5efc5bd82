//! Text that does not fit. The error shows the row, and lies in the PO file if a translation is
//! to blame.

use dotpanel_frame::Cell;

use super::Arranger;
use crate::model::Value;
use crate::passes::wording::{Part, Text};
use crate::report::{Diagnostic, Problem, Report, Span, count};

/// A row at its widest.
#[derive(Clone, Default)]
pub(super) struct Sample {
    /// One character for each cell.
    row: String,
    /// Where its texts stand, in the panel or in a PO file.
    texts: Vec<Span>,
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

impl Arranger<'_> {
    /// An example of `text` at its widest.
    pub(super) fn sample(&self, text: &Text) -> Sample {
        let cells = text.parts.iter().flat_map(|part| match part {
            Part::Literal(cells) | Part::Value { example: cells, .. } => cells.clone(),
            Part::RunTime { .. } => vec![Cell::ascii(b'_'); part.rigid()],
        });
        let words = text.variables().flat_map(|var| self.wording.words[var].places());
        Sample {
            row: cells.map(|cell| self.charset.character(cell)).collect(),
            texts: [text.words].into_iter().chain(words).collect(),
        }
    }

    /// Reports that `sample`, which the panel has at `span`, does not fit in `room` cells.
    pub(super) fn overflow(
        &mut self,
        span: Span,
        problem: Problem,
        sample: &Sample,
        room: usize,
    ) -> &mut Diagnostic {
        let culprit = self.wording.most_grown(&sample.texts);
        let error = self.error(culprit.unwrap_or(span), problem);
        error.note = Some(sample.picture(room));
        if culprit.is_some() {
            error.relate(span, "shown here");
        }
        error
    }

    /// Reports `text` if it does not fit in `room` cells.
    pub(super) fn check_fit(&mut self, text: &Text, room: usize, help: &str) {
        self.check_fit_between(text, room, help, Default::default());
    }

    /// The same, for a row that has more before and after it.
    pub(super) fn check_fit_between(
        &mut self,
        text: &Text,
        room: usize,
        help: &str,
        [before, after]: [Sample; 2],
    ) {
        self.offer_room(text, room);
        let (whole, own, least) =
            (before.width() + room + after.width(), self.sample(text), text.least());
        let own_texts = own.texts.clone();
        let sample = before.then(own).then(after);
        if least > room {
            let verb = if text.variables().next().is_some() { "can be" } else { "is" };
            // The error lies at the translation that grew most, which may be a neighbour's.
            let message = match self.wording.most_grown(&sample.texts) {
                Some(culprit) if !own_texts.contains(&culprit) => {
                    format!(
                        "this text makes its row {} wide, which has room for {whole}",
                        count(whole - room + least, "cell")
                    )
                }
                _ => format!(
                    "this text {verb} {} wide, but has room for {room}",
                    count(least, "cell")
                ),
            };
            self.overflow(text.origin, Problem::new(message, help), &sample, whole);
        } else {
            self.check_defaults(text, room - text.rigid());
        }
        self.samples.push(sample);
    }

    /// Warns of a run-time text whose default is too long for the `spare` cells.
    fn check_defaults(&mut self, text: &Text, spare: usize) {
        for part in &text.parts {
            if let Part::RunTime { var, .. } = *part
                && let variable = &self.model.variables[var]
                && let Value::Text(default) = &variable.default
                && default.chars().count().min(part.widest()) > part.rigid() + spare
            {
                let message = format!("the default of `{}` will be clipped here", variable.name);
                self.warn(text.span, message, "shorten the default, or show it in a `Marquee`");
            }
        }
    }
}
