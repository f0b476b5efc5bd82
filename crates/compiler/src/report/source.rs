//! A user's file, cleaned of what editors add to it.

use std::io;
use std::path::{Path, PathBuf};

use annotate_snippets::Renderer;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::Diagnostic;
use super::read::read_file;

/// The bytes between two counts of lines. An index of every line could be eight times the file.
const BLOCK: usize = 256;

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl Span {
    /// The bytes from `start` up to `end`.
    pub fn new(start: usize, end: usize) -> Span {
        Span { start, end }
    }

    /// Moves it on by `distance`.
    pub(crate) fn shift(&mut self, distance: usize) {
        *self = Span::new(self.start + distance, self.end + distance);
    }

    /// Where `part`, which must be a slice of `whole`, lies in it.
    pub fn of(part: &str, whole: &str) -> Span {
        let start = part.as_ptr().addr().saturating_sub(whole.as_ptr().addr());
        Span::new(start, start + part.len())
    }
}

impl std::fmt::Debug for Span {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}

/// The text of a file, and the name that messages give it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Source {
    name: String,
    text: String,
    first_line: usize,
    /// The line breaks before each [`BLOCK`] of the text.
    breaks_before: Vec<usize>,
    /// Where the files that it names are.
    folder: PathBuf,
    /// Files that it names which are not read from there.
    attached: Vec<(String, Vec<u8>)>,
}

impl Source {
    /// The largest file that is read.
    pub const MAX_BYTES: u64 = 16 << 20;

    /// Takes `text` without its byte-order mark and DOS's end mark, with `\n` for every kind of line
    /// end, and with accents joined to their letters.
    pub fn new(name: impl Into<String>, text: &str) -> Source {
        let text = trimmed(text);
        let text = match text.contains('\r') {
            true => compose(&text.replace("\r\n", "\n").replace('\r', "\n")),
            false => compose(text),
        };
        let name = name.into();
        let folder = Path::new(&name).parent().unwrap_or(Path::new("")).to_owned();
        let totals = text.as_bytes().chunks(BLOCK).scan(0, |total, block| {
            *total += breaks(block);
            Some(*total)
        });
        let breaks_before = [0].into_iter().chain(totals).collect();
        Source { name, text, first_line: 1, breaks_before, folder, attached: Vec::new() }
    }

    /// Has the files that it names looked for in `folder`, and not beside it.
    #[must_use]
    pub fn in_folder(self, folder: impl Into<PathBuf>) -> Source {
        Source { folder: folder.into(), ..self }
    }

    /// Supplies the `bytes` of the file that it calls `name`.
    #[must_use]
    pub fn with_file(mut self, name: &str, bytes: &[u8]) -> Source {
        self.attached.push((name.to_owned(), bytes.to_vec()));
        self
    }

    /// Has messages count its first line as `line`.
    #[must_use]
    pub fn starting_at(self, line: usize) -> Source {
        Source { first_line: line, ..self }
    }

    /// The path of the file that it calls `name`, whose accents may be apart on the disk.
    pub fn beside(&self, name: &str) -> PathBuf {
        let (joined, apart) =
            (self.folder.join(name), self.folder.join(name.nfd().collect::<String>()));
        if !joined.exists() && apart.exists() { apart } else { joined }
    }

    /// The bytes of the file that it calls `name`.
    pub(crate) fn read_beside(&self, name: &str) -> io::Result<Vec<u8>> {
        match self.attached.iter().find(|(known, _)| known == name) {
            Some((_, bytes)) => Ok(bytes.clone()),
            None => read_file(&self.beside(name)),
        }
    }

    /// The path of that file without any links, unless it is attached.
    pub(crate) fn real_path_of(&self, name: &str) -> Option<PathBuf> {
        let is_attached = self.attached.iter().any(|(known, _)| known == name);
        (!is_attached).then(|| self.beside(name).canonicalize().ok())?
    }

    /// The name for messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text that spans count in.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line and the column of the byte at `offset`, both from 1. Columns count characters.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let (offset, line) = (self.text.floor_char_boundary(offset), self.line(offset));
        let start = self.text[..offset].rfind('\n').map_or(0, |at| at + 1);
        (line, self.text[start..offset].chars().count() + 1)
    }

    /// The line alone, which costs nothing however long it is.
    pub(crate) fn line(&self, offset: usize) -> usize {
        let offset = offset.min(self.text.len());
        let within = &self.text.as_bytes()[offset - offset % BLOCK..offset];
        self.first_line + self.breaks_before[offset / BLOCK] + breaks(within)
    }

    /// Messages for `diagnostics` in the manner of rustc, with terminal colours if `colour`.
    pub fn render(&self, diagnostics: &[Diagnostic], colour: bool) -> String {
        let shown = Diagnostic::abridged(diagnostics);
        shown.iter().map(|diagnostic| diagnostic.render(self, colour) + "\n\n").collect()
    }

    /// The same without colours, and with each line of the file cut to what `columns` leave of it.
    #[doc(hidden)]
    pub fn render_within(&self, diagnostics: &[Diagnostic], columns: usize) -> String {
        let (shown, narrow) =
            (Diagnostic::abridged(diagnostics), Renderer::plain().term_width(columns));
        shown.iter().map(|diagnostic| diagnostic.render_with(self, &narrow) + "\n\n").collect()
    }
}

pub(super) fn trimmed(text: &str) -> &str {
    text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}')
}

/// Whether it belongs to the character before it. Hangul comes apart into letters, not marks.
pub(super) fn joins(character: char) -> bool {
    is_combining_mark(character) || matches!(character, '\u{1161}'..='\u{11C2}')
}

fn breaks(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte == b'\n').count()
}

/// Joins combining marks to their letters, since each character is one cell. Unlike full
/// normalisation, this leaves all else as it was typed.
pub fn compose(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let mut composed = String::with_capacity(text.len());
    for character in text.chars() {
        match joins(character).then(|| composed.pop()).flatten() {
            Some(base) => composed.extend([base, character].into_iter().nfc()),
            None => composed.push(character),
        }
    }
    composed
}
