//! From a file's bytes to a [`Source`].

use std::fmt;
use std::io::{self, Read};
use std::path::Path;

use super::{Diagnostic, Problem, Source, Span, escape_controls};

/// Why a file gave no [`Source`]. Printed, it is a message to follow "error: ".
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// The file of this name cannot be read.
    Io(String, io::Error),
    /// It is not UTF-8, or is too large: what could be read of it, and the fault in that.
    Content(Box<(Source, Diagnostic)>),
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ReadError::Io(name, cause) => {
                write!(f, "cannot read {}: {cause}", escape_controls(name))
            }
            ReadError::Content(content) => {
                let (source, fault) = &**content;
                f.write_str(fault.render(source, false).trim_start_matches("error: "))
            }
        }
    }
}

impl std::error::Error for ReadError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            ReadError::Io(_, cause) => Some(cause),
            ReadError::Content(_) => None,
        }
    }
}

impl ReadError {
    fn at(source: Source, span: Span, problem: Problem) -> ReadError {
        ReadError::Content(Box::new((source, Diagnostic::error(span, problem))))
    }
}

impl Source {
    /// Reads the UTF-8 file at `path`.
    pub fn read(path: &Path) -> Result<Source, ReadError> {
        let name = path.display().to_string();
        match read_file(path) {
            Ok(bytes) => Ok(Source::decode(name, &bytes)?.in_folder(path.parent().unwrap_or(path))),
            Err(error) if error.kind() == io::ErrorKind::FileTooLarge => {
                let problem =
                    Problem::new(error.to_string(), "check that this is the file you meant");
                Err(ReadError::at(Source::new(name, ""), Span::default(), problem))
            }
            Err(error) => Err(ReadError::Io(name, error)),
        }
    }

    /// Takes the `bytes` of a UTF-8 file.
    pub fn decode(name: String, bytes: &[u8]) -> Result<Source, ReadError> {
        if let Some(problem) = utf16_problem(bytes) {
            return Err(ReadError::at(Source::new(name, ""), Span::default(), problem));
        }
        let source = Source::new(name, &String::from_utf8_lossy(bytes));
        let Err(error) = std::str::from_utf8(bytes) else { return Ok(source) };
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let start = Source::new("", &String::from_utf8_lossy(valid)).text().len();
        let span = Span::new(start, start + char::REPLACEMENT_CHARACTER.len_utf8());
        let message = format!(
            "the byte {:#04X} is not UTF-8; the file may be in a Windows code page",
            rest[0]
        );
        Err(ReadError::at(source, span, Problem::new(message, "save the file as UTF-8")))
    }
}

/// Gives the text of the file at a path.
pub type ReadText<'r> = &'r dyn Fn(&str) -> Option<String>;

/// The files that a panel can name.
#[derive(Clone, Copy)]
pub(crate) struct Folder<'f> {
    pub panel: &'f Source,
    /// What takes the place of the disk.
    pub texts: Option<ReadText<'f>>,
}

impl<'f> Folder<'f> {
    pub fn of(panel: &'f Source) -> Folder<'f> {
        Folder { panel, texts: None }
    }

    /// The bytes of the file that the panel calls `name`.
    pub fn read(&self, name: &str) -> io::Result<Vec<u8>> {
        let Some(texts) = self.texts else { return self.panel.read_beside(name) };
        let missing = || io::Error::new(io::ErrorKind::NotFound, "there is no such file in UTF-8");
        let text = texts(&self.panel.beside(name).display().to_string()).ok_or_else(missing)?;
        within_limit(text.into_bytes())
    }
}

/// The problem, if `bytes` start as UTF-16 does, with or without its mark.
pub(crate) fn utf16_problem(bytes: &[u8]) -> Option<Problem> {
    matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [_, 0, _, 0, ..] | [0, _, 0, _, ..])
        .then(|| Problem::new("the file is in UTF-16", "save the file as UTF-8"))
}

pub(super) fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(Source::MAX_BYTES + 1).read_to_end(&mut bytes)?;
    within_limit(bytes)
}

fn within_limit(bytes: Vec<u8>) -> io::Result<Vec<u8>> {
    if bytes.len() as u64 > Source::MAX_BYTES {
        let limit = Source::MAX_BYTES >> 20;
        let message = format!("the file is larger than the limit of {limit} MiB");
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
    }
    Ok(bytes)
}
