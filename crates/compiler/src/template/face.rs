//! A value with each of its places in a fixed column, for the cursor to stand under.

use dotpanel_widgets::template::{Align, Digits, Figure, Portion};

use super::look::Look;
use super::notation::Notation;
use super::parse::Spec;
use super::pattern::figure;
use super::{Part, Template};
use crate::compiler::Compiler;
use crate::{Composite, Form, Kind, Span, Variable};

/// A digit or a part of a [`Face`].
#[derive(Clone, Copy)]
pub(crate) struct Spot {
    pub portion: Portion,
    /// The cells from its last one to the end of the text.
    pub offset: usize,
    /// Whether it is the hour of a 12-hour clock.
    pub half_day: bool,
}

pub(crate) struct Face {
    pub text: Template,
    /// From the largest to the smallest.
    pub spots: Vec<Spot>,
    /// The base, if each spot is one digit of a plain number.
    pub radix: Option<u8>,
}

impl Face {
    pub fn of(compiler: &mut Compiler<'_>, variable: &Variable, span: Span) -> Option<Face> {
        let (min, max) = variable.kind.range()?;
        let format = variable.style.format.as_ref();
        let (mut notation, _) = compiler.declared_notation(variable, format, Spec::default())?;
        if let Kind::Composite(Composite { form: Form::Pin(digits), .. }) = variable.kind {
            let digit = |place: u8| Portion { weight: 10u32.pow(place.into()), count: 10 };
            let stretch = |portion| (Look::Figure(figure(portion, 1)), Some(portion));
            notation = Notation::Pattern((0..digits).rev().map(digit).map(stretch).collect());
        }
        let unit = compiler.unit(variable).map(|unit| fixed(unit, min, max, Align::Left));
        let mut offset = unit.as_ref().map_or(0, |unit| unit.widest(min, max));
        let (mut spots, mut radix) = (Vec::new(), None);
        match &mut notation {
            Notation::Number(digits) => {
                radix = Some(digits.radix);
                spots = digit_spots(*digits, min.unsigned_abs().max(max.unsigned_abs()), offset);
            }
            Notation::Pattern(stretches) => {
                for (look, portion) in stretches.iter_mut().rev() {
                    if let (Look::Figure(figure), Some(Portion { count: 256, .. })) =
                        (&look, &portion)
                    {
                        *look = Look::Figure(Figure { width: 3, ..*figure });
                    }
                    let half_day = look.is_half_day();
                    *look = fixed(look.clone(), min, max, Align::Right);
                    spots.extend(portion.map(|portion| Spot { portion, offset, half_day }));
                    offset += look.widest(min, max);
                }
            }
        }
        // A day's limit depends on its month and its year, so those come first.
        spots.sort_by_key(|spot| std::cmp::Reverse(spot.portion.weight));
        spots.dedup_by_key(|spot| spot.portion.weight);
        let mut look = Look::Sequence([notation.look(variable)].into_iter().chain(unit).collect());
        let widest = look.widest(min, max);
        if matches!(variable.kind, Kind::Number(_)) {
            look = Look::Fitted(look.into(), widest.min(255) as u8);
        }
        let text = Template {
            span,
            origin: span,
            words: variable.unit.span,
            parts: vec![Part::Formatted(variable.slot, look, widest)],
        };
        Some(Face { text, spots, radix })
    }
}

impl Look {
    fn is_half_day(&self) -> bool {
        match self {
            Look::Figure(figure) => figure.zero == 12,
            Look::Padded(inner, ..) => inner.is_half_day(),
            _ => false,
        }
    }
}

/// `look`, always as wide as it can be.
fn fixed(look: Look, min: i32, max: i32, align: Align) -> Look {
    let widest = look.widest(min, max);
    match look {
        Look::Literal(_) | Look::Padded(..) => look,
        Look::Figure(figure) if usize::from(figure.width) == widest => look,
        _ => look.padded(widest, align),
    }
}

/// The visible digits of numbers up to `largest`, which end `offset` cells from the right.
fn digit_spots(digits: Digits, largest: u32, offset: usize) -> Vec<Spot> {
    let radix = u32::from(digits.radix);
    let spot = |place: u8| {
        let weight = radix.checked_pow(place.into());
        let weight = weight.filter(|&weight| weight <= largest && weight <= i32::MAX as u32)?;
        // The digit is the first of a number that starts with it.
        let shown = Digits { least: place + 1, plus: false, prefix: 0, ..digits };
        let offset = offset + Look::Digits(shown).widest(0, 0) - 1;
        Some(Spot { portion: Portion { weight, count: radix }, offset, half_day: false })
    };
    (digits.hidden..32).map_while(spot).collect()
}
