//! The display of a running panel.

use crate::{Cost, Picture, Rig, View, Watcher};

/// A display that keeps the cost of its last update.
pub struct CostRecorder<'p> {
    pub rig: Rig<'p>,
    pub last: Cost,
    /// Whether updates are left out, as nobody would see them.
    pub hurried: bool,
    /// How many more updates there may be before time stops.
    pub allowance: usize,
}

impl Watcher for CostRecorder<'_> {
    fn update(&mut self, view: &View<'_>, now: u32) {
        self.allowance = self.allowance.saturating_sub(1);
        if self.hurried {
            return;
        }
        let before = self.rig.spent();
        self.rig.update(view, now);
        let after = self.rig.spent();
        if after != before {
            self.last = after.since(before);
        }
    }

    fn due_in(&self, now: u32) -> Option<u32> {
        self.rig.due_in(now).filter(|_| !self.hurried)
    }

    fn is_full(&self) -> bool {
        self.allowance == 0
    }

    fn shown(&self) -> Option<Picture> {
        self.rig.shown()
    }

    fn spent(&self) -> Cost {
        self.rig.spent()
    }
}
