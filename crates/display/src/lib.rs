//! From a frame to the cheapest steady update of a character display, with no I/O.
//!
//! A [`Display`] remembers what the glass shows. An [`Update`] compares that with a frame, gives
//! glyphs their slots, and has a [`Driver`] turn each [`Op`] into bytes. What comes out is a series
//! of [`Action`]s, which a blocking or an async loop carries out.
#![no_std]

mod budget;
mod debt;
mod display;
mod driver;
mod pass;
mod plan;
mod repair;
mod shadow;
mod slots;
mod update;

pub use budget::{Budget, Limit, Unlimited};
pub use display::Display;
pub use driver::{
    Capabilities, Driver, Encoded, Layout, Op, Opening, Prices, Reset, Transfer, Uploads,
};
pub use repair::Repair;
pub use update::{Action, Update};

/// The code of an empty cell.
const BLANK: u8 = b' ';
/// In the shadow, a cell that may show anything. No frame has this code.
const UNKNOWN: u8 = 0x0F;
/// The position of an address counter that is not known.
const LOST: u8 = u8::MAX;
