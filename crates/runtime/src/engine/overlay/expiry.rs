//! Overlays that close by themselves: when their time is up, or their list has changed.

use super::{Among, InputMode, Overlay};
use crate::engine::Timeout;
use crate::memory::Memory;
use crate::program::{Feature, Reader};
use crate::{Engine, Program};

state! {
    /// The time-out of an overlay.
    struct Timer {
        /// Whether it has begun. The firmware may have slept since the last tick, so only the next
        /// one starts it.
        running: bool,
        /// When it did.
        start: u32,
    }
}

state! {
    /// The row of a list that a question is about.
    struct KeptRow {
        /// Its index.
        row: u16,
        /// The list's count of changes at the time.
        revision: u16,
    }
}

impl Overlay {
    pub(super) fn restart_timer<P: Program>(self, ui: &mut Engine<P>) {
        if let Some(timer) = self.timer(ui) {
            ui.set(timer.running(), true);
            ui.stamp(timer.start(), 0);
            Timeout::restart(self.screen(ui).timeout(ui), ui);
        }
    }

    /// Closes it if its time is up or its list has changed, and returns whether it did. One that
    /// takes the keys counts its time only while it is `served`.
    fn expire<P: Program>(self, ui: &mut Engine<P>, served: bool) -> bool {
        let revision = self.list(ui).map(|list| list.revision(ui.memory()));
        if revision.is_some_and(|revision| revision != ui.get(self.kept(ui).revision())) {
            self.close(ui);
            return true;
        }
        let Some(timer) = self.timer(ui) else { return false };
        if !ui.get(timer.running()) || self.input(ui) == InputMode::Take && !served {
            self.restart_timer(ui);
        }
        let screen = self.screen(ui);
        let ms = Timeout::or(screen.timeout(ui), ui, screen.timeout_ms(ui));
        let is_endless = ui.has(Feature::TimeoutFormulas) && ms == 0;
        let expired = !is_endless && !ui.await_ms(ui.since(timer.start()), ms);
        if expired {
            self.close(ui);
            ui.run(self.expired(ui));
        }
        expired
    }
}

impl<P: Program> Engine<P> {
    /// Closes one overlay whose time is up, and returns whether there was one. Otherwise it
    /// notes which has the keys.
    #[inline(always)]
    pub(in crate::engine) fn expire_overlay(&mut self) -> bool {
        if !self.overlays.is_busy() {
            return false;
        }
        let (modal, before) =
            (Overlay::id(self.top_overlay(Among::Modal), self), self.overlays.modal);
        let mut all = self.root().overlays(self).cursor();
        let expires = self.has(Feature::OverlayTimeouts) || self.has(Feature::RowQuestions);
        while let Some(overlay) = all.next(self).filter(|_| expires) {
            let served = modal == before && modal == Overlay::id(Some(overlay), self);
            if overlay.is_open(self) && overlay.expire(self, served) {
                return true;
            }
        }
        // The screen beneath does not time out while the user cannot work it. A lock shows nothing,
        // and is no reason to stay.
        let is_blocked = if self.has(Feature::Locks) {
            let former = self.modal_overlay().and_then(|index| self.screen_at(index).overlay(self));
            former.is_some_and(|it| !it.locks(self))
                || self.top_overlay(Among::VisibleModal).is_some()
        } else {
            before != 0 || modal != 0
        };
        if is_blocked {
            self.restart_timeout();
        }
        self.overlays.modal = modal;
        false
    }
}
