//! Runs panels without hardware: steps go in, pictures and events come out.
//!
//! A snapshot test needs only [`play`] or [`Picture::of`]:
//!
//! ```
//! dotpanel::ui!(mod counter, Ui(
//!     size: (8, 1),
//!     vars: { "n": Number(min: 0, max: 99) },
//!     screens: { "home": Screen(body: Label(text: "n = {n}")) },
//! ));
//!
//! let pictures = dotpanel_testing::play(&mut counter::Ui::new(), "set n 42");
//! insta::assert_snapshot!(pictures, @r"
//! ┌────────┐
//! │n = 42  │
//! └────────┘
//! ");
//! ```

pub mod conformance;
mod crawl;
mod judge;
mod picture;
mod play;
mod player;
mod rig;
mod runner;
mod snapshot;
mod steps;

pub use crawl::crawl;
#[doc(hidden)]
pub use crawl::{Crawl, Place, Scene};
pub use picture::{Beep, Picture, Spot};
pub use play::{Snaps, play};
#[doc(hidden)]
pub use player::{Emitted, Player, Watcher};
#[doc(hidden)]
pub use rig::{AnyModule, MODELS, Model, Rig, Wiring};
#[doc(hidden)]
pub use runner::{Interpreter, Runner, View};
#[doc(hidden)]
pub use snapshot::Snapshot;
#[doc(hidden)]
pub use steps::{Action, Cost, Separator, Step, parse_steps};
