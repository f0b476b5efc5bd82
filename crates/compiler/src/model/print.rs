//! The model as text, for `dotpanel check --emit model`.

use std::fmt;

use super::{Model, Spanned};

const COLUMNS: usize = 100;
/// The values of fields that say nothing.
const EMPTY: [&str; 4] = ["None,", "[],", "{},", "false,"];

impl<T: fmt::Debug> fmt::Debug for Spanned<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

/// All of it but places and empty fields, with each value on one line if it fits.
impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut lines, mut open): (Vec<String>, Vec<usize>) = Default::default();
        for line in format!("{self:#?}").lines() {
            let text = line.trim_start();
            if is_left_out(text) {
                continue;
            }
            if text.ends_with(['(', '[', '{']) {
                open.push(lines.len());
            }
            lines.push(line.to_owned());
            if let Some(first) = open.pop_if(|_| text.starts_with([')', ']', '}']))
                && let Some(joined) = joined(&lines[first..])
            {
                lines.splice(first.., [joined]);
            }
        }
        lines.iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}

/// Whether `line` is a field that holds a place, or nothing. A text may look like one, but for its
/// quotes.
fn is_left_out(line: &str) -> bool {
    let is_name = |name: &str| name.chars().all(|it| it.is_ascii_lowercase() || it == '_');
    line.split_once(": ").filter(|(name, _)| is_name(name)).is_some_and(|(name, value)| {
        name == "span" || name.ends_with("_span") || EMPTY.contains(&value)
    })
}

/// The `lines` of one value as one line, if that is short enough.
fn joined(lines: &[String]) -> Option<String> {
    let [first, inner @ .., last] = lines else { return None };
    let indent = |line: &str| line.len() - line.trim_start().len();
    if inner.len() > COLUMNS || inner.iter().any(|line| indent(line) != indent(&inner[0])) {
        return None;
    }
    let inner = Vec::from_iter(inner.iter().map(|line| line.trim_start())).join(" ");
    let gap = if first.ends_with('{') && !inner.is_empty() { " " } else { "" };
    let joined = format!("{first}{gap}{}{gap}{}", inner.trim_end_matches(','), last.trim_start());
    (joined.chars().count() <= COLUMNS).then_some(joined)
}
