//! One row of text that stands still.

use crate::text::{Align, Text};
use crate::{Engine, Program};

node! {
    /// Shows the start of a text.
    struct Label in Widget {
        /// The text.
        text: Text,
        /// Where it sits.
        align: Align where Alignment,
    }
}

node! {
    /// Shows the end of a text.
    struct Ticker in Widget {
        /// The text.
        text: Text,
        /// Where it sits while it fits.
        align: Align where Alignment,
    }
}

impl Label {
    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        ui.print_aligned(self.text(ui), self.align(ui));
    }
}

impl Ticker {
    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let text = self.text(ui);
        match ui.measure(text).checked_sub(ui.area.width.into()) {
            Some(excess) => ui.print_from(text, excess),
            None => ui.print_aligned(text, self.align(ui)),
        }
    }
}
