//! Readers that make [`Input`](crate::Input) of pins or of raw samples.
//!
//! | Hardware | From pins | From samples |
//! |---|---|---|
//! | Buttons | [`Button`] | [`Buttons`] |
//! | Rotary encoder | [`Encoder`], or [`Knob`] with its push button | [`Quadrature`] |
//! | Keys on a resistor ladder | | [`Ladder`] |
//! | Matrix keypad | [`Keypad`] | [`Buttons`] |
//!
//! A reader gives at most one input a call, and keeps the rest for the next. Pins that cannot fail
//! are read with `poll`; others, such as those of a port expander, with `try_poll`.

mod button;
mod debounce;
mod encoder;
mod keypad;
mod ladder;
mod quadrature;

pub use button::{Button, Buttons};
pub use encoder::{Encoder, Knob};
pub use keypad::{KEYPAD_3X4, KEYPAD_4X4, Keypad};
pub use ladder::Ladder;
pub use quadrature::{Detent, Quadrature};

/// The parts of the readers, for those that C firmware gets.
#[doc(hidden)]
pub mod __private {
    pub use super::debounce::{Contact, DEBOUNCE_MS, scan_switches};
    pub use super::encoder::push_or_turn;
    pub use super::keypad::without_ghosts;
    pub use super::ladder::nearest_level;
}
