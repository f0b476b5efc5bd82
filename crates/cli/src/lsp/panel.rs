//! A panel's analysis, with the files that it was made from.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use dotpanel_analysis::{Analysis, Finding, Place};
use dotpanel_compiler::Panel;
use gen_lsp_types::Location;

use super::file::File;

/// Gives the newest version of the file at a path.
pub type Fetch<'f> = &'f dyn Fn(&str) -> Option<Rc<File>>;

pub struct Checked {
    pub root: Rc<File>,
    /// None after a panic.
    pub analysis: Option<Analysis>,
    /// The last version without errors.
    pub last_good: Option<Rc<Panel>>,
    /// What was found at each path that the analysis asked for.
    files: BTreeMap<String, Option<Rc<File>>>,
}

impl Checked {
    pub fn new(root: Rc<File>, before: Option<&Checked>, fetch: Fetch<'_>) -> Checked {
        let files = RefCell::new(BTreeMap::from([(root.path.clone(), Some(root.clone()))]));
        let read = |path: &str| {
            let mut files = files.borrow_mut();
            let file = files.entry(path.to_owned()).or_insert_with(|| fetch(path));
            file.as_ref().map(|file| file.text.as_str().to_owned())
        };
        // One panel must not keep the others from being checked.
        let mut analysis =
            catch_unwind(AssertUnwindSafe(|| Analysis::new(&root.path, None, &read))).ok();
        let panel = analysis.as_mut().and_then(Analysis::take_panel).map(Rc::new);
        let last_good = panel.or_else(|| before?.last_good.clone());
        Checked { root, analysis, last_good, files: files.into_inner() }
    }

    /// Whether it is made from `root`, and from other files that are as they were.
    pub fn is_current(&self, root: &File, fetch: Fetch<'_>) -> bool {
        let mut others = self.files.iter().filter(|(path, _)| **path != root.path);
        *self.root == *root && others.all(|(path, file)| fetch(path) == *file)
    }

    pub fn findings(&self) -> Vec<Finding> {
        self.analysis.iter().flat_map(Analysis::findings).collect()
    }

    pub fn files(&self) -> impl Iterator<Item = &Rc<File>> {
        self.files.values().flatten()
    }

    /// The analysis, and its path for `file`, if that is one of its files.
    pub fn seeing(&self, file: &File) -> Option<(&Analysis, &str)> {
        let is_it = |known: &Rc<File>| known.identity == file.identity;
        let (path, _) = self.files.iter().find(|(_, known)| known.as_ref().is_some_and(is_it))?;
        Some((self.analysis.as_ref()?, path))
    }

    pub fn file_of(&self, place: &Place) -> Option<&Rc<File>> {
        self.files.get(&place.file)?.as_ref()
    }

    pub fn location(&self, place: &Place) -> Option<Location> {
        Some(self.file_of(place)?.location(&place.range))
    }
}
