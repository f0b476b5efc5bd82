//! Adding to a file in its own layout, around its comments.

use dotpanel_compiler::tree::{Data, Node};

use crate::Edit;
use crate::document::Document;

/// `text` as it stands within a string.
pub(crate) fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"")
}

/// `text` with `edits`, which are in order and do not overlap.
pub(crate) fn applied<'e>(text: &str, edits: impl Iterator<Item = &'e Edit>) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for Edit { place, text: new } in edits {
        result.extend([text.get(done..place.range.start).unwrap_or_default(), new]);
        done = done.max(place.range.end);
    }
    result + &text[done..]
}

/// The edit that makes `entry` the last of the call, the list or the map `node`. Further lines of
/// the entry are indented like its first.
pub(crate) fn append(document: &Document, node: &Node, entry: &str) -> Edit {
    let text = document.text();
    let last = match &node.data {
        Data::Call(call) => call.fields.last().map(|(name, value)| (name.span.start, value)),
        Data::Map(entries) => entries.last().map(|(key, value)| (key.span.start, value)),
        _ => node.children().last().map(|item| (item.span.start, item)),
    };
    let indented = |at: usize| {
        let line = &text[text[..at].rfind('\n').map_or(0, |it| it + 1)..at];
        let indent = &line[..line.len() - line.trim_start().len()];
        (entry.replace('\n', &format!("\n{indent}")), indent, indent == line)
    };
    let Some((start, value)) = last else {
        let (entry, ..) = indented(node.span.start);
        return match document.at(node.span).ends_with([')', ']', '}']) {
            true => document.insert(node.span.end - 1, &entry),
            false => document.insert(node.span.end, &format!("({entry})")),
        };
    };
    let mut end = value.span.end;
    // The tree leaves out a `Some` around a value.
    if text[..value.span.start].trim_end().ends_with("Some(") {
        end += text[end..].find(')').map_or(0, |it| it + 1);
    }
    let (entry, indent, starts_line) = indented(start);
    let rest = text[end..].split('\n').next().unwrap_or_default();
    let ends_line = |after: &str| after.trim().is_empty() || after.trim().starts_with("//");
    match rest.trim_start().strip_prefix(',') {
        Some(after) if starts_line && ends_line(after) => {
            document.insert(end + rest.len(), &format!("\n{indent}{entry},"))
        }
        _ => document.insert(end, &format!(", {entry}")),
    }
}
