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
//!
//! let mut ui = counter::Ui::new();
//! ui.tick(0);
//! assert_eq!(dotpanel_testing::Picture::of(&ui).rows(), ["n = 0   "]);
//! ```
//!
//! [`crawl()`] takes pictures of all of a panel, and [`conformance`] checks a driver.

pub mod conformance;
mod crawl;
mod play;
mod snaps;
mod snapshot;

pub use crawl::crawl;
pub use dotpanel_frame::Glyph;
pub use dotpanel_simulator::{Beep, Picture, Spot};
pub use play::play;
pub use snaps::Snaps;
// What the command needs. It is no part of the API.
#[doc(hidden)]
pub use {
    crawl::{Crawl, Place, Scene},
    snapshot::Snapshot,
};
