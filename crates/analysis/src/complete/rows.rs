//! Completion in the `over` of a `Repeat`, of which the schema knows nothing.

use dotpanel_compiler::tree::{Data, Node};

use super::{CARET, Offer, Site};
use crate::Kind;
use crate::document::Document;
use crate::typed::{Slot, Typed, field_of, fields_of, text_of};
use crate::usage::Usage;

/// Whether `path` starts with a `Repeat`, its `over`, and an entry of that.
fn leads_into_over(path: &[Typed<'_>]) -> bool {
    matches!(path, [repeat, list, _, ..] if repeat.is_repeat()
        && list.field_name() == "over"
        && matches!(list.node.data, Data::List(_)))
}

/// The place in `path` of the innermost word or field of a row, and what its `Repeat` does with that.
/// Only `document` has the `each`, if that follows the cursor.
pub(super) fn usage_in(path: &[Typed<'_>], document: &Document) -> Option<(usize, Usage)> {
    let at = (0..path.len()).rfind(|&at| leads_into_over(&path[at..]))?;
    let start = path[at].node.span.start;
    let whole = Typed::root(document.root(), path[at].components).path_to(start);
    let repeat = whole.iter().find(|it| it.node.span.start == start && it.is_repeat())?;
    let each = repeat.children().into_iter().find(|it| it.field_name() == "each")?;
    let (at, names) = match path.get(at + 3).map(|it| it.slot) {
        None => (at + 2, vec![field_of(repeat.node, "name").and_then(text_of).unwrap_or("n")]),
        Some(Slot::Field(own)) if path[at + 2].component().is_none() => {
            let rows = field_of(repeat.node, "over").into_iter().flat_map(Node::children);
            let others = rows.take(2).flat_map(fields_of).map(|(name, _)| name);
            let names = others.filter(|it| it.text != own.text).chain([own]);
            (at + 3, names.map(|it| it.text.as_str()).collect())
        }
        Some(_) => return None,
    };
    Some((at, Usage::of(&names, &each).pop()?))
}

impl Site<'_> {
    /// The fields that the row at the cursor lacks, if it is one and another has them.
    pub(super) fn row_fields(&self) -> Option<Vec<Offer>> {
        let around = &self.path[self.path.len().checked_sub(4)?..];
        let (list, row) = (&around[1], &around[2]);
        if !leads_into_over(around) || row.node.name().is_some() {
            return None;
        }
        let rows = list.node.children().chain(self.whole(list).children());
        let other = rows.into_iter().find(|it| it.span.start != row.node.span.start)?;
        let given = self.given_fields(row);
        let lacking = fields_of(other).iter().filter(|(name, _)| !given.contains(&&*name.text));
        let offers = lacking.map(|(name, value)| {
            let quote = if text_of(value).is_some() { "\"" } else { "" };
            let offer = Offer::new(&name.text, Kind::Parameter, "field of a row", "");
            self.unless_before(':', offer, format!("{}: {quote}{CARET}{quote}", name.text))
        });
        Some(offers.collect())
    }
}
