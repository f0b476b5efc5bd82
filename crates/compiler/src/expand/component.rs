//! Declaring components, and giving their parameters the arguments of a use.

use std::collections::HashMap;

use crate::limits::{MAX_COMPONENT_DEPTH, MAX_COMPONENTS, MAX_PARAMETERS};
use crate::report::{NameKind, Report, Role, Span, closest, unknown_name};
use crate::schema::{COMPONENT, Read, Reader};
use crate::syntax::{Call, Name, Node};

/// Each unknown form is compared with so many components.
const MOST_SUGGESTED: usize = 256;

pub(super) struct Component {
    /// Where its name is declared.
    pub span: Span,
    /// Each with its default, if it has one.
    pub parameters: Vec<(String, Option<Node>)>,
    pub body: Node,
}

/// A panel's components. One that is wrong is `None`, so that its uses raise no further errors.
#[derive(Default)]
pub(super) struct Components(HashMap<String, Option<Component>>);

impl Components {
    /// Takes the declarations out of the `trees` of a panel and its parts.
    pub fn declare<'t>(trees: impl Iterator<Item = &'t mut Node>, reader: &mut Reader) -> Self {
        let (mut components, mut order, mut seen) =
            (Components::default(), Vec::new(), HashMap::new());
        for map in trees.filter_map(|tree| tree.take_field("components")) {
            for (key, node) in reader.as_field("components", &map, Reader::entries) {
                if order.len() == MAX_COMPONENTS {
                    let help = format!("use at most {MAX_COMPONENTS}");
                    reader.refuse(key.span, "there are too many components", help);
                    break;
                }
                let Some(name) = identifier(key, "component", reader) else { continue };
                if reader.first_use(&mut seen, "component", &name, key.span) {
                    reader.note_node((NameKind::Component, ""), Role::Declares(node.span), key);
                    let component = Component::read(node, (&name, key.span), reader);
                    components.0.insert(name.clone(), component);
                    order.push(name);
                }
            }
        }
        let mut depths = HashMap::new();
        order.iter().for_each(|name| _ = components.depth(name, &mut vec![], &mut depths, reader));
        let endless = Vec::from_iter(order.iter().filter(|name| depths[name.as_str()].is_none()));
        endless.into_iter().for_each(|name| _ = components.0.insert(name.clone(), None));
        order.truncate(MOST_SUGGESTED);
        reader.components = order;
        components
    }

    /// The sound ones with their names, in the order of their declaration.
    pub fn sound(&self) -> Vec<(&str, &Component)> {
        let all = self.0.iter().filter_map(|(name, it)| Some((name.as_str(), it.as_ref()?)));
        let mut all = Vec::from_iter(all);
        all.sort_by_key(|(_, it)| it.span);
        all
    }

    /// What `node` is a use of, if it is one.
    pub fn used_by(&self, node: &Node) -> Option<&Option<Component>> {
        self.0.get(&node.name()?.text)
    }

    /// How many components lie within each other from `name` on. It is `None` for too many, or
    /// for a circle, which is reported once. `open` are those that lead to it.
    fn depth(
        &self,
        name: &str,
        open: &mut Vec<String>,
        known: &mut HashMap<String, Option<usize>>,
        reader: &mut Reader,
    ) -> Option<usize> {
        if let Some(&depth) = known.get(name) {
            return depth;
        }
        let (mut uses, mut depth) = (Vec::new(), Some(1));
        if let Some(component) = &self.0[name] {
            let defaults = component.parameters.iter().flat_map(|(_, default)| default);
            defaults.chain([&component.body]).for_each(|node| self.find_uses(node, &mut uses));
        }
        open.push(name.to_owned());
        for inner in uses {
            let below = match open.iter().position(|outer| *outer == inner.text) {
                Some(first) => {
                    let circle = format!("{} → {}", open[first..].join(" → "), inner.text);
                    let message = format!("the component `{}` uses itself: {circle}", inner.text);
                    let help = "remove this use, or rename a component that hides a built-in form";
                    reader.fail_locally(inner.span, message, help)
                }
                None if open.len() == MAX_COMPONENT_DEPTH => too_deep(inner.span, reader),
                None => self.depth(&inner.text, open, known, reader),
            };
            depth = match below {
                Some(MAX_COMPONENT_DEPTH) => too_deep(inner.span, reader),
                _ => depth.max(below.map(|it| it + 1)).filter(|_| below.is_some()),
            };
            if depth.is_none() {
                break;
            }
        }
        open.pop();
        known.insert(name.to_owned(), depth);
        depth
    }

    fn find_uses<'n>(&self, node: &'n Node, uses: &mut Vec<&'n Name>) {
        uses.extend(node.name().filter(|name| self.0.contains_key(&name.text)));
        node.children().for_each(|child| self.find_uses(child, uses));
    }
}

