//! The files of an export.

mod arduino;
mod template;

use std::path::PathBuf;

use dotpanel_compiler::c::{Board, Code};
use dotpanel_compiler::model::Model;
use template::Template;

use crate::Target;

/// What an export is made of.
pub struct Contents<'c> {
    /// What its names start with.
    pub prefix: &'c str,
    /// Its panel.
    pub model: &'c Model,
    /// What it runs on.
    pub board: &'c Board,
    /// Its header and its glue.
    pub code: &'c Code,
}

/// A file of an export, by its path within the folder.
pub struct File {
    pub(crate) path: PathBuf,
    pub(crate) body: Body,
}

pub(crate) enum Body {
    /// A text that has the mark of an export.
    Text(String),
    /// The same, which gives way to any file of the user's.
    Optional(String),
    /// The library for a target.
    Library(&'static Target),
    /// No file, unless it is a library with this fingerprint. Another would not suit the header.
    Spare(String),
}

impl File {
    fn new(path: impl Into<PathBuf>, body: Body) -> File {
        File { path: path.into(), body }
    }
}

impl Contents<'_> {
    /// The header, the library for `target`, and what CMake needs.
    pub fn for_c(&self, target: &'static Target) -> Vec<File> {
        let (prefix, template) = (self.prefix, Template::new(self.prefix));
        vec![
            File::new(format!("lib{prefix}.a"), Body::Library(target)),
            File::new(format!("{prefix}.h"), Body::Text(self.code.header.clone())),
            File::new(
                format!("{prefix}.cmake"),
                Body::Text(template.fill(include_str!("../../templates/target.cmake"))),
            ),
            File::new(
                "CMakeLists.txt",
                Body::Optional(include_str!("../../templates/folder.cmake").to_owned()),
            ),
        ]
    }
}
