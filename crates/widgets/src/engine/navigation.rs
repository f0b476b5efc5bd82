//! The open screens. Each names the one beneath it, and none is open twice, so no stack can overflow.

use super::stage::Moment;
use super::{Context, Key, Needs, Parts, Session};
use crate::editor::Occasion;
use crate::state::State;
use crate::{Screen, Tree};

/// Marks, in a screen's first word, that a lock's own keys have opened it.
const EXEMPT: i32 = 1 << 16;

impl<'a> Context<'a, '_> {
    /// Opens the screen `index`, or returns to it if it is open.
    pub fn open(&mut self, index: u16) {
        let Some(screen) = self.screen_at(index) else { return };
        if self.offer(Moment::Open(index)) {
            return;
        }
        if index != self.session.screen {
            // The draft may lie among the words that are about to be zeroed.
            self.end_edit(Occasion::Left);
        }
        if !self.is_open(index) {
            (0..screen.words).for_each(|word| self.state.put(screen.memory.plus(word), 0));
            let exempt = if self.privileged { EXEMPT } else { 0 };
            self.state.put(screen.memory, i32::from(self.session.screen) | exempt);
        }
        self.show(index);
    }

    /// Opens the screen `index`. If it was closed, `argument` goes in the second of its words.
    pub(crate) fn open_with(&mut self, index: u16, argument: i32) {
        let was_open = self.is_open(index);
        self.open(index);
        if let Some(screen) = self.screen().filter(|_| !was_open) {
            self.state.put(screen.memory.plus(1), argument);
        }
    }

    /// Whether a lock's own keys have opened the screen on top.
    pub(super) fn is_exempt(&self) -> bool {
        let opened = self.screen().filter(|_| self.session.screen != self.start());
        opened.is_some_and(|screen| self.state.word(screen.memory) & EXEMPT != 0)
    }

    /// Puts the open screens under a lock that has just opened.
    pub(super) fn end_exemptions(&mut self) {
        let mut index = self.session.screen;
        while let Some((screen, beneath)) = self.screen_at(index).zip(self.beneath(index)) {
            self.state.put(screen.memory, beneath.into());
            index = beneath;
        }
    }

    /// Offers `key` to the screen's widgets, past its bindings, and returns whether one took it.
    pub(crate) fn key_to_widgets(&mut self, key: Key) -> bool {
        self.screen().is_some_and(|screen| screen.body.key(self, key))
    }

    /// Closes the screen `index` and those above it, if it is open. The start screen stays.
    pub fn close(&mut self, index: u16) {
        if !self.offer(Moment::Close(index)) && self.is_open(index) {
            self.open(self.beneath(index).unwrap_or(index));
        }
    }

    /// Closes the overlay that has the keys, else the editor, else one submenu, else the screen.
    pub fn back(&mut self) {
        self.state.touch(u32::MAX);
        if !self.offer(Moment::Back) && !self.end_edit(Occasion::Cancelled) {
            self.pass_on(Parts::ALL, Key::Back);
        }
    }

    /// Offers `key` to the screen's widgets. If it is `Back` and none takes it, the screen closes.
    pub(super) fn pass_on(&mut self, parts: Parts<'a>, key: Key) {
        let taken = match parts.sole() {
            Some(sole) => sole.widget.key(self, key),
            None => self.key_to_widgets(key),
        };
        if !taken
            && key == Key::Back
            && parts.has(Needs::SCREENS)
            && let Some(beneath) = self.beneath(self.session.screen)
        {
            self.show(beneath);
        }
    }

    /// Cancels any edit, and leaves only the start screen, with no submenu open.
    pub fn home(&mut self) {
        self.state.touch(u32::MAX);
        self.offer(Moment::Home);
        self.end_edit(Occasion::Left);
        self.show(self.start());
        for &slot in self.tree.map_or(&[][..], |tree| tree.homing) {
            self.state.put(slot, 0);
        }
    }

    pub(super) fn screen(&self) -> Option<&'a Screen<'a>> {
        self.screen_at(self.session.screen)
    }

    /// The screen or the overlay with `index`.
    #[inline(never)]
    pub(super) fn screen_at(&self, index: u16) -> Option<&'a Screen<'a>> {
        self.tree?.screens.get(usize::from(index))
    }

    fn start(&self) -> u16 {
        self.tree.map_or(0, |tree| tree.start)
    }

    pub(super) fn restart_timeout(&mut self) {
        self.set_timeout(self.now(), true);
    }

    /// Has the screen's time-out run from `since`. It fires only if it is `waiting`.
    #[inline(always)]
    pub(super) fn set_timeout(&mut self, since: u32, waiting: bool) {
        if let Some(attention) = &mut self.attention {
            (attention.idle_since, self.session.waiting) = (since, waiting);
        }
    }

    #[inline(always)]
    pub(super) fn idle_since(&self) -> u32 {
        self.attention.as_ref().map_or(0, |attention| attention.idle_since)
    }

    /// Goes home if the screen has had no input for too long, or else asks to be called then.
    /// Returns whether it went.
    pub(super) fn watch_timeout(&mut self) -> bool {
        let timeout = self.screen().map_or(0, |screen| screen.timeout_ms);
        // An editor's own time-out asks for its redraw.
        if timeout == 0 || !self.session.waiting || self.editor().is_some_and(|it| it.is_timed()) {
            return false;
        }
        let idle = self.now().wrapping_sub(self.idle_since());
        if idle < timeout {
            self.redraw_in(timeout - idle);
        } else {
            self.session.waiting = false;
            self.end_edit(Occasion::TimedOut);
            self.home();
        }
        idle >= timeout
    }

    fn is_open(&self, index: u16) -> bool {
        self.tree.is_some_and(|tree| self.session.has_open(tree, self.state, index))
    }

    fn beneath(&self, index: u16) -> Option<u16> {
        self.tree?.beneath(self.state, index)
    }

    fn show(&mut self, index: u16) {
        if index != self.session.screen {
            self.session.screen = index;
            self.session.fresh = true;
        }
    }
}

impl Session {
    /// Whether the screen `index` is on top, or lies beneath the one that is.
    pub fn has_open(&self, tree: &Tree<'_>, state: &[i32], index: u16) -> bool {
        let mut open = Some(self.screen);
        while let Some(other) = open.filter(|&other| other != index) {
            open = tree.beneath(state, other);
        }
        open.is_some()
    }
}

impl Tree<'_> {
    /// Whether the overlay `index` is open.
    pub fn shows_overlay(&self, state: &[i32], index: u16) -> bool {
        self.screens.get(usize::from(index)).is_some_and(|screen| state.word(screen.memory) != 0)
    }

    fn beneath(&self, state: &[i32], index: u16) -> Option<u16> {
        let screen = self.screens.get(usize::from(index))?;
        (index != self.start).then_some(state.word(screen.memory) as u16)
    }
}
