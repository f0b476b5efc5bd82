//! What a file declares, as it is written.

use dotpanel_compiler::Span;
use dotpanel_compiler::schema::ITEMS;
use dotpanel_compiler::tree::{Data, Node};

use crate::document::Document;
use crate::typed::{Slot, Typed, field_of, forms_of, text_of};
use crate::{Analysis, Heading, Kind};

impl Analysis {
    /// What `file` declares.
    pub fn outline(&self, file: &str) -> Vec<Heading> {
        let Some((file, _)) = self.cursor(file, 0) else { return Vec::new() };
        let document = &self.documents[file];
        sections(document, &Typed::root(document.root(), self.components()))
    }
}

/// The entries of those fields of `form` that declare names.
fn sections(document: &Document, form: &Typed<'_>) -> Vec<Heading> {
    let mut headings = Vec::new();
    for map in form.children() {
        let Slot::Field(name) = map.slot else { continue };
        let kind = match name.text.as_str() {
            "vars" | "fields" => Kind::Variable,
            "glyphs" => Kind::Glyph,
            "components" => Kind::Component,
            "screens" => Kind::Screen,
            _ => continue,
        };
        for value in map.children() {
            let Slot::Value(key) = value.slot else { continue };
            let is_array = value.components.first_value(value.node).word() == "Records";
            let (kind, children) = match kind {
                Kind::Variable if is_array => (Kind::Records, sections(document, &value)),
                _ => (kind, items(document, &value)),
            };
            let span = Span::new(key.span.start, value.node.span.end.max(key.span.end));
            headings.extend(heading(document, (key, value.node, span), kind, children));
        }
    }
    headings
}

/// The outermost menu items within `value`.
fn items(document: &Document, value: &Typed<'_>) -> Vec<Heading> {
    let headings = value.children().into_iter().flat_map(|child| {
        let (node, inner) = (child.node, items(document, &child));
        let is_place = forms_of(&child.expected).iter().any(|it| std::ptr::eq(*it, ITEMS.forms[0]));
        if !is_place || child.is_repeat() || node.name().is_none() {
            return inner;
        }
        let mut names = ["label", "list"].into_iter().filter_map(|it| field_of(node, it));
        let name = names.find(|it| text_of(it).is_some_and(|it| !it.trim().is_empty()));
        Vec::from_iter(heading(
            document,
            (name.unwrap_or(node), node, node.span),
            Kind::Item,
            inner,
        ))
    });
    headings.collect()
}

fn heading(
    document: &Document,
    (name, value, span): (&Node, &Node, Span),
    kind: Kind,
    children: Vec<Heading>,
) -> Option<Heading> {
    let text = match name.data {
        Data::Character(character) => character.to_string(),
        _ => text_of(name).unwrap_or(name.word()).to_owned(),
    };
    (!text.trim().is_empty()).then(|| Heading {
        name: text,
        kind,
        detail: value.word().to_owned(),
        range: document.range(span),
        name_range: document.range(name.head()),
        children,
    })
}