fn too_deep(span: Span, reader: &mut Reader) -> Option<usize> {
    let help = format!("use at most {MAX_COMPONENT_DEPTH} within each other");
    reader.fail(span, "the components are nested too deeply", help)
}

/// The name in `node`, which a panel will write without quotes.
fn identifier(node: &Node, kind: &str, reader: &mut Reader) -> Option<String> {
    let name = reader.name(node)?;
    let is_start = |it: char| it == '_' || unicode_ident::is_xid_start(it);
    if name.starts_with(is_start)
        && name.chars().all(unicode_ident::is_xid_continue)
        && !matches!(name.as_str(), "true" | "false" | "None" | "Some")
    {
        return Some(name);
    }
    let message = format!("`{name}` cannot be the name of a {kind}");
    reader.fail(node.span, message, "use letters, digits and `_`, and start with a letter")
}

impl Component {
    fn read(node: &Node, (own, span): (&str, Span), reader: &mut Reader) -> Option<Component> {
        let (errors, fields) = (reader.errors(), reader.fields(node, &COMPONENT)?);
        let mut seen = HashMap::new();
        let required = fields.each(reader, "params", |reader, node| {
            let name = identifier(node, "parameter", reader)?;
            reader.note_node((NameKind::Parameter, own), Role::Declares(node.span), node);
            reader.first_use(&mut seen, "parameter", &name, node.span).then_some((name, None))
        });
        let defaults = fields.read(reader, "defaults", |reader, node| {
            Some(reader.map(node, "parameter", |it, key| identifier(key, "parameter", it)))
        });
        let (mut parameters, defaults) =
            (required.unwrap_or_default(), defaults.unwrap_or_default());
        if parameters.len() + defaults.len() > MAX_PARAMETERS {
            let help = format!("use at most {MAX_PARAMETERS}");
            return reader.fail(fields.head, "this component has too many parameters", help);
        }
        for (name, key, default) in defaults {
            reader.note_node((NameKind::Parameter, own), Role::Declares(default.span), key);
            parameters.retain(|(known, _)| *known != name);
            parameters.push((name, Some(default.clone())));
        }
        let body = fields.read(reader, "body", |_, node| Some(node.clone()))?;
        (reader.errors() == errors).then_some(Component { span, parameters, body })
    }

    /// Whether `call` gives each parameter that needs it an argument, and no other.
    pub fn accepts(&self, call: &Call, head: Span, reader: &mut Reader) -> bool {
        let (errors, mut seen, mut meant) = (reader.errors(), HashMap::new(), Vec::new());
        let own = call.name.as_ref().map_or("", |name| &name.text);
        let names = self.parameters.iter().map(|(name, _)| name.as_str());
        if let Some(item) = call.items.first() {
            let help = match names.clone().next() {
                Some(first) => format!("write it like `{own}({first}: ..)`"),
                None => format!("it has no parameters: write `{own}()`"),
            };
            reader
                .refuse(item.span, format!("the arguments of `{own}` need their names"), help)
                .local();
            return false;
        }
        for (name, _) in &call.fields {
            if names.clone().any(|known| known == name.text) {
                reader.note_word((NameKind::Parameter, own), Role::Uses, name);
                reader.first_use(&mut seen, "argument", &name.text, name.span);
            } else {
                meant.extend(closest(&name.text, names.clone()));
                let mut problem = unknown_name("parameter", &name.text, names.clone());
                problem.message += &format!(" of `{own}`");
                reader.error(name.span, problem).local().relate(self.span, "declared here");
            }
        }
        for (name, _) in self.parameters.iter().filter(|(_, default)| default.is_none()) {
            if !seen.contains_key(name) && !meant.contains(&name.as_str()) {
                let (message, help) =
                    (format!("`{own}` lacks its argument `{name}`"), format!("add `{name}: ..`"));
                reader.refuse(head, message, help).local().relate(self.span, "declared here");
            }
        }
        reader.errors() == errors
    }
}
