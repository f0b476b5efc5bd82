//! Drawing a menu.

use dotpanel_frame::{Area, Cell};

use super::level::{Level, Position};
use super::{Item, Kind, Menu};
use crate::editor::Editor;
use crate::engine::Trace;
use crate::program::{Feature, Reader};
use crate::text::{Align, Fingerprint};
use crate::{Engine, Program};

/// Marks the item that has the focus.
pub const FOCUS_MARK: Cell = Cell::ascii(b'>');
/// Takes its place while that item's editor is open.
pub const EDIT_MARK: Cell = Cell::ascii(b'*');

node! {
    /// The marks in a menu's last column, which say where there are more items.
    struct ScrollMarks {
        /// More above.
        up: Cell,
        /// More below.
        down: Cell,
        /// Both, in a menu of one row.
        both: Cell,
    }
}

/// `mark`, or `usual` if that is zero.
#[inline(always)]
fn themed(mark: Cell, usual: Cell) -> Cell {
    if mark.bits() == 0 { usual } else { mark }
}

impl Menu {
    #[inline(always)]
    pub(crate) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let level = self.level(ui);
        if self.titled(ui) {
            let title = self.descend(ui).0.title(ui);
            ui.print_aligned(title, Align::Center);
            ui.area.row = ui.area.row.wrapping_add(1);
            ui.area.height = ui.area.height.saturating_sub(1);
        }
        let (marks, height) = (self.marks(ui), if self.paged(ui) { 1 } else { ui.area.height });
        ui.area.width = ui.area.width.wrapping_sub((marks.is_some() || self.scroll_bar(ui)).into());
        let (focus, top) = level.scroll_to_focus(ui, height);
        if let Some(scroll) = self.scroll(ui) {
            let item = Fingerprint::EMPTY.with(level.state.0 as u16).with(focus.item as u16);
            scroll.follow(ui, item.with(focus.row(ui)).0, ui.appeared);
        }
        let mut position = top.previous(ui);
        for row in 0..height {
            position = level.neighbour(ui, position, true);
            let Some(item) = level.item(ui, position) else { break };
            ui.start_row(row);
            ui.trace(|_| Trace::Item(Some(position.item)));
            ui.trace(|ui| match self.paged(ui) {
                true => Trace::Cells(ui.area),
                false => Trace::Cells(Area { row: ui.area.row + row, height: 1, ..ui.area }),
            });
            self.draw_item(ui, level, item, (position, row), position.is(ui, focus));
        }
        ui.trace(|_| Trace::Item(None));
        if self.scroll_bar(ui) {
            level.draw_scroll_bar(ui, focus);
        }
        if let Some(marks) = marks {
            let above = !level.last_before(ui, top).is_none();
            let below = !position.is_none() && !level.neighbour(ui, position, true).is_none();
            marks.draw(ui, above, below);
        }
    }

    /// Draws the row of `item` at `position`, in `row` of the window.
    #[inline(always)]
    fn draw_item<P: Program>(
        self,
        ui: &mut Engine<P>,
        level: Level,
        item: Item,
        (position, row): (Position, u8),
        focused: bool,
    ) {
        let (role, disabled) = (item.role(ui).kind(ui), item.disabled(ui, position.row(ui)));
        if let Kind::Heading(_) = role {
            return ui.print(item.label(ui));
        }
        // An item that is drawn without the focus loses its editor.
        let active = focused && disabled.is_none();
        let editor = if let Kind::Editor(editor) = role { Some(editor) } else { None };
        let open = active
            && editor.is_some_and(|it| ui.keep_item_editor(it, level.state.0, position.item));
        ui.put(match disabled {
            Some(marks) if focused => marks.focus_mark(ui),
            Some(marks) => marks.mark(ui),
            None if open => themed(self.edit_mark(ui), EDIT_MARK),
            None if focused => themed(self.focus_mark(ui), FOCUS_MARK),
            None => Cell::BLANK,
        });
        let scroll = self.scroll(ui).filter(|_| active);
        if let Kind::Each(each) = role {
            return each.draw(ui, level, position, scroll);
        }
        if let Kind::EachRecord(_) = role {
            ui.row = position.row(ui);
        }
        let alternates = item.alternates(ui);
        if let room @ 1.. = item.label_room(ui) {
            ui.indent(1);
            ui.pen.width = room;
            if let Some(scroll) = scroll {
                let excess = ui.measure(item.label(ui)).saturating_sub(room.into());
                ui.pen.column = scroll.offset(ui, excess).wrapping_neg();
            }
        }
        if !(open && alternates) {
            ui.print(item.label(ui));
        }
        if ui.has(Feature::ItemClipping) || ui.has(Feature::Paging) {
            ui.start_row(row.wrapping_add(item.below(ui)));
        }
        if open || !alternates {
            item.draw_value(ui, editor, open);
        }
    }
}

impl Item {
    /// Draws what it shows at the right of the pen's row.
    #[inline(always)]
    fn draw_value<P: Program>(self, ui: &mut Engine<P>, editor: Option<Editor>, open: bool) {
        match editor.filter(|editor| editor.full_screen(ui).is_none()) {
            Some(editor) if open => editor.draw_draft(ui),
            Some(editor) => editor.draw_value(ui),
            None if ui.has(Feature::ItemValues) => {
                if let room @ 1.. = self.value_room(ui) {
                    ui.indent(ui.pen.width.saturating_sub(room));
                }
                ui.print_aligned(self.value(ui), Align::Right);
            }
            None => {}
        }
    }
}

impl ScrollMarks {
    /// Draws them in the column after the widget's area.
    fn draw<P: Program>(self, ui: &mut Engine<P>, above: bool, below: bool) {
        ui.area.column = ui.area.column.wrapping_add(core::mem::replace(&mut ui.area.width, 1));
        let last = ui.area.height.wrapping_sub(1);
        if above {
            ui.start_row(0);
            ui.put(self.up(ui));
        }
        if below {
            ui.start_row(last);
            ui.put(if above && last == 0 { self.both(ui) } else { self.down(ui) });
        }
    }
}
