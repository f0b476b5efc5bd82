//! What the author of a driver needs.
//!
//! A [`Driver`] knows the protocol and does no I/O: it turns each [`Op`] into the bytes and waits
//! of a [`Transfer`], and quotes its [`Prices`] to the planner. A [`Link`] or an [`AsyncLink`] sends
//! those bytes. For an HD44780 behind a new kind of bus chip, a [`Port`](crate::bus::Port) is enough.

mod commands;
pub(crate) mod instruction;
mod link;
pub(crate) mod script;
pub(crate) mod timing;

pub use commands::{Commands, Raw};
pub use dotpanel_display::{
    Capabilities, Driver, Encoded, Layout, Op, Opening, Prices, Reset, Transfer, Uploads,
};
pub use dotpanel_frame::{Appearance, Glyph, Rom, Size, Source};
pub(crate) use link::forward_link;
pub use link::{AsyncLink, Link};
