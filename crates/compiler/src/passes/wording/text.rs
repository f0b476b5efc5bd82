//! A template in one language, as cells and values.

use dotpanel_frame::Cell;

use super::{Format, Labels, Padding};
use crate::model::VarId;
use crate::report::Span;

#[derive(Clone)]
pub(crate) struct Text {
    pub span: Span,
    /// Where the panel has it, which for a translation is not `span`.
    pub origin: Span,
    /// Where its own words stand: at `span`, or for a value where its unit is.
    pub words: Span,
    pub parts: Vec<Part>,
}

#[derive(Clone)]
pub(crate) enum Part {
    Literal(Vec<Cell>),
    /// A variable of one word, and an example of it at its widest.
    Value {
        var: VarId,
        format: Format,
        example: Vec<Cell>,
    },
    /// At most `max` cells of a text that is set at run time.
    RunTime {
        var: VarId,
        max: usize,
        padding: Option<Padding>,
    },
}

impl Part {
    /// The width that it is sure of: all of it, but for text that is set at run time.
    pub fn rigid(&self) -> usize {
        match self {
            Part::Literal(cells) | Part::Value { example: cells, .. } => cells.len(),
            Part::RunTime { padding, .. } => padding.map_or(0, |padding| padding.width.into()),
        }
    }

    pub fn widest(&self) -> usize {
        if let Part::RunTime { max, .. } = *self { max.max(self.rigid()) } else { self.rigid() }
    }

    /// For a boolean or a choice, its variable and its labels.
    pub fn labels(&self) -> Option<(VarId, &Labels)> {
        let Part::Value { format, .. } = self else { return None };
        let bare = if let Format::Padded(inner, _) = format { inner } else { format };
        if let Format::Label(var, labels) = bare { Some((*var, labels)) } else { None }
    }
}

impl Text {
    pub fn new(span: Span, parts: Vec<Part>) -> Text {
        Text { span, origin: span, words: span, parts }
    }

    pub(super) fn push(&mut self, part: Part) {
        match (self.parts.last_mut(), part) {
            (Some(Part::Literal(cells)), Part::Literal(more)) => cells.extend(more),
            (_, part) => self.parts.push(part),
        }
    }

    pub fn rigid(&self) -> usize {
        self.parts.iter().map(Part::rigid).sum()
    }

    /// The width that must be there for it. Text that is set at run time may be clipped.
    pub fn least(&self) -> usize {
        self.rigid().max(self.widest().min(1))
    }

    /// The most that it can ever print, with numbers in their range.
    pub fn widest(&self) -> usize {
        self.parts.iter().map(Part::widest).sum()
    }

    /// Whether its own words have `cell`.
    pub fn has(&self, cell: Cell) -> bool {
        self.parts.iter().any(|part| matches!(part, Part::Literal(cells) if cells.contains(&cell)))
    }

    /// The variables that it shows, those that choose a unit included.
    pub fn variables(&self) -> impl Iterator<Item = VarId> {
        let variables = self.parts.iter().flat_map(|part| match part {
            Part::Literal(_) => [None, None],
            Part::Value { var, format, .. } => {
                [Some(*var), format.chooser().filter(|chooser| chooser != var)]
            }
            Part::RunTime { var, .. } => [Some(*var), None],
        });
        variables.flatten()
    }

    /// Each part with its most cells in `room`. Run-time text gives way to the values after it,
    /// since a number cut short would read as another number.
    pub fn shares(&self, room: usize) -> impl Iterator<Item = (&Part, usize)> {
        let mut spare = room.saturating_sub(self.rigid());
        let last_value =
            self.parts.iter().rposition(|part| matches!(part, Part::Value { .. })).unwrap_or(0);
        self.parts.iter().enumerate().map(move |(index, part)| {
            let extra = if index < last_value { spare } else { usize::MAX }
                .min(part.widest() - part.rigid());
            spare = spare.saturating_sub(extra);
            (part, part.rigid() + extra)
        })
    }

    /// Makes it reserve `width` cells at least, with blanks in front.
    pub fn widen(&mut self, width: usize) {
        if let Some(more @ 1..) = width.checked_sub(self.widest()) {
            self.parts.insert(0, Part::Literal(vec![Cell::BLANK; more]));
        }
    }

    /// What it prints if `value` gives the variables, and run-time texts are empty.
    pub fn print(&self, value: &dyn Fn(VarId) -> i32) -> Vec<Cell> {
        let part = |part: &Part| match part {
            Part::Literal(cells) => cells.clone(),
            Part::Value { var, format, .. } => format.print(value(*var), value),
            Part::RunTime { padding, .. } => {
                padding.map_or(Vec::new(), |padding| padding.around(Vec::new()))
            }
        };
        self.parts.iter().flat_map(part).collect()
    }
}
