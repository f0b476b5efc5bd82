//! Parts, components and `Repeat`, which are written out in full before anything else is read.

mod component;
mod parts;
mod repeat;
mod scope;
mod splice;
mod walk;

use std::collections::BTreeSet;

use component::Components;
pub use parts::is_part;
use walk::Expansion;

use crate::report::{Files, Folder, Span};
use crate::schema::Reader;
use crate::syntax::Node;

/// The entries of a map that one `Repeat` over numbers has made.
pub(crate) struct Series {
    /// Their key, without the number.
    pub stem: String,
    /// Where that key stands.
    pub span: Span,
    pub first: u16,
}

/// What expansion finds besides the tree.
pub(crate) struct Expanded {
    /// `None` if the tree would be too large.
    pub series: Option<Vec<Series>>,
    /// The files that are included, by their paths from the panel's folder.
    pub parts: Vec<String>,
    /// The offsets of the names that those declare.
    pub shared: BTreeSet<usize>,
    /// For an editor, the bodies of the components that have something that no use writes out.
    pub unused: Vec<Node>,
}

/// Writes out `root`, the tree of the panel in `folder`. What is wrong is dropped.
pub(crate) fn expand(
    root: &mut Node,
    folder: Folder<'_>,
    files: &mut Files,
    reader: &mut Reader,
) -> Expanded {
    let (mut trees, parts, are_whole) = parts::load(root, folder, files, reader);
    let sure = reader.reporter.diagnostics.len();
    let components = Components::declare([&mut *root].into_iter().chain(&mut trees), reader);
    let mut expansion = Expansion::new(&components, files, reader);
    [&mut *root].into_iter().chain(&mut trees).for_each(|tree| expansion.file(tree));
    let unused = expansion.unused();
    let series = expansion.finish();
    let shared = trees.iter().flat_map(parts::declared).collect();
    trees.into_iter().for_each(|part| parts::merge(root, part, reader));
    if !are_whole {
        reader.reporter.diagnostics.truncate(sure);
    }
    Expanded { series, parts, shared, unused }
}
