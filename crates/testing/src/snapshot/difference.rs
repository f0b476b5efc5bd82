//! Two pictures side by side.

use std::fmt::Write;

use dotpanel_compiler::{escape_controls, escape_controls_by_line};
use unicode_width::UnicodeWidthStr;

use super::format::Entry;

const MARK: char = '^';
const GUTTER: usize = 3;

/// One way in which fresh pictures differ from stored ones.
#[derive(Debug)]
pub enum Difference<'s> {
    /// The stored picture, and the one that was taken.
    Changed(&'s Entry, &'s Entry),
    /// A picture that is not stored.
    Missing(&'s Entry),
    /// A stored picture that is no longer taken.
    Stale(&'s Entry),
}

impl Difference<'_> {
    /// The report, for a snapshot in `file`.
    pub fn describe(&self, file: &str) -> String {
        let file = escape_controls(file);
        escape_controls_by_line(&match self {
            Difference::Changed(old, new) => {
                format!(
                    "{file}:{}:1: {} differs\n{}",
                    old.line,
                    old.heading(),
                    side_by_side(old, new)
                )
            }
            Difference::Missing(new) => {
                format!("{file}: {} is missing\n{}\n", new.heading(), split(new).0.join("\n"))
            }
            Difference::Stale(old) => {
                format!(
                    "{file}:{}:1: {} is stale: it is no longer taken\n",
                    old.line,
                    old.heading()
                )
            }
        })
    }
}

/// The framed rows, and the notes and the dots below them.
fn split(entry: &Entry) -> (&[String], &[String]) {
    let last = entry.lines.iter().position(|line| line.starts_with('└'));
    entry.lines.split_at(last.map_or(0, |last| last + 1))
}

fn side_by_side(old: &Entry, new: &Entry) -> String {
    let ((old_rows, old_notes), (new_rows, new_notes)) = (split(old), split(new));
    let mut table = vec![["stored", "now", "changed"].map(str::to_owned)];
    let mut compare = |old: &[String], new: &[String]| {
        for index in 0..old.len().max(new.len()) {
            let [old, new] = [old, new].map(|lines| lines.get(index).map_or("", String::as_str));
            table.push([old.to_owned(), new.to_owned(), marks(old, new)]);
        }
    };
    compare(old_rows, new_rows);
    // Other text needs other glyphs, which is no news. Alone, their change is all there is to see.
    if old_rows == new_rows {
        compare(old_notes, new_notes);
    } else if remarks(old_notes) != remarks(new_notes) {
        compare(remarks(old_notes), remarks(new_notes));
    }
    let width =
        table.iter().flat_map(|[old, new, _]| [old.width(), new.width()]).max().unwrap_or(0);
    let mut report = String::new();
    for row in table {
        let padded = row.map(|text| {
            format!("{text}{}", " ".repeat((width + GUTTER).saturating_sub(text.width())))
        });
        let _ = writeln!(report, "{}", padded.concat().trim_end());
    }
    report
}

/// The `notes` before the first title of a glyph, such as those on the cursor and the light.
fn remarks(notes: &[String]) -> &[String] {
    let is_dots =
        |line: &String| line.chars().all(|character| matches!(character, '#' | '.' | ' '));
    &notes[..notes.iter().position(is_dots).map_or(notes.len(), |first| first.saturating_sub(1))]
}

/// A mark under each character that differs. The frame stays, to count the columns by.
fn marks(old: &str, new: &str) -> String {
    let [old, new] = [old, new].map(|line| line.chars().collect::<Vec<char>>());
    let mark = |index| match (old.get(index), new.get(index)) {
        (old, new) if old != new => MARK,
        (Some(&edge @ ('┌' | '─' | '┐' | '│' | '└' | '┘')), _) => edge,
        _ => ' ',
    };
    (0..old.len().max(new.len())).map(mark).collect()
}
