//! Reading a `Repeat`.

use std::collections::HashMap;

use super::scope::{Binding, Origin, Scope};
use crate::limits::{MAX_COPIES, MAX_PARAMETERS};
use crate::report::{Report, Span};
use crate::schema::{Fields, REPEAT, Read, Reader};
use crate::syntax::{Data, Node};

/// A checked `Repeat`.
pub(super) struct Repeat<'n> {
    /// For each copy, what the names stand for. All have the same names.
    pub copies: Vec<Vec<Binding>>,
    /// The first value, if they are numbers in a row.
    pub first: Option<u16>,
    pub each: &'n Node,
}

impl<'n> Repeat<'n> {
    pub fn read(node: &'n Node, scope: &Scope, reader: &mut Reader) -> Option<Repeat<'n>> {
        let fields = reader.fields(node, &REPEAT)?;
        let each = fields.read(reader, "each", |_, node| Some(node));
        let name = fields
            .read(reader, "name", Reader::name)
            .or_else(|| Some(fields.default_text("name")?.text))?;
        let is_row =
            |node: &Node| matches!(&node.data, Data::Call(call) if !call.fields.is_empty());
        let has_rows = fields.get("over").is_some_and(|over| over.children().take(1).any(is_row));
        if let Some(outer) = scope.find(&name).filter(|_| !has_rows) {
            let owner = if outer.origin == Origin::Argument { "component" } else { "`Repeat`" };
            let message = format!("the {owner} around this one already replaces `${name}`");
            let help = "give this one another name, like `name: \"i\"`";
            return reader.fail(fields.span("name"), message, help);
        }
        let only = |data| {
            let value = Node { span: Span::default(), data };
            vec![Binding { name: name.clone(), value, origin: Origin::Count }]
        };
        let (mut copies, first): (Vec<Vec<Binding>>, _) = match (
            fields.has("over"),
            fields.get("to").or(fields.get("from").filter(|_| !fields.has("counter"))),
        ) {
            (true, Some(number)) => {
                let help = "use either `over`, or `from` and `to`";
                return reader.fail(number.span, "this `Repeat` has both words and numbers", help);
            }
            (true, None) if has_rows => (rows(&fields, reader)?, None),
            (true, None) => (words(&fields, reader)?.into_iter().map(only).collect(), None),
            (false, _) => {
                let from: u16 = fields.whole(reader, "from");
                let last = from.saturating_add(MAX_COPIES as u16 - 1);
                let to = match fields.has("to") {
                    true => {
                        fields.read(reader, "to", |reader, node| reader.whole(node, from..=last))
                    }
                    false => fields.lack(reader, "to"),
                };
                ((from..=to?).map(|it| only(Data::Number(it.to_string()))).collect(), Some(from))
            }
        };
        if let Some(name) = fields.read(reader, "counter", Reader::name) {
            if copies.iter().take(1).flatten().any(|it| it.name == name) {
                let message = format!("this `Repeat` already replaces `${name}`");
                return reader.fail(fields.span("counter"), message, "choose another name");
            }
            let from: Option<u32> =
                if fields.has("over") { fields.given(reader, "from") } else { None };
            for (place, copy) in (from.unwrap_or(0)..).zip(&mut copies) {
                let value = Node { span: Span::default(), data: Data::Number(place.to_string()) };
                copy.push(Binding { name: name.clone(), value, origin: Origin::Count });
            }
        }
        Some(Repeat { copies, first, each: each? })
    }
}

fn words(fields: &Fields<'_>, reader: &mut Reader) -> Option<Vec<Data>> {
    let mut seen = HashMap::new();
    fields.each(reader, "over", |reader, word| {
        let text = word.digits().or_else(|| Some(&reader.text(word)?.text))?;
        reader.first_use(&mut seen, "word", text, word.span).then(|| word.data.clone())
    })
}

fn rows(fields: &Fields<'_>, reader: &mut Reader) -> Option<Vec<Vec<Binding>>> {
    if fields.has("name") {
        let help = "remove it: each field of a row is a `$name` of its own";
        return reader.fail(fields.span("name"), "a `Repeat` over rows has no `name`", help);
    }
    let mut first: Option<&Node> = None;
    fields.each(reader, "over", |reader, node| {
        let own = row(node, reader)?;
        let model = *first.get_or_insert(node);
        let Data::Call(call) = &model.data else { return None };
        let names = || call.fields.iter().map(|(name, _)| name.text.as_str());
        let message = match (
            own.iter().find(|it| names().all(|name| name != it.name)),
            names().find(|&name| own.iter().all(|it| it.name != name)),
        ) {
            (Some(extra), _) => format!("this row has `{}`, which the first lacks", extra.name),
            (_, Some(missing)) => format!("this row lacks `{missing}`"),
            (None, None) => return Some(own),
        };
        reader
            .refuse(node.span, message, "give every row the same fields")
            .local()
            .relate(model.span, "the first row");
        None
    })
}

fn row(node: &Node, reader: &mut Reader) -> Option<Vec<Binding>> {
    let fields = match &node.data {
        Data::Call(call) if call.items.is_empty() && !call.fields.is_empty() => &call.fields,
        _ => return reader.mismatch(node, "a row", "`(name: \"PLA\", hot: 215)`"),
    };
    if fields.len() > MAX_PARAMETERS {
        let help = format!("use at most {MAX_PARAMETERS}");
        return reader.fail(node.span, "this row has too many fields", help);
    }
    let mut seen = HashMap::new();
    let bindings = fields.iter().map(|(name, value)| {
        let binding =
            || Binding { name: name.text.clone(), value: value.clone(), origin: Origin::Row };
        reader.first_use(&mut seen, "field", &name.text, name.span).then(binding)
    });
    bindings.collect()
}
