//! Every form of the language, and every field of each.

use std::collections::BTreeSet;

use dotpanel_compiler::schema::{Contents, Form, PART, REPEAT, Type, UI};

/// Fields that the schema knows only to say that they are out of place.
const REFUSED: [(&str, &str); 2] = [("List", "persist"), ("List", "renamed_from")];

/// The name of each form, with `""` and with each of its fields.
pub fn language() -> BTreeSet<(&'static str, &'static str)> {
    let mut forms = Vec::new();
    [&UI, &PART, &REPEAT].into_iter().for_each(|form| visit(Type::Form(form), &mut forms));
    let entries = forms.into_iter().flat_map(|form| {
        form.fields().map(|it| it.name).chain([""]).map(|field| (form.name, field))
    });
    entries.filter(|it| !REFUSED.contains(it)).collect()
}

fn visit(kind: Type, forms: &mut Vec<&'static Form>) {
    let within = match kind {
        Type::Form(form) if forms.iter().any(|&it| std::ptr::eq(it, form)) => Vec::new(),
        Type::Form(form) => {
            forms.push(form);
            match form.contents {
                Contents::Arguments(kinds, _) => kinds.to_vec(),
                Contents::Fields(_) => form.fields().map(|it| it.kind).collect(),
            }
        }
        Type::Family(family) => family().forms.iter().map(|&it| Type::Form(it)).collect(),
        Type::List(entry) => vec![*entry],
        Type::Map(key, value) => vec![*key, *value],
        Type::Tuple(kinds) | Type::Either(kinds) => kinds.to_vec(),
        _ => Vec::new(),
    };
    within.into_iter().for_each(|it| visit(it, forms));
}
