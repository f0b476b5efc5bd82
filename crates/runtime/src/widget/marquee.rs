use super::{Motion, Scroll};
use crate::program::{Feature, Reader};
use crate::text::{Align, Fingerprint, Text};
use crate::{Engine, Program};

node! {
    /// One row of text that scrolls if it does not fit.
    struct Marquee in Widget {
        /// The text.
        text: Text,
        /// How it scrolls.
        scroll: Scroll,
        /// The blanks between the end and the start of a loop.
        gap: u8,
        /// Where it sits while it fits.
        align: Align where Alignment,
    }
}

impl Marquee {
    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let (text, scroll) = (self.text(ui), self.scroll(ui));
        ui.printed = Fingerprint::EMPTY;
        let width = ui.measure(text);
        // A change of language restarts it only if the text changes.
        let new = ui.appeared && !(ui.has(Feature::Languages) && ui.translated);
        scroll.follow(ui, ui.printed.0, new);
        let Some(excess @ 1..) = width.checked_sub(ui.area.width.into()) else {
            return ui.print_aligned(text, self.align(ui));
        };
        let (loops, gap) = (scroll.motion(ui) == Motion::Loop, usize::from(self.gap(ui)));
        let offset = scroll.offset(ui, if loops { width.wrapping_add(gap) } else { excess });
        ui.print_from(text, offset);
        ui.pen.column = ui.pen.column.wrapping_add(gap);
        if loops && ui.pen.column < ui.area.width.into() {
            ui.print(text);
        }
    }
}
