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
//!
//! [`crawl()`] takes pictures of all of a panel, and [`conformance`] checks a driver.

pub mod conformance;
mod cost;
mod crawl;
mod judge;
mod picture;
mod play;
mod player;
mod rehearsal;
mod rig;
mod runner;
mod script;
mod snaps;
mod snapshot;
mod steps;
mod watcher;
mod work;

pub use crawl::crawl;
pub use dotpanel_frame::Glyph;
pub use picture::{Beep, Picture, Spot};
pub use play::play;
pub use snaps::Snaps;
// What the command and the benchmarks need. It is no part of the API.
#[doc(hidden)]
pub use {
    cost::Cost,
    crawl::{Crawl, Place, Scene},
    player::{Emitted, Player},
    rehearsal::rehearse_waits,
    rig::{AnyModule, MODELS, Model, Rig, Wiring},
    runner::{Interpreter, Runner, View},
    script::Played,
    snapshot::Snapshot,
    steps::{Action, Separator, Step, parse_steps},
    watcher::Watcher,
};
