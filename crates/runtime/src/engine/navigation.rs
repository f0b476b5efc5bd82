//! Opening and closing screens.

use super::{Screen, Timeout};
use crate::editor::Ending;
use crate::memory::{Memory, Slot};
use crate::program::{Feature, Reader};
use crate::{Engine, Key, Program};

impl<P: Program> Engine<P> {
    /// The index of the screen on top, beneath any overlays.
    #[inline(always)]
    pub fn screen(&self) -> usize {
        if self.has(Feature::Screens) { self.screen.into() } else { 0 }
    }

    /// Whether the screen or overlay `index` is open. Others may lie over it.
    pub fn is_open(&self, index: usize) -> bool {
        match self.screen_at(index).overlay(self) {
            Some(overlay) => overlay.is_open(self),
            None => self.has_open(index),
        }
    }

    /// Opens the screen or overlay `index`, or returns to it if it is open.
    pub fn open(&mut self, index: usize) {
        let screen = self.screen_at(index);
        if let Some(overlay) = screen.overlay(self) {
            return overlay.open(self);
        }
        if !self.has_open(index) {
            self.reset_screen(screen);
            self.set(screen.state(self).link(), self.screen());
            self.note_opener(screen);
        }
        self.show(index);
    }

    /// Closes an overlay, or a screen and those above it, if it is open. The start screen stays.
    pub fn close(&mut self, index: usize) {
        match self.screen_at(index).overlay(self) {
            Some(overlay) => overlay.close(self),
            None if self.has_open(index) => self.close_screen(index),
            None => {}
        }
    }

    /// Closes the overlay that has the keys, else the editor, else one submenu, else the screen.
    #[inline(always)]
    pub fn back(&mut self) {
        self.invalidate();
        if self.back_in_overlay() {
            return;
        }
        if self.editing.is_open() {
            self.end_edit(Ending::Cancelled)
        } else {
            self.key_to_screen(Key::Back)
        }
    }

    /// Ends any edit, and leaves only the start screen, with no submenu open.
    pub fn home(&mut self) {
        self.invalidate();
        self.close_yielding_overlays();
        self.end_edit(Ending::Left);
        self.show(self.format().start.into());
        let mut homing = self.root().homing(self).cursor();
        while let Some(address) = homing.next(self).filter(|_| self.has(Feature::Homing)) {
            self.set(Slot::<u8>::new(address.0), 0);
        }
    }

    /// The screen or overlay with `index`.
    // On an AVR, a call is shorter than a copy of this.
    #[cfg_attr(target_arch = "avr", inline(never))]
    #[cfg_attr(not(target_arch = "avr"), inline(always))]
    pub(crate) fn screen_at(&self, index: usize) -> Screen {
        self.root().screens(self).at(self, index)
    }

    pub(crate) fn top_screen(&self) -> Screen {
        self.screen_at(self.screen())
    }

    /// Whether the screen `index` is on top, or the overlay `index` is open.
    pub(crate) fn is_showing(&self, index: usize) -> bool {
        index == self.screen()
            || self.screen_at(index).overlay(self).is_some_and(|it| it.is_open(self))
    }

    /// Whether the screen `index` is on top, or lies beneath the one that is.
    #[inline(always)]
    pub(crate) fn has_open(&self, index: usize) -> bool {
        let mut open = self.screen();
        while open != index && open != self.format().start.into() {
            open = self.beneath(open);
        }
        open == index
    }

    /// The index of the screen beneath the open screen `index`. The start screen's is its own.
    pub(super) fn beneath(&self, index: usize) -> usize {
        if index == self.format().start.into() {
            return index;
        }
        self.get(self.screen_at(index).state(self).link())
    }

    /// Zeroes the state of `screen` and of its widgets.
    pub(super) fn reset_screen(&mut self, screen: Screen) {
        for at in screen.state(self).0..screen.state_end(self).0 {
            self.set(Slot::<u8>::new(at), 0);
        }
    }

    /// Closes the open screen `index`, and those above it.
    #[inline(always)]
    pub(super) fn close_screen(&mut self, index: usize) {
        if self.has(Feature::Screens) {
            self.show(self.beneath(index));
        }
    }

    fn show(&mut self, index: usize) {
        if index != self.screen() {
            self.end_edit(Ending::Left);
            self.screen = index as u16;
            self.draw_anew();
        }
    }

    /// Goes home if the screen has had no input for too long, or else asks to be called then.
    /// Returns whether it went.
    #[inline(always)]
    pub(super) fn watch_timeout(&mut self) -> bool {
        // An editor's own time-out comes first.
        if !self.has(Feature::Timeouts) || !self.clock.armed || self.edit_timeout() != 0 {
            return false;
        }
        let screen = self.top_screen();
        let timeout = Timeout::or(screen.timeout(self), self, screen.timeout_ms(self));
        if timeout == 0 || self.awaits_input(timeout) {
            return false;
        }
        self.clock.armed = false;
        if self.has(Feature::Policies) {
            self.end_edit(Ending::TimedOut);
        }
        self.home();
        true
    }
}
