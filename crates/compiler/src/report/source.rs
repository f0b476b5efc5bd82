//! A user's file, cleaned of what editors add to it.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use annotate_snippets::Renderer;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::{Diagnostic, Problem};

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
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

    /// Where `part`, which must be a slice of `whole`, lies in it.
    pub fn of(part: &str, whole: &str) -> Span {
        let start = part.as_ptr().addr().saturating_sub(whole.as_ptr().addr());
        Span::new(start, start + part.len())
    }
}

/// The text of a file, and the name that messages give it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Source {
    name: String,
    text: String,
    /// The offset of each line but the first.
    line_starts: Vec<usize>,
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
        let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
        let (name, text) = (name.into(), compose(&text.replace("\r\n", "\n").replace('\r', "\n")));
        let folder = Path::new(&name).parent().unwrap_or(Path::new("")).to_owned();
        let line_starts = text.match_indices('\n').map(|(at, _)| at + 1).collect();
        Source { name, text, line_starts, folder, attached: Vec::new() }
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

    /// The path of the file that it calls `name`.
    pub(crate) fn beside(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// The bytes of the file that it calls `name`.
    pub(crate) fn read_beside(&self, name: &str) -> io::Result<Vec<u8>> {
        match self.attached.iter().find(|(known, _)| known == name) {
            Some((_, bytes)) => Ok(bytes.clone()),
            None => read_file(&self.beside(name)),
        }
    }

    /// Reads the UTF-8 file at `path`. The error is a message, to follow "error: ".
    pub fn read(path: &Path) -> Result<Source, String> {
        Source::read_lossy(path).and_then(strict)
    }

    /// Reads what it can of the file at `path`, with the fault if that is not UTF-8. The error is
    /// why it cannot be read at all.
    pub fn read_lossy(path: &Path) -> Result<(Source, Option<Diagnostic>), String> {
        let name = path.display().to_string();
        let bytes = match read_file(path) {
            Err(error) if error.kind() == io::ErrorKind::FileTooLarge => {
                let problem =
                    Problem::new(error.to_string(), "check that this is the file you meant");
                return Ok((
                    Source::new(name, ""),
                    Some(Diagnostic::error(Span::default(), problem)),
                ));
            }
            read => read.map_err(|error| format!("cannot read {name}: {error}"))?,
        };
        let (source, fault) = Source::decode_lossy(name, &bytes);
        Ok((source.in_folder(path.parent().unwrap_or(path)), fault))
    }

    /// Takes the `bytes` of a UTF-8 file. The error is a message, to follow "error: ".
    pub fn decode(name: String, bytes: &[u8]) -> Result<Source, String> {
        strict(Source::decode_lossy(name, bytes))
    }

    fn decode_lossy(name: String, bytes: &[u8]) -> (Source, Option<Diagnostic>) {
        let fault = |span, cause| {
            Some(Diagnostic::error(span, Problem::new(cause, "save the file as UTF-8")))
        };
        if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [_, 0, _, 0, ..] | [0, _, 0, _, ..] = bytes {
            return (
                Source::new(name, ""),
                fault(Span::default(), "the file is in UTF-16".to_owned()),
            );
        }
        let source = Source::new(name, &String::from_utf8_lossy(bytes));
        let Err(error) = std::str::from_utf8(bytes) else { return (source, None) };
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let start = Source::new("", &String::from_utf8_lossy(valid)).text.len();
        let cause = format!(
            "the byte {:#04X} is not UTF-8; the file may be in a Windows code page",
            rest[0]
        );
        (source, fault(Span::new(start, start + char::REPLACEMENT_CHARACTER.len_utf8()), cause))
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
        let start = self.line_starts[..line - 1].last().map_or(0, |&start| start);
        (line, self.text[start..offset].chars().count() + 1)
    }

    /// The line alone, which costs nothing however long it is.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) + 1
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

fn strict((source, fault): (Source, Option<Diagnostic>)) -> Result<Source, String> {
    match fault {
        Some(fault) => Err(fault.render(&source, false).replacen("error: ", "", 1)),
        None => Ok(source),
    }
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(Source::MAX_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > Source::MAX_BYTES {
        let limit = Source::MAX_BYTES >> 20;
        let cause = format!("the file is larger than the limit of {limit} MiB");
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, cause));
    }
    Ok(bytes)
}

/// Joins combining marks to their letters, since each character is one cell. Unlike full
/// normalisation, this leaves all else as it was typed.
pub fn compose(text: &str) -> String {
    let mut composed = String::with_capacity(text.len());
    for character in text.chars() {
        match is_combining_mark(character).then(|| composed.pop()).flatten() {
            Some(base) => composed.extend([base, character].into_iter().nfc()),
            None => composed.push(character),
        }
    }
    composed
}
