//! What keys and menu items do.

use dotpanel_frame::{Flash, Font};

use crate::condition::Condition;
use crate::engine::{Context, Message};
use crate::state::{ListVar, Slot, State, TextVar};
use crate::template::Text;

/// One thing to do.
pub trait Action: Sync {
    /// Does it. `row` is the index of the list row that was selected, if one was.
    fn run(&self, context: &mut Context<'_, '_>, row: Option<u16>);
}

/// Actions that all run, in order.
#[derive(Clone, Copy)]
pub struct Actions<'a>(pub Flash<'a, &'a dyn Action>);

impl Actions<'_> {
    pub(crate) fn run(self, context: &mut Context<'_, '_>, row: Option<u16>) {
        self.0.iter().for_each(|action| action.run(context, row));
    }
}

/// Opens a screen, or returns to it.
pub struct Open {
    /// The screen's index.
    pub screen: u16,
}

impl Action for Open {
    fn run(&self, context: &mut Context<'_, '_>, _: Option<u16>) {
        context.open(self.screen);
    }
}

/// Closes a screen and those above it, or an overlay.
pub struct Close {
    /// The screen's index.
    pub screen: u16,
}

impl Action for Close {
    fn run(&self, context: &mut Context<'_, '_>, _: Option<u16>) {
        context.close(self.screen);
    }
}

/// Closes the editor, else one submenu, else the screen.
pub struct Back {}

impl Action for Back {
    fn run(&self, context: &mut Context<'_, '_>, _: Option<u16>) {
        context.back();
    }
}

/// Closes all but the start screen.
pub struct Home {}

impl Action for Home {
    fn run(&self, context: &mut Context<'_, '_>, _: Option<u16>) {
        context.home();
    }
}

/// Queues an event for the firmware.
pub struct Emit {
    /// The event's index.
    pub event: u16,
}

impl Action for Emit {
    fn run(&self, context: &mut Context<'_, '_>, row: Option<u16>) {
        context.post(Message::Emitted { event: self.event, row });
    }
}

/// Sets a number, a boolean or a choice.
pub struct Set {
    /// The variable.
    pub var: Slot,
    /// Its new value.
    pub value: i32,
}

impl Action for Set {
    fn run(&self, context: &mut Context<'_, '_>, _: Option<u16>) {
        context.state.assign(self.var, self.value);
        context.overrule(self.var);
    }
}

/// Sets a text.
pub struct SetText<'a> {
    /// The variable.
    pub var: TextVar,
    /// Its new value.
    pub value: Text<'a>,
}

impl Action for SetText<'_> {
    fn run(&self, context: &mut Context<'_, '_>, _: Option<u16>) {
        self.value.write(&mut self.var.writer(context.state, &Font::EMPTY));
        context.overrule(self.var.slot);
    }
}

/// One of two lists of actions, by a condition.
pub struct If<'a> {
    /// The condition.
    pub when: &'a dyn Condition,
    /// What runs if it holds.
    pub run: Actions<'a>,
    /// What runs if it does not.
    pub otherwise: Actions<'a>,
}

impl Action for If<'_> {
    fn run(&self, context: &mut Context<'_, '_>, row: Option<u16>) {
        if self.when.holds(context.state) { self.run } else { self.otherwise }.run(context, row);
    }
}

/// Asks the firmware for a sound.
pub struct Beep {
    /// Its length.
    pub ms: u16,
    /// Its pitch.
    pub hz: u16,
}

impl Action for Beep {
    fn run(&self, context: &mut Context<'_, '_>, _: Option<u16>) {
        context.post_beep(self.ms, self.hz);
    }
}

/// Tells the firmware that an overlay has opened or closed.
pub struct Announce {
    /// The overlay's index among the screens.
    pub screen: u16,
    /// Whether it has opened.
    pub entered: bool,
}

impl Action for Announce {
    fn run(&self, context: &mut Context<'_, '_>, _: Option<u16>) {
        let screen = self.screen;
        context.post(if self.entered {
            Message::Entered { screen }
        } else {
            Message::Left { screen }
        });
    }
}

/// Keeps the selected row of a list for an overlay that asks about it.
pub struct KeepRow {
    /// The list.
    pub list: ListVar,
    /// [`KeepRow::WORDS`] words: the row, and the list's count of changes at the time.
    pub memory: Slot,
}

impl KeepRow {
    /// The words that it takes.
    pub const WORDS: u16 = 2;
}

impl Action for KeepRow {
    fn run(&self, context: &mut Context<'_, '_>, row: Option<u16>) {
        context.state.put(self.memory, row.unwrap_or(0).into());
        context.state.put(self.memory.plus(1), context.state.word(self.list.changes()));
    }
}

/// Runs actions for the row that [`KeepRow`] kept.
pub struct WithRow<'a> {
    /// The word with the row.
    pub row: Slot,
    /// The actions.
    pub run: Actions<'a>,
}

impl Action for WithRow<'_> {
    fn run(&self, context: &mut Context<'_, '_>, _: Option<u16>) {
        self.run.run(context, Some(context.state.word(self.row) as u16));
    }
}
