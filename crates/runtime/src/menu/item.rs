//! The entries of a menu.

use dotpanel_frame::Cell;

use super::{Each, Submenu};
use crate::action::Action;
use crate::condition::Condition;
use crate::editor::Editor;
use crate::memory::Memory;
use crate::program::List;
use crate::text::Text;
use crate::{Engine, Program};

node! {
    /// An entry of a menu.
    struct Item {
        /// The label.
        label: Text,
        /// What it is.
        role: Role,
        /// While this does not hold, it is not there.
        visible: Condition where Visibility,
        /// When it works, unless that is always.
        enabled: Option<Enabled> where Disabling,
        /// The index of the screen that asks for its PIN, plus one; 0 for none.
        guard: usize where Guards,
        /// What shows at the right.
        value: Text where ItemValues,
        /// The cells for a label that can be longer; 0 for any other.
        label_room: u8 where ItemClipping,
        /// The same for the text at the right.
        value_room: u8 where ItemClipping,
        /// The rows between the label's and the value's.
        below: u8 where Paging,
        /// Whether there is no room for both, so that the value shows only during the edit, in
        /// the label's place.
        alternates: bool where Paging,
    }
}

family! {
    /// What an item is. The one at offset 0 only shows its texts.
    struct Role, enum Kind { Button, Editor, Submenu, Each } or None
}

node! {
    /// Runs actions.
    struct Button in Role {
        /// The actions.
        run: List<Action>,
    }
}

node! {
    /// Makes an item work only while a condition holds. It can be marked at any time.
    struct Enabled {
        /// The condition.
        when: Condition,
        /// Its mark while it does not work.
        mark: Cell,
        /// The same, with the focus.
        focus_mark: Cell,
    }
}

impl Item {
    /// How many rows it has now; none while it is hidden.
    #[inline(always)]
    pub(super) fn rows<P: Program>(self, ui: &Engine<P>) -> u16 {
        if !self.visible(ui).holds(ui) {
            return 0;
        }
        match self.role(ui).kind(ui) {
            Kind::Each(each) => each.cache(ui).list(ui).len(ui.memory()),
            _ => 1,
        }
    }

    /// Its marks, if it does not work now.
    #[inline(always)]
    pub(super) fn disabled<P: Program>(self, ui: &Engine<P>) -> Option<Enabled> {
        let enabled = self.enabled(ui)?;
        if enabled.when(ui).holds(ui) { None } else { Some(enabled) }
    }
}
