//! One version of a file, from the editor or from the disk.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use dotpanel_compiler::Source;
use gen_lsp_types::{Location, Uri};

use super::text::{Encoding, Text};
use super::uri;

#[derive(Clone)]
pub struct File {
    /// The client's own spelling, if it is open.
    pub uri: Uri,
    pub path: String,
    pub identity: PathBuf,
    /// The editor's count of changes, if it is open.
    pub version: Option<i32>,
    pub text: Text,
}

impl File {
    pub fn opened(uri: Uri, version: i32, text: Text) -> File {
        let path = uri::to_path(&uri.0);
        File { identity: uri::identity(Path::new(&path)), uri, path, version: Some(version), text }
    }

    pub fn saved(path: &Path, encoding: Encoding) -> Option<File> {
        // Reading a pipe or a device might never end.
        let is_fit = |it: fs::Metadata| it.is_file() && it.len() <= Source::MAX_BYTES;
        if !path.is_absolute() || !fs::metadata(path).is_ok_and(is_fit) {
            return None;
        }
        let text = fs::read_to_string(path).ok()?;
        // An editor that opens it will not count the byte-order mark as a column.
        let text = text.strip_prefix('\u{FEFF}').unwrap_or(&text).to_owned();
        Some(File {
            uri: uri::from_path(path).into(),
            path: path.to_str()?.to_owned(),
            identity: uri::identity(path),
            version: None,
            text: Text::new(text, encoding),
        })
    }

    /// The last part of its path.
    pub fn name(&self) -> &str {
        self.path.rsplit(std::path::is_separator).next().unwrap_or_default()
    }

    pub fn location(&self, bytes: &Range<usize>) -> Location {
        Location::new(self.uri.clone(), self.text.range(bytes))
    }
}

impl PartialEq for File {
    fn eq(&self, other: &File) -> bool {
        (&self.uri, self.version, self.text.as_str())
            == (&other.uri, other.version, other.text.as_str())
    }
}
