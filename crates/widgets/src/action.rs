//! What keys and menu items do.

use dotpanel_frame::Font;

use crate::engine::{Context, Message};
use crate::state::{Slot, State, TextVar};
use crate::template::Text;

/// One thing to do.
pub trait Action: Sync {
    /// Does it. `row` is the index of the list row that was selected, if one was.
    fn run(&self, context: &mut Context<'_, '_>, row: Option<u16>);
}

/// Actions that all run, in order.
#[derive(Clone, Copy)]
pub struct Actions<'a>(pub &'a [&'a dyn Action]);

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
    }
}
