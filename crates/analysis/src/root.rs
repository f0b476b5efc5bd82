//! Telling panels and parts from other RON files.

use dotpanel_compiler::Source;
use dotpanel_compiler::schema::{PART, UI};
use dotpanel_compiler::tree::Data;

use crate::document::parse;

/// What a file of ours is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Root {
    /// A panel.
    Ui,
    /// What panels include.
    Part,
}

/// What `text` is, even if it is broken. An empty file is neither, nor is another program's `Ui`.
pub fn root_of(text: &str) -> Option<Root> {
    let root = parse(Source::new("", text).text());
    let Data::Call(call) = &root.data else { return None };
    let has = |name: &str| call.fields.iter().any(|(field, _)| field.text == name);
    let (kind, form) = match root.word() {
        "Ui" => (Root::Ui, &UI),
        "Part" => (Root::Part, &PART),
        // RON lets a struct go without its name.
        "" => return (has("size") && has("screens")).then_some(Root::Ui),
        _ => return None,
    };
    let is_begun = match &call.items[..] {
        [] => call.fields.is_empty(),
        [word] => {
            let starts = |name: &str| !word.word().is_empty() && name.starts_with(word.word());
            call.fields.is_empty() && form.fields().any(|field| starts(field.name))
        }
        _ => false,
    };
    (is_begun || form.fields().any(|field| has(field.name))).then_some(kind)
}
