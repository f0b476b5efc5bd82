//! Stored pictures, and how others differ from them.

mod difference;
mod format;

use std::collections::{HashMap, HashSet};
use std::path::Path;

pub use difference::Difference;
pub use format::Snapshot;

use crate::Snaps;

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

impl Snaps {
    /// Compares the pictures with a file that `dotpanel test --accept` wrote.
    ///
    /// ```
    /// # dotpanel::include_ui!(mod boiler, "tests/release_0_1/panel.ron");
    /// # std::env::set_current_dir("tests/release_0_1")?;
    /// let steps = std::fs::read_to_string("panel.steps")?;
    /// dotpanel_testing::play(&mut boiler::Ui::new(), &steps).assert_matches("panel.snapshot");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Panics
    /// If the file cannot be read or its pictures differ, with both side by side.
    #[track_caller]
    pub fn assert_matches(&self, file: impl AsRef<Path>) {
        let (file, fresh) = (file.as_ref(), Snapshot::of(self));
        let report = Snapshot::load(file).map_err(|error| error.to_string()).and_then(|source| {
            let stored =
                Snapshot::read(&source).map_err(|fault| fault.diagnostic.render(&source, false))?;
            let differences = stored.differences(&fresh);
            Ok(differences.iter().map(|difference| difference.describe(source.name())).collect())
        });
        let (Ok(report) | Err(report)) = report;
        assert!(
            report.is_empty(),
            "{report}\nhelp: `dotpanel test --accept` stores the pictures as they are now"
        );
    }
}
