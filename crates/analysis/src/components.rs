//! The components as they are written, even those that the compiler cannot use yet.

use std::collections::BTreeMap;

use dotpanel_compiler::tree::Node;

use crate::document::Document;
use crate::typed::{Typed, entries_of, field_of, text_of};
use crate::usage::Usage;

/// A parameter's type is followed through so many components.
const ROUNDS: usize = 3;

#[derive(Clone, Default)]
pub(crate) struct Components(BTreeMap<String, Component>);

#[derive(Clone)]
pub(crate) struct Component {
    pub name: String,
    pub parameters: Vec<Parameter>,
    pub body: Node,
}

#[derive(Clone, Default)]
pub(crate) struct Parameter {
    pub name: String,
    /// As it is written.
    pub default: Option<String>,
    pub usage: Usage,
}

impl Components {
    pub fn of<'d>(documents: impl Iterator<Item = &'d Document>) -> Components {
        let mut components = Components::default();
        for document in documents {
            for (key, node) in entries_of(document.root(), "components") {
                let Some(name) = text_of(key).filter(|it| !it.is_empty()) else { continue };
                let body = field_of(node, "body").cloned().unwrap_or_default();
                let parameters = parameters_of(node).into_iter().map(|(name, default)| Parameter {
                    name: name.to_owned(),
                    default: default.map(|it| document.at(it.span).to_owned()),
                    ..Parameter::default()
                });
                let new =
                    Component { name: name.to_owned(), parameters: parameters.collect(), body };
                components.0.entry(name.to_owned()).or_insert(new);
            }
        }
        for _ in 0..ROUNDS {
            let known = components.clone();
            components.0.values_mut().for_each(|component| component.infer(&known));
        }
        components
    }

    pub fn get(&self, name: &str) -> Option<&Component> {
        self.0.get(name)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Component> {
        self.0.values()
    }

    /// The first value that `node` comes down to, through components, lists and `Repeat`s.
    pub fn first_value<'n>(&'n self, node: &'n Node) -> &'n Node {
        let inner = |node: &&'n Node| match (self.get(node.word()), node.word()) {
            (Some(component), _) => Some(&component.body),
            (_, "Repeat") => field_of(node, "each"),
            _ if matches!(node.data, dotpanel_compiler::tree::Data::List(_)) => {
                node.children().next()
            }
            _ => None,
        };
        // A component may use itself.
        std::iter::successors(Some(node), inner).take(32).last().unwrap_or(node)
    }
}

/// Those of the `Component(..)` in `node`, each with its default.
pub(crate) fn parameters_of(node: &Node) -> Vec<(&str, Option<&Node>)> {
    let defaults = entries_of(node, "defaults").iter();
    let defaults = Vec::from_iter(defaults.filter_map(|(key, it)| Some((text_of(key)?, Some(it)))));
    let required =
        field_of(node, "params").into_iter().flat_map(Node::children).filter_map(text_of);
    let required = required.filter(|name| defaults.iter().all(|(other, _)| other != name));
    required.map(|name| (name, None)).chain(defaults.iter().copied()).collect()
}

impl Component {
    pub fn parameter(&self, name: &str) -> Option<&Parameter> {
        self.parameters.iter().find(|it| it.name == name)
    }

    /// Like `Field(label, when: "true")`.
    pub fn signature(&self) -> String {
        let parameters = self.parameters.iter().map(|it| match &it.default {
            Some(default) => format!("{}: {default}", it.name),
            None => it.name.clone(),
        });
        format!("{}({})", self.name, Vec::from_iter(parameters).join(", "))
    }

    fn infer(&mut self, known: &Components) {
        let names = Vec::from_iter(self.parameters.iter().map(|it| it.name.as_str()));
        let usages = Usage::of(&names, &Typed::any(&self.body, known));
        self.parameters.iter_mut().zip(usages).for_each(|(own, usage)| own.usage = usage);
    }
}
