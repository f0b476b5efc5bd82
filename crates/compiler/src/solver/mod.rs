//! Values for the variables of conditions. Here each variable is one word: a text or a list is its
//! length.
//!
//! A comparison changes its answer only at its limit, so both ways of asking try just the values
//! around limits. [`solve`] finds one set that the variables can really hold. `Unknowns` lists
//! enough for every outcome, impossible ones too, which is what a proof needs.

mod cases;
mod derived;
mod domain;
mod facts;
mod values;
mod witness;

pub(crate) use cases::{Chosen, Meaning, Predicate, Unknowns};
pub use derived::worked_out;
pub use domain::Domain;
pub use values::{MANY_ROWS, Values, admits, current, extremes, range};
pub use witness::solve;
