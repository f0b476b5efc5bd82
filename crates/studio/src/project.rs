//! The user's files, and places in them as the page counts: in UTF-16 units.

use std::collections::BTreeMap;
use std::ops::Range;

use dotpanel_analysis::{Analysis, Finding, Place};
use dotpanel_compiler::{Severity, Size, escape_controls};
use serde::Deserialize;
use serde_json::{Value, json};

/// A panel, and the files beside it.
#[derive(Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Project {
    pub panel: String,
    pub files: BTreeMap<String, String>,
}

#[derive(Deserialize)]
struct Unchecked {
    panel: String,
    files: BTreeMap<String, String>,
}

impl TryFrom<Unchecked> for Project {
    type Error = String;

    fn try_from(Unchecked { panel, files }: Unchecked) -> Result<Project, String> {
        if let Some(path) = files.keys().find(|path| !stays_within(path)) {
            let path = escape_controls(path);
            return Err(format!("`{path}` is no path within a project, like `parts/units.ron`"));
        }
        if !files.contains_key(&panel) {
            return Err(format!("the project has no file `{}`", escape_controls(&panel)));
        }
        Ok(Project { panel, files })
    }
}

/// Whether `path` names a file below a folder, on any system.
pub fn stays_within(path: &str) -> bool {
    // Windows drops the dots and blanks that end a name.
    path.split('/').all(|name| !name.trim_end_matches(['.', ' ']).is_empty())
        && !path.contains(|it: char| it.is_control() || matches!(it, '\\' | ':'))
}

/// `path` without the detours that a panel may name it by, like `ui/../parts/./units.ron`.
pub fn plain(path: &str) -> String {
    let mut names = Vec::new();
    for (index, name) in path.split('/').enumerate() {
        match name {
            "." => {}
            "" if index > 0 => {}
            ".." if names.last().is_some_and(|last| !matches!(*last, "" | "..")) => _ = names.pop(),
            _ => names.push(name),
        }
    }
    names.join("/")
}

impl Project {
    /// Compiles it for `size`, or else for its first.
    pub fn analyse(&self, size: Option<Size>) -> Analysis {
        Analysis::new(&self.panel, size, &|path| self.files.get(&plain(path)).cloned())
    }

    /// The path of the panel with another `extension`.
    pub fn companion(&self, extension: &str) -> String {
        let stem = self.panel.rsplit_once('.').filter(|(_, end)| !end.contains('/'));
        format!("{}.{extension}", stem.map_or(&*self.panel, |(stem, _)| stem))
    }

    pub fn text(&self, file: &str) -> &str {
        self.files.get(&plain(file)).map_or("", String::as_str)
    }

    /// The byte of `file` at which the unit `offset` lies.
    pub fn byte(&self, file: &str, offset: usize) -> usize {
        let (text, mut units) = (self.text(file), 0);
        let found = text.char_indices().find(|(_, character)| {
            units += character.len_utf16();
            units > offset
        });
        found.map_or(text.len(), |(byte, _)| byte)
    }

    /// The units of some `bytes` of `file`.
    pub fn units(&self, file: &str, bytes: &Range<usize>) -> [usize; 2] {
        let text = self.text(file);
        [bytes.start, bytes.end].map(|byte| units(&text[..text.floor_char_boundary(byte)]))
    }

    pub fn place(&self, place: &Place) -> Value {
        let [from, to] = self.units(&place.file, &place.range);
        json!({ "file": plain(&place.file), "from": from, "to": to })
    }

    pub fn findings(&self, findings: &[Finding]) -> Value {
        findings.iter().map(|finding| self.finding(finding)).collect()
    }

    fn finding(&self, finding: &Finding) -> Value {
        let related = finding.related.as_ref();
        let fields = json!({
            "severity": if finding.severity == Severity::Error { "error" } else { "warning" },
            "message": finding.message,
            "help": finding.help,
            "note": finding.note,
            "related": related.map(|(place, it)| join(self.place(place), json!({ "message": it }))),
        });
        join(self.place(&finding.place), fields)
    }
}

pub fn units(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.encode_utf16().count() }
}

/// An object with the fields of both.
pub fn join(mut object: Value, more: Value) -> Value {
    if let (Some(object), Value::Object(more)) = (object.as_object_mut(), more) {
        object.extend(more);
    }
    object
}
