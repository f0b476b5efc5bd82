//! The snapshot file. Users keep these, so every release must read what any earlier one wrote.
//!
//! ```text
//! dotpanel snapshot 1
//!
//! snap NAME
//! the picture's text form
//! ```
//!
//! Nothing rests on line ends, blank lines or blanks at the end of a line.

use std::collections::HashSet;
use std::path::Path;
use std::{fmt, fs};

use dotpanel_compiler::{Diagnostic, Problem, ReadError, Source, Span, compose, escape_controls};

use dotpanel_simulator::Snap;

const SIGNATURE: &str = "dotpanel snapshot ";
const VERSION: u32 = 1;
const NAMED: &str = "snap ";
/// The heading for the picture of a script without a `snap`.
const UNNAMED: &str = "last picture";

/// Named pictures in their text form. Printed, it is the file.
#[derive(Debug, Default)]
pub struct Snapshot {
    pub(super) entries: Vec<Entry>,
}

/// One picture of a [`Snapshot`].
#[derive(Debug)]
pub struct Entry {
    pub(super) name: String,
    pub(super) lines: Vec<String>,
    /// The line of its heading in the file that it was read from.
    pub(super) line: usize,
}

/// Why a file is no snapshot to compare with.
#[derive(Debug)]
pub struct Unreadable {
    /// The place, the message and the help.
    pub diagnostic: Box<Diagnostic>,
    /// Whether a later release wrote it, so that it must not be replaced.
    pub too_new: bool,
}

impl Entry {
    pub(super) fn heading(&self) -> String {
        if self.name.is_empty() { UNNAMED.to_owned() } else { format!("{NAMED}{}", self.name) }
    }
}

impl Snapshot {
    /// What to store for `snaps`.
    pub fn of(snaps: &[Snap]) -> Snapshot {
        // Reading joins accents to their letters, so the same is done to what is compared.
        let entry = |(name, picture): &(String, crate::Picture)| Entry {
            name: escape_controls(&compose(name.trim_ascii())),
            lines: picture.to_string().lines().map(|line| compose(line.trim_ascii_end())).collect(),
            line: 0,
        };
        Snapshot { entries: snaps.iter().map(entry).collect() }
    }

    /// The number of pictures.
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// The text of the file at `path`, which may be longer than a panel may be.
    pub fn load(path: &Path) -> Result<Source, ReadError> {
        let name = path.display().to_string();
        let bytes = fs::read(path).map_err(|error| ReadError::Io(name.clone(), error))?;
        Source::decode(name, &bytes)
    }

    /// Whether `source` claims to be a snapshot, of any version.
    pub fn is_one(source: &Source) -> bool {
        source.text().trim_ascii_start().starts_with(SIGNATURE)
    }

    /// Reads the file `source`.
    pub fn read(source: &Source) -> Result<Snapshot, Unreadable> {
        let text = source.text();
        let fault = |part: &str, problem, too_new| {
            let diagnostic = Diagnostic::error(Span::of(part, text), problem).into();
            Unreadable { diagnostic, too_new }
        };
        let damaged = |part: &str, message: &str| {
            let help = "restore the file, or write it anew with `dotpanel test --accept`";
            fault(part, Problem::new(message, help), false)
        };
        let lines = (1..).zip(text.lines().flat_map(|line| line.split('\r')));
        let mut lines = lines
            .map(|(number, line)| (number, line.trim_ascii_end()))
            .filter(|(_, line)| !line.is_empty());
        let first = lines.next().map_or(text, |(_, line)| line);
        match first.strip_prefix(SIGNATURE).and_then(|version| version.parse().ok()) {
            Some(1..=VERSION) => {}
            Some(0) | None => {
                return Err(damaged(
                    first,
                    &format!("the file does not start with `{SIGNATURE}{VERSION}`"),
                ));
            }
            Some(version) => {
                let message = format!(
                    "this snapshot has format {version}, and this release reads up to {VERSION}"
                );
                return Err(fault(
                    first,
                    Problem::new(message, "install a later release of dotpanel"),
                    true,
                ));
            }
        }
        let (mut entries, mut names) = (Vec::<Entry>::new(), HashSet::new());
        for (number, line) in lines {
            let name = line.strip_prefix(NAMED).or((line == UNNAMED).then_some(""));
            match (name.map(str::trim_ascii), entries.last_mut()) {
                (Some(name), _) if !names.insert(name) => {
                    return Err(damaged(line, "there is already a picture of this name"));
                }
                (Some(name), _) => entries.push(Entry {
                    name: escape_controls(name),
                    lines: Vec::new(),
                    line: number,
                }),
                (None, Some(entry)) => entry.lines.push(line.to_owned()),
                (None, None) => return Err(damaged(line, "this line belongs to no picture")),
            }
        }
        Ok(Snapshot { entries })
    }
}

impl fmt::Display for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{SIGNATURE}{VERSION}")?;
        for entry in &self.entries {
            writeln!(f, "\n{}", entry.heading())?;
            entry.lines.iter().try_for_each(|line| writeln!(f, "{line}"))?;
        }
        Ok(())
    }
}
