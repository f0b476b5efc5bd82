//! The keys that overlays get.

use super::{Among, InputMode, Overlay};
use crate::{Engine, Key, Program};

impl<P: Program> Engine<P> {
    #[inline(never)]
    pub(super) fn top_modal(&self) -> Option<Overlay> {
        if self.overlays.count == 0 { None } else { self.top_overlay(Among::Modal) }
    }

    /// Tells the overlay that has the keys of one that goes down, and returns whether that closed it.
    #[inline(always)]
    pub(in crate::engine) fn dismiss_overlay(&mut self) -> bool {
        let Some(overlay) = self.top_modal() else { return false };
        let dismisses = overlay.input(self) == InputMode::Dismiss;
        if dismisses {
            overlay.close(self)
        } else {
            overlay.restart_timer(self)
        }
        dismisses
    }

    /// Gives `key` to the overlay that has the keys, and returns whether there is one.
    #[inline(always)]
    pub(in crate::engine) fn key_to_overlay(&mut self, key: Key) -> bool {
        let Some(overlay) = self.top_modal() else { return false };
        match self.binding(overlay.screen(self), key) {
            Some(actions) => self.run(actions),
            None => overlay.offer(self, key),
        }
        true
    }

    /// Has the overlay that has the keys go back, and returns whether there is one that shows.
    #[inline(always)]
    pub(in crate::engine) fn back_in_overlay(&mut self) -> bool {
        let overlay = self.top_modal().filter(|overlay| !overlay.locks(self));
        overlay.inspect(|overlay| overlay.offer(self, Key::Back)).is_some()
    }
}

impl Overlay {
    /// Offers `key` to its widgets. A `Back` that none takes closes it, unless it is a lock.
    fn offer<P: Program>(self, ui: &mut Engine<P>, key: Key) {
        if !ui.offer_key(self.screen(ui).body(ui), key) && key == Key::Back && !self.locks(ui) {
            self.close(ui);
        }
    }
}
