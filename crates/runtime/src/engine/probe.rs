//! Ways round the panel's own keys, for tools that visit all of it. Firmware links none of this.

use super::Part;
use crate::memory::Memory;
use crate::program::{Feature, Reader};
use crate::{Engine, Key, Program};

impl<P: Program> Engine<P> {
    /// Offers `key` to the widgets of the screen or overlay `index`, whatever the panel binds it
    /// to. A `menu` other than 0 is the id of one for which the right PIN has been given.
    pub fn offer_directly(&mut self, index: usize, key: Key, menu: u16) {
        self.note_activity();
        self.unlocked_menu = menu;
        self.offer_key(self.screen_at(index).body(self), key);
        self.unlocked_menu = 0;
    }

    /// The overlay that was opened last, or else the screen on top.
    pub fn latest(&self) -> usize {
        let (mut latest, mut all) = ((0, self.screen()), self.root().overlays(self).cursor());
        while let Some(overlay) = all.next(self) {
            let order = self.get(overlay.state(self).link());
            latest = if order > latest.0 { (order, overlay.index(self)) } else { latest };
        }
        latest.1
    }

    /// How many steps in a hurry led up to the last key or detent.
    pub fn streak(&self) -> u8 {
        self.pace.streak
    }

    /// Tells the parts that the program has no use for, so that they can refuse to change.
    pub fn leave_out_parts(&mut self) {
        let format = *self.format();
        let parts: [(Feature, &mut dyn FnMut()); 7] = [
            (Feature::Clock, &mut || self.clock.leave_out()),
            (Feature::Editing, &mut || self.editing.leave_out()),
            (Feature::Entry, &mut || self.entry.leave_out()),
            (Feature::Gestures, &mut || self.gesture.leave_out()),
            (Feature::Pace, &mut || self.pace.leave_out()),
            (Feature::Overlays, &mut || self.overlays.leave_out()),
            (Feature::Wrapping, &mut || self.wrapping.leave_out()),
        ];
        parts
            .into_iter()
            .filter(|(feature, _)| !format.has(*feature))
            .for_each(|(_, leave)| leave());
    }
}
