//! Stored pictures, and how others differ from them.

mod difference;
mod format;

use std::collections::{HashMap, HashSet};

pub use difference::Difference;
pub use format::Snapshot;

impl Snapshot {
    /// What keeps `fresh` from being this snapshot. The order of the pictures does not count.
    pub fn differences<'s>(&'s self, fresh: &'s Snapshot) -> Vec<Difference<'s>> {
        let stored: HashMap<&str, _> =
            self.entries.iter().map(|entry| (&*entry.name, entry)).collect();
        let taken: HashSet<&str> = fresh.entries.iter().map(|entry| &*entry.name).collect();
        let changes = fresh.entries.iter().filter_map(|new| match stored.get(&*new.name) {
            Some(old) if old.lines == new.lines => None,
            Some(old) => Some(Difference::Changed(old, new)),
            None => Some(Difference::Missing(new)),
        });
        let stale = self.entries.iter().filter(|old| !taken.contains(&*old.name));
        changes.chain(stale.map(Difference::Stale)).collect()
    }
}
