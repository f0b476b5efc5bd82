//! Keys, and who gets them.

use super::Screen;
use crate::action::Action;
use crate::editor::Ending;
use crate::program::{Feature, List, Reader};
use crate::{Engine, Input, Key, Program};

/// The rest of a turn. One `Input::Turn` can raise more events than any queue holds, so it pauses
/// until the firmware has taken the first ones.
#[derive(Clone, Copy)]
pub(super) struct Backlog {
    detents: i8,
    /// Whether a tick has passed with no event taken. At the next, the turn goes on regardless.
    stale: bool,
}

impl Backlog {
    pub const NONE: Backlog = Backlog { detents: 0, stale: false };
}

impl<P: Program> Engine<P> {
    /// Acts on `input`. The frame follows at the next tick.
    #[inline(always)]
    pub fn input(&mut self, input: Input, now: u32) {
        self.finish_backlog();
        self.take_input(input, now, self.queued == 0);
    }

    /// Moves the clock to `now`, and redraws what has changed.
    #[inline(always)]
    pub fn tick(&mut self, now: u32) {
        if self.has_backlog() && core::mem::replace(&mut self.backlog.stale, true) {
            self.finish_backlog();
        }
        self.tick_again(now);
    }

    /// The same, but it does not count as a tick with no event taken.
    #[inline(always)]
    pub(crate) fn tick_again(&mut self, now: u32) {
        self.catch_up(now);
        if self.has_backlog() {
            self.invalidate();
        }
    }

    /// Acts on all that is due by `now`, and redraws.
    #[inline(always)]
    fn catch_up(&mut self, now: u32) {
        if self.gesture.is_pending() { self.follow_gesture(now) } else { self.refresh(now) }
    }

    #[inline(always)]
    fn take_input(&mut self, input: Input, now: u32, may_pause: bool) {
        let (key, mut times) = input.strokes();
        if self.has(Feature::Gestures) && matches!(input, Input::Release(_)) {
            self.catch_up(now);
            return self.release(key);
        }
        while times > 0 {
            // A key is for what the user sees, so time-outs and changed values come first.
            self.catch_up(now);
            if !self.attend(key) {
                return self.drop_gesture();
            }
            self.press(input, key);
            times -= 1;
            let crowded = usize::from(self.queued) > self.format().queue_slack;
            if self.has(Feature::Backlog) && may_pause && crowded {
                let detents = if key == Key::Clockwise { times } else { times.wrapping_neg() };
                self.backlog = Backlog { detents: detents.cast_signed(), stale: false };
                return;
            }
        }
    }

    #[inline(always)]
    fn has_backlog(&self) -> bool {
        self.has(Feature::Backlog) && self.backlog.detents != 0
    }

    #[inline(always)]
    fn finish_backlog(&mut self) {
        if self.has_backlog() {
            self.continue_turn(false);
        }
    }

    /// Goes on with a turn that has paused, once the firmware has taken its events so far.
    #[inline(always)]
    pub(super) fn resume_backlog(&mut self) {
        while self.has_backlog() && self.queued == 0 {
            self.continue_turn(true);
            self.catch_up(self.now());
        }
        if self.has_backlog() {
            self.backlog.stale = false;
        }
    }

    fn continue_turn(&mut self, may_pause: bool) {
        let turn = Input::Turn(core::mem::take(&mut self.backlog.detents));
        self.take_input(turn, self.now(), may_pause);
    }

    /// Gets ready for a key that goes down, and returns whether it should act. One that should not
    /// starts no gesture either, and takes the other detents of its turn with it.
    #[inline(always)]
    fn attend(&mut self, key: Key) -> bool {
        self.note_activity();
        let stops = self.is_stop_key(key);
        if self.wake_for_key() && !stops {
            return false;
        }
        if self.has(Feature::Feedback) {
            self.run(self.root().feedback(self));
        }
        stops || !self.dismiss_overlay()
    }

    /// Notes that the user is at work: a key went down, repeats or completes a gesture.
    #[inline(always)]
    pub(super) fn note_activity(&mut self) {
        self.restart_timeout();
        self.invalidate();
    }

    /// Whether an editor or an overlay takes the keys before the screen's bindings do.
    #[inline(always)]
    pub fn is_captured(&self) -> bool {
        self.has_modal_editor() || self.modal_overlay().is_some()
    }

    /// Gives `key` to the first that wants it: an overlay, an editor, a binding, the widgets.
    pub(super) fn deliver(&mut self, key: Key) {
        if self.key_to_overlay(key) {
            return;
        }
        if self.has_modal_editor() {
            return self.key_to_editor(key);
        }
        match self.binding(self.top_screen(), key) {
            Some(actions) => self.run(actions),
            None => self.key_to_screen(key),
        }
    }

    /// What `screen` runs for a plain `key`.
    pub(super) fn binding(&self, screen: Screen, key: Key) -> Option<List<Action>> {
        let mut bindings = screen.keys(self).cursor();
        while let Some(binding) = bindings.next(self).filter(|_| self.has(Feature::Bindings)) {
            if binding.key(self) == key {
                return Some(binding.run(self));
            }
        }
        None
    }

    /// Offers `key` to the screen's widgets. `Back` ends a field's edit first, and closes the screen
    /// last.
    pub(super) fn key_to_screen(&mut self, key: Key) {
        if self.has(Feature::Fields) && key == Key::Back && self.editing.is_open() {
            self.end_edit(Ending::Cancelled);
        } else if !self.key_to_widgets(key) && key == Key::Back {
            self.close_screen(self.screen());
        }
    }

    /// Offers `key` to the screen's widgets, past its bindings, and returns whether one took it.
    #[inline(always)]
    pub(crate) fn key_to_widgets(&mut self, key: Key) -> bool {
        self.offer_key(self.top_screen().body(self), key)
    }
}
