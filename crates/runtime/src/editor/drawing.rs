//! Showing editors, and the display's cursor.

use dotpanel_frame::Cursor;

use super::{DigitEditor, Editor, Kind, TextEditor};
use crate::engine::Trace;
use crate::memory::ABSENT;
use crate::program::{Feature, Field, Reader};
use crate::text::Align;
use crate::widget::Form;
use crate::{Engine, Program};

impl Editor {
    /// Draws the variable at the right of the pen's row.
    #[inline(always)]
    pub(crate) fn draw_value<P: Program>(self, ui: &mut Engine<P>) {
        self.aim(ui);
        self.print(ui, ui.value(self.var(ui)));
    }

    /// Draws the draft there.
    // On an AVR, a call is shorter than a copy of this.
    #[cfg_attr(not(target_arch = "avr"), inline(always))]
    pub(crate) fn draw_draft<P: Program>(self, ui: &mut Engine<P>) {
        if let Some(policy) = self.policy(ui).filter(|_| ui.has(Feature::EditBlinks))
            && ui.is_dark(policy.blink_ms(ui))
        {
            return;
        }
        let (draft, cursor) = (ui.editing.draft, ui.entry.cursor);
        match self.kind(ui) {
            Kind::DigitEditor(digits) => digits.draw(ui, draft, cursor),
            Kind::TextEditor(text_editor) => {
                text_editor.draw(ui, text_editor.draft_text(ui), cursor, ui.entry.pending as usize)
            }
            _ => self.print(ui, draft),
        }
    }

    /// Draws the variable with the cursor that an edit would start with, and returns whether the
    /// editor has one.
    pub(crate) fn draw_ready<P: Program>(self, ui: &mut Engine<P>, cursor: u16) -> bool {
        self.aim(ui);
        let var = self.var(ui);
        match self.kind(ui) {
            Kind::DigitEditor(digits)
                if digits.range(ui).optional(ui) && ui.value(var) == ABSENT =>
            {
                return false;
            }
            Kind::DigitEditor(digits) => {
                digits.draw(ui, if digits.secret(ui) { 0 } else { ui.value(var) }, cursor)
            }
            Kind::TextEditor(text_editor) => text_editor.draw(ui, ui.text(var), cursor, 0),
            _ => return false,
        }
        true
    }

    // On an AVR, passing the value takes more code than a copy of this.
    #[cfg_attr(target_arch = "avr", inline(always))]
    fn print<P: Program>(self, ui: &mut Engine<P>, value: i32) {
        ui.pen.value = value;
        ui.print_aligned(self.format(ui), Align::Right);
    }
}

impl<P: Program> Engine<P> {
    /// Starts to draw a screen. An editor that no widget then keeps has left the display.
    #[inline(always)]
    pub(crate) fn expect_editor(&mut self) {
        if self.has(Feature::Editing) {
            self.editing.shown = false;
        }
    }

    /// Whether the open edit is that of the widget whose state is at `owner`. If so, it stays open,
    /// with `editor` in the language that is shown now.
    #[inline(always)]
    pub(crate) fn keep_editor(&mut self, editor: Editor, owner: usize) -> bool {
        editor.aim(self);
        let open = self.editing.belongs_to(owner) && editor.is_for_row(self);
        if open {
            self.editing.shown = true;
            self.trace(|_| Trace::Editor);
            if self.has(Feature::Languages) {
                self.editing.editor = editor.raw() as usize;
            }
        }
        open
    }

    /// The same for `item` of a menu's level, whose focus can move if items come and go.
    #[inline(always)]
    pub(crate) fn keep_item_editor(&mut self, editor: Editor, owner: usize, item: usize) -> bool {
        let moves = self.has(Feature::Visibility) || self.has(Feature::Lists);
        (!moves || self.editing.item == item as u16) && self.keep_editor(editor, owner)
    }

    /// Ends the drawing of a screen, and returns whether any open editor is still on it.
    #[inline(always)]
    pub(crate) fn finish_editor(&mut self) -> bool {
        let editor = self.editing.editor().filter(|_| self.editing.shown);
        if let Some((editor, full)) = editor.and_then(|it| Some((it, it.full_screen(self)?))) {
            self.clear_display();
            self.trace(|_| Trace::FullEditor);
            self.start_row(0);
            self.pen.width = full.room(self);
            self.print(full.title(self));
            self.area = full.line(self);
            self.start_row(0);
            editor.draw_draft(self);
        }
        !self.editing.is_missing()
    }

    /// Underlines `column` of the pen's row until the next redraw.
    pub(crate) fn point_at(&mut self, column: u8) {
        let cell = self.pen.first.wrapping_add(column);
        self.frame_mut().appearance_mut().cursor = Cursor { cell, underline: true, blink: false };
        self.entry.pointing = true;
    }

    /// Hides an editor's cursor. One that the firmware has set stays.
    #[inline(always)]
    pub(crate) fn hide_cursor(&mut self) {
        let may_point =
            self.has_any::<DigitEditor>() || self.has_any::<TextEditor>() || self.has_any::<Form>();
        if may_point && self.entry.pointing {
            self.entry.pointing = false;
            self.frame_mut().appearance_mut().cursor = Cursor::HIDDEN;
        }
    }
}
