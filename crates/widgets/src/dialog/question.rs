use dotpanel_frame::{Area, Cell};

use super::lines::Lines;
use crate::action::Actions;
use crate::engine::{Context, Key};
use crate::state::{Slot, State};
use crate::template::{Align, Print};
use crate::widget::Widget;

/// One way to close a [`Question`].
pub struct Answer<'a> {
    /// The label.
    pub label: &'a dyn Print,
    /// What runs once the question has closed.
    pub run: Actions<'a>,
}

/// Text over the whole display, a page at a time, with a row of answers at its end.
pub struct Question<'a> {
    /// The text.
    pub text: &'a dyn Print,
    /// The answers.
    pub answers: &'a [Answer<'a>],
    /// The one that is marked at first.
    pub default: u8,
    /// What runs when `Back` has closed it.
    pub cancel: Actions<'a>,
    /// Marks an answer.
    pub focus: Cell,
    /// Marks a page that another follows.
    pub more: Cell,
    /// The index of its overlay among the screens.
    pub screen: u16,
    /// A word: the first line on the display, and the marked answer as its difference from the default.
    pub memory: Slot,
}

/// Where the reader is.
struct Reading {
    /// That of the lines.
    width: u8,
    top: u16,
    /// The first line of the page with the answers.
    last_top: u16,
    marked: u8,
}

impl Question<'_> {
    fn reading(&self, context: &Context<'_, '_>) -> Reading {
        let size = context.frame.size();
        let hidden = |lines: Lines<'_>| {
            lines.count(context.state).saturating_add(1).saturating_sub(size.rows.into())
        };
        let mut lines = Lines { text: self.text, width: size.columns };
        if hidden(lines) != 0 {
            lines.width = size.columns.saturating_sub(1);
        }
        let (word, last_top) = (context.state.word(self.memory), hidden(lines));
        let top = ((word >> 8) as u16).min(last_top);
        Reading { width: lines.width, top, last_top, marked: word as u8 ^ self.default }
    }

    fn answer(&self, context: &mut Context<'_, '_>, run: Actions<'_>) {
        context.close(self.screen);
        run.run(context, None);
    }
}

impl Widget for Question<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        context.clear(area);
        let Reading { width, top, last_top, marked } = self.reading(context);
        Lines { text: self.text, width }.draw(context, area, top, Align::Left);
        let mut line = Area { row: area.height.saturating_sub(1), ..area };
        if top < last_top {
            return context.put(Area { column: width, ..line }, self.more);
        }
        for (index, answer) in self.answers.iter().enumerate() {
            if index == marked.into() {
                context.put(line, self.focus);
            }
            context.print(answer.label, line, 1);
            let taken = (answer.label.width(context.state) as u8).saturating_add(2);
            line.column = line.column.saturating_add(taken);
            line.width = line.width.saturating_sub(taken);
        }
    }

    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        let Reading { mut top, last_top, mut marked, .. } = self.reading(context);
        let page = context.frame.size().rows.into();
        let last = (self.answers.len() as u8).saturating_sub(1);
        match key {
            Key::Back => {
                self.answer(context, self.cancel);
                return true;
            }
            Key::Down | Key::Right | Key::Clockwise | Key::Select if top < last_top => {
                top = top.saturating_add(page);
            }
            Key::Down | Key::Right | Key::Clockwise => marked = marked.saturating_add(1).min(last),
            Key::Up | Key::Left | Key::Anticlockwise if top < last_top || marked == 0 => {
                // Whoever pages on again finds the default marked, not the first answer.
                marked = if top == 0 && last_top == 0 { marked } else { self.default };
                top = top.saturating_sub(page);
            }
            Key::Up | Key::Left | Key::Anticlockwise => marked -= 1,
            Key::Select => {
                if let Some(answer) = self.answers.get(usize::from(marked)) {
                    self.answer(context, answer.run);
                }
                return true;
            }
            _ => return false,
        }
        context.state.put(self.memory, i32::from(top) << 8 | i32::from(marked ^ self.default));
        true
    }
}
