//! What a template can show: for the proof, and for messages.

use dotpanel_frame::Cell;
use dotpanel_widgets::condition::Relation;
use dotpanel_widgets::state::Slot;
use dotpanel_widgets::widget::LINE_BREAK;

use super::look::Look;
use super::{BuiltPrint, Part, Template};
use crate::compiler::Compiler;
use crate::condition::Condition;
use crate::overflow::Sample;
use crate::proof::Demand;
use crate::translations::ANY_LENGTH;
use crate::{Kind, Value, Variable, number};

/// The most spellings of a moving text that are followed one by one.
const MOST_SPELLINGS: usize = 256;
/// The most cells of all those spellings together.
const MOST_SPELLED: usize = 32_768;

fn compare(var: Slot, relation: u8, value: i32) -> Condition {
    Condition::Compare { var, relation: Relation(relation), value }
}

/// The word for each value of `var`.
fn words(var: Slot, words: impl IntoIterator<Item = Vec<Cell>>) -> Demand {
    let case = |(value, cells)| (compare(var, Relation::EQUAL, value), Demand::Cells(cells));
    Demand::First((0..).zip(words).map(case).collect())
}

fn cells(compiler: &Compiler<'_>, text: &str) -> Vec<Cell> {
    text.chars().map(|character| compiler.repertoire.cell(character)).collect()
}

impl Look {
    /// The variable whose label is its unit.
    fn chooser(&self) -> Option<Slot> {
        match self {
            Look::Label(other, _) => Some(*other),
            Look::Sequence(parts) => parts.iter().find_map(Look::chooser),
            Look::Within(_, _, looks) => looks.iter().find_map(Look::chooser),
            Look::Padded(inner, ..) | Look::Fitted(inner, _) => inner.chooser(),
            _ => None,
        }
    }

    fn demand(&self, var: Slot) -> Demand {
        match self {
            Look::Literal(cells) => Demand::Cells(cells.clone()),
            Look::Decimal(_) | Look::Digits(_) | Look::Figure(_) | Look::Minus(_) => {
                Demand::NOTHING
            }
            Look::Named(_, names) | Look::Weekday(names) => {
                Demand::any(names.iter().cloned().map(Demand::Cells))
            }
            Look::Label(other, labels) => words(*other, labels.iter().cloned()),
            Look::Sequence(parts) => {
                Demand::All(parts.iter().map(|part| part.demand(var)).collect())
            }
            Look::Within(min, max, looks) => {
                let parts = vec![
                    compare(var, Relation::GREATER | Relation::EQUAL, *min),
                    compare(var, Relation::LESS | Relation::EQUAL, *max),
                ];
                Demand::First(vec![
                    (Condition::Junction { any: false, parts }, looks[0].demand(var)),
                    (Condition::constant(true), looks[1].demand(var)),
                ])
            }
            Look::Padded(inner, .., fill) => {
                Demand::All(vec![inner.demand(var), Demand::Cells(vec![*fill])])
            }
            Look::Fitted(inner, _) => inner.demand(var),
        }
    }
}

impl Part {
    /// For a boolean or a choice, its variable and its labels.
    fn labels(&self, compiler: &Compiler<'_>) -> Option<(Slot, Vec<Vec<Cell>>)> {
        let Part::Field(variable, spec) = self else { return None };
        let label = |text: &str| {
            let mut cells = cells(compiler, text);
            cells.truncate(spec.precision.map_or(usize::MAX, usize::from));
            cells
        };
        let labels: Vec<_> = variable.labels.iter().map(|it| label(&it.text)).collect();
        (!labels.is_empty()).then_some((variable.slot, labels))
    }

    /// What it shows besides its labels.
    fn rest(&self, compiler: &Compiler<'_>) -> Demand {
        match self {
            Part::Literal(cells) => Demand::Cells(cells.clone()),
            Part::Formatted(var, look, _) => look.demand(*var),
            Part::Field(_, spec) => {
                Demand::Cells(Vec::from_iter(spec.fill.map(|fill| compiler.repertoire.cell(fill))))
            }
        }
    }

    /// An example of it at its widest.
    fn sample(&self, compiler: &Compiler<'_>) -> Vec<Cell> {
        let mut sample = match (self, self.labels(compiler)) {
            (Part::Literal(cells), _) => cells.clone(),
            (_, Some((_, labels))) => labels.into_iter().max_by_key(Vec::len).unwrap_or_default(),
            (Part::Field(variable, _), _) if let Kind::Number(number) = variable.kind => {
                let ends = [number.min, number.max].map(|it| number::format(it, number.decimals));
                cells(compiler, ends.iter().max_by_key(|it| it.len()).map_or("", String::as_str))
            }
            _ => vec![Cell::ascii(b'_'); self.rigid()],
        };
        sample.splice(..0, vec![Cell::BLANK; self.rigid().saturating_sub(sample.len())]);
        sample
    }
}

