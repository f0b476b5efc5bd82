use dotpanel_frame::Cell;

use crate::action::Action;
use crate::engine::watch::MAX_ROUNDS;
use crate::memory::Memory;
use crate::program::{List, Reader};
use crate::text::{Align, Text, Wrap};
use crate::{Engine, Key, Program};

node! {
    /// Text over the whole display, a page at a time, with a row of answers at its end.
    struct Question in Widget uses Wrapping {
        /// The text.
        text: Text,
        /// The answers.
        answers: List<Answer>,
        /// The one that is marked at first.
        default: u8,
        /// What runs when `Back` has closed it.
        cancel: List<Action>,
        /// Marks an answer.
        focus: Cell,
        /// Marks a page that another follows.
        more: Cell,
        /// The index of its overlay among the screens.
        screen: usize,
        /// Its state.
        state: QuestionState,
    }
}

node! {
    /// One way to close a [`Question`].
    struct Answer {
        /// The label.
        label: Text,
        /// What runs once the question has closed.
        run: List<Action>,
    }
}

state! {
    /// Where the reader of a [`Question`] is.
    struct QuestionState {
        /// The first line on the display.
        top: u16,
        /// The marked answer, as its difference in bits from the default.
        marked: u8,
    }
}

impl Question {
    /// Breaks the text into lines. Returns the first on the display, and the first of the page
    /// with the answers.
    fn lay_out<P: Program>(self, ui: &mut Engine<P>) -> (u16, u16) {
        let size = ui.format().size;
        let mut wrap = Wrap { width: size.columns, height: 1, reserve: 0 };
        let mut top = ui.get(self.state(ui).top());
        loop {
            let lines = ui.break_lines(self.text(ui), wrap, top);
            let last_top = lines.saturating_add(1).saturating_sub(size.rows.into());
            if last_top != 0 && wrap.width == size.columns {
                // The last column is for the mark.
                wrap.width = wrap.width.wrapping_sub(1);
            } else if top > last_top {
                top = last_top;
            } else {
                return (top, last_top);
            }
        }
    }

    fn marked<P: Program>(self, ui: &Engine<P>) -> u8 {
        ui.get(self.state(ui).marked()) ^ self.default(ui)
    }

    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let (top, last_top) = self.lay_out(ui);
        ui.draw_lines(self.text(ui), 0, Align::Left);
        ui.start_row(ui.area.height.saturating_sub(1));
        if top < last_top {
            return ui.put_at(ui.area.width.wrapping_sub(1), self.more(ui));
        }
        let (mut answers, mut before_mark) = (self.answers(ui).cursor(), self.marked(ui));
        while let Some(answer) = answers.next(ui) {
            ui.put(if before_mark == 0 { self.focus(ui) } else { Cell::BLANK });
            ui.print(answer.label(ui));
            ui.put(Cell::BLANK);
            before_mark = before_mark.wrapping_sub(1);
        }
    }

    // On an AVR, it would crowd its caller's values out of the registers.
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub(super) fn key<P: Program>(self, ui: &mut Engine<P>, key: Key) -> bool {
        let ((mut top, last_top), mut marked) = (self.lay_out(ui), self.marked(ui));
        let (answers, page) = (self.answers(ui), ui.format().size.rows.into());
        let onward = matches!(key, Key::Down | Key::Right | Key::Clockwise);
        let backward = matches!(key, Key::Up | Key::Left | Key::Anticlockwise);
        if top < last_top && (onward || key == Key::Select) {
            top = top.saturating_add(page);
        } else if key == Key::Select || key == Key::Back {
            let chosen = answers.at(ui, marked.into()).run(ui);
            ui.close(self.screen(ui));
            // An answer can open a question and cancel it, and so on for ever.
            if ui.overlays.answering < MAX_ROUNDS {
                ui.overlays.answering = ui.overlays.answering.wrapping_add(1);
                ui.run(if key == Key::Back { self.cancel(ui) } else { chosen });
                ui.overlays.answering = ui.overlays.answering.wrapping_sub(1);
            }
            return true;
        } else if onward {
            marked = marked.saturating_add(1).min((answers.len(ui) as u8).saturating_sub(1));
        } else if !backward {
            return false;
        } else if top < last_top || marked == 0 {
            // Whoever pages on again finds the default marked, not the first answer.
            marked = if last_top == 0 { marked } else { self.default(ui) };
            top = top.saturating_sub(page);
        } else {
            marked -= 1;
        }
        let state = self.state(ui);
        ui.set(state.top(), top);
        ui.set(state.marked(), marked ^ self.default(ui));
        true
    }
}
