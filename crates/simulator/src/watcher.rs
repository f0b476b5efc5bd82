//! What a player shows its pictures to.

use crate::{Cost, Picture, View};

/// Something that follows the picture, such as a display.
pub trait Watcher {
    /// Called at the end of each update.
    fn update(&mut self, view: &View<'_>, now: u32);

    /// The time until it wants an update even if the picture stays the same.
    fn due_in(&self, _now: u32) -> Option<u32> {
        None
    }

    /// Whether it can take no more, so that no more time need pass.
    fn is_full(&self) -> bool {
        false
    }

    /// What it shows, if it is a display.
    fn shown(&self) -> Option<Picture> {
        None
    }

    /// What all its updates have cost.
    fn spent(&self) -> Cost {
        Cost::default()
    }
}

/// No display.
impl Watcher for () {
    fn update(&mut self, _: &View<'_>, _: u32) {}
}
