//! The open editor, and the display's cursor.

use dotpanel_frame::Cursor;

use super::{Context, Key, Needs, Parts};
use crate::editor::{Editor, Occasion};
use crate::state::Slot;

impl<'a> Context<'a, '_> {
    /// The open editor.
    #[inline(always)]
    pub(super) fn editor(&self) -> Option<&'a dyn Editor> {
        self.attention.as_ref()?.editor
    }

    #[inline(always)]
    pub(super) fn set_editor(&mut self, editor: Option<&'a dyn Editor>) {
        if let Some(attention) = &mut self.attention {
            attention.editor = editor;
        }
    }

    pub(crate) fn start_editor(&mut self, editor: &'a dyn Editor) {
        self.end_edit(Occasion::Left);
        self.session.field = false;
        let open = editor.start(self);
        self.set_editor(open.then_some(editor));
    }

    /// Makes `editor` the open one, but leaves keys to the screen's bindings and widgets.
    pub(crate) fn start_field(&mut self, editor: &'a dyn Editor) {
        self.end_edit(Occasion::Left);
        self.session.field = true;
        self.set_editor(Some(editor));
    }

    /// Whether `editor` is open. An editor that no widget asks about in a redraw has left the
    /// display, and its edit ends.
    pub(crate) fn keep_editor(&mut self, editor: &dyn Editor) -> bool {
        let open = self.editor().is_some_and(|open| core::ptr::addr_eq(open, editor));
        self.editor_shown |= open;
        open
    }

    /// Tells the open editor of `occasion`, and returns whether that closed it.
    #[inline(never)]
    pub(crate) fn end_edit(&mut self, occasion: Occasion) -> bool {
        let closed = self.editor().is_some_and(|editor| !editor.hear(self, occasion));
        if closed {
            self.forget_editor();
        }
        closed
    }

    #[inline(always)]
    pub(super) fn end_edit_in(&mut self, parts: Parts<'a>, occasion: Occasion) -> bool {
        parts.has(Needs::EDITORS) && self.end_edit(occasion)
    }

    /// Tells the open editor that an action has written `var`.
    pub(crate) fn overrule(&mut self, var: Slot) {
        if let Some(editor) = self.editor() {
            editor.overrule(self, var);
        }
    }

    /// Whether the key at hand may go to a field: it is no right PIN's, and the controls have no
    /// other job for it in an editor.
    pub(crate) fn is_for_fields(&self) -> bool {
        self.ticket == 0 && !self.substituted
    }

    pub(crate) fn is_editing(&self) -> bool {
        self.editor().is_some()
    }

    /// Gives `key` to the open editor, but leaves later keys to the screen's bindings and widgets.
    /// Returns whether an editor is still open.
    pub(crate) fn key_to_field(&mut self, key: Key) -> bool {
        self.session.field = true;
        if self.editor().is_some_and(|editor| !editor.key(self, key)) {
            self.forget_editor();
        }
        self.is_editing()
    }

    /// Closes the editor without telling it.
    pub(crate) fn forget_editor(&mut self) {
        self.set_editor(None);
    }

    /// Whether there has been input in the last `ms`. If so, a redraw is due when that time is up.
    pub(crate) fn awaits(&mut self, ms: u32) -> bool {
        let left = ms.saturating_sub(self.now().wrapping_sub(self.idle_since()));
        if left > 0 {
            self.redraw_in(left);
        }
        left > 0
    }

    /// Has the whole screen drawn from blank at the next tick.
    pub(crate) fn draw_anew(&mut self) {
        self.session.fresh = true;
    }

    /// Underlines the cell at `index` until the next redraw.
    pub(crate) fn point_at(&mut self, index: usize) {
        self.frame.appearance_mut().cursor =
            Cursor { cell: index as u8, underline: true, blink: false };
        self.session.pointing = true;
    }

    /// Hides an editor's cursor. One that the firmware has set stays.
    pub(crate) fn stop_pointing(&mut self) {
        if core::mem::take(&mut self.session.pointing) {
            self.frame.appearance_mut().cursor = Cursor::HIDDEN;
        }
    }
}
