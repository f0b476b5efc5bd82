//! Telling a tool what draws where. Firmware has none of this.

use dotpanel_frame::Area;

use crate::{Engine, Program};

/// A step of a redraw. Equal widgets share a node, so only the way to one tells which it is.
#[derive(Clone, Copy, Debug)]
pub enum Trace {
    /// The whole display is blanked.
    Blank,
    /// The screen or overlay with this index is next.
    Screen(usize),
    /// A group begins.
    Group,
    /// Its next widget is at hand, even if that needs no redraw.
    Member,
    /// The widget at hand shows its case, page or frame with this index.
    Branch(usize),
    /// The menu at hand draws the item with this index on its open level, if any.
    Item(Option<usize>),
    /// What is at hand has the open editor.
    Editor,
    /// That editor takes the whole display.
    FullEditor,
    /// What is at hand takes these cells.
    Cells(Area),
    /// The group ends.
    GroupEnd,
}

impl<P: Program> Engine<P> {
    /// Passes on what `step` gives, if the program wants it.
    #[inline(always)]
    pub(crate) fn trace(&self, step: impl FnOnce(&Self) -> Trace) {
        if P::IS_TRACED {
            self.program.trace(step(self));
        }
    }
}
