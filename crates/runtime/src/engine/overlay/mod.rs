//! Screens that lie over the others, by priority, and leave them as they are.

mod drawing;
mod expiry;
mod keys;
mod stack;

use dotpanel_frame::Area;

use super::{Idle, Screen, ScreenState};
use crate::action::Action;
use crate::memory::{ListVar, Memory};
use crate::program::List;
use crate::{Engine, Program};
pub use expiry::{KeptRow, Timer};
use stack::Among;

/// What an overlay does with keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputMode {
    /// Leaves them to what lies beneath.
    Pass,
    /// Closes at any key, which does nothing else.
    Dismiss,
    /// Gives them to its bindings and its widgets.
    Take,
}

byte_field!(InputMode { Pass, Dismiss, Take });

node! {
    /// What makes a screen an overlay.
    struct Overlay {
        /// The screen's index.
        index: usize,
        /// The screen's state.
        state: ScreenState,
        /// Higher ones lie over lower ones.
        priority: u8,
        /// What it does with keys.
        input: InputMode,
        /// Whether `Home` closes it.
        yields: bool,
        /// Whether it is a lock, which shows nothing.
        locks: bool where Locks,
        /// The rows that it covers, unless it covers all or none.
        strip: Area where Strips,
        /// When its time-out began, if it has one.
        timer: Option<Timer> where OverlayTimeouts,
        /// What runs when its time-out has closed it.
        expired: List<Action> where OverlayTimeouts,
        /// The list whose row it asks about. It closes if that changes.
        list: Option<ListVar> where RowQuestions,
        /// That row.
        kept: KeptRow where RowQuestions,
    }
}

/// Stands for an overlay that was drawn, and has since been opened afresh.
const REOPENED: u16 = u16::MAX;

/// What the overlays have in common. They are known here by `Overlay::id`.
#[repr(C)]
pub struct Overlays {
    /// Whether the key at hand went to a lock, or to what a lock's keys have opened.
    privileged: bool,
    /// How many questions are running the actions of an answer.
    pub(crate) answering: u8,
    /// How many are open.
    count: u16,
    /// The one that was last drawn over the whole display.
    whole: u16,
    /// The one that was last drawn over some rows.
    strip: u16,
    /// The one that had the keys as of the last redraw.
    modal: u16,
}

impl Idle for Overlays {
    const IDLE: &Overlays = &Overlays::NEW;
    const NEW: Overlays =
        Overlays { privileged: false, answering: 0, count: 0, whole: 0, strip: 0, modal: 0 };
}

impl Overlays {
    /// Whether any is open, or has left a trace.
    // On an AVR, a call is shorter than a copy of this.
    #[cfg_attr(target_arch = "avr", inline(never))]
    #[cfg_attr(not(target_arch = "avr"), inline(always))]
    pub(super) fn is_busy(&self) -> bool {
        self.count | self.whole | self.strip | self.modal != 0
    }

    /// Whether the last redraw left out the screen, since one of them filled the display.
    #[inline(always)]
    pub(super) fn hid_screen(&self) -> bool {
        self.whole != 0
    }
}

impl Overlay {
    fn screen<P: Program>(self, ui: &Engine<P>) -> Screen {
        ui.screen_at(self.index(ui))
    }

    /// The index of `overlay` plus one, or 0 for none.
    fn id<P: Program>(overlay: Option<Overlay>, ui: &Engine<P>) -> u16 {
        overlay.map_or(0, |overlay| (overlay.index(ui) as u16).wrapping_add(1))
    }

    /// Its place in the order of opening, or 0 if it is closed.
    // On an AVR, a call is shorter than a copy of this.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn order<P: Program>(self, ui: &Engine<P>) -> usize {
        ui.get(self.state(ui).link())
    }

    #[inline(always)]
    pub(super) fn is_open<P: Program>(self, ui: &Engine<P>) -> bool {
        self.order(ui) != 0
    }

    pub(super) fn open<P: Program>(self, ui: &mut Engine<P>) {
        if !self.is_open(ui) {
            ui.reset_screen(self.screen(ui));
            // It may have closed since the last redraw, and must start afresh all the same.
            let (id, overlays) = (Overlay::id(Some(self), ui), &mut *ui.overlays);
            for drawn in [&mut overlays.whole, &mut overlays.strip] {
                *drawn = if *drawn == id { REOPENED } else { *drawn };
            }
            if self.locks(ui) {
                ui.end_privileges();
            }
        }
        self.close(ui);
        ui.overlays.count = ui.overlays.count.wrapping_add(1);
        ui.set(self.state(ui).link(), ui.overlays.count.into());
        if !self.locks(ui) {
            ui.note_opener(self.screen(ui));
        }
        if let Some(timer) = self.timer(ui) {
            ui.set(timer.running(), false);
        }
        ui.invalidate();
    }

    pub(super) fn close<P: Program>(self, ui: &mut Engine<P>) {
        let own = self.order(ui);
        if own == 0 {
            return;
        }
        let mut all = ui.root().overlays(ui).cursor();
        while let Some(other) = all.next(ui) {
            let order = other.order(ui);
            if order >= own {
                ui.set(other.state(ui).link(), if order == own { 0 } else { order - 1 });
            }
        }
        ui.overlays.count = ui.overlays.count.wrapping_sub(1);
        ui.invalidate();
    }
}

impl<P: Program> Engine<P> {
    /// The index of the overlay that has the keys, as of the last redraw.
    #[inline(always)]
    pub(crate) fn modal_overlay(&self) -> Option<usize> {
        usize::from(self.overlays.modal).checked_sub(1)
    }

    /// Closes the overlays that yield to `Home`.
    #[inline(always)]
    pub(super) fn close_yielding_overlays(&mut self) {
        let mut all = self.root().overlays(self).cursor();
        while let Some(overlay) = all.next(self).filter(|_| self.overlays.count != 0) {
            if overlay.yields(self) {
                overlay.close(self);
            }
        }
    }
}
