//! How one word of the state is printed, as a tree that can be measured and built.

use dotpanel_frame::Cell;
use dotpanel_widgets::state::Slot;
use dotpanel_widgets::template::{self, Align, Decimal, Digits, Figure, Format, Portion};
use quote::quote;

use super::{BuiltPrint, text};
use crate::built::{Built, build};
use crate::compiler::Compiler;

#[derive(Clone)]
pub(super) enum Look {
    Literal(Vec<Cell>),
    Decimal(Decimal),
    Digits(Digits),
    Figure(Figure),
    /// A minus for values up to this one, which is below zero.
    Minus(i32),
    /// A word for each value of a portion.
    Named(Portion, Vec<Vec<Cell>>),
    Weekday(Vec<Vec<Cell>>),
    /// A word for each value of another variable.
    Label(Slot, Vec<Vec<Cell>>),
    Sequence(Vec<Look>),
    /// The first look for values in the range, and the second for others.
    Within(i32, i32, Box<[Look; 2]>),
    Padded(Box<Look>, u8, Align, Cell),
    Fitted(Box<Look>, u8),
}

impl From<Portion> for Built<Portion> {
    fn from(portion: Portion) -> Self {
        build!(template::Portion { weight: portion.weight, count: portion.count })
    }
}

fn printed(format: &dyn Format, value: i32) -> usize {
    let mut width = 0;
    format.format(value, &mut |_| width += 1);
    width
}

impl Look {
    pub fn within(min: i32, max: i32, inside: Look, outside: Look) -> Look {
        Look::Within(min, max, Box::new([inside, outside]))
    }

    pub fn padded(self, width: usize, align: Align) -> Look {
        Look::Padded(self.into(), width as u8, align, Cell::BLANK)
    }

    /// The most cells that it prints for a value from `min` to `max`.
    pub fn widest(&self, min: i32, max: i32) -> usize {
        if min > max {
            return 0;
        }
        match self {
            Look::Literal(cells) => cells.len(),
            Look::Decimal(format) => printed(format, min).max(printed(format, max)),
            // Any negative number has room for its sign, even one that shows as zero.
            Look::Digits(format) => {
                let width =
                    |value| printed(&Digits { plus: format.plus || value < 0, ..*format }, value);
                width(min).max(width(max))
            }
            Look::Minus(_) => usize::from(min < 0),
            Look::Figure(figure) => match figure.portion {
                Portion { count: 0, .. } => printed(figure, min).max(printed(figure, max)),
                Portion { count, .. } => (count - 1).to_string().len().max(figure.width.into()),
            },
            Look::Named(_, words) | Look::Weekday(words) | Look::Label(_, words) => {
                words.iter().map(Vec::len).max().unwrap_or(0)
            }
            Look::Sequence(parts) => parts.iter().map(|part| part.widest(min, max)).sum(),
            Look::Within(from, to, looks) => {
                let [inside, outside] = &**looks;
                // Trimming the range, not splitting it, keeps a chain of these linear.
                let rest = match (min < *from, max > *to) {
                    (false, false) => 0,
                    (true, false) => outside.widest(min, max.min(from - 1)),
                    (false, true) => outside.widest(min.max(to + 1), max),
                    (true, true) => outside.widest(min, max),
                };
                inside.widest(min.max(*from), max.min(*to)).max(rest)
            }
            Look::Padded(inner, width, ..) => inner.widest(min, max).max((*width).into()),
            Look::Fitted(inner, width) => inner.widest(min, max).min((*width).into()),
        }
    }

    /// The [`Decimal`] that prints the same, which is smaller and quicker than a nest of parts.
    fn as_decimal(&self) -> Option<Decimal> {
        let unpadded = |inner: &Look| inner.as_decimal().filter(|it| it.blank_width == 0);
        match *self {
            Look::Decimal(it) => Some(it),
            Look::Digits(it @ Digits { radix: 10, hidden: 0, group: 0, prefix: 0, .. }) => {
                (it.least == it.decimals + 1)
                    .then_some(Decimal { plus: it.plus, ..Decimal::plain(it.decimals) })
            }
            Look::Fitted(ref inner, field) => unpadded(inner)
                .filter(|it| it.field == u8::MAX && it.zero_width <= field)
                .map(|it| Decimal { field, ..it }),
            Look::Padded(ref inner, blank_width, Align::Right, Cell::BLANK) => {
                unpadded(inner).map(|it| Decimal { blank_width, ..it })
            }
            _ => None,
        }
    }

