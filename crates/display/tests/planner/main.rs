//! The planner's promises, on a model of a module that charges by a price list.

mod frugal;
mod minimal;
mod model;
mod renewed;
mod scene;
mod steady;
mod yardsticks;
