//! Files in memory, in which `‸` is the cursor.

use std::collections::BTreeMap;
use std::fs;

use dotpanel_analysis::{Analysis, Edit, Place};

#[derive(Clone)]
pub struct Project {
    pub panel: String,
    pub files: BTreeMap<String, String>,
    /// The file with the cursor, and its offset.
    pub cursor: (String, usize),
}

impl Project {
    pub fn new(text: &str) -> Project {
        let panel = "p.ron".to_owned();
        Project { cursor: (panel.clone(), 0), panel, files: BTreeMap::new() }.with("p.ron", text)
    }

    /// A panel of one screen, with further `fields`.
    pub fn of(fields: &str, body: &str) -> Project {
        Project::new(&format!(
            "Ui(size: (20, 4), {fields} screens: {{\"home\": Screen(body: {body})}})"
        ))
    }

    pub fn with(mut self, path: &str, text: &str) -> Project {
        if let Some(offset) = text.find('‸') {
            self.cursor = (path.to_owned(), offset);
        }
        self.files.insert(path.to_owned(), text.replace('‸', ""));
        self
    }

    /// Each panel in `ui/`, with its translations and steps.
    pub fn examples() -> Vec<Project> {
        let mut files = BTreeMap::new();
        for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../ui")).unwrap() {
            let entry = entry.unwrap();
            let text = fs::read_to_string(entry.path()).unwrap();
            files.insert(entry.file_name().into_string().unwrap(), text);
        }
        let examples = files.keys().filter_map(|panel| {
            let stem = format!("{}.", panel.strip_suffix(".ron")?);
            let own = files.clone().into_iter().filter(|(name, _)| name.starts_with(&stem));
            Some(Project { panel: panel.clone(), files: own.collect(), cursor: (panel.clone(), 0) })
        });
        let examples = Vec::from_iter(examples);
        assert!(examples.len() >= 9);
        examples
    }

    pub fn text(&self) -> &str {
        &self.files[&self.panel]
    }

    pub fn analysis(&self) -> Analysis {
        Analysis::new(&self.panel, None, &|path| self.files.get(path).cloned())
    }

    pub fn at(&self, place: &Place) -> &str {
        &self.files[&place.file][place.range.clone()]
    }

    pub fn edited(&self, edits: &[Edit]) -> Project {
        let (mut edited, mut edits) = (self.clone(), edits.to_vec());
        edits.sort_by_key(|it| (it.place.file.clone(), it.place.range.start));
        for pair in edits.windows(2).filter(|it| it[0].place.file == it[1].place.file) {
            assert!(pair[0].place.range.end <= pair[1].place.range.start, "{pair:?} overlap");
        }
        for Edit { place, text } in edits.into_iter().rev() {
            edited.files.get_mut(&place.file).unwrap().replace_range(place.range, &text);
        }
        edited
    }

    pub fn renamed(&self, name: &str) -> Result<Project, String> {
        Ok(self.edited(&self.analysis().rename(&self.cursor.0, self.cursor.1, name)?))
    }

    pub fn messages(&self) -> Vec<String> {
        self.analysis().findings().into_iter().map(|it| it.message).collect()
    }
}

/// The offset of each word of `text`, with the word.
pub fn words(text: &str) -> Vec<(usize, &str)> {
    let words =
        text.split(|it: char| !it.is_alphanumeric() && it != '_').filter(|it| !it.is_empty());
    words.map(|it| (dotpanel_compiler::Span::of(it, text).start, it)).collect()
}
