//! The parser against the `ron` crate, and on broken files.

mod faults;
mod generator;
mod oracle;

use super::parse_partial;
use crate::report::Diagnostic;
use crate::syntax::{Data, Node};

/// `node` as compact RON, with `?` for a gap.
fn outline(node: &Node) -> String {
    let joined = |parts: Vec<String>| parts.join(",");
    match &node.data {
        Data::Call(call) => {
            let name = call.name.as_ref().map_or("", |name| &name.text);
            let fields =
                call.fields.iter().map(|(key, it)| format!("{}:{}", key.text, outline(it)));
            match joined(fields.chain(call.items.iter().map(outline)).collect()) {
                values if values.is_empty() && !name.is_empty() => name.to_owned(),
                values => format!("{name}({values})"),
            }
        }
        Data::List(items) => format!("[{}]", joined(items.iter().map(outline).collect())),
        Data::Map(entries) => {
            let entries =
                entries.iter().map(|(key, it)| format!("{}:{}", outline(key), outline(it)));
            format!("{{{}}}", joined(entries.collect()))
        }
        Data::Text(quoted) => format!("{:?}", quoted.text),
        Data::Character(character) => format!("{character:?}"),
        Data::Number(digits) => digits.clone(),
        Data::Other => "?".to_owned(),
    }
}

/// The tree of `source`, unless it has a fault that is past mending.
fn parse(source: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Node> {
    Some(parse_partial(source, diagnostics)).filter(|it| it.is_whole).map(|it| it.root)
}
