//! Runs a compiled panel without hardware: steps go in; pictures, events and images come out.
//!
//! It reads no files and has no terminal. It serves the command and `dotpanel-testing`, and is
//! internal: only what the latter exports again is kept from release to release.

mod cost;
mod escape;
pub mod image;
mod interpreter;
pub mod live;
mod news;
mod picture;
mod player;
mod rig;
pub mod settings;
mod snaps;
mod steps;
mod tracer;
mod variables;
mod view;
mod watcher;

pub use cost::Cost;
pub use escape::{Markup, printable};
pub use interpreter::{Interpreted, Interpreter, Runner, placeholder};
pub use news::{Detail, News};
pub use picture::{Beep, Picture, Spot};
pub use player::{Emitted, Played, Player, Script, TestFailure, run_test, run_usual_test};
pub use rig::{AnyLcd, AnyModule, MODELS, Model, Pair, Rig, Wiring, any_lcd};
pub use snaps::{Snap, listing};
pub use steps::{Action, Expectation, KEYS, Separator, Step, parse_steps};
pub use view::View;
pub use watcher::Watcher;
