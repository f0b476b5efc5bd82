//! The best that can be done, worked out without the planner. `cargo xtask bench` includes this
//! folder too, so it must not name the rest of the tests.

mod allocator;
mod search;
mod terms;

pub use allocator::clairvoyant;
pub use search::{Task, set};
pub use terms::{Geometry, Kind, Tariff};
