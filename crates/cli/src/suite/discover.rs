//! Finding panels and the files that go with them.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use dotpanel_compiler::{Source, is_part};

use super::case::Case;
use super::{CRAWL, PANEL, SNAPSHOT, STEPS, stored};
use crate::failure::Failure;
use crate::output::shown;

/// Whether a search passes over `name`: what is hidden, and folders of built or fetched files.
pub fn is_skipped(name: &str) -> bool {
    name.starts_with('.') || ["target", "node_modules"].contains(&name)
}

/// The cases in `paths`, each once.
pub fn discover(paths: &[PathBuf], crawl: bool) -> Result<Vec<Case>, Failure> {
    let (mut cases, mut seen) = (Vec::new(), HashSet::new());
    for path in paths {
        let is_folder = fs::metadata(path).map_err(|error| cannot_read(path, &error))?.is_dir();
        let mut panels = BTreeSet::new();
        if is_folder {
            search(path, crawl, &mut panels)?;
        } else if [PANEL, STEPS, SNAPSHOT, CRAWL].contains(&extension(path)) {
            panels.insert(path.with_extension(PANEL));
        } else {
            return Err(Failure::Usage(format!(
                "{} is not a panel\nhelp: name a `.{PANEL}` file or a folder",
                shown(path)
            )));
        }
        for panel in panels.into_iter().filter(|it| !Source::read(it).is_ok_and(|it| is_part(&it)))
        {
            if seen.insert(std::path::absolute(&panel).unwrap_or_else(|_| panel.clone())) {
                let panel = panel.strip_prefix(".").unwrap_or(&panel).to_owned();
                cases.push(Case { panel, crawl, named: !is_folder });
            }
        }
    }
    Ok(cases)
}

/// Adds the path that the panel of each test in `folder` has, or should have.
fn search(folder: &Path, crawl: bool, panels: &mut BTreeSet<PathBuf>) -> Result<(), Failure> {
    let unreadable = |error| cannot_read(folder, &error);
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let path = entry.path();
        if is_skipped(&entry.file_name().to_string_lossy()) {
            continue;
        }
        // This follows no link to a folder, which could lead round in a circle.
        if entry.file_type().map_err(unreadable)?.is_dir() {
            search(&path, crawl, panels)?;
            continue;
        }
        let belongs = match extension(&path) {
            STEPS => true,
            SNAPSHOT | CRAWL => path.with_extension(PANEL).exists() || stored::is_snapshot(&path),
            PANEL => crawl && may_be_panel(&path),
            _ => false,
        };
        panels.extend(belongs.then(|| path.with_extension(PANEL)));
    }
    Ok(())
}

/// A project may keep other things in RON too.
fn may_be_panel(path: &Path) -> bool {
    Source::read(path).ok().is_none_or(|source| source.text().contains("screens"))
}

fn extension(path: &Path) -> &str {
    path.extension().and_then(|extension| extension.to_str()).unwrap_or("")
}

fn cannot_read(path: &Path, error: &std::io::Error) -> Failure {
    Failure::Usage(format!("cannot read {}: {error}", shown(path)))
}
