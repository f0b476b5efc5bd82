//! How one value is printed, as a tree that can be measured.

use std::rc::Rc;

use dotpanel_frame::Cell;
use dotpanel_runtime::Portion;
use dotpanel_runtime::memory::Date;
use dotpanel_runtime::text::{Align, Numeral};

use crate::model::VarId;

/// A word for each value from 0 up.
pub(crate) type Labels = Rc<[Vec<Cell>]>;

#[derive(Clone)]
pub(crate) enum Format {
    Literal(Vec<Cell>),
    Number(Numeral),
    Figure(Figure),
    /// A minus for values up to this one, which is below zero.
    Minus(i32),
    /// A word for each value of a portion.
    Named(Portion, Labels),
    Weekday(Labels),
    /// A word for each value of a variable, which may be another one.
    Label(VarId, Labels),
    Sequence(Vec<Format>),
    /// The first format for values in the range, and the second for others. The range is one
    /// value, or has no end on one side.
    Within(i32, i32, Box<[Format; 2]>),
    Padded(Box<Format>, Padding),
    /// Turns into `#`s beyond this width.
    Fitted(Box<Format>, u8),
}

/// The digits of one part of a value. The fields are those of [`Portion::figure`].
#[derive(Clone, Copy)]
pub(crate) struct Figure {
    pub portion: Portion,
    pub signed: bool,
    pub zero: u8,
    /// Zeros before it bring it to this width.
    pub width: u8,
}

#[derive(Clone, Copy)]
pub(crate) struct Padding {
    pub width: u8,
    pub align: Align,
    pub fill: Cell,
}

impl Figure {
    pub(super) fn new(portion: Portion, width: u8) -> Figure {
        Figure { portion, signed: false, zero: 0, width }
    }

    pub fn numeral(self) -> Numeral {
        Numeral { zero_width: self.width, ..Numeral::plain(0) }
    }
}

impl Padding {
    pub(super) fn around(self, cells: Vec<Cell>) -> Vec<Cell> {
        let spare = usize::from(self.width).saturating_sub(cells.len());
        let before = self.align.before(spare);
        [vec![self.fill; before], cells, vec![self.fill; spare - before]].concat()
    }
}

pub(super) fn digits(numeral: Numeral, value: i32) -> Vec<Cell> {
    let mut cells = Vec::new();
    numeral.write(value, |byte| cells.push(Cell::ascii(byte)));
    cells
}

impl Format {
    pub(super) fn within(min: i32, max: i32, inside: Format, outside: Format) -> Format {
        Format::Within(min, max, Box::new([inside, outside]))
    }

    pub(super) fn padded(self, width: usize, align: Align) -> Format {
        Format::Padded(self.into(), Padding { width: width as u8, align, fill: Cell::BLANK })
    }

    /// The most cells that it prints for a value from `min` to `max`.
    pub(super) fn widest(&self, min: i32, max: i32) -> usize {
        if min > max {
            return 0;
        }
        match self {
            Format::Literal(cells) => cells.len(),
            // Any negative number has room for its sign, even one that shows as zero.
            Format::Number(it) => {
                let width =
                    |value: i32| digits(Numeral { plus: it.plus || value < 0, ..*it }, value).len();
                width(min).max(width(max))
            }
            Format::Minus(_) => usize::from(min < 0),
            Format::Figure(figure) => match figure.portion.count {
                0 => self.print(min, &|_| 0).len().max(self.print(max, &|_| 0).len()),
                count => (count - 1).to_string().len().max(figure.width.into()),
            },
            Format::Named(_, words) | Format::Weekday(words) | Format::Label(_, words) => {
                words.iter().map(Vec::len).max().unwrap_or(0)
            }
            Format::Sequence(parts) => parts.iter().map(|part| part.widest(min, max)).sum(),
            Format::Within(from, to, formats) => {
                let [inside, outside] = &**formats;
                // Trimming the range, not splitting it, keeps a chain of these linear.
                let rest = match (min < *from, max > *to) {
                    (false, false) => 0,
                    (true, false) => outside.widest(min, max.min(from - 1)),
                    (false, true) => outside.widest(min.max(to + 1), max),
                    (true, true) => outside.widest(min, max),
                };
                inside.widest(min.max(*from), max.min(*to)).max(rest)
            }
            Format::Padded(inner, padding) => inner.widest(min, max).max(padding.width.into()),
            Format::Fitted(inner, width) => inner.widest(min, max).min((*width).into()),
        }
    }

    /// What it prints for `value`, if `others` gives the variables.
    pub(super) fn print(&self, value: i32, others: &dyn Fn(VarId) -> i32) -> Vec<Cell> {
        let word =
            |words: &Labels, index: i32| words.get(index as usize).cloned().unwrap_or_default();
        match self {
            Format::Literal(cells) => cells.clone(),
            Format::Number(numeral) => digits(*numeral, value),
            Format::Figure(it) => {
                digits(it.numeral(), it.portion.figure(value, it.signed, it.zero))
            }
            Format::Minus(greatest) => {
                Vec::from_iter((value <= *greatest).then_some(Cell::ascii(b'-')))
            }
            Format::Named(portion, words) => word(words, portion.figure(value, false, 0)),
            Format::Weekday(words) => word(words, Date::from_word(value).weekday().into()),
            Format::Label(var, words) => word(words, others(*var)),
            Format::Sequence(parts) => {
                parts.iter().flat_map(|part| part.print(value, others)).collect()
            }
            Format::Within(min, max, formats) => {
                formats[usize::from(!(min..=max).contains(&&value))].print(value, others)
            }
            Format::Padded(inner, padding) => padding.around(inner.print(value, others)),
            Format::Fitted(inner, width) => match inner.print(value, others) {
                cells if cells.len() > (*width).into() => vec![Cell::ascii(b'#'); (*width).into()],
                cells => cells,
            },
        }
    }

    /// The variable whose label it shows.
    pub(super) fn chooser(&self) -> Option<VarId> {
        match self {
            Format::Label(var, _) => Some(*var),
            Format::Sequence(parts) => parts.iter().find_map(Format::chooser),
            Format::Within(_, _, formats) => formats.iter().find_map(Format::chooser),
            Format::Padded(inner, _) | Format::Fitted(inner, _) => inner.chooser(),
            _ => None,
        }
    }
}
