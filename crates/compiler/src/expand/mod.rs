//! `Repeat`, which is written out in full before anything else is read.

use std::collections::HashMap;

use crate::limits::{MAX_COPIES, MAX_REPEATED};
use crate::report::{Report, Span};
use crate::schema::{REPEAT, Read, Reader};
use crate::syntax::{Data, Node, Quoted};

/// A text counts as one value more for each so many bytes.
const BYTES_PER_NODE: usize = 32;

/// The entries of a map that one `Repeat` over numbers has made.
pub(crate) struct Series {
    /// Their key, without the number.
    pub stem: String,
    /// Where that key stands.
    pub span: Span,
    pub first: u16,
}

/// Writes out the repeats in `root`, and drops those that are wrong. Gives `None` if they are too
/// large.
pub(crate) fn expand(root: &mut Node, reader: &mut Reader) -> Option<Vec<Series>> {
    let mut expansion = Expansion { reader, marks: Vec::new(), nodes: 0, series: Vec::new() };
    expansion.within(root);
    (expansion.nodes <= MAX_REPEATED).then_some(expansion.series)
}

/// A checked `Repeat`.
struct Repeat<'n> {
    /// `$n`.
    mark: String,
    values: Vec<String>,
    /// The first value, if they are numbers.
    first: Option<u16>,
    each: &'n Node,
}

fn is_repeat(node: &Node) -> bool {
    node.word() == REPEAT.name
}

/// Puts `value` for `mark` in every text of `node`, and adds its size to `size`. Past the limit it
/// only counts.
fn substitute(node: &mut Node, mark: &str, value: &str, size: &mut usize) {
    *size += 1;
    if let Data::Text(text) = &mut node.data {
        let marks = text.text.matches(mark).count();
        *size += (text.text.len() + marks * value.len()) / BYTES_PER_NODE;
        if marks > 0 && *size <= MAX_REPEATED {
            *text = Quoted::implied(&text.text.replace(mark, value), text.span);
        }
    }
    node.children_mut().into_iter().for_each(|child| substitute(child, mark, value, size));
}

/// Puts in the place of each of `list` what `replace` gives for it, if anything. A list may be
/// nearly all of a file, so no second one is built.
fn splice<T: Default, New: Iterator<Item = T>>(
    list: &mut Vec<T>,
    mut replace: impl FnMut(&mut T) -> Option<New>,
) {
    // Each new entry, with the number of old ones that stay before it.
    let (mut added, mut kept) = (Vec::new(), 0);
    list.retain_mut(|old| {
        let new = replace(old);
        let stays = new.is_none();
        added.extend(new.into_iter().flatten().map(|new| (kept, new)));
        kept += usize::from(stays);
        stays
    });
    list.resize_with(kept + added.len(), T::default);
    for (rank, (before, new)) in added.into_iter().enumerate().rev() {
        (before..kept).rev().for_each(|old| list.swap(old, old + rank + 1));
        (list[before + rank], kept) = (new, before);
    }
}

/// A value of a list, or one of a map with its key.
type Entry = (Option<Node>, Node);

struct Expansion<'r> {
    reader: &'r mut Reader,
    /// The marks of the repeats around the node at hand.
    marks: Vec<String>,
    nodes: usize,
    series: Vec<Series>,
}

