//! Patterns like `%H:%M`, for durations, times and dates.

use dotpanel_frame::Cell;
use dotpanel_widgets::template::{Align, Figure, Portion};

use super::look::Look;
use crate::compiler::Compiler;
use crate::syntax::Quoted;
use crate::{Composite, Form, Kind, Problem, Variable};

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
/// The letters of a duration, and the seconds in each.
const UNITS: [(char, u32); 4] = [('d', 86_400), ('H', 3600), ('M', 60), ('S', 1)];

/// A piece of a pattern, and the portion that the cursor changes there.
pub(super) type Stretch = (Look, Option<Portion>);

enum Token<'t> {
    Literal(&'t str),
    Directive { whole: &'t str, flag: Option<char>, letter: Option<char> },
}

fn tokens(mut rest: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    while !rest.is_empty() {
        let mut length = rest.find('%').unwrap_or(rest.len());
        if length > 0 {
            tokens.push(Token::Literal(&rest[..length]));
        } else if rest.starts_with("%%") {
            length = 2;
            tokens.push(Token::Literal(&rest[..1]));
        } else {
            let flag = rest[1..].chars().next().filter(|flag| matches!(flag, '-' | '_'));
            length = 1 + usize::from(flag.is_some());
            let letter = rest[length..].chars().next();
            length += letter.map_or(0, char::len_utf8);
            tokens.push(Token::Directive { whole: &rest[..length], flag, letter });
        }
        rest = &rest[length..];
    }
    tokens
}

/// The weight of `letter` in a duration with `decimals`.
fn weight(letter: char, decimals: u8) -> Option<u32> {
    match UNITS.iter().find(|(known, _)| *known == letter) {
        Some((_, seconds)) => seconds.checked_mul(10u32.pow(decimals.into())),
        None => (letter == 'f' && decimals > 0).then_some(1),
    }
}

pub(super) fn figure(portion: Portion, width: u8) -> Figure {
    Figure { portion, signed: false, zero: 0, width }
}

impl Compiler<'_> {
    /// Reads `pattern`, a slice of `text`, for `variable`.
    pub(super) fn pattern(
        &mut self,
        variable: &Variable,
        text: &Quoted,
        pattern: &str,
    ) -> Option<Vec<Stretch>> {
        let tokens = tokens(pattern);
        let letters: Vec<char> = tokens
            .iter()
            .filter_map(|token| match token {
                Token::Directive { letter, .. } => *letter,
                Token::Literal(_) => None,
            })
            .collect();
        let mut stretches = Vec::new();
        for token in tokens {
            stretches.push(match token {
                Token::Literal(literal) => Some((Look::Literal(self.cells(text, literal)), None)),
                Token::Directive { whole, flag, letter } => {
                    let found = self.directive(variable, text, letter.unwrap_or('%'), &letters);
                    let found = found.map_err(|known| {
                        let cause = format!("{} has no part `{whole}`", variable.kind.noun());
                        Problem::new(cause, format!("use {known}; `%%` is a percent sign"))
                    });
                    self.check(text.span_of(whole), found).map(|(look, portion)| match look {
                        Look::Figure(figure) if flag.is_some() => {
                            let bare = Look::Figure(Figure { width: 0, ..figure });
                            let blanks = flag == Some('_');
                            let width = figure.width.into();
                            (if blanks { bare.padded(width, Align::Right) } else { bare }, portion)
                        }
                        _ => (look, portion),
                    })
                }
            });
        }
        stretches.into_iter().collect()
    }

    /// What `letter` shows among `letters`, or else the directives that there are.
    fn directive(
        &mut self,
        variable: &Variable,
        text: &Quoted,
        letter: char,
        letters: &[char],
    ) -> Result<Stretch, &'static str> {
        let digits = |portion, width| (Look::Figure(figure(portion, width)), Some(portion));
        let mut names = |names: &[&str]| -> Vec<Vec<Cell>> {
            let cells = |name: &&str| {
                let word = self.translate_name(&Quoted::implied(name, text.span), &variable.name);
                self.word_cells(&word)
            };
            names.iter().map(cells).collect()
        };
        Ok(match (&variable.kind, letter) {
            (Kind::Number(number), _) => {
                let known = "`%d` for days, `%H`, `%M`, `%S`, or `%f` for its decimals; \
                             a plain number takes no `%`, as in `{n:>3}` or `{n:03}`";
                let own = weight(letter, number.decimals).ok_or(known)?;
                let others = letters.iter().filter_map(|&other| weight(other, number.decimals));
                // The largest unit takes all that is left, as in 90:00 for an hour and a half.
                let count = others.filter(|&other| other > own).min().map_or(0, |next| next / own);
                let width = if letter == 'f' { number.decimals } else { 2 };
                let portion = Portion { weight: own, count };
                (Look::Figure(Figure { signed: true, ..figure(portion, width) }), Some(portion))
            }
            (Kind::Composite(Composite { form: Form::Time, .. }), _) => match letter {
                'H' => digits(Portion::HOUR, 2),
                'I' => {
                    let hour = figure(Portion { count: 12, ..Portion::HOUR }, 2);
                    (Look::Figure(Figure { zero: 12, ..hour }), Some(Portion::HOUR))
                }
                'M' => digits(Portion::MINUTE, 2),
                'S' => digits(Portion::SECOND, 2),
                'p' => {
                    (Look::Named(Portion { weight: 43_200, count: 2 }, names(&["AM", "PM"])), None)
                }
                _ => return Err("`%H`, `%I`, `%M`, `%S` or `%p`"),
            },
            (_, 'Y') => digits(Portion::YEAR, 4),
            (_, 'y') => digits(Portion { count: 100, ..Portion::YEAR }, 2),
            (_, 'm') => digits(Portion::MONTH, 2),
            (_, 'd') => digits(Portion::DAY, 2),
            (_, 'b') => {
                let mut months = names(&MONTHS);
                months.insert(0, Vec::new());
                (Look::Named(Portion::MONTH, months), Some(Portion::MONTH))
            }
            (_, 'a') => (Look::Weekday(names(&WEEKDAYS)), None),
            _ => return Err("`%Y`, `%y`, `%m`, `%b`, `%d` or `%a`"),
        })
    }
}
