//! A value with each of its places in a fixed column, for the cursor to stand under.

use dotpanel_runtime::Portion;
use dotpanel_runtime::text::{Align, Numeral};

use super::notation::{Notation, formatted};
use super::{Figure, Format, Text, Translator};
use crate::model::{CompositeKind, Variable};
use crate::report::Span;
use crate::syntax::template::Spec;

/// A digit or a part of a [`Face`].
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub portion: Portion,
    /// The cells from its last one to the end of the text.
    pub offset: usize,
    /// Whether it is the hour of a 12-hour clock.
    pub half_day: bool,
}

pub(super) struct Face {
    pub text: Text,
    /// From the largest to the smallest.
    pub spots: Vec<Spot>,
    /// The base, if each spot is one digit of a plain number.
    pub radix: Option<u32>,
}

impl Translator<'_> {
    pub(super) fn face(&mut self, variable: &Variable, span: Span) -> Option<Face> {
        let ((min, max), format) =
            (variable.kind.range()?, self.wording.words[variable.id].format.clone());
        let (mut notation, _) =
            self.declared_notation(variable, format.as_ref(), Spec::default())?;
        if let Some(CompositeKind::Pin(digits)) = variable.kind.composite() {
            let portions = (0..digits)
                .rev()
                .map(|place| Portion { weight: 10u32.pow(place.into()), count: 10 });
            notation = Notation::Pattern(
                portions.map(|it| (Format::Figure(Figure::new(it, 1)), Some(it))).collect(),
            );
        }
        let unit = self.unit(variable).map(|unit| fixed(unit, min, max, Align::Left));
        let mut offset = unit.as_ref().map_or(0, |unit| unit.widest(min, max));
        let (mut spots, mut radix) = (Vec::new(), None);
        match &mut notation {
            Notation::Number(numeral) => {
                radix = Some(radix_of(*numeral));
                spots = digit_spots(*numeral, min.unsigned_abs().max(max.unsigned_abs()), offset);
            }
            Notation::Pattern(stretches) => {
                for (format, portion) in stretches.iter_mut().rev() {
                    if let (Format::Figure(figure), Some(Portion { count: 256, .. })) =
                        (&mut *format, &portion)
                    {
                        figure.width = 3;
                    }
                    let half_day = is_half_day(format);
                    *format = fixed(format.clone(), min, max, Align::Right);
                    spots.extend(portion.map(|portion| Spot { portion, offset, half_day }));
                    offset += format.widest(min, max);
                }
            }
        }
        // A day's limit depends on its month and its year, so those come first.
        spots.sort_by_key(|spot| std::cmp::Reverse(spot.portion.weight));
        spots.dedup_by_key(|spot| spot.portion.weight);
        let format =
            Format::Sequence([notation.format(variable)].into_iter().chain(unit).collect());
        let widest = format.widest(min, max);
        Some(Face {
            text: Text::new(span, vec![formatted(variable, format, widest, None)]),
            spots,
            radix,
        })
    }
}

fn radix_of(numeral: Numeral) -> u32 {
    if numeral.bits == 0 { 10 } else { 1 << numeral.bits }
}

fn is_half_day(format: &Format) -> bool {
    match format {
        Format::Figure(figure) => figure.zero == 12,
        Format::Padded(inner, _) => is_half_day(inner),
        _ => false,
    }
}

/// `format`, always as wide as it can be.
fn fixed(format: Format, min: i32, max: i32, align: Align) -> Format {
    let widest = format.widest(min, max);
    match format {
        Format::Literal(_) | Format::Padded(..) => format,
        Format::Figure(figure) if usize::from(figure.width) == widest => format,
        _ => format.padded(widest, align),
    }
}

/// The visible digits of numbers up to `largest`, which end `offset` cells from the right.
fn digit_spots(numeral: Numeral, largest: u32, offset: usize) -> Vec<Spot> {
    let radix = radix_of(numeral);
    let spot = |place: u8| {
        let weight = radix
            .checked_pow(place.into())
            .filter(|&weight| weight <= largest && weight <= i32::MAX as u32)?;
        // The digit is the first of a number that starts with it, were no zero put before a point.
        let decimals = if place < numeral.decimals { 0 } else { numeral.decimals };
        let group = if place < numeral.decimals { 0 } else { numeral.group };
        let shown =
            Numeral { least: place + 1, plus: false, prefix: 0, decimals, group, ..numeral };
        let offset = offset + Format::Number(shown).widest(0, 0) - 1;
        Some(Spot { portion: Portion { weight, count: radix }, offset, half_day: false })
    };
    (numeral.hidden..32).map_while(spot).collect()
}
