use super::{Kind, Menu};
use crate::editor::{Command, Ending};
use crate::{Engine, Key, Program};

node! {
    /// Makes a menu one of a setting to a page, where a step changes the value at once and other
    /// keys turn the page.
    struct Ring uses Fields {
        /// Whether `Left` turns the page. A product with few keys may need it for another job.
        left: bool,
        /// The same for `Right`.
        right: bool,
        /// Whether `Left` goes from the first page to the last.
        wraps_left: bool,
    }
}

impl Ring {
    pub(super) fn key<P: Program>(self, ui: &mut Engine<P>, menu: Menu, key: Key) -> bool {
        let level = menu.level(ui);
        let focus = level.focus(ui);
        let setting = match level.usable(ui).map(|item| item.role(ui).kind(ui)) {
            Some(Kind::Editor(editor)) => Some(editor),
            _ => None,
        };
        let changes = setting.filter(|setting| match Command::of(key) {
            Some(Command::Up | Command::Down) => true,
            Some(command @ Command::Type(_)) => {
                !ui.entry.is_withheld() && setting.wants(ui, command, false, 0)
            }
            _ => false,
        });
        if let Some(setting) = changes {
            if !ui.editing.is_open() {
                setting.select(ui, level.state.0, focus.item);
            }
            ui.entry.become_field();
            ui.key_to_editor(key);
            return true;
        }
        let key = match key {
            Key::Left if !self.left(ui) => return false,
            Key::Right if !self.right(ui) => return false,
            Key::Right | Key::Select if setting.is_some() => {
                // An editor of several places takes the key until its last.
                ui.key_to_editor(Key::Select);
                if ui.editing.is_open() {
                    return true;
                }
                Key::Down
            }
            Key::Right => Key::Down,
            Key::Left => {
                ui.end_edit(Ending::Left);
                // On the first page, the key may stand for `Back`.
                if !self.wraps_left(ui) && level.last_before(ui, focus).is_none() {
                    return false;
                }
                Key::Up
            }
            other => other,
        };
        menu.navigate(ui, key)
    }
}
