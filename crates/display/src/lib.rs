//! From a frame to the cheapest steady update of a character display, with no I/O.
//!
//! A [`Display`] remembers what the module shows. A *pass* takes one frame there:
//!
//! 1. [`Display::begin`] gives the frame's glyphs their slots, copies its codes into the shadow,
//!    and marks what differs in the dirty maps.
//! 2. The planner goes through its phases. Each [`Op`] follows from a dirty map and the address
//!    counter, so a pass can stop after any op.
//! 3. [`Display::next_action`] has a [`Driver`] turn the ops into bytes. What comes out is a series
//!    of [`Action`]s, which a blocking or an async loop carries out.
//!
//! Flash is the scarce resource, and the `inline` attributes are there for it. On a Cortex-M0 and
//! an AVR, a loop with much inlined into it spills its values to the stack. So long functions have
//! no loop, and loops call short functions.
#![no_std]

mod budget;
mod delay;
mod display;
mod driver;
mod history;
mod planner;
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
pub use update::Action;

/// The code of an empty cell.
const BLANK: u8 = b' ';
