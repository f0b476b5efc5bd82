//! Where in a panel each thing lies and what it takes to see it, for tools that visit all of it.

use dotpanel_widgets::engine::Key;
use dotpanel_widgets::menu::probe::Memory;
use dotpanel_widgets::state::Slot;

use crate::Span;
use crate::compiler::Compiler;
use crate::condition::Condition;

/// A screen, or something on one.
#[derive(Clone, Debug)]
pub struct Part {
    /// What it is.
    pub role: Role,
    /// The conditions that it asks about. All but a widget need them to hold.
    pub conditions: Vec<Condition>,
    /// The words that it shows or asks about, apart from those of its parts.
    pub slots: Vec<Slot>,
    /// What lies in it.
    pub parts: Vec<Part>,
    /// Where it is written, if it is a widget that takes every key that it could use.
    pub(crate) listener: Option<Span>,
}

impl Part {
    /// The items of a menu or a submenu, each with its label and the ticket of its PIN.
    pub fn items(&self) -> impl Iterator<Item = (&Part, &str, Option<u16>)> {
        self.parts.iter().filter_map(|part| match &part.role {
            Role::Item { label, pass } => Some((part, label.as_str(), *pass)),
            _ => None,
        })
    }
}

/// What a [`Part`] is.
#[derive(Clone, Debug, PartialEq)]
pub enum Role {
    /// The screen with this index.
    Screen(u16),
    /// The overlay with this index among the screens, and what to call it if it has no name.
    Overlay(u16, String),
    /// A widget that is none of the four below.
    Widget,
    /// A menu, with its first word.
    Menu(Memory),
    /// A ring of pages, with the word for the current one.
    Pages(Slot),
    /// A text that may go on beyond what is in view.
    Text(Turner),
    /// A guard's request for its PIN.
    Gate {
        /// The word that is set once a PIN has been refused.
        refused: Slot,
        /// The word that counts the wrong PINs in a row.
        misses: Slot,
        /// The count that starts a lock-out.
        tries: u8,
    },
    /// A branch, which shows if none before it in its widget does.
    Case,
    /// The next page of a ring.
    Page,
    /// What a widget shows from so many milliseconds on.
    Stage(u32),
    /// The next item of a menu or a submenu.
    Item {
        /// Its label in the panel's own language, or the name of its list.
        label: String,
        /// The ticket that gets past its PIN.
        pass: Option<u16>,
    },
}

/// What brings up more of a text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Turner {
    /// This key.
    Key(Key),
    /// So many milliseconds.
    Time(u32),
}

/// Takes the parts down as they are built.
#[derive(Default)]
pub(crate) struct Atlas {
    pub screens: Vec<Part>,
    /// The part being built, after those around it.
    open: Vec<Part>,
}

impl Atlas {
    /// Says what the widget being built is.
    pub fn cast(&mut self, role: Role) {
        self.open.last_mut().into_iter().for_each(|part| part.role = role.clone());
    }

    /// Says that the widget being built, which is written at `span`, is a field or a menu.
    pub fn note_listener(&mut self, span: Span) {
        self.open.last_mut().into_iter().for_each(|part| part.listener = Some(span));
    }

    pub fn note_slot(&mut self, slot: Slot) {
        self.open.last_mut().into_iter().for_each(|part| part.slots.push(slot));
    }

    pub fn note_condition(&mut self, when: &Condition) {
        self.open.last_mut().into_iter().for_each(|part| part.conditions.push(when.clone()));
    }
}

impl Compiler<'_> {
    /// Takes down all that `build` builds as one part.
    pub fn charted<T>(&mut self, role: Role, build: impl FnOnce(&mut Self) -> T) -> T {
        let (conditions, slots, parts) = Default::default();
        self.atlas.open.push(Part { role, conditions, slots, parts, listener: None });
        let built = build(self);
        let part = self.atlas.open.pop();
        let Atlas { screens, open } = &mut self.atlas;
        open.last_mut().map_or(screens, |outer| &mut outer.parts).extend(part);
        built
    }
}
