//! Editors outside a menu's row.

use dotpanel_frame::Area;

use super::{Command, Editor, Entry, Occasion};
use crate::engine::{Context, Key};
use crate::state::{Slot, State};
use crate::template::Print;
use crate::widget::Widget;

/// An editor that takes the whole display while it is open.
pub struct FullScreen<'a> {
    /// The editor.
    pub entry: Entry<'a>,
    /// What its menu's row shows of the value.
    pub summary: &'a dyn Print,
    /// What shows at the top left.
    pub title: &'a dyn Print,
    /// Where the value shows.
    pub line: Area,
}

/// Has the screen drawn anew unless the editor is still `open`.
fn uncover(context: &mut Context<'_, '_>, open: bool) -> bool {
    if !open {
        context.draw_anew();
    }
    open
}

impl Editor for FullScreen<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, line: Area, _: bool) {
        context.print_aligned(self.summary, line, crate::template::Align::Right);
    }

    fn start(&self, context: &mut Context<'_, '_>) -> bool {
        self.entry.start(context)
    }

    fn key(&self, context: &mut Context<'_, '_>, key: Key) -> bool {
        let open = self.entry.key(context, key);
        uncover(context, open)
    }

    fn wants(&self, state: &[i32], key: Key) -> bool {
        self.entry.wants(state, key)
    }

    fn is_timed(&self) -> bool {
        self.entry.is_timed()
    }

    fn overrule(&self, context: &mut Context<'_, '_>, var: Slot) {
        self.entry.overrule(context, var);
    }

    fn hear(&self, context: &mut Context<'_, '_>, occasion: Occasion) -> bool {
        if occasion == Occasion::Drawn {
            let all = context.frame.size().area();
            context.clear(all);
            context.print(self.title, all, 0);
            self.entry.draw(context, self.line, true);
        }
        let open = self.entry.hear(context, occasion);
        uncover(context, open)
    }
}

/// A variable on a screen that takes keys with no need to open it. An edit starts with the first
/// key, and until then it shows what the firmware sets.
pub struct Editing<'a> {
    /// The editor.
    pub entry: Entry<'a>,
    /// The same editor, at the address by which it is known in every language.
    pub editor: &'a dyn Editor,
    /// Whether it shows nothing of the variable until the edit starts.
    pub secret: bool,
}

impl Widget for Editing<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        context.clear(area);
        if context.keep_editor(self.editor) {
            return self.entry.draw(context, area, true);
        }
        let committed = context.state.word(self.entry.var);
        if self.secret {
            context.state.put(self.entry.var, 0);
            context.state.put(self.entry.cursor, 0);
        }
        self.entry.show(context, area, !context.is_captured());
        context.state.put(self.entry.var, committed);
    }

    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        if Command::of(key).is_none() || !context.is_for_fields() {
            return false;
        }
        if !context.keep_editor(self.editor) {
            // Another field's edit goes on unless this one takes the key.
            let confirms =
                key == Key::Select && !(context.turns_page && self.entry.run.0.is_empty());
            if !confirms && !self.entry.would_want(context, key) {
                return false;
            }
            context.start_field(self.editor);
            self.entry.resume(context);
        }
        if key != Key::Select && !self.entry.wants(context.state, key) {
            return false;
        }
        // Moving the cursor is no edit yet, so the field goes on following the firmware.
        if self.entry.key(context, key) && !self.secret && !self.entry.is_touched(context.state) {
            context.forget_editor();
        }
        true
    }
}
