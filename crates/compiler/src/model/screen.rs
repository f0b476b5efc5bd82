//! Screens and overlays, and what they do by themselves.

use dotpanel_frame::Colour;
use dotpanel_runtime::engine::overlay::InputMode;

use super::{Actions, Binding, Condition, Extent, VarId, Widget};
use crate::report::Span;

/// What fills the display at one time, or lies over it.
#[derive(Debug, Default)]
pub struct Screen {
    /// Its name. An overlay that an action declares has none.
    pub name: Option<String>,
    /// Where that stands, or else the overlay.
    pub span: Span,
    /// What it shows.
    pub body: Widget,
    /// Its bindings.
    pub keys: Vec<Binding>,
    /// The time without input after which the panel goes home, or the overlay closes.
    pub timeout_ms: Option<Duration>,
    /// What runs when it comes to show.
    pub enter: Actions,
    /// What runs when it ceases to.
    pub leave: Actions,
    /// Conditions that act meanwhile.
    pub watches: Vec<Watch>,
    /// What time runs meanwhile.
    pub every: Option<Pulse>,
    /// The light meanwhile. The first that counts wins.
    pub lights: Vec<Light>,
    /// What makes it an overlay.
    pub overlay: Option<Overlay>,
}

impl Screen {
    /// The `msgctxt` of its texts.
    pub fn context(&self) -> String {
        match (&self.name, &self.overlay) {
            (Some(name), None) => format!("screen {name}"),
            (Some(name), Some(_)) => format!("overlay {name}"),
            (None, _) => "an overlay".to_owned(),
        }
    }
}

/// What makes a screen an overlay.
#[derive(Debug)]
pub struct Overlay {
    /// What tools call it if it has no name: its kind and its text.
    pub title: String,
    /// Higher ones lie over lower ones.
    pub priority: u8,
    /// What opens and closes it.
    pub when: Option<Condition>,
    /// The first row that it covers, from 1.
    pub row: Extent,
    /// How many it covers.
    pub rows: Extent,
    /// What it does with keys when it covers the whole display.
    pub input: InputMode,
    /// The same, when it leaves some rows bare.
    pub strip_input: InputMode,
    /// Whether it is a lock, which shows nothing.
    pub locks: bool,
    /// Whether it keeps the display awake.
    pub wakes: bool,
    /// The list whose row it asks about.
    pub list: Option<VarId>,
    /// The variable with the index of the record that it asks about.
    pub record: Option<VarId>,
}

/// A time in milliseconds.
#[derive(Clone, Copy, Debug)]
pub enum Duration {
    /// Always this.
    Fixed(u32),
    /// That in this variable when its count starts. With 0, or no value, it never ends.
    Computed(VarId),
}

/// Actions that run when a condition comes to hold.
#[derive(Debug)]
pub struct Watch {
    /// The condition.
    pub when: Condition,
    /// Its place.
    pub span: Span,
    /// The actions.
    pub run: Actions,
}

/// Actions that run again and again.
#[derive(Debug)]
pub struct Pulse {
    /// The time between runs.
    pub period_ms: u32,
    /// The actions.
    pub run: Actions,
}

/// Settings for the light.
#[derive(Clone, Debug, Default)]
#[allow(missing_docs, reason = "each is the field of `Light` with its name")]
pub struct Light {
    pub when: Option<Condition>,
    pub brightness: Option<Level>,
    pub contrast: Option<Level>,
    pub colour: Option<Colour>,
    pub blinking: Option<bool>,
    pub blink_ms: Option<u32>,
}

/// A brightness or a contrast.
#[derive(Clone, Copy, Debug)]
pub enum Level {
    /// From 0 to 255.
    Fixed(u8),
    /// A variable, and its value that stands for 255.
    Variable(VarId, i32),
}

/// When the display sleeps.
#[derive(Debug)]
pub struct Sleep {
    /// The time without input.
    pub after_ms: Duration,
    /// The backlight in sleep.
    pub brightness: Level,
    /// What keeps it awake.
    pub unless: Option<Condition>,
    /// What runs as it falls asleep.
    pub enter: Actions,
    /// What runs as it wakes.
    pub leave: Actions,
}
