//! What keys do to each kind of value.

use dotpanel_frame::Cell;
use dotpanel_widgets::editor::{self, Place};
use dotpanel_widgets::state::{Date, TextVar};
use dotpanel_widgets::template::Portion;

use super::adjust::values;
use super::options::Options;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::proof::Demand;
use crate::syntax::Quoted;
use crate::template::{self, Face, Spot};
use crate::{Composite, Form, Kind, Number, Problem, Span, Variable};

const CHARACTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 .-_";
/// The marks on a text's wheel, that erase and that end.
const MARKS: [char; 2] = ['←', '↵'];

pub(super) enum Method {
    /// With the parts that digits type, if they do.
    Counter {
        step: i32,
        typed: Vec<Portion>,
    },
    Dial {
        face: Face,
        places: Vec<Place>,
    },
    Speller {
        var: TextVar,
        wheel: Vec<Cell>,
        width: u8,
    },
}

impl Method {
    pub fn choose(
        compiler: &mut Compiler<'_>,
        variable: &Variable,
        options: &Options<'_>,
        span: Span,
    ) -> Option<Method> {
        if let Some(var) = variable.text() {
            return speller(compiler, var, options, span);
        }
        let by_places = options.digits || options.steps.is_some();
        let (face, places) = match &variable.kind {
            Kind::Number(number) if !by_places => {
                let types =
                    !(options.plain && options.title.is_none() && variable.style.moves_plainly())
                        || compiler.keys.controls.declares_digits();
                return counter(compiler, variable, number, types, span);
            }
            Kind::Number(number) => {
                let face = Face::of(compiler, variable, span)?;
                let places = number_places(compiler, number, &face, options)?;
                (face, places)
            }
            Kind::Composite(composite) => {
                let face = Face::of(compiler, variable, span)?;
                let places = face.spots.iter().map(|&spot| part(composite, spot)).collect();
                (face, places)
            }
            _ => return Some(Method::Counter { step: 1, typed: Vec::new() }),
        };
        if places.is_empty() {
            let cause = format!("`{}` has no place for the cursor", variable.name);
            return compiler.fail(span, cause, "give it a format, a range or `steps` with one");
        }
        Some(Method::Dial { face, places })
    }

    pub fn build<'a>(
        &self,
        compiler: &mut Compiler<'a>,
        variable: &Variable,
    ) -> Built<&'a dyn editor::Method> {
        let arena = compiler.arena;
        match self {
            Method::Counter { step, typed } => build!(in arena, editor::Counter {
                            values: values(compiler, variable, *step, false),
                            step: *step,
                            optional: variable.kind.is_optional(),
            typing: Built::option(variable.kind.range().filter(|_| !typed.is_empty()).map(|(min, max)| {
            let parts = Built::slice(arena, typed.iter().copied().map(Built::from));
            build!(editor::Typing { parts: parts, min: min, max: max })
            })),
                        }),
            Method::Dial { face, places } => {
                let finest = |place: &Place| place.step.max(place.portion.weight as i32);
                let grain = places.iter().map(finest).min().unwrap_or(1);
                let places = places.iter().map(|it| {
                    build!(editor::Place {
                        portion: it.portion,
                        step: it.step,
                        low: it.low,
                        high: it.high,
                        digits: it.digits,
                        offset: it.offset,
                        half_day: it.half_day
                    })
                });
                build!(in arena, editor::Dial {
                                    var: variable.slot,
                                    text: face.text.build(compiler, face.text.widest()),
                                    values: values(compiler, variable, grain, false),
                                    places: Built::slice(arena, places),
                                    signed: matches!(variable.kind, Kind::Number(_)),
                floor: floor(variable, face),
                                    optional: variable.kind.is_optional(),
                                    secret: variable.kind.is_secret(),
                                })
            }
            Method::Speller { var, wheel, width } => {
                compiler.show(Demand::Among(wheel.iter().copied().collect(), [].into(), 1));
                build!(in arena, editor::Speller {
                    var: *var,
                    wheel: template::text(compiler, wheel),
                    count: wheel.len() as u16,
                    width: *width,
                })
            }
        }
    }
}