impl Template {
    /// Notes all that it shows.
    pub fn show(&self, compiler: &mut Compiler<'_>) {
        for part in &self.parts {
            if let Some((var, labels)) = part.labels(compiler) {
                compiler.show(words(var, labels));
            }
            compiler.show(part.rest(compiler));
            if let Part::Field(variable, _) = part
                && let Value::Text(default) = &variable.default
            {
                let mut shown = cells(compiler, default);
                shown.truncate(part.widest());
                compiler.show(Demand::Cells(shown));
            }
        }
    }

    /// An example of it at its widest.
    pub fn sample(&self, compiler: &Compiler<'_>) -> Sample {
        let cells = self.parts.iter().flat_map(|part| part.sample(compiler));
        let row = cells.map(|cell| compiler.repertoire.character(cell)).collect();
        let mut texts = vec![self.words];
        for variable in self.variables(compiler) {
            let style = &variable.style;
            let longest = variable.labels.iter().max_by_key(|label| label.text.chars().count());
            let special = style.words.iter().chain(&style.formats).map(|(_, word)| word);
            texts.extend(special.chain(&style.format).chain(longest).map(|word| word.span));
            texts.extend(compiler.languages.names_of(&variable));
        }
        Sample { row, texts }
    }

    fn variables(&self, compiler: &Compiler<'_>) -> Vec<Variable> {
        let variables = |part: &Part| match part {
            Part::Literal(_) => [None, None],
            Part::Field(variable, _) => [Some((**variable).clone()), None],
            Part::Formatted(slot, look, _) => {
                [Some(*slot), look.chooser()].map(|slot| compiler.variable_in(slot?).cloned())
            }
        };
        self.parts.iter().flat_map(variables).flatten().collect()
    }

    /// Notes for the translator how long its words may be, if it can have `room` cells.
    pub fn offer_room(&self, compiler: &mut Compiler<'_>, room: usize) {
        let spare = (room + compiler.slack).saturating_sub(self.least());
        let literal =
            self.parts.iter().filter(|part| matches!(part, Part::Literal(_))).map(Part::widest);
        compiler.offer_room(self.words, literal.sum::<usize>() + spare);
        for variable in self.variables(compiler) {
            compiler.offer_spare(&variable, spare);
        }
        for part in &self.parts {
            if let Part::Formatted(slot, _, widest) = part
                && let Some(style) = compiler.variable_in(*slot).map(|it| it.style.clone())
            {
                for (_, word) in &style.words {
                    compiler.offer_room(word.span, widest + spare);
                }
            }
        }
    }

    /// Builds it for a widget that shows `window` of its cells at a time. If it runs in a circle,
    /// its start follows its end after `gap` blanks.
    pub fn build_moving<'a>(
        &self,
        compiler: &mut Compiler<'a>,
        window: usize,
        gap: Option<u8>,
    ) -> BuiltPrint<'a> {
        self.offer_room(compiler, 2 * ANY_LENGTH);
        let (built, _) = compiler.apart(|compiler| self.build(compiler, usize::MAX));
        // A value counts as empty, which puts the most of its neighbours in the window.
        let mut spellings: Vec<(Vec<Condition>, Vec<Cell>)> = vec![Default::default()];
        let most = MOST_SPELLINGS.min(MOST_SPELLED / self.widest().max(1));
        for part in &self.parts {
            if let Part::Literal(cells) = part {
                spellings.iter_mut().for_each(|(_, text)| text.extend(cells));
                continue;
            }
            compiler.show(part.rest(compiler));
            let Some((var, labels)) = part.labels(compiler) else { continue };
            if spellings.len() * labels.len() > most {
                compiler.show(words(var, labels));
                continue;
            }
            let longer = |(when, text): &(Vec<Condition>, Vec<Cell>), value, label: &[Cell]| {
                (
                    [when, &[compare(var, Relation::EQUAL, value)][..]].concat(),
                    [text, label].concat(),
                )
            };
            let each =
                |old| (0..).zip(&labels).map(move |(value, label)| longer(old, value, label));
            spellings = spellings.iter().flat_map(each).collect();
        }
        let cases = spellings.into_iter().map(|(parts, text)| {
            (Condition::Junction { any: false, parts }, windows(compiler, text, window, gap))
        });
        compiler.show(Demand::First(cases.collect()));
        built
    }
}

/// Any `width` cells in a row of `text`.
fn windows(compiler: &Compiler<'_>, mut text: Vec<Cell>, width: usize, gap: Option<u8>) -> Demand {
    text.retain(|&cell| cell != LINE_BREAK);
    let length = text.len();
    if let Some(gap) = gap.filter(|_| length > width) {
        text.extend(vec![Cell::BLANK; gap.into()]);
        text.extend_from_within(..width);
    }
    // The fullest windows start with a glyph.
    let starts = (0..length).filter(|&at| compiler.repertoire.may_need_slot(text[at]));
    let starts = starts.map(|at| at.min(text.len().saturating_sub(width)));
    let mut starts: Vec<usize> = starts.collect();
    starts.dedup();
    Demand::any(
        starts.iter().map(|&at| Demand::Cells(text[at..text.len().min(at + width)].to_vec())),
    )
}
