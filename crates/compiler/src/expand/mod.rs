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

use crate::report::{Files, Source, Span};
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
}

/// Writes out `root`, the tree of `source`. What is wrong is dropped.
pub(crate) fn expand(
    root: &mut Node,
    source: &Source,
    files: &mut Files,
    reader: &mut Reader,
) -> Expanded {
    let (mut trees, parts) = parts::load(root, source, files, reader);
    let components = Components::declare([&mut *root].into_iter().chain(&mut trees), reader);
    let mut expansion = Expansion::new(&components, files, reader);
    [&mut *root].into_iter().chain(&mut trees).for_each(|tree| expansion.file(tree));
    let series = expansion.finish();
    let shared = trees.iter().flat_map(parts::declared).collect();
    trees.into_iter().for_each(|part| parts::merge(root, part, reader));
    Expanded { series, parts, shared }
}
