//! Between the offsets of a [`Source`](super::Source) and those of the text that it was made from.

use super::Span;
use super::source::{compose, joins, trimmed};

/// Where a text and its source differ.
#[derive(Clone, Debug)]
pub struct Offsets {
    /// Each stretch that has changed, in the text and in the source.
    changes: Vec<[Span; 2]>,
}

impl Offsets {
    /// Those of `text`.
    pub fn of(text: &str) -> Offsets {
        let mut rest = trimmed(text);
        let Span { start: mut old, end } = Span::of(rest, text);
        let (mut changes, mut new) = (vec![[Span::new(0, old), Span::default()]], 0);
        while !rest.is_empty() {
            let base = if rest.starts_with("\r\n") { 2 } else { rest.ceil_char_boundary(1) };
            let cluster;
            (cluster, rest) = rest
                .split_at(rest[base..].find(|it| !joins(it)).map_or(rest.len(), |it| base + it));
            let mut len = cluster.len();
            if len > base || cluster == "\r\n" {
                let joined = compose(&cluster.replace("\r\n", "\n"));
                len = joined.len();
                if joined != cluster {
                    changes.push([Span::new(old, old + cluster.len()), Span::new(new, new + len)]);
                }
            }
            (old, new) = (old + cluster.len(), new + len);
        }
        changes.push([Span::new(end, usize::MAX), Span::new(new, usize::MAX)]);
        Offsets { changes }
    }

    /// The offset in the source of one in the text.
    pub fn to_source(&self, offset: usize) -> usize {
        self.across(offset, 0, 1)
    }

    /// The offset in the text of one in the source.
    pub fn to_text(&self, offset: usize) -> usize {
        self.across(offset, 1, 0)
    }

    /// An offset within a change gives its start.
    fn across(&self, offset: usize, from: usize, to: usize) -> usize {
        let change = self.changes[self.changes.partition_point(|it| it[from].start <= offset) - 1];
        match offset.checked_sub(change[from].end) {
            Some(beyond) if change[to].end < usize::MAX => change[to].end + beyond,
            _ => change[to].start,
        }
    }
}
