//! Keys, and who gets them.

use super::Context;
use crate::editor::Editor;
use crate::state::State;

/// A key of the panel, or one detent of its knob.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Key {
    /// The item before, or a higher value.
    Up,
    /// The next item, or a lower value.
    Down,
    /// Free for a screen to bind.
    Left,
    /// Free for a screen to bind.
    Right,
    /// Runs an item, or opens or commits an edit.
    Select,
    /// Cancels an edit, or closes a submenu or a screen.
    Back,
    /// The next item, or a higher value.
    Clockwise,
    /// The item before, or a lower value.
    Anticlockwise,
}

/// Something that the user did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// A key went down and up again.
    Click(Key),
    /// A key went down.
    Press(Key),
    /// A key came up.
    Release(Key),
    /// The knob moved by some detents; clockwise is positive.
    Turn(i8),
}

impl<'a> Context<'a, '_> {
    /// Acts on `input`. The frame follows at the next tick.
    pub fn input(&mut self, input: Input, now: u32) {
        let (key, times) = match input {
            Input::Click(key) | Input::Press(key) => (key, 1),
            Input::Release(_) => return,
            Input::Turn(detents @ ..0) => (Key::Anticlockwise, detents.unsigned_abs()),
            Input::Turn(detents) => (Key::Clockwise, detents.unsigned_abs()),
        };
        for _ in 0..times {
            // The key is for what the user sees, so time-outs and changed values come first.
            self.tick(now);
            self.restart_timeout();
            self.state.touch(u32::MAX);
            self.key(key);
        }
    }

    fn key(&mut self, key: Key) {
        if let Some(editor) = self.session.editor {
            if !editor.key(self, key) {
                self.session.editor = None;
            }
            return;
        }
        let Some(screen) = self.screen() else { return };
        match screen.keys.iter().find(|binding| binding.key == key) {
            Some(binding) => binding.run.run(self, None),
            None if key == Key::Back => self.back(),
            None => _ = screen.body.key(self, key),
        }
    }

    pub(crate) fn start_editor(&mut self, editor: &'a dyn Editor) {
        self.session.editor = editor.start(self).then_some(editor);
    }

    /// Whether `editor` is open. An editor that no widget asks about in a redraw has left the
    /// display, and its edit is cancelled.
    pub(crate) fn keep_editor(&mut self, editor: &dyn Editor) -> bool {
        let open = self.session.editor.is_some_and(|open| core::ptr::addr_eq(open, editor));
        self.editor_shown |= open;
        open
    }
}
