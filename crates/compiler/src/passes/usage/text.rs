//! What texts can show, standing still and moving.

use dotpanel_frame::{Area, Cell};
use dotpanel_runtime::condition::Relation;
use dotpanel_runtime::text::LINE_BREAK;
use dotpanel_runtime::widget::{BigDigits, Motion};

use super::{Shapes, Surveyor, Usage};
use crate::model::{Condition, Marquee, Paragraph, Value, VarId, WidgetId};
use crate::passes::layout::{extremes, pages};
use crate::passes::wording::{Format, Labels, Part, Text};

/// The most spellings of a moving text that are followed one by one.
const MOST_SPELLINGS: usize = 256;
/// The most cells of all those spellings together.
const MOST_SPELLED: usize = 32_768;

fn is(var: VarId, value: i32) -> Condition {
    Condition::compare(var, Relation::EQUAL, value)
}

/// The word for each value of `var`.
fn words(var: VarId, words: &Labels) -> Usage {
    Usage::First(
        (0..)
            .zip(words.iter())
            .map(|(value, cells)| (is(var, value), Usage::Cells(cells.clone())))
            .collect(),
    )
}

fn formatted(format: &Format, var: VarId) -> Usage {
    match format {
        Format::Literal(cells) => Usage::Cells(cells.clone()),
        Format::Number(_) | Format::Figure(_) | Format::Minus(_) => Usage::NOTHING,
        Format::Named(_, names) | Format::Weekday(names) => {
            Usage::any(names.iter().cloned().map(Usage::Cells))
        }
        Format::Label(other, labels) => words(*other, labels),
        Format::Sequence(parts) => {
            Usage::All(parts.iter().map(|part| formatted(part, var)).collect())
        }
        Format::Within(min, max, formats) => {
            let within = vec![
                Condition::compare(var, Relation::AT_LEAST, *min),
                Condition::compare(var, Relation::AT_MOST, *max),
            ];
            Usage::First(vec![
                (Condition::All(within), formatted(&formats[0], var)),
                (Condition::ALWAYS, formatted(&formats[1], var)),
            ])
        }
        Format::Padded(inner, padding) => {
            Usage::All(vec![formatted(inner, var), Usage::Cells(vec![padding.fill])])
        }
        Format::Fitted(inner, _) => formatted(inner, var),
    }
}

impl Surveyor<'_> {
    /// All of `text` at once. One that is set at run time counts as its default.
    pub(super) fn text(&mut self, text: &Text) -> Usage {
        let parts = text.parts.iter().map(|part| {
            let Part::RunTime { var, .. } = *part else { return self.part(part) };
            let Value::Text(default) = &self.model.variables[var].default else {
                return Usage::NOTHING;
            };
            let default = default
                .chars()
                .take(part.widest())
                .map(|character| self.encoder.charset.cell(character));
            Usage::All(vec![Usage::Cells(default.collect()), self.part(part)])
        });
        Usage::All(parts.collect())
    }

    fn part(&mut self, part: &Part) -> Usage {
        match part {
            Part::Literal(cells) => Usage::Cells(cells.clone()),
            Part::Value { var, format, .. } => formatted(format, *var),
            Part::RunTime { padding, .. } => {
                self.survey.run_time_text = true;
                Usage::Cells(Vec::from_iter(padding.map(|padding| padding.fill)))
            }
        }
    }

    pub(super) fn marquee(&mut self, marquee: &Marquee, area: Area) -> Usage {
        let gap = (marquee.motion == Motion::Loop).then_some(marquee.gap);
        self.moving(&self.wording.texts[marquee.line.text], area.width.into(), gap)
    }

    /// `window` cells of `text` at a time. If it runs in a circle, its start follows its end after
    /// `gap` blanks.
    pub(super) fn moving(&mut self, text: &Text, window: usize, gap: Option<u8>) -> Usage {
        // A value counts as empty, which puts the most of its neighbours in the window.
        let (mut always, mut spellings): (_, Vec<(Vec<Condition>, Vec<Cell>)>) =
            (Vec::new(), vec![Default::default()]);
        let most = MOST_SPELLINGS.min(MOST_SPELLED / text.widest().max(1));
        for part in &text.parts {
            match (part, part.labels()) {
                (Part::Literal(cells), _) => {
                    spellings.iter_mut().for_each(|(_, text)| text.extend(cells))
                }
                (Part::Value { format, .. }, Some((var, labels)))
                    if spellings.len() * labels.len() <= most =>
                {
                    if let Format::Padded(_, padding) = format {
                        always.push(Usage::Cells(vec![padding.fill]));
                    }
                    let longer = |(when, text): (Vec<Condition>, Vec<Cell>)| {
                        (0..).zip(labels.iter()).map(move |(value, label)| {
                            ([&when[..], &[is(var, value)]].concat(), [&text[..], label].concat())
                        })
                    };
                    spellings = spellings.into_iter().flat_map(longer).collect();
                }
                _ => always.push(self.part(part)),
            }
        }
        let cases = spellings
            .into_iter()
            .map(|(parts, text)| (Condition::All(parts), self.windows(text, window, gap)));
        always.push(Usage::First(cases.collect()));
        Usage::All(always)
    }

    /// Any `width` cells in a row of `text`.
    fn windows(&self, mut text: Vec<Cell>, width: usize, gap: Option<u8>) -> Usage {
        text.retain(|&cell| cell != LINE_BREAK);
        let length = text.len();
        if let Some(gap) = gap.filter(|_| length > width) {
            text.extend(vec![Cell::BLANK; gap.into()]);
            text.extend_from_within(..width);
        }
        // The fullest windows start with a glyph.
        let starts = (0..length).filter(|&at| self.encoder.charset.may_need_slot(text[at]));
        let mut starts = Vec::from_iter(starts.map(|at| at.min(text.len().saturating_sub(width))));
        starts.dedup();
        Usage::any(
            starts.iter().map(|&at| Usage::Cells(text[at..text.len().min(at + width)].to_vec())),
        )
    }

    pub(super) fn paragraph(&mut self, id: WidgetId, paragraph: &Paragraph, area: Area) -> Usage {
        let text = &self.wording.texts[paragraph.text];
        // The mark is linked only if there can be further pages.
        let more = if self.layout.continued.contains(&id) {
            self.mark(paragraph.more)
        } else {
            Cell::BLANK
        };
        if text.variables().next().is_some() {
            let window = usize::from(area.width) * usize::from(area.height);
            return Usage::All(vec![Usage::Cells(vec![more]), self.moving(text, window, None)]);
        }
        let mut pages = pages(&text.print(&|_| 0), area, more);
        pages.iter_mut().rev().skip(1).for_each(|page| page.push(more));
        Usage::any(pages.into_iter().map(Usage::Cells))
    }

    pub(super) fn big_digits(&mut self, text: &Text, area: Area) -> Usage {
        let usual: &[u8] =
            if text.least() < text.widest() { b"0123456789-.:" } else { b"0123456789-" };
        let characters = usual
            .iter()
            .copied()
            .map(Cell::ascii)
            .chain(extremes(self.model, text).into_iter().flatten());
        let (mut shapes, cells) =
            (Shapes::default(), (0..area.height).flat_map(|y| (0..3).map(move |x| (x, y))));
        shapes.add_picture(characters.flat_map(|character| {
            cells.clone().map(move |(x, y)| BigDigits::ink(character, x, y, area.height))
        }));
        Usage::All(vec![self.draw(shapes), self.text(text)])
    }
}
