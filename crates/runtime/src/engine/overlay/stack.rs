//! Which overlay lies over which. What a lock's own keys have opened lies right over the lock.

use super::{InputMode, Overlay};
use crate::engine::Screen;
use crate::memory::Memory;
use crate::program::{Feature, Reader};
use crate::{Engine, Program};

/// A kind of overlay to look for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Among {
    /// Those that take the keys, or close at one.
    Modal,
    /// The same, but for locks.
    VisibleModal,
    /// Those that show.
    Visible,
    /// Those that fill the display.
    Whole,
    Locks,
}

/// A priority, and then the order of opening.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank(u32);

impl Rank {
    const LOWEST: Rank = Rank(0);

    #[inline(always)]
    fn new(priority: u8, order: usize) -> Rank {
        Rank(u32::from(priority) << 16 | order as u32)
    }
}

impl Overlay {
    #[inline(always)]
    fn is_among<P: Program>(self, ui: &Engine<P>, among: Among) -> bool {
        let (modal, locks) = (self.input(ui) != InputMode::Pass, self.locks(ui));
        match among {
            Among::Modal => modal,
            Among::VisibleModal => modal && !locks,
            Among::Visible => !locks,
            Among::Whole => !locks && self.strip(ui).height == 0,
            Among::Locks => locks,
        }
    }

    /// Whether a lock's own keys have opened it.
    #[inline(always)]
    fn is_over_lock<P: Program>(self, ui: &Engine<P>) -> bool {
        ui.has(Feature::Locks) && ui.get(self.state(ui).over_lock())
    }
}

impl<P: Program> Engine<P> {
    /// The highest of the open overlays of a kind.
    pub(super) fn top_overlay(&self, among: Among) -> Option<Overlay> {
        let lock = if among == Among::Locks { None } else { self.top_lock() };
        let lifted = lock.map_or(0, |lock| lock.priority(self));
        let (mut top, mut highest) = (None, Rank::LOWEST);
        if let Some(lock) = lock.filter(|_| self.get(self.top_screen().state(self).over_lock())) {
            highest = Rank::new(lifted, lock.order(self));
        }
        let mut all = self.root().overlays(self).cursor();
        while let Some(overlay) = all.next(self).filter(|_| self.overlays.count != 0) {
            let order = overlay.order(self);
            if order != 0 && overlay.is_among(self, among) {
                let least = if overlay.is_over_lock(self) { lifted } else { 0 };
                let rank = Rank::new(overlay.priority(self).max(least), order);
                if rank > highest {
                    (top, highest) = (Some(overlay), rank);
                }
            }
        }
        top
    }

    #[inline(always)]
    fn top_lock(&self) -> Option<Overlay> {
        if self.has(Feature::Locks) { self.top_overlay(Among::Locks) } else { None }
    }

    /// Notes whether the key at hand goes to a lock, or to what its keys have opened.
    #[inline(always)]
    pub(in crate::engine) fn begin_privilege(&mut self) {
        if self.top_lock().is_some() {
            let modal = self.top_overlay(Among::Modal);
            self.overlays.privileged =
                modal.is_none_or(|it| it.locks(self) || it.is_over_lock(self));
        }
    }

    #[inline(always)]
    pub(in crate::engine) fn end_privilege(&mut self) {
        if self.has(Feature::Locks) {
            self.overlays.privileged = false;
        }
    }

    /// Notes whether it is a lock's own key that opens `screen`.
    #[inline(always)]
    pub(in crate::engine) fn note_opener(&mut self, screen: Screen) {
        if self.has(Feature::Locks) {
            self.set(screen.state(self).over_lock(), self.overlays.privileged);
        }
    }

    /// Puts the open screens under a lock that is about to open.
    pub(super) fn end_privileges(&mut self) {
        self.end_privilege();
        let mut index = self.screen();
        while index != self.format().start.into() {
            self.note_opener(self.screen_at(index));
            index = self.beneath(index);
        }
    }
}
