//! Looking on the disk for the panels that name a part or a PO file.

use std::collections::{HashSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

use crate::suite::is_skipped;

/// The folders above a file's own whose panels are looked at, even outside the workspace.
const PARENTS: usize = 4;
/// The entries that are looked at in each of those, and again in the workspace.
const MAX_ENTRIES: usize = 20_000;
/// The bytes of RON that one search may read.
const MAX_BYTES: u64 = 64 << 20;

/// The RON files that could name `file`, the nearest first.
pub fn candidates(file: &Path, workspace: &[String]) -> Vec<PathBuf> {
    let above = || file.ancestors().skip(1).filter(|folder| folder.is_absolute());
    let mut found = Vec::new();
    for folder in above().take(1 + PARENTS) {
        list(folder, &mut { MAX_ENTRIES }, &mut found);
    }
    // In a large workspace, the entries should not run out before the folders near the file.
    let near = above().filter(|folder| workspace.iter().any(|root| folder.starts_with(root)));
    let roots = workspace.iter().map(Path::new).filter(|root| root.is_absolute());
    let (mut seen, mut entries) = (HashSet::new(), MAX_ENTRIES);
    for start in near.chain(roots) {
        let mut folders = VecDeque::from([start.to_owned()]);
        while let Some(folder) = folders.pop_front()
            && entries > 0
        {
            if seen.insert(folder.clone()) {
                folders.extend(list(&folder, &mut entries, &mut found));
            }
        }
    }
    seen.clear();
    found.retain(|path| seen.insert(path.clone()));
    let mut bytes = MAX_BYTES;
    found.retain(|path| {
        let left = fs::metadata(path).ok().and_then(|file| bytes.checked_sub(file.len()));
        left.inspect(|&left| bytes = left).is_some()
    });
    found
}

/// Adds the RON files of `folder` to `found`, and gives its folders. It follows no link to one.
fn list(folder: &Path, entries: &mut usize, found: &mut Vec<PathBuf>) -> Vec<PathBuf> {
    let listed = fs::read_dir(folder).into_iter().flatten().take(*entries).flatten();
    let mut listed: Vec<_> = listed.collect();
    *entries -= listed.len();
    listed.retain(|entry| !is_skipped(&entry.file_name().to_string_lossy()));
    listed.sort_by_cached_key(fs::DirEntry::file_name);
    let mut folders = Vec::new();
    for entry in listed {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            folders.push(path);
        } else if path.extension().is_some_and(|extension| extension == "ron") {
            found.push(path);
        }
    }
    folders
}
