//! `Repeat`, which is written out in full before anything else is read.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::compiler::Compiler;
use crate::limits::{MAX_COPIES, MAX_REPEATED};
use crate::syntax::{Form, Node, Quoted};
use crate::{Span, Variable};

/// A text counts as one value more for each so many bytes.
const BYTES_PER_NODE: usize = 32;

/// The entries of a map that one `Repeat` over numbers has made.
#[derive(Clone)]
pub(crate) struct Family {
    /// Their key, without the number.
    stem: String,
    /// Where that key stands.
    span: Span,
    first: u16,
}

/// Variables that one `Repeat` declares, which the firmware can also reach by their number.
pub(crate) struct Array {
    /// Like the first, but with the name that their common methods are made from.
    pub whole: Variable,
    /// The number of the first.
    pub first: u16,
    pub members: Vec<Variable>,
}

/// A checked `Repeat`.
struct Repeat<'n> {
    /// `$n`.
    mark: String,
    values: Vec<String>,
    /// The first value, if they are numbers.
    first: Option<u16>,
    each: &'n Node,
}

fn is_repeat(node: &Node) -> bool {
    node.name().is_some_and(|name| name.text == "Repeat")
}

fn has_repeat(node: &Node) -> bool {
    is_repeat(node)
        || match &node.form {
            Form::Call(call) => {
                call.fields.iter().map(|(_, it)| it).chain(&call.items).any(has_repeat)
            }
            Form::List(items) => items.iter().any(has_repeat),
            Form::Map(entries) => entries.iter().any(|(key, it)| has_repeat(key) || has_repeat(it)),
            _ => false,
        }
}

/// The values within `node`.
fn children(node: &mut Node) -> Vec<&mut Node> {
    match &mut node.form {
        Form::Call(call) => {
            call.fields.iter_mut().map(|(_, node)| node).chain(&mut call.items).collect()
        }
        Form::List(items) => items.iter_mut().collect(),
        Form::Map(entries) => entries.iter_mut().flat_map(|(key, value)| [key, value]).collect(),
        _ => Vec::new(),
    }
}

/// Puts `value` for `mark` in every text of `node`, and adds its size to `size`. Past the limit it
/// only counts.
fn substitute(node: &mut Node, mark: &str, value: &str, size: &mut usize) {
    *size += 1;
    if let Form::Text(text) = &mut node.form {
        let marks = text.text.matches(mark).count();
        *size += (text.text.len() + marks * value.len()) / BYTES_PER_NODE;
        if marks > 0 && *size <= MAX_REPEATED {
            *text = Quoted::implied(&text.text.replace(mark, value), text.span);
        }
    }
    children(node).into_iter().for_each(|child| substitute(child, mark, value, size));
}

struct Expansion<'c, 'a> {
    compiler: &'c mut Compiler<'a>,
    /// The marks of the repeats around the node at hand.
    marks: Vec<String>,
    nodes: usize,
    families: Vec<Family>,
}

impl Compiler<'_> {
    /// Writes out the repeats in `root`. If one is wrong, nothing more can be read with sense.
    pub fn expand(&mut self, root: &mut Cow<'_, Node>) -> Option<Vec<Family>> {
        let faults = self.diagnostics.len();
        let mut expansion =
            Expansion { compiler: self, marks: Vec::new(), nodes: 0, families: Vec::new() };
        if has_repeat(root) {
            expansion.within(root.to_mut());
        }
        let families = expansion.families;
        (self.diagnostics.len() == faults).then_some(families)
    }

    /// Those of `families` that are variables.
    pub fn arrays(&mut self, families: &[Family]) -> Vec<Array> {
        let mut by_place: HashMap<Span, Vec<&Variable>> = HashMap::new();
        for variable in self.variables.iter().flatten() {
            by_place.entry(variable.span).or_default().push(variable);
        }
        let array = |family: &Family| {
            let members: Vec<Variable> =
                by_place.get(&family.span)?.iter().copied().cloned().collect();
            let whole =
                Variable { name: format!("{}_at", family.stem), ..members.first()?.clone() };
            Some(Array { whole, first: family.first, members })
        };
        let arrays: Vec<Array> = families.iter().filter_map(array).collect();
        let mut seen = self.variable_names.entries.iter().cloned().collect();
        for Array { whole, .. } in &arrays {
            self.first_use(&mut seen, "name", &whole.name, whole.span);
        }
        arrays
    }
}

