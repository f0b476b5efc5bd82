//! The cheapest way to write the cells that differ.
//!
//! The cells lie on the ring of the address counter, in runs with gaps between them. Every run
//! must be written, and each gap is either written again or jumped, whichever is cheaper. All that
//! is left to choose is where the lap starts, for the gap before the start is free.

mod chart;
mod lap;
mod route;

pub(crate) use chart::{Chart, Due, Marks, Share};
pub(crate) use lap::Lap;
pub(crate) use route::{Route, Start};
