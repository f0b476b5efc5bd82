//! The files that a panel includes.

use std::path::{Component, Path, PathBuf};

use crate::limits::{MAX_PART_BYTES, MAX_PART_DEPTH, MAX_PARTS};
use crate::report::{Diagnostic, Files, Folder, ReadError, Report, Source, Span};
use crate::schema::{PART, Read, Reader};
use crate::syntax::{self, Data, Node, Quoted};

/// Whether `source` is a `Part`, which is no panel by itself.
pub fn is_part(source: &Source) -> bool {
    // Most panels lack the word, and need not be parsed for this too.
    source.text().contains(PART.name)
        && syntax::parse_partial(source.text(), &mut Vec::new()).root.word() == PART.name
}

/// The tree of each part that `root` leads to, and the names of all their files, and whether none of
/// the trees is a guess. Only an editor gets such a one.
pub(super) fn load(
    root: &mut Node,
    folder: Folder<'_>,
    files: &mut Files,
    reader: &mut Reader,
) -> (Vec<Node>, Vec<String>, bool) {
    let mut loader = Loader {
        folder,
        files,
        reader,
        open: Vec::new(),
        names: Vec::new(),
        trees: Vec::new(),
        bytes: 0,
        are_whole: true,
    };
    loader.follow(root, Path::new(""));
    (loader.trees.into_iter().map(|(_, tree)| tree).collect(), loader.names, loader.are_whole)
}

/// The offset of the name of each entry of `part`.
pub(super) fn declared(part: &Node) -> impl Iterator<Item = usize> {
    let maps = part.children().filter_map(|it| match &it.data {
        Data::Map(entries) => Some(entries),
        _ => None,
    });
    maps.flatten().map(|(key, _)| key.span.start)
}

/// Adds the entries of `part` to those of `root`, after them.
pub(super) fn merge(root: &mut Node, part: Node, reader: &mut Reader) {
    let (Data::Call(root), Data::Call(part)) = (&mut root.data, part.data) else { return };
    for (name, mut new) in part.fields.into_iter().filter(|(_, node)| node.word() != "None") {
        if PART.field(&name.text).is_none() || reader.entries(&new).is_empty() {
            continue;
        }
        match root.fields.iter_mut().find(|(own, _)| own.text == name.text) {
            Some((_, own)) if own.word() == "None" => *own = new,
            Some((_, own)) => {
                if let (Data::Map(own), Data::Map(new)) = (&mut own.data, &mut new.data) {
                    own.append(new);
                }
            }
            None => root.fields.push((name, new)),
        }
    }
}

/// What tells a file from others, since several paths can lead to one.
#[derive(PartialEq)]
enum Identity {
    Path(PathBuf),
    /// That of an attached file, which has no place on a disk.
    Text(String),
}

struct Loader<'l> {
    folder: Folder<'l>,
    files: &'l mut Files,
    reader: &'l mut Reader,
    /// The names of the parts whose own includes are being followed.
    open: Vec<String>,
    names: Vec<String>,
    trees: Vec<(Identity, Node)>,
    bytes: usize,
    are_whole: bool,
}

impl Loader<'_> {
    /// Loads what `tree` includes. Its file is in `folder`.
    fn follow(&mut self, tree: &mut Node, folder: &Path) {
        let Some(list) = tree.take_field("include") else { return };
        let paths = self.reader.as_field("include", &list, |reader, list| {
            reader.each(list, |reader, path| reader.text(path))
        });
        paths.into_iter().flatten().for_each(|path| _ = self.include(path, folder));
    }

    fn include(&mut self, path: &Quoted, folder: &Path) -> Option<()> {
        let name = joined(folder, &path.text);
        if let Some(first) = self.open.iter().position(|open| *open == name) {
            let circle = self.open[first..].join(" → ");
            let message = format!("this file includes itself: {circle} → {name}");
            return self.reader.fail_locally(path.span, message, "remove one of these includes");
        }
        if self.names.contains(&name) {
            return None;
        }
        if self.names.len() == MAX_PARTS || self.open.len() == MAX_PART_DEPTH {
            let help = format!("use at most {MAX_PARTS}, and {MAX_PART_DEPTH} within each other");
            return self.reader.fail(path.span, "the panel includes too many files", help);
        }
        self.names.push(name.clone());
        let source = self.read(&name, path.span)?;
        let (mut tree, place) = (self.parse(&source, path.span)?, self.trees.len());
        self.open.push(name.clone());
        self.follow(&mut tree, Path::new(&name).parent().unwrap_or(folder));
        self.open.pop();
        let identity = match self.folder.panel.real_path_of(&name) {
            Some(path) => Identity::Path(path),
            None => Identity::Text(source.text().to_owned()),
        };
        if self.trees.iter().all(|(known, _)| *known != identity) {
            self.trees.insert(place, (identity, tree));
        }
        Some(())
    }

    fn read(&mut self, name: &str, named_at: Span) -> Option<Source> {
        let path = self.folder.panel.beside(name).display().to_string();
        let bytes = match self.folder.read(name) {
            Ok(bytes) => bytes,
            Err(error) => {
                let help = "name a file with a `Part(..)`, by its path from this file's folder";
                return self.reader.fail_locally(
                    named_at,
                    format!("cannot read {path}: {error}"),
                    help,
                );
            }
        };
        self.bytes += bytes.len();
        if self.bytes > MAX_PART_BYTES {
            let help = format!("keep them within {} MiB in all", MAX_PART_BYTES >> 20);
            return self.reader.fail(named_at, "the included files are too large", help);
        }
        let ReadError::Content(content) = (match Source::decode(path, &bytes) {
            Ok(source) => return Some(source),
            Err(error) => error,
        }) else {
            return None;
        };
        let base = self.files.include(content.0, named_at);
        self.report(content.1, base);
        None
    }

    fn parse(&mut self, source: &Source, named_at: Span) -> Option<Node> {
        let (base, mut faults) = (self.files.include(source.clone(), named_at), Vec::new());
        let mut parsed = syntax::parse_partial(source.text(), &mut faults);
        faults.into_iter().for_each(|fault| self.report(fault, base));
        parsed.root.shift(base);
        if !parsed.is_whole && !parsed.is_refused && self.reader.is_noting() {
            self.are_whole = false;
            return Some(parsed.root);
        }
        let root = Some(parsed.root).filter(|_| parsed.is_whole)?;
        if root.word() == "Ui" {
            let help = "move what both need to a file with a `Part(..)`, and include that";
            return self.reader.fail(root.head(), "a whole panel cannot be included", help);
        }
        self.reader.fields(&root, &PART)?;
        Some(root)
    }

    /// Reports a `fault` in the file that starts at `base`.
    fn report(&mut self, mut fault: Diagnostic, base: usize) {
        fault.span.shift(base);
        fault.related.iter_mut().for_each(|(span, _)| span.shift(base));
        self.reader.reporter().add(fault);
    }
}

/// `path` from `folder`, without `.`, and without `..` where that can be.
fn joined(folder: &Path, path: &str) -> String {
    let (whole, mut joined) = (folder.join(path), PathBuf::new());
    for component in whole.components() {
        match (component, joined.components().next_back()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => _ = joined.pop(),
            _ => joined.push(component),
        }
    }
    joined.to_string_lossy().into_owned()
}
