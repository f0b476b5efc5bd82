//! The top of a panel's constant data.

use crate::action::Actions;
use crate::engine::Key;
use crate::engine::gestures::Interpreter;
use crate::engine::stage::Service;
use crate::state::{RowCache, Slot};
use crate::widget::Group;

/// A whole panel.
pub struct Tree<'a> {
    /// Every screen.
    pub screens: &'a [Screen<'a>],
    /// The index of the screen that is always open, beneath the others.
    pub start: u16,
    /// The rows that menus keep of the firmware's lists.
    pub caches: &'a [RowCache],
    /// The words that `Home` zeroes: the depths of menus, and PINs that are half typed.
    pub homing: &'a [Slot],
    /// What makes keys of the user's input, if there is more to that than plain presses.
    pub interpreter: Option<&'a dyn Interpreter>,
    /// What runs its overlays, its conditions that act and its light, if it has any.
    pub stage: Option<&'a dyn Service>,
}

/// What fills the display at one time.
pub struct Screen<'a> {
    /// Its widgets.
    pub body: Group<'a>,
    /// Keys that it takes before its menu does.
    pub keys: &'a [Binding<'a>],
    /// The time without input after which the panel goes home; 0 for never.
    pub timeout_ms: u32,
    /// Its own words, which are zeroed when it opens. The first holds the screen beneath.
    pub memory: Slot,
    /// How many words those are.
    pub words: u16,
}

/// What a key does on a screen.
pub struct Binding<'a> {
    /// The key.
    pub key: Key,
    /// What it runs.
    pub run: Actions<'a>,
}
