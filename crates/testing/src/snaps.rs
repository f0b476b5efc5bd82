//! The pictures of a test.

use std::fmt;
use std::path::Path;

use dotpanel_simulator::{Picture, listing};

use crate::snapshot::Snapshot;

/// The pictures that a script keeps: one for each `snap`, or the last if it has none. Printed, they
/// are what `dotpanel render` shows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Snaps {
    /// The names and the pictures, in order. The picture of a script without a `snap` has no name.
    pub pictures: Vec<(String, Picture)>,
}

impl fmt::Display for Snaps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        listing(&self.pictures).fmt(f)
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
        let (file, fresh) = (file.as_ref(), Snapshot::of(&self.pictures));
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
