//! The widgets that show a text.

use dotpanel_frame::{Area, Cell};
use dotpanel_runtime::text::{Breaker, LINE_BREAK, Wrap};
use dotpanel_runtime::widget::{self, BigDigits};

use super::{Arranger, Constraint};
use crate::limits::MAX_ROUND;
use crate::model::{Block, Extent, Line, Marquee, Model, Paragraph, TemplateId, WidgetId};
use crate::passes::wording::Text;
use crate::report::{Report, count};

const TOO_LONG: &str = "shorten it, give it more room, or use a `Marquee`";

/// What `text` prints as its variables go to both ends of their ranges, and through all their options.
pub(crate) fn extremes(model: &Model, text: &Text) -> Vec<Vec<Cell>> {
    let variables =
        Vec::from_iter(text.variables().map(|var| (var, model.variables[var].telling_words())));
    let rounds = variables.iter().map(|(_, values)| values.len()).max().unwrap_or(1);
    let print = |round: usize| {
        text.print(&|var| {
            variables
                .iter()
                .find(|(it, _)| *it == var)
                .map_or(0, |(_, values)| values[round.min(values.len() - 1)])
        })
    };
    (0..rounds).map(print).collect()
}

/// The lines of `cells` on each page of `area`, one after another. If there are several pages, each
/// leaves room for the mark `more`.
pub(crate) fn pages(cells: &[Cell], area: Area, more: Cell) -> Vec<Vec<Cell>> {
    let broken = |reserve| {
        let (mut breaker, mut pages) = (
            Breaker::new(Wrap { width: area.width, height: area.height, reserve }),
            vec![Vec::new()],
        );
        for &cell in cells.iter().chain([&LINE_BREAK]) {
            breaker.take(cell, &mut |line| {
                pages.resize(usize::from(line.page) + 1, Vec::new());
                pages[usize::from(line.page)].extend(
                    cells.iter().skip(line.start).take(line.len.into()).chain([&Cell::BLANK]),
                );
            });
        }
        pages
    };
    Some(broken(0))
        .filter(|pages| pages.len() == 1)
        .unwrap_or_else(|| broken(widget::Paragraph::reserve(more, area.width)))
}

impl Arranger<'_> {
    pub(super) fn natural_width(&self, text: TemplateId) -> Constraint {
        let text = &self.wording.texts[text];
        Constraint { least: text.least(), wanted: text.widest(), grows: false }
    }

    pub(super) fn label(&mut self, line: &Line, area: Area) -> Area {
        let area = self.line(line.width, area);
        self.check_fit(&self.wording.texts[line.text], area.width.into(), TOO_LONG);
        area
    }

    pub(super) fn ticker(&mut self, line: &Line, area: Area) -> Area {
        let (text, area) = (&self.wording.texts[line.text], self.line(line.width, area));
        if text.least() > area.width.into() {
            self.check_fit(text, area.width.into(), TOO_LONG);
        }
        area
    }

    pub(super) fn marquee(&mut self, marquee: &Marquee, area: Area) -> Area {
        let (text, area) =
            (&self.wording.texts[marquee.line.text], self.line(marquee.line.width, area));
        let round = text.widest() + usize::from(marquee.gap);
        if round > MAX_ROUND {
            self.refuse(
                text.span,
                format!("this marquee can be {round} cells long"),
                format!("keep it within {MAX_ROUND}"),
            );
        } else if round as u64 * u64::from(marquee.scroll.step_ms)
            + u64::from(marquee.scroll.pause_ms)
            > i32::MAX as u64
        {
            self.refuse(
                marquee.step_span,
                "one round of this marquee would take weeks",
                "lower `step_ms`",
            );
        }
        self.offer_any_room(text);
        area
    }

    pub(super) fn paragraph(&mut self, id: WidgetId, paragraph: &Paragraph, area: Area) -> Area {
        let (text, area) = (&self.wording.texts[paragraph.text], self.block(paragraph.block, area));
        self.offer_any_room(text);
        let overflows = extremes(self.model, text)
            .iter()
            .any(|cells| pages(cells, area, Cell::BLANK).len() > 1);
        let turns = paragraph.every_ms.is_some() || !paragraph.keys.next.is_empty();
        if overflows && !turns {
            let (rows, cells) =
                (count(area.height.into(), "row"), count(area.width.into(), "cell"));
            let message =
                format!("this text does not fit in {rows} of {cells}, and nothing turns its pages");
            self.refuse(
                text.span,
                message,
                "shorten it, give it more room, or give it `every_ms` or `next` keys",
            );
        }
        self.layout
            .continued
            .extend((turns && (overflows || text.variables().next().is_some())).then_some(id));
        area
    }

    /// The width of `text` in big digits. If even the longest sample is shorter than the text can
    /// be, digits are taken to make up the difference.
    pub(super) fn big_width(&self, text: TemplateId) -> Constraint {
        let text = &self.wording.texts[text];
        let samples = extremes(self.model, text);
        let longest = samples.iter().map(Vec::len).max().unwrap_or(0);
        let constraint = |cells: &Vec<Cell>| {
            let (mut width, mut after_digit, mut has_digits) = (0, false, false);
            for &cell in cells {
                let (gap, own) = BigDigits::extent(cell, after_digit);
                (width, after_digit) = (width + usize::from(gap + own), own > 1);
                has_digits |= after_digit;
            }
            // The first digit has no gap before it.
            let padded = |to: usize| {
                width
                    + (to.saturating_sub(longest) * BigDigits::PITCH)
                        .saturating_sub((!has_digits).into())
            };
            Constraint { least: padded(text.least()), wanted: padded(text.widest()), grows: false }
        };
        samples.iter().map(constraint).fold(Constraint::default(), Constraint::or)
    }

    pub(super) fn big_digits(&mut self, line: &Line, height: Extent, area: Area) -> Area {
        let (least, area) = (
            self.big_width(line.text).least,
            self.block(Block { width: line.width, height }, area),
        );
        if least > area.width.into() {
            let message = format!(
                "in big digits this can be {} wide, but has room for {}",
                count(least, "cell"),
                area.width
            );
            let help = "a digit takes 3 cells and a gap: narrow the range, or give it more room";
            self.refuse(self.wording.texts[line.text].span, message, help);
        }
        area
    }
}
