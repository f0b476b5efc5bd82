//! A scrolling list of items, with submenus.

mod drawing;
mod item;
mod level;
mod list;
mod records;
mod ring;
mod scroll_bar;
mod submenus;

use dotpanel_frame::Cell;
pub use drawing::{EDIT_MARK, FOCUS_MARK, ScrollMarks};
use item::Kind;
pub use item::{Button, Enabled, Heading, Item, Role};
use level::Position;
pub use level::{LevelState, Mark, MenuState, Submenu};
pub use list::{AskedRow, CacheState, CachedRow, Each, RowCache};
pub use records::EachRecord;
pub use ring::Ring;
pub use scroll_bar::{THUMB_PLACES, thumb};
pub use submenus::{InSubmenu, SubmenuTimeout};

use crate::widget::Scroll;
use crate::{Engine, Key, Program};

node! {
    /// A menu.
    struct Menu in Widget {
        /// The top level.
        top: Submenu,
        /// Its state, which that of each level follows.
        state: MenuState,
        /// Whether the first item follows the last.
        wrap: bool where MenuWrap,
        /// Whether its top row is for a title.
        titled: bool where Titles,
        /// Whether it shows one item at a time.
        paged: bool where Paging,
        /// What its last column shows.
        marks: Option<ScrollMarks> where ScrollMarks,
        /// Whether that is a bar instead.
        scroll_bar: bool where ScrollBars,
        /// Whether `Left` and `Right` change the setting that has the focus.
        adjusts: bool where Adjusting,
        /// How a long label scrolls while it has the focus.
        scroll: Option<Scroll> where ScrollingLabels,
        /// What makes its settings always open to change.
        ring: Option<Ring> where Rings,
        /// What takes the place of [`FOCUS_MARK`], unless it is zero.
        focus_mark: Cell where Themes,
        /// The same for [`EDIT_MARK`].
        edit_mark: Cell where Themes,
        /// What tells it from other menus, so that the right PIN unlocks only this one.
        id: u16 where Guards,
    }
}

impl Menu {
    /// Offers it a key, and returns whether it took it.
    #[inline(always)]
    pub(crate) fn key<P: Program>(self, ui: &mut Engine<P>, key: Key) -> bool {
        if ui.is_unlocking() && ui.unlocked_menu != self.id(ui) {
            return false;
        }
        match self.ring(ui).filter(|_| !ui.is_unlocking()) {
            Some(ring) => ring.key(ui, self, key),
            None => self.navigate(ui, key),
        }
    }

    #[inline(always)]
    fn navigate<P: Program>(self, ui: &mut Engine<P>, key: Key) -> bool {
        if key == Key::Back {
            return self.state(ui).close_submenu(ui);
        }
        let level = self.level(ui);
        if self.adjusts(ui) && (key == Key::Left) | (key == Key::Right) {
            return level.adjust(ui, if key == Key::Right { Key::Up } else { Key::Down });
        }
        // As a `match`, this would take a table of addresses.
        let down = (key == Key::Down) | (key == Key::Clockwise);
        if !(down | (key == Key::Up) | (key == Key::Anticlockwise)) {
            return key == Key::Select && self.select(ui, level);
        }
        let mut moved = level.past_headings(ui, level.neighbour(ui, level.focus(ui), down), down);
        if self.wrap(ui) && moved.is_none() {
            moved = level.past_headings(ui, level.neighbour(ui, Position::NONE, down), down);
        }
        if !moved.is_none() {
            level.set_focus(ui, moved);
        }
        true
    }

    /// Acts on the focused item, if that is still there and enabled.
    #[inline(always)]
    fn select<P: Program>(self, ui: &mut Engine<P>, level: level::Level) -> bool {
        let (focus, admitted) = (level.focus(ui), ui.is_unlocking());
        let Some(item) = level.usable(ui) else { return true };
        if let Some(guard) = item.guard(ui).checked_sub(1).filter(|_| !admitted) {
            ui.ask_for_pin(guard, self.id(ui));
            return true;
        }
        if admitted {
            ui.unlocked_menu = 0;
        }
        match item.role(ui).kind(ui) {
            Kind::Button(button) => ui.run(button.run(ui)),
            Kind::Editor(editor) => editor.select(ui, level.state.0, focus.item),
            Kind::Submenu(_) => level.open_submenu(ui, self.state(ui)),
            Kind::Each(each) => each.select(ui, focus.row(ui)),
            Kind::EachRecord(each) => {
                ui.row = focus.row(ui);
                ui.run(each.run(ui));
            }
            Kind::Heading(_) | Kind::None => {}
        }
        true
    }
}

impl level::Level {
    /// Gives the setting that has the focus one `step`, and confirms it. Returns whether there is
    /// such a setting.
    #[inline(always)]
    fn adjust<P: Program>(self, ui: &mut Engine<P>, step: Key) -> bool {
        let Some(Kind::Editor(editor)) =
            self.usable(ui).filter(|it| it.guard(ui) == 0).map(|it| it.role(ui).kind(ui))
        else {
            return false;
        };
        if editor.is_stepped(ui) {
            editor.select(ui, self.state.0, self.focus(ui).item);
            ui.key_to_editor(step);
            ui.key_to_editor(Key::Select);
        }
        editor.is_stepped(ui)
    }
}

impl MenuState {
    #[inline(always)]
    fn close_submenu<P: Program>(self, ui: &mut Engine<P>) -> bool {
        let depth = self.open_submenus(ui);
        if depth != 0 {
            self.close_to(ui, depth - 1);
        }
        depth != 0
    }
}
