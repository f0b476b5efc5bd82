//! The uses of a name in all the panels that share it through their parts.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

use dotpanel_analysis::Analysis;

use crate::lsp::file::File;
use crate::lsp::panel::Checked;
use crate::lsp::workspace::Workspace;

/// A name as one panel knows it.
pub struct Uses {
    pub panel: Rc<Checked>,
    /// The file and the offset at which that panel was asked.
    asked_at: (Rc<File>, usize),
    pub places: Vec<(Rc<File>, Range<usize>)>,
}

impl Uses {
    /// Asks the panel something else about the name.
    pub fn ask<T>(&self, question: impl FnOnce(&Analysis, &str, usize) -> T) -> Option<T> {
        let (file, offset) = &self.asked_at;
        self.panel.seeing(file).map(|(analysis, path)| question(analysis, path, *offset))
    }
}

/// Follows the name at `offset` into each panel that has a file with one of its uses.
pub fn find(workspace: &Workspace, file: &Rc<File>, offset: usize) -> Vec<Uses> {
    let (mut panels, mut searched) = (workspace.panels().to_vec(), HashSet::new());
    let mut known: BTreeMap<usize, HashSet<(PathBuf, usize)>> = BTreeMap::new();
    let (mut found, mut pending) = (Vec::new(), vec![(file.clone(), offset)]);
    while let Some((file, offset)) = pending.pop() {
        if searched.insert(file.identity.clone()) {
            workspace.add_panels_naming(&file, &mut panels);
        }
        for (index, panel) in panels.iter().enumerate() {
            let Some((analysis, path)) = panel.seeing(&file) else { continue };
            let known = known.entry(index).or_default();
            if !known.insert((file.identity.clone(), offset)) {
                continue;
            }
            let places = analysis.references(path, offset).into_iter();
            let places = places.filter_map(|it| Some((panel.file_of(&it)?.clone(), it.range)));
            let places: Vec<_> = places.collect();
            for (file, range) in &places {
                if known.insert((file.identity.clone(), range.start)) {
                    pending.push((file.clone(), range.start));
                }
            }
            if !places.is_empty() {
                found.push(Uses { panel: panel.clone(), asked_at: (file.clone(), offset), places });
            }
        }
    }
    found
}
