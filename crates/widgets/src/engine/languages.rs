//! Switching between a panel's languages. Each has a tree of its own, and all share one state.

use dotpanel_frame::Area;

use super::Context;
use crate::Tree;
use crate::editor::Editor;
use crate::engine::Parts;
use crate::state::{Slot, State};
use crate::widget::Widget;

/// A panel in one language.
pub struct Language<'a> {
    /// The tree.
    pub tree: &'a Tree<'a>,
    /// Its editors, in the same order in every language, so that an open one can stay open.
    pub editors: &'a [&'a dyn Editor],
}

/// All the languages of a translated panel.
pub struct Languages<'a> {
    /// The panel's own language, then its translations.
    pub all: &'a [Language<'a>],
    /// [`Languages::WORDS`] words: the index of the language that is wanted, and of the one shown.
    pub memory: Slot,
}

/// Stands in for the shown language while the next is first drawn.
const SWITCHING: i32 = -1;

impl<'a> Languages<'a> {
    /// The words that the choice of language takes.
    pub const WORDS: u16 = 2;

    /// The tree that is on the display.
    pub fn tree(&self, state: &[i32]) -> Option<&'a Tree<'a>> {
        Some(self.at(state, self.memory.plus(1))?.tree)
    }

    /// Whether another language is wanted than the one on the display.
    pub fn is_pending(&self, state: &[i32]) -> bool {
        state.word(self.memory) != state.word(self.memory.plus(1))
    }

    /// Redraws in the wanted language, if that has changed. Call it after each tick.
    pub fn follow(&self, context: &mut Context<'a, '_>) {
        if !self.is_pending(context.state) {
            return;
        }
        let (wanted, shown) = (self.memory, self.memory.plus(1));
        let (Some(new), Some(old)) =
            (self.at(context.state, wanted), self.at(context.state, shown))
        else {
            return context.state.put(wanted, context.state.word(shown));
        };

        context.set_editor(context.editor().and_then(|open| {
            let mut pairs = old.editors.iter().zip(new.editors);
            pairs.find(|(old, _)| core::ptr::addr_eq(**old, open)).map(|(_, new)| *new)
        }));
        // The screen is drawn as if it were new, but its time-out runs on.
        let (since, waiting) = (context.idle_since(), context.session.waiting);
        context.session.fresh = true;
        context.tree = Some(new.tree);
        let index = context.state.word(wanted);
        context.state.put(shown, SWITCHING);
        context.refresh(Parts::ALL, context.now());
        context.state.put(shown, index);
        context.set_timeout(since, waiting);
        context.state.touch(u32::MAX);
        // A whole tick, so that a key that is being held is still looked at in time.
        context.tick(Parts::ALL, context.now());
    }

    fn at(&self, state: &[i32], slot: Slot) -> Option<&'a Language<'a>> {
        self.all.get(usize::try_from(state.word(slot)).ok()?)
    }
}

/// A moving widget that a change of language does not restart. It must draw all its area each time.
pub struct Unbroken<'a> {
    /// The widget.
    pub inner: &'a dyn Widget,
    /// The [`Languages::memory`].
    pub languages: Slot,
}

impl Widget for Unbroken<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        let appeared = context.appeared;
        context.appeared &= context.state.word(self.languages.plus(1)) != SWITCHING;
        self.inner.draw(context, area);
        context.appeared = appeared;
    }
}