fn counter(
    compiler: &mut Compiler<'_>,
    variable: &Variable,
    number: &Number,
    types: bool,
    span: Span,
) -> Option<Method> {
    let whole = |weight| vec![Portion { weight, count: 0 }];
    let (mut finest, mut typed) = (1, whole(1));
    if variable.style.format.is_some() {
        let face = Face::of(compiler, variable, span)?;
        // A step that the format hides would look like a dead key.
        finest = face.spots.last().map_or(1, |spot| spot.portion.weight.min(i32::MAX as u32));
        let digits = |Spot { portion, .. }: &Spot| Portion {
            count: portion
                .count
                .checked_sub(1)
                .map_or(0, |high| 10u32.pow(high.max(1).ilog10() + 1)),
            ..*portion
        };
        typed = match face.radix {
            Some(10) => whole(finest),
            Some(_) => Vec::new(),
            None => face.spots.iter().rev().map(digits).collect(),
        };
    }
    typed.retain(|_| types && (number.min, number.max) != (0, 0));
    Some(Method::Counter { step: number.step.max(finest as i32), typed })
}

/// The least number that fits the field of `variable`.
fn floor(variable: &Variable, face: &Face) -> i32 {
    let min = variable.kind.range().map_or(0, |(min, _)| min.min(0));
    let weights = face.spots.iter().map(|spot| spot.portion.weight);
    let beyond = weights.filter(|&weight| weight > min.unsigned_abs()).min();
    match beyond {
        _ if min == 0 => 0,
        Some(weight) => 1i32.saturating_sub_unsigned(weight),
        None => i32::MIN + 1,
    }
}

fn place(spot: Spot, step: i32, low: u32, high: u32) -> Place {
    let high = high.min(u16::MAX.into());
    // A digit of any base takes one key.
    let digits = if matches!(spot.portion.count, 2..=16) { 1 } else { high.to_string().len() };
    Place {
        portion: spot.portion,
        step,
        low: low as u16,
        high: high as u16,
        digits: digits as u8,
        offset: spot.offset as u8,
        half_day: spot.half_day,
    }
}

/// A place that goes round by itself.
fn part(composite: &Composite, spot: Spot) -> Place {
    let year = |word| Date::from_word(word).year().into();
    let (low, high) = match (composite.form, spot.portion) {
        (Form::Date, Portion::YEAR) => (year(composite.min), year(composite.max)),
        (Form::Date, Portion::MONTH) => (1, 12),
        (Form::Date, Portion::DAY) => (1, 31),
        (_, portion) => (0, portion.count - 1),
    };
    place(spot, 0, low, high)
}

/// Places that carry into each other.
fn number_places(
    compiler: &mut Compiler<'_>,
    number: &Number,
    face: &Face,
    options: &Options<'_>,
) -> Option<Vec<Place>> {
    let largest = number.min.unsigned_abs().max(number.max.unsigned_abs());
    let with_step = |spot: Spot, step: i32| {
        let Portion { weight, count } = spot.portion;
        place(spot, step, 0, if count == 0 { largest / weight } else { count - 1 })
    };
    let Some(steps) = &options.steps else {
        let mut places = Vec::new();
        for &spot in face.spots.iter().filter(|spot| spot.portion.weight <= largest) {
            let weight = spot.portion.weight.min(i32::MAX as u32) as i32;
            places.push(with_step(spot, weight.max(number.step)));
            if weight <= number.step {
                break;
            }
        }
        return Some(places);
    };
    let places = steps.iter().map(|&(step, span)| {
        let spot = face.spots.iter().find(|spot| i64::from(spot.portion.weight) <= step.into());
        let problem = || Problem::new("this step changes no digit that shows", "use a larger one");
        compiler.check(span, spot.map(|&spot| with_step(spot, step)).ok_or_else(problem))
    });
    places.collect::<Vec<_>>().into_iter().collect()
}

fn speller(
    compiler: &mut Compiler<'_>,
    var: TextVar,
    options: &Options<'_>,
    span: Span,
) -> Option<Method> {
    let characters =
        options.characters.clone().unwrap_or_else(|| Quoted::implied(CHARACTERS, span));
    let cells = compiler.cells(&characters, &characters.text);
    let mut wheel: Vec<Cell> = MARKS.iter().map(|&mark| compiler.cell(mark, span)).collect();
    let distinct: std::collections::BTreeSet<&Cell> = wheel.iter().chain(&cells).collect();
    if cells.is_empty() || distinct.len() < wheel.len() + cells.len() {
        let cause = "`characters` must not be empty, repeat a character or hold `←` or `↵`";
        return compiler.fail(characters.span, cause, "give each character once");
    }
    wheel.extend(cells);
    // One cell more than the text shows the end mark after a full one.
    let all = (var.max + 1).min(compiler.size.columns.into()) as u8;
    Some(Method::Speller { var, wheel, width: options.width.map_or(all, |width| width.min(all)) })
}