impl Expansion<'_> {
    fn within(&mut self, node: &mut Node) {
        match &mut node.data {
            Data::List(items) => splice(items, |item| {
                Some(self.entry(None, item)?.into_iter().map(|(_, copy)| copy))
            }),
            Data::Map(pairs) => splice(pairs, |(key, value)| {
                let copies = self.entry(Some(key), value)?.into_iter();
                Some(copies.filter_map(|(key, copy)| Some((key?, copy))))
            }),
            _ => {
                for child in node.children_mut() {
                    if is_repeat(child) {
                        let help = "put it in a list or a map, like `Column([Repeat(..)])`";
                        self.reader.refuse(
                            child.head(),
                            "there is room for only one value here",
                            help,
                        );
                    } else {
                        self.within(child);
                    }
                }
            }
        }
    }

    /// The copies that an entry of a list or a map stands for, if it is a `Repeat`. Any other is
    /// expanded in its place.
    fn entry(&mut self, key: Option<&Node>, value: &mut Node) -> Option<Vec<Entry>> {
        if !is_repeat(value) {
            self.within(value);
            return None;
        }
        let mut copies = Vec::new();
        self.copy(key, value, &mut copies);
        Some(copies)
    }

    /// Adds to `entries` the copies of the `Repeat` that is `value`.
    fn copy(&mut self, key: Option<&Node>, value: &Node, entries: &mut Vec<Entry>) {
        let Some(Repeat { mark, values, first, each }) = self.read(value) else { return };
        let name = key.or(Some(each).filter(|each| matches!(each.data, Data::Text(_))));
        match name.map(|name| (&name.data, name.span)) {
            Some((Data::Text(text), span)) if text.text.contains(&mark) => {
                let stem = text.text.replace(&mark, "");
                let is_series = self.marks.is_empty() && !is_repeat(each) && key.is_some();
                self.series.extend(first.filter(|_| is_series).map(|first| Series {
                    stem,
                    span,
                    first,
                }));
            }
            Some((_, span)) => {
                self.reader.refuse(
                    span,
                    "every copy would have this same name",
                    format!("put `{mark}` in it"),
                );
                return;
            }
            None => {}
        }
        self.marks.push(mark.clone());
        for number in values {
            if self.nodes > MAX_REPEATED {
                break;
            }
            let (mut key, mut copy) = (key.cloned(), each.clone());
            for node in key.iter_mut().chain([&mut copy]) {
                substitute(node, &mark, &number, &mut self.nodes);
            }
            if self.nodes > MAX_REPEATED {
                let help = format!("keep all copies within {MAX_REPEATED} values, or use a `List`");
                self.reader.refuse(value.head(), "the repeats make this panel too large", help);
                break;
            }
            match self.entry(key.as_ref(), &mut copy) {
                Some(inner) => entries.extend(inner),
                None => entries.push((key, copy)),
            }
        }
        self.marks.pop();
    }

    fn read<'n>(&mut self, node: &'n Node) -> Option<Repeat<'n>> {
        let reader = &mut *self.reader;
        let fields = reader.fields(node, &REPEAT)?;
        let each = fields.read(reader, "each", |_, node| Some(node));
        let name = fields
            .read(reader, "name", Reader::name)
            .or_else(|| Some(fields.default_text("name")?.text))?;
        let mark = format!("${name}");
        if let Some(outer) = self.marks.iter().find(|outer| mark.starts_with(*outer)) {
            let message = format!("the `Repeat` around this one already replaces `{outer}`");
            return reader.fail(
                fields.span("name"),
                message,
                "give this one another name, like `name: \"i\"`",
            );
        }
        let (values, first) = match (fields.has("over"), fields.get("to").or(fields.get("from"))) {
            (true, Some(number)) => {
                let help = "use either `over`, or `from` and `to`";
                return reader.fail(number.span, "this `Repeat` has both words and numbers", help);
            }
            (true, None) => {
                let mut seen = HashMap::new();
                let words = fields.each(reader, "over", |reader, word| {
                    let text = reader.text(word)?.text.clone();
                    reader.first_use(&mut seen, "word", &text, word.span).then_some(text)
                });
                (words?, None)
            }
            (false, _) => {
                let from: u16 = fields.whole(reader, "from");
                let last = from.saturating_add(MAX_COPIES as u16 - 1);
                let to = match fields.has("to") {
                    true => {
                        fields.read(reader, "to", |reader, node| reader.whole(node, from..=last))
                    }
                    false => fields.lack(reader, "to"),
                };
                ((from..=to?).map(|number| number.to_string()).collect(), Some(from))
            }
        };
        Some(Repeat { mark, values, first, each: each? })
    }
}

#[cfg(test)]
mod tests {
    use super::splice;

    #[test]
    fn a_splice_keeps_the_order() {
        let mut list = Vec::from_iter("2ab0c13d1".chars());
        splice(&mut list, |old| Some("xyz".chars().take(old.to_digit(10)? as usize)));
        assert_eq!(String::from_iter(list), "xyabcxxyzdx");
    }
}
