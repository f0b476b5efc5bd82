//! What is at a place.

use dotpanel_compiler::schema::{DefaultValue, Field};
use dotpanel_compiler::tree::Data;
use dotpanel_compiler::{NameKind, Span};

use crate::names::{full_name, touches};
use crate::typed::{Slot, Typed, fields_of};
use crate::{Analysis, Hover, describe};

/// What a hover is about, its title and its paragraphs.
type About = (Span, String, Vec<String>);

impl Analysis {
    /// What is at `offset` of `file`.
    pub fn hover(&self, file: &str, offset: usize) -> Option<Hover> {
        let found = self.occurrences_at(file, offset).first().copied();
        let (file, offset) = self.cursor(file, offset)?;
        let document = &self.documents[file];
        let (span, title, text) = match found {
            Some(found) => {
                let named = &found.named;
                let title = match (named.kind, self.components().get(&named.name)) {
                    (NameKind::Component, Some(component)) => component.signature(),
                    _ => format!("{}: {}", full_name(named), self.detail(named)),
                };
                (found.spot.1, title, self.summary(named))
            }
            None => {
                about(&Typed::root(document.root(), self.components()).path_to(offset), offset)?
            }
        };
        let around = || {
            let holds = |(own, span)| own == file && touches(span, offset);
            self.declared(NameKind::Screen).find(|it| it.value.is_some_and(holds))
        };
        let screen = found.filter(|it| it.named.kind == NameKind::Screen).or_else(around);
        let screen = screen.map(|it| it.named.name.clone());
        Some(Hover { range: document.range(span), title, text, screen })
    }
}

/// What the schema says of the word or the plain value at the end of `path`.
fn about(path: &[Typed<'_>], offset: usize) -> Option<About> {
    let last = path.last()?;
    let names = fields_of(last.node).iter().map(|(name, _)| name);
    if let Some(name) = names.into_iter().find(|it| touches(it.span, offset)) {
        return Some(field(last.field(&name.text)?, name.span));
    }
    let is_plain = matches!(last.node.data, Data::Text(_) | Data::Number(_) | Data::Character(_));
    let span = last.node.head();
    (touches(span, offset) && (is_plain || last.node.name().is_some())).then_some(())?;
    if let Some(form) = last.form() {
        let optional = form.fields().filter(|it| it.default != DefaultValue::Required);
        let optional = Vec::from_iter(optional.map(|it| it.name)).join(", ");
        let optional = (!optional.is_empty()).then(|| format!("Optional: {optional}."));
        let text = [format!("{}.", form.doc)].into_iter().chain(optional);
        return Some((span, describe::signature(form), text.collect()));
    }
    path.windows(2).rev().find_map(|pair| match (pair[1].slot, pair[0].form()) {
        (Slot::Field(name), _) => Some(field(pair[0].field(&name.text)?, span)),
        (_, Some(form)) => Some((span, describe::signature(form), vec![format!("{}.", form.doc)])),
        _ => None,
    })
}

fn field(field: &Field, span: Span) -> About {
    let text = [format!("{}.", field.doc)].into_iter().chain(describe::default(field));
    (span, format!("{}: {}", field.name, describe::kind(field.kind)), text.collect())
}
