//! What keys do to each kind of value.

use dotpanel_runtime::Portion;
use dotpanel_runtime::memory::Date;

use super::face::{Face, Spot};
use super::{Text, Translator};
use crate::model::{Composite, CompositeKind, Editor, Kind, Number, Variable};
use crate::report::{Problem, Report};

#[derive(Default)]
pub(crate) enum Method {
    /// Flips a boolean at once.
    #[default]
    Toggle,
    /// Moves by a step. Digits type the `typed` parts from the right, if there are any.
    Counter { step: i32, typed: Vec<Portion> },
    /// Goes through places. No number below `floor` fits the face.
    Dial { face: Text, places: Vec<Place>, floor: i32 },
    /// Picks characters from a wheel.
    Speller,
}

/// The fields of the runtime's [`Place`](dotpanel_runtime::editor::Place).
pub(crate) struct Place {
    pub portion: Portion,
    pub step: i32,
    pub low: u16,
    pub high: u16,
    pub digits: u8,
    pub offset: u8,
    pub half_day: bool,
}

impl Place {
    fn new(spot: Spot, step: i32, low: u32, high: u32) -> Place {
        let (Spot { portion, offset, half_day }, high) = (spot, high.min(u16::MAX.into()));
        // A digit of any base takes one key.
        let digits = if matches!(portion.count, 2..=16) { 1 } else { high.to_string().len() };
        Place {
            portion,
            step,
            low: low as u16,
            high: high as u16,
            digits: digits as u8,
            offset: offset as u8,
            half_day,
        }
    }

    /// One that goes round by itself.
    fn part(composite: &Composite, spot: Spot) -> Place {
        let year = |word| Date::from_word(word).year().into();
        let (low, high) = match (composite.kind, spot.portion) {
            (CompositeKind::Date, Portion::YEAR) => (year(composite.min), year(composite.max)),
            (CompositeKind::Date, Portion::MONTH) => (1, 12),
            (CompositeKind::Date, Portion::DAY) => (1, 31),
            (_, portion) => (0, portion.count - 1),
        };
        Place::new(spot, 0, low, high)
    }
}

impl Translator<'_> {
    pub(super) fn method(&mut self, editor: &Editor) -> Option<Method> {
        let variable = &self.model.variables[editor.shown];
        let (face, places) = match &variable.kind {
            Kind::Text { .. } => return Some(Method::Speller),
            Kind::Bool if editor.plain => return Some(Method::Toggle),
            Kind::Number(number) if !editor.digits && editor.steps.is_none() => {
                return self.counter(editor, variable, number);
            }
            Kind::Number(number) => {
                let face = self.face(variable, editor.span)?;
                let places = self.number_places(editor, number, &face)?;
                (face, places)
            }
            Kind::Composite(composite) => {
                let mut face = self.face(variable, editor.span)?;
                if editor.left_to_right {
                    face.spots.sort_by_key(|spot| std::cmp::Reverse(spot.offset));
                }
                let places = face.spots.iter().map(|&spot| Place::part(composite, spot)).collect();
                (face, places)
            }
            _ => return Some(Method::Counter { step: 1, typed: Vec::new() }),
        };
        if places.is_empty() {
            let message = format!("`{}` has no place for the cursor", variable.name);
            return self.fail(
                editor.span,
                message,
                "give it a format, a range or `steps` with one",
            );
        }
        Some(Method::Dial { floor: floor(variable, &face), face: face.text, places })
    }

    fn counter(&mut self, editor: &Editor, variable: &Variable, number: &Number) -> Option<Method> {
        let whole = |weight| vec![Portion { weight, count: 0 }];
        let (mut finest, mut typed) = (1, whole(1));
        if variable.style.format.is_some() {
            let face = self.face(variable, editor.span)?;
            // A step that the format hides would look like a dead key.
            finest = face.spots.last().map_or(1, |spot| spot.portion.weight.min(i32::MAX as u32));
            let limit = |count: u32| {
                count.checked_sub(1).map_or(0, |high| 10u32.pow(high.max(1).ilog10() + 1))
            };
            typed = match face.radix {
                Some(10) => whole(finest),
                Some(_) => Vec::new(),
                None => face
                    .spots
                    .iter()
                    .rev()
                    .map(|it| Portion { count: limit(it.portion.count), ..it.portion })
                    .collect(),
            };
        }
        let controls = &self.model.controls;
        let types = if editor.plain { controls.declares_digits() } else { controls.sends_digits() };
        typed.retain(|_| types && (number.min, number.max) != (0, 0));
        Some(Method::Counter { step: number.step.max(finest as i32), typed })
    }

    /// Places that carry into each other.
    fn number_places(
        &mut self,
        editor: &Editor,
        number: &Number,
        face: &Face,
    ) -> Option<Vec<Place>> {
        let largest = number.min.unsigned_abs().max(number.max.unsigned_abs());
        let with_step = |spot: Spot, step: i32| {
            let Portion { weight, count } = spot.portion;
            Place::new(spot, step, 0, if count == 0 { largest / weight } else { count - 1 })
        };
        let Some(steps) = &editor.steps else {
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
        let places = steps.iter().map(|step| {
            let spot =
                face.spots.iter().find(|spot| i64::from(spot.portion.weight) <= step.value.into());
            let problem =
                || Problem::new("this step changes no digit that shows", "use a larger one");
            self.check(step.span, spot.map(|&spot| with_step(spot, step.value)).ok_or_else(problem))
        });
        Vec::from_iter(places).into_iter().collect()
    }
}

/// The least number that fits the field of `variable`.
fn floor(variable: &Variable, face: &Face) -> i32 {
    let min = if let Kind::Number(number) = variable.kind { number.min.min(0) } else { 0 };
    let weights = face.spots.iter().map(|spot| spot.portion.weight);
    match weights.filter(|&weight| weight > min.unsigned_abs()).min() {
        _ if min == 0 => 0,
        Some(weight) => 1i32.saturating_sub_unsigned(weight),
        None => i32::MIN + 1,
    }
}
