//! Notices when a panel or one of its translations is saved.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use dotpanel_compiler::{Source, needed_files};

type Stamp = Option<(SystemTime, u64)>;

/// It asks by name for each file's time and size. Unlike a notification, that works when an editor
/// replaces the file, through links, and on shared folders.
pub struct Watch(Vec<(PathBuf, Stamp)>);

impl Watch {
    /// Starts from the files as they are now. Call it before they are compiled, so that no save is
    /// missed.
    pub fn of(panel: &Path) -> Watch {
        let mut files = vec![(panel.to_owned(), stamp(panel))];
        for path in Source::read(panel).iter().flat_map(needed_files) {
            files.push((path.clone(), stamp(&path)));
        }
        Watch(files)
    }

    pub fn has_changed(&self) -> bool {
        self.0.iter().any(|(path, seen)| stamp(path) != *seen)
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
