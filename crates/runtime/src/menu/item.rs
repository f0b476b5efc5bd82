//! The entries of a menu.

use dotpanel_frame::Cell;

use super::{Each, EachRecord, Submenu, records};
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
    struct Role, enum Kind { Button, Editor, Submenu, Each, EachRecord, Heading } or None
}

node! {
    /// Runs actions.
    struct Button in Role {
        /// The actions.
        run: List<Action>,
    }
}

node! {
    /// Shows its label in the mark's column too, and never has the focus.
    struct Heading in Role uses Visibility {}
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
            Kind::EachRecord(each) => each.count(ui),
            _ => 1,
        }
    }

    #[inline(always)]
    fn records<P: Program>(self, ui: &Engine<P>) -> Option<EachRecord> {
        if let Kind::EachRecord(each) = self.role(ui).kind(ui) { Some(each) } else { None }
    }

    #[inline(always)]
    pub(super) fn is_heading<P: Program>(self, ui: &Engine<P>) -> bool {
        matches!(self.role(ui).kind(ui), Kind::Heading(_))
    }

    /// Whether `row` is that of a record which has none now.
    #[inline(always)]
    pub(super) fn hides<P: Program>(self, ui: &Engine<P>, row: u16) -> bool {
        self.records(ui).is_some_and(|each| !records::holds(each.visible(ui), ui, row))
    }

    /// How many of its first `rows` are not hidden. A list's are not gone through.
    #[inline(always)]
    pub(super) fn shown<P: Program>(self, ui: &Engine<P>, rows: u16) -> u16 {
        self.records(ui)
            .map_or(rows, |_| (0..rows).filter(|&it| !self.hides(ui, it)).count() as u16)
    }

    /// Its marks, if its `row` does not work now.
    #[inline(always)]
    pub(super) fn disabled<P: Program>(self, ui: &Engine<P>, row: u16) -> Option<Enabled> {
        let enabled = self.enabled(ui)?;
        let works = match self.records(ui) {
            Some(each) => records::holds(each.enabled(ui), ui, row),
            None => enabled.when(ui).holds(ui),
        };
        if works { None } else { Some(enabled) }
    }
}