impl Expansion<'_, '_> {
    fn within(&mut self, node: &mut Node) {
        match &mut node.form {
            Form::List(items) => {
                let mut entries = Vec::new();
                std::mem::take(items)
                    .into_iter()
                    .for_each(|item| self.entry(None, item, &mut entries));
                items.extend(entries.into_iter().map(|(_, item)| item));
            }
            Form::Map(pairs) => {
                let mut entries = Vec::new();
                std::mem::take(pairs)
                    .into_iter()
                    .for_each(|(key, value)| self.entry(Some(key), value, &mut entries));
                pairs.extend(entries.into_iter().filter_map(|(key, value)| Some((key?, value))));
            }
            _ => {
                for child in children(node) {
                    if is_repeat(child) {
                        let cure = "put it in a list or a map, like `Column([Repeat(..)])`";
                        self.compiler.fail::<()>(
                            child.head(),
                            "there is room for only one value here",
                            cure,
                        );
                    } else {
                        self.within(child);
                    }
                }
            }
        }
    }

    /// Adds to `entries` the entry of a list or a map, or the copies that it stands for.
    fn entry(
        &mut self,
        key: Option<Node>,
        mut value: Node,
        entries: &mut Vec<(Option<Node>, Node)>,
    ) {
        if !is_repeat(&value) {
            self.within(&mut value);
            return entries.push((key, value));
        }
        let Some(Repeat { mark, values, first, each }) = self.read(&value) else { return };
        let name = key.as_ref().or(Some(each).filter(|each| matches!(each.form, Form::Text(_))));
        match name.map(|name| (&name.form, name.span)) {
            Some((Form::Text(text), span)) if text.text.contains(&mark) => {
                let stem = text.text.replace(&mark, "");
                let is_array = self.marks.is_empty() && !is_repeat(each) && key.is_some();
                self.families.extend(first.filter(|_| is_array).map(|first| Family {
                    stem,
                    span,
                    first,
                }));
            }
            Some((_, span)) => {
                self.compiler.fail::<()>(
                    span,
                    "every copy would have this same name",
                    format!("put `{mark}` in it"),
                );
                return;
            }
            None => {}
        }
        self.marks.push(mark.clone());
        for number in values {
            if self.nodes > MAX_REPEATED {
                break;
            }
            let (mut key, mut copy) = (key.clone(), each.clone());
            for node in key.iter_mut().chain([&mut copy]) {
                substitute(node, &mark, &number, &mut self.nodes);
            }
            if self.nodes > MAX_REPEATED {
                self.compiler.fail::<()>(
                    value.head(),
                    "the repeats make this panel too large",
                    format!("keep all copies within {MAX_REPEATED} values, or use a `List`"),
                );
                break;
            }
            self.entry(key, copy, entries);
        }
        self.marks.pop();
    }

    fn read<'n>(&mut self, node: &'n Node) -> Option<Repeat<'n>> {
        let compiler = &mut *self.compiler;
        let fields = compiler.fields(node, "Repeat", &["to", "from", "over", "name", "each"])?;
        let each = fields.required(compiler, "each", |_, node| Some(node));
        let mark = format!(
            "${}",
            fields.optional(compiler, "name", Compiler::name).unwrap_or_else(|| "n".into())
        );
        if let Some(outer) = self.marks.iter().find(|outer| mark.starts_with(*outer)) {
            let cause = format!("the `Repeat` around this one already replaces `{outer}`");
            return compiler.fail(
                fields.span("name"),
                cause,
                "give this one another name, like `name: \"i\"`",
            );
        }
        let (values, first): (Vec<String>, _) =
            match (fields.get("over"), fields.get("to").or(fields.get("from"))) {
                (Some(_), Some(number)) => {
                    return compiler.fail(
                        number.span,
                        "this `Repeat` has both words and numbers",
                        "use either `over`, or `from` and `to`",
                    );
                }
                (Some(words), None) => {
                    let mut seen = HashMap::new();
                    let words = compiler.each(words, |compiler, word| {
                        let text = compiler.text(word)?.text.clone();
                        compiler.first_use(&mut seen, "word", &text, word.span).then_some(text)
                    });
                    (words?, None)
                }
                (None, _) => {
                    let from = fields
                        .optional(compiler, "from", |compiler, node| {
                            compiler.whole(node, 0..=u16::MAX)
                        })
                        .unwrap_or(1);
                    let last = from.saturating_add(MAX_COPIES as u16 - 1);
                    let to = fields.required(compiler, "to", |compiler, node| {
                        compiler.whole(node, from..=last)
                    })?;
                    ((from..=to).map(|number| number.to_string()).collect(), Some(from))
                }
            };
        Some(Repeat { mark, values, first, each: each? })
    }
}
