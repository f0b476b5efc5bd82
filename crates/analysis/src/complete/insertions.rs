//! What is inserted for a form or a field. Typing goes on at the first caret.

use dotpanel_compiler::schema::{Contents, DefaultValue, Form, Type};

use super::CARET;
use crate::components::{Component, Parameter};

/// The empty value of `kind`.
pub(super) fn value(kind: Type) -> String {
    let [open, close] = match kind {
        Type::Form(own) => return form(own),
        Type::Either([first @ (Type::Tuple(_) | Type::Form(_)), ..]) => return value(*first),
        Type::Text | Type::Name | Type::Template => ["\"", "\""],
        Type::Condition | Type::Expression | Type::Variable | Type::Screen => ["\"", "\""],
        Type::Character => ["'", "'"],
        Type::List(_) => ["[", "]"],
        Type::Map(..) => ["{", "}"],
        Type::Tuple(_) => ["(", ")"],
        _ => ["", ""],
    };
    format!("{open}{CARET}{close}")
}

/// `form`, with what it needs.
pub(super) fn form(form: &Form) -> String {
    let contents = match (form.name, &form.contents) {
        ("Ui", _) => format!(
            "\n    size: (16, 2),\n    screens: {{\n        \"home\": Screen(body: Label(text: \"{CARET}\")),\n    }},\n"
        ),
        // These need fields that the schema cannot require, since others can take their place.
        ("Number", _) => format!("min: 0, max: {CARET}"),
        ("Repeat", Contents::Fields(_)) => format!("to: {CARET}, each: "),
        ("Toast" | "Alarm" | "Splash" | "Overlay", _) => format!("text: \"{CARET}\""),
        (_, Contents::Arguments([], _)) => return form.name.to_owned(),
        (_, Contents::Arguments(kinds, _)) => {
            Vec::from_iter(kinds.iter().map(|&it| value(it))).join(", ")
        }
        (_, Contents::Fields(_)) => {
            let required = form.fields().filter(|it| it.default == DefaultValue::Required);
            Vec::from_iter(required.map(|it| format!("{}: {}", it.name, value(it.kind)))).join(", ")
        }
    };
    format!("{}({contents}{CARET})", form.name)
}

pub(super) fn argument(parameter: &Parameter) -> String {
    let kind = if let [only] = parameter.usage.expected[..] { only } else { Type::Either(&[]) };
    format!("{}: {}", parameter.name, value(kind))
}

/// A use of `component`, with the arguments that it needs.
pub(super) fn component(component: &Component) -> String {
    if component.parameters.is_empty() {
        return component.name.clone();
    }
    let required = component.parameters.iter().filter(|it| it.default.is_none());
    format!("{}({}{CARET})", component.name, Vec::from_iter(required.map(argument)).join(", "))
}