    /// Builds it for the word in `var`.
    pub fn build<'a>(&self, compiler: &mut Compiler<'a>, var: Slot) -> BuiltPrint<'a> {
        let arena = compiler.arena;
        let words = |compiler: &Compiler<'a>, words: &[Vec<Cell>]| {
            let labels = words.iter().map(|cells| text(compiler, cells));
            build!(template::Words { labels: Built::list(arena, labels) })
        };
        macro_rules! field {
            ($var:expr, $format:expr) => {
                build!(in arena, template::Field { var: compiler.watch($var), format: $format })
            };
        }
        match self {
            Look::Literal(cells) => {
                let Built { value, code } = text(compiler, cells);
                Built::<&dyn template::Print> { value: arena.alloc(value), code: quote!(&#code) }
            }
            _ if let Some(it) = self.as_decimal() => field!(
                var,
                build!(template::Decimal {
                    decimals: it.decimals,
                    plus: it.plus,
                    zero_width: it.zero_width,
                    blank_width: it.blank_width,
                    field: it.field
                })
            ),
            Look::Decimal(_) => unreachable!("it is its own decimal"),
            Look::Digits(it) => field!(
                var,
                build!(template::Digits {
                    radix: it.radix,
                    ten: it.ten,
                    decimals: it.decimals,
                    least: it.least,
                    hidden: it.hidden,
                    group: it.group,
                    separator: it.separator,
                    plus: it.plus,
                    prefix: it.prefix,
                })
            ),
            Look::Figure(it) => field!(
                var,
                build!(template::Figure {
                    portion: it.portion,
                    signed: it.signed,
                    zero: it.zero,
                    width: it.width
                })
            ),
            Look::Minus(greatest) => {
                let [minus, none] = [vec![Cell::ascii(b'-')], vec![]].map(Look::Literal);
                Look::within(i32::MIN, *greatest, minus, none).build(compiler, var)
            }
            Look::Named(portion, names) => {
                field!(
                    var,
                    build!(template::Named { portion: *portion, words: words(compiler, names) })
                )
            }
            Look::Weekday(names) => {
                field!(var, build!(template::Weekday { words: words(compiler, names) }))
            }
            Look::Label(other, labels) => field!(*other, words(compiler, labels)),
            Look::Sequence(parts) if parts.len() == 1 => parts[0].build(compiler, var),
            Look::Sequence(parts) => {
                let parts = Built::list(arena, parts.iter().map(|part| part.build(compiler, var)));
                build!(in arena, template::Sequence { parts: parts })
            }
            Look::Within(min, max, looks) => build!(in arena, template::Within {
                var: compiler.watch(var),
                min: *min,
                max: *max,
                inside: looks[0].build(compiler, var),
                outside: looks[1].build(compiler, var),
            }),
            // Each of the two would print the number once more, to measure it.
            Look::Padded(padded, blank_width, Align::Right, Cell::BLANK)
                if let Look::Fitted(inner, width) = &**padded =>
            {
                inner.fitted(compiler, var, *width, *blank_width)
            }
            Look::Padded(inner, width, align, fill) => build!(in arena, template::Padded {
                inner: inner.build(compiler, var),
                width: *width,
                align: *align,
                fill: *fill,
            }),
            Look::Fitted(inner, width) => inner.fitted(compiler, var, *width, 0),
        }
    }

    fn fitted<'a>(
        &self,
        compiler: &mut Compiler<'a>,
        var: Slot,
        width: u8,
        blank_width: u8,
    ) -> BuiltPrint<'a> {
        let inner = self.build(compiler, var);
        build!(in compiler.arena, template::Fitted { inner: inner, width: width, blank_width: blank_width })
    }
}
