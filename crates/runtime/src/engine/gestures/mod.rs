//! Input that depends on conditions, on time or on other keys.

mod pace;
mod recogniser;
mod rule;

pub use pace::Pace;
pub use recogniser::Gesture;
pub use rule::{Rule, Rules, Scope, Trigger};
