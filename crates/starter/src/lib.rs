//! The files of a new project, as plain functions.
//!
//! This crate serves `dotpanel new` and the studio. It is internal: its API may change in any
//! release.

mod firmware;
mod manifest;
mod ui;

use std::collections::HashSet;

use dotpanel_compiler::{Panel, Source, compile, escape_controls};
pub use manifest::Dependency;

/// The panel that a project starts with.
pub const KETTLE: &str = include_str!("../files/kettle/panel.ron");
/// Its test.
pub const KETTLE_STEPS: &str = include_str!("../files/kettle/panel.steps");

/// The path of a file, and its text.
pub type Entry = (String, String);

/// What the firmware is written for.
pub enum Kind {
    /// A crate with a host program.
    Rust(Dependency),
    /// A CMake project with a host program.
    C,
    /// A sketch for an Uno.
    Arduino,
}

/// A panel with its files.
pub struct Design<'d> {
    /// The panel, in its first size.
    pub panel: &'d Panel,
    /// Its RON.
    pub text: &'d str,
    /// Its test, if it has one.
    pub steps: Option<&'d str>,
    /// Its parts, translations and all else, by their paths from its folder.
    pub others: Vec<Entry>,
}

/// The project in the folder `name`, around [`KETTLE`].
pub fn kettle(kind: &Kind, name: &str) -> Result<Vec<Entry>, String> {
    let panel =
        &compile(&Source::new("panel.ron", KETTLE)).panel.expect("the kettle has no errors");
    project(
        kind,
        name,
        &Design { panel, text: KETTLE, steps: Some(KETTLE_STEPS), others: Vec::new() },
    )
}

/// The project in the folder `name`, around `design`; or a message with its help.
pub fn project(kind: &Kind, name: &str, design: &Design<'_>) -> Result<Vec<Entry>, String> {
    let files = [firmware::files(kind, name, design)?, ui::files(design)?].concat();
    // Not every file system tells capitals from small letters.
    let paths = Vec::from_iter(files.iter().map(|(path, _)| path.to_lowercase()));
    let folders =
        paths.iter().flat_map(|path| path.match_indices('/').map(|(end, _)| &path[..end]));
    let mut taken: HashSet<&str> = folders.collect();
    match paths.iter().find(|path| !taken.insert(path)) {
        Some(path) => Err(format!(
            "the project would have `{}` twice\nhelp: give that file another name",
            escape_controls(path)
        )),
        None => Ok(files),
    }
}

fn entry(path: &str, text: &str) -> Entry {
    (path.to_owned(), text.to_owned())
}
