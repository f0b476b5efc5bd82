//! The schema and the panel's names, in words.

use dotpanel_compiler::schema::{Contents, DefaultValue, Field, Form, Type};
use dotpanel_compiler::{NameKind, Named};

use crate::Analysis;
use crate::names::full_name;

/// Like `1 to 40`.
pub(crate) fn kind(of: Type) -> String {
    let all =
        |kinds: &[Type], between| Vec::from_iter(kinds.iter().map(|&it| kind(it))).join(between);
    match of {
        Type::Flag => "true or false".to_owned(),
        Type::Whole(min, max) => format!("{min} to {max}"),
        Type::Number => "number".to_owned(),
        Type::Character => "character".to_owned(),
        Type::Text => "text".to_owned(),
        Type::Name => "name".to_owned(),
        Type::Template => "template".to_owned(),
        Type::Condition => "condition".to_owned(),
        Type::Expression => "expression".to_owned(),
        Type::Variable => "variable".to_owned(),
        Type::Screen => "screen".to_owned(),
        Type::Word(noun, words) if words.len() > 6 => noun.to_owned(),
        Type::Word(_, words) => words.join(" or "),
        Type::Form(form) => form.name.to_owned(),
        Type::Family(family) => family().noun.to_owned(),
        Type::List(&inner) => format!("[{}]", kind(inner)),
        Type::Map(&key, &value) => format!("{{{}: {}}}", kind(key), kind(value)),
        Type::Tuple(kinds) => format!("({})", all(kinds, ", ")),
        Type::Either([]) => "any value".to_owned(),
        Type::Either(kinds) => {
            let mut kinds = Vec::from_iter(kinds.iter().map(|&it| kind(it)));
            kinds.dedup();
            kinds.join(" or ")
        }
    }
}

/// What holds if `field` is left out.
pub(crate) fn default(field: &Field) -> Option<String> {
    match field.default {
        DefaultValue::Required => Some("Required.".to_owned()),
        DefaultValue::Absent => None,
        default => Some(format!("Default: {default}")),
    }
}

/// Like `Label(text: template, ..)`.
pub(crate) fn signature(form: &Form) -> String {
    match form.contents {
        Contents::Arguments([], _) => form.name.to_owned(),
        Contents::Arguments(kinds, _) => form.name.to_owned() + &kind(Type::Tuple(kinds)),
        Contents::Fields(_) => {
            let required = form.fields().filter(|it| it.default == DefaultValue::Required);
            let mut parts =
                Vec::from_iter(required.map(|it| format!("{}: {}", it.name, kind(it.kind))));
            parts.extend((parts.len() < form.fields().count()).then(|| "..".to_owned()));
            format!("{}({})", form.name, parts.join(", "))
        }
    }
}

impl Analysis {
    /// What `named` is, in a few words.
    pub(crate) fn detail(&self, named: &Named) -> String {
        let Named { kind, owner, name } = named;
        match kind {
            NameKind::Variable | NameKind::Field => self
                .facts
                .variables
                .get(&full_name(named))
                .map_or("variable".into(), |it| it.detail.clone()),
            NameKind::Records => match self.facts.records.iter().find(|it| it.0 == *name) {
                Some((_, count)) => format!("Records, {count} of them"),
                None => "Records".to_owned(),
            },
            NameKind::Option => format!("option of {owner}"),
            NameKind::Index => "the index of the row".to_owned(),
            NameKind::Screen => {
                let value = self.declaration(named).and_then(|it| it.value);
                let text = value.map_or("", |(file, span)| self.documents[file].at(span));
                let form = text.split(|it: char| !it.is_alphabetic()).next();
                form.filter(|it| !it.is_empty()).unwrap_or("Screen").to_owned()
            }
            NameKind::Event => "event".to_owned(),
            NameKind::Component => "component".to_owned(),
            NameKind::Parameter => format!("parameter of {owner}"),
        }
    }

    /// What else there is to say of it.
    pub(crate) fn summary(&self, named: &Named) -> Vec<String> {
        let Named { kind, owner, name } = named;
        match kind {
            NameKind::Variable | NameKind::Field => {
                let Some(variable) = self.facts.variables.get(&full_name(named)) else {
                    return vec![];
                };
                let start = match variable.default.as_deref() {
                    None => "It is computed.".to_owned(),
                    Some("") => "It starts empty.".to_owned(),
                    Some(default) => format!("It starts as {default}."),
                };
                vec![start + if variable.is_saved { " It is saved." } else { "" }]
            }
            NameKind::Records => {
                let fields = self.declared(NameKind::Field).filter(|it| it.named.owner == *name);
                let fields = Vec::from_iter(fields.map(|it| it.named.name.as_str()));
                vec![format!("Its fields: {}.", fields.join(", "))]
            }
            NameKind::Event => vec!["The firmware receives it.".to_owned()],
            NameKind::Parameter => {
                let own = self.components().get(owner).and_then(|it| it.parameter(name));
                let default = own.and_then(|it| it.default.as_ref());
                vec![default.map_or("Required.".to_owned(), |it| format!("Default: {it}"))]
            }
            _ => Vec::new(),
        }
    }
}
