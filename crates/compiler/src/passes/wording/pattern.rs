//! Patterns like `%H:%M`, for durations, times and dates.

use dotpanel_runtime::Portion;
use dotpanel_runtime::text::Align;

use super::{Figure, Format, Labels, Translator};
use crate::model::{CompositeKind, Kind, Variable};
use crate::report::{Problem, Report, Span};
use crate::syntax::Quoted;
use crate::syntax::template::{self, Token};

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
/// The letters of a duration, and the seconds in each.
const UNITS: [(char, u32); 4] = [('d', 86_400), ('H', 3600), ('M', 60), ('S', 1)];

/// A piece of a pattern, and the portion that the cursor changes there.
pub(super) type Stretch = (Format, Option<Portion>);

/// The weight of `letter` in a duration with `decimals`.
fn weight(letter: char, decimals: u8) -> Option<u32> {
    match UNITS.iter().find(|(known, _)| *known == letter) {
        Some((_, seconds)) => seconds.checked_mul(10u32.pow(decimals.into())),
        None => (letter == 'f' && decimals > 0).then_some(1),
    }
}

/// `format` with the padding that the flag of its directive asks for.
fn flagged(format: Format, flag: Option<char>) -> Format {
    let (Format::Figure(figure), Some(flag)) = (&format, flag) else { return format };
    let bare = Format::Figure(Figure { width: 0, ..*figure });
    if flag == '_' { bare.padded(figure.width.into(), Align::Right) } else { bare }
}

impl Translator<'_> {
    /// Reads the pattern at the end of the format `text`, for `variable`.
    pub(super) fn pattern(&mut self, variable: &Variable, text: &Quoted) -> Option<Vec<Stretch>> {
        let tokens = template::pattern(&text.text);
        let letter = |token: &Token<'_>| {
            if let Token::Directive { letter, .. } = *token { Some(letter) } else { None }
        };
        let letters = Vec::from_iter(tokens.iter().filter_map(letter));
        let stretches = tokens.into_iter().map(|token| match token {
            Token::Literal(literal) => {
                Some((Format::Literal(self.encoder.cells(&text.slice(literal))), None))
            }
            Token::Directive { whole, flag, letter } => {
                let found =
                    self.directive(variable, text.span, letter, &letters).map_err(|known| {
                        let message = format!("{} has no part `{whole}`", variable.kind.noun());
                        Problem::new(message, format!("use {known}; `%%` is a percent sign"))
                    });
                self.check(text.span_of(whole), found)
                    .map(|(format, portion)| (flagged(format, flag), portion))
            }
        });
        Vec::from_iter(stretches).into_iter().collect()
    }

    /// What `letter` shows among `letters`, or else the directives that there are.
    fn directive(
        &mut self,
        variable: &Variable,
        span: Span,
        letter: char,
        letters: &[char],
    ) -> Result<Stretch, &'static str> {
        let digits = |portion, width| (Format::Figure(Figure::new(portion, width)), Some(portion));
        let mut names = |first: usize, names: &[&str]| -> Labels {
            let names = names.iter().map(|name| self.name(name, span, variable.id));
            std::iter::repeat_n(Vec::new(), first).chain(names).collect()
        };
        Ok(match (&variable.kind, letter) {
            (Kind::Number(number), _) => {
                let known = "`%d` for days, `%H`, `%M`, `%S`, or `%f` for its decimals; \
                             a plain number takes no `%`, as in `{n:>3}` or `{n:03}`";
                let own = weight(letter, number.decimals).ok_or(known)?;
                let others = letters.iter().filter_map(|&other| weight(other, number.decimals));
                // The largest unit takes all that is left, as in 90:00 for an hour and a half.
                let count = others.filter(|&other| other > own).min().map_or(0, |next| next / own);
                let figure = Figure::new(
                    Portion { weight: own, count },
                    if letter == 'f' { number.decimals } else { 2 },
                );
                (Format::Figure(Figure { signed: true, ..figure }), Some(figure.portion))
            }
            (kind, _) if kind.composite() == Some(CompositeKind::Time) => match letter {
                'H' => digits(Portion::HOUR, 2),
                'I' => {
                    let hour = Figure::new(Portion { count: 12, ..Portion::HOUR }, 2);
                    (Format::Figure(Figure { zero: 12, ..hour }), Some(Portion::HOUR))
                }
                'M' => digits(Portion::MINUTE, 2),
                'S' => digits(Portion::SECOND, 2),
                'p' => (
                    Format::Named(Portion { weight: 43_200, count: 2 }, names(0, &["AM", "PM"])),
                    None,
                ),
                _ => return Err("`%H`, `%I`, `%M`, `%S` or `%p`"),
            },
            (_, 'Y') => digits(Portion::YEAR, 4),
            (_, 'y') => digits(Portion { count: 100, ..Portion::YEAR }, 2),
            (_, 'm') => digits(Portion::MONTH, 2),
            (_, 'd') => digits(Portion::DAY, 2),
            (_, 'b') => (Format::Named(Portion::MONTH, names(1, &MONTHS)), Some(Portion::MONTH)),
            (_, 'a') => (Format::Weekday(names(0, &WEEKDAYS)), None),
            _ => return Err("`%Y`, `%y`, `%m`, `%b`, `%d` or `%a`"),
        })
    }
}
