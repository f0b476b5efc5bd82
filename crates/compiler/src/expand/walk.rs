//! Going through a tree, and writing out each name, component and `Repeat` in its place.

mod tracing;

use std::collections::HashSet;
use std::ops::Range;

use super::Series;
use super::component::{Component, Components};
use super::repeat::Repeat;
use super::scope::{Binding, Origin, Piece, Scope};
use super::splice::splice;
use crate::limits::{MAX_DEPTH, MAX_REPEATED};
use crate::report::{Files, NameKind, Report, Role, Span};
use crate::schema::{KEYS, REPEAT, Reader, takes_word};
use crate::syntax::{Data, Node, Quoted};

/// A text counts as one value more for each so many bytes, or comparisons of a name.
const BYTES_PER_NODE: usize = 32;
/// Arguments and bodies add to the walk's depth where they do not to the tree's.
const MAX_WALK: usize = 3 * MAX_DEPTH;

/// A value of a list, or one of a map with its key.
type Entry = (Option<Node>, Node);

pub(super) struct Expansion<'e> {
    components: &'e Components,
    files: &'e mut Files,
    reader: &'e mut Reader,
    scope: Scope,
    /// The outermost use or `Repeat` at hand, which is blamed for its size.
    outermost: Option<Span>,
    /// Whether the node at hand is the key of a map, where `Repeat` is a gesture.
    is_key: bool,
    /// The name of the innermost field that it is in.
    field: String,
    depth: usize,
    /// The values that have been written out.
    nodes: usize,
    is_refused: bool,
    series: Vec<Series>,
    /// For an editor: the component whose body is at hand,
    owner: String,
    /// the places of the bodies and defaults that have been written out,
    used: HashSet<Span>,
    /// and whether the node at hand is in a body that has no arguments.
    is_probing: bool,
}

impl<'e> Expansion<'e> {
    pub fn new(components: &'e Components, files: &'e mut Files, reader: &'e mut Reader) -> Self {
        Expansion {
            components,
            files,
            reader,
            scope: Scope::default(),
            outermost: None,
            is_key: false,
            field: String::new(),
            depth: 0,
            nodes: 0,
            is_refused: false,
            series: Vec::new(),
            owner: String::new(),
            used: HashSet::new(),
            is_probing: false,
        }
    }

    /// Writes out the tree of a panel or a part.
    pub fn file(&mut self, root: &mut Node) {
        let before = self.nodes;
        root.children_mut().into_iter().for_each(|child| self.single(child));
        if self.nodes > before
            && let Some(span) = root.deeper_than(MAX_DEPTH)
        {
            self.refuse_depth(span);
        }
    }

    /// The series, unless the panel is beyond a limit.
    pub fn finish(self) -> Option<Vec<Series>> {
        (!self.is_refused).then_some(self.series)
    }

    /// Writes out `node`, where there is room for one value.
    fn single(&mut self, node: &mut Node) {
        if self.is_repeat(node) {
            let help = "put it in a list or a map, like `Column([Repeat(..)])`";
            self.reader.refuse(node.head(), "there is room for only one value here", help);
            return;
        }
        self.depth += 1;
        if self.depth > MAX_WALK {
            self.refuse_depth(node.head());
        }
        // A component hides a form, but not a key or another plain word.
        let is_word =
            || self.is_key && KEYS.contains(&node.word()) || takes_word(&self.field, node.word());
        match self.components.used_by(node).filter(|_| node.head() != node.span || !is_word()) {
            _ if self.is_refused => {}
            Some(component) => {
                self.reader.note_node((NameKind::Component, ""), Role::Uses, node);
                let body = component
                    .as_ref()
                    .and_then(|it| self.blaming(node, |own, node| own.instance(it, node)));
                *node = body.unwrap_or(Node { span: node.span, data: Data::Other });
            }
            None => self.within(node),
        }
        self.depth -= 1;
    }

    fn within(&mut self, node: &mut Node) {
        match &mut node.data {
            Data::Text(text) if !self.scope.0.is_empty() => {
                if let Some(new) = self.replaced(text, self.scope.0.len()) {
                    *node = new;
                }
            }
            Data::List(items) => {
                splice(items, |item| Some(self.entry(None, item)?.into_iter().map(|it| it.1)));
            }
            Data::Map(pairs) => splice(pairs, |(key, value)| {
                let copies = self.entry(Some(key), value)?.into_iter();
                Some(copies.filter_map(|(key, copy)| Some((key?, copy))))
            }),
            Data::Call(call) => {
                for (name, value) in &mut call.fields {
                    // Lending the name spares a copy of it for every field of the panel.
                    std::mem::swap(&mut self.field, &mut name.text);
                    self.single(value);
                    std::mem::swap(&mut self.field, &mut name.text);
                }
                call.items.iter_mut().for_each(|item| self.single(item));
            }
            _ => {}
        }
    }

    /// The entries that one of a list or a map stands for, unless that is itself.
    fn entry(&mut self, key: Option<&mut Node>, value: &mut Node) -> Option<Vec<Entry>> {
        if self.is_repeat(value) {
            let key = key.as_deref();
            let copies = self.blaming(value, |own, value| own.copies(key, value));
            return Some(copies.or_else(|| self.sample(key, value)).unwrap_or_default());
        }
        let (was_list, is_in_list) = (matches!(value.data, Data::List(_)), key.is_none());
        if let Some(key) = key {
            let outer = std::mem::replace(&mut self.is_key, true);
            self.single(key);
            self.is_key = outer;
        }
        self.single(value);
        match &mut value.data {
            Data::List(items) if is_in_list && !was_list => {
                Some(items.drain(..).map(|item| (None, item)).collect())
            }
            _ => None,
        }
    }

    fn is_repeat(&self, node: &Node) -> bool {
        node.word() == REPEAT.name && !self.is_key && self.components.used_by(node).is_none()
    }

    fn blaming<T>(&mut self, node: &mut Node, write: impl FnOnce(&mut Self, &mut Node) -> T) -> T {
        let outer = self.outermost;
        self.outermost.get_or_insert(node.head());
        let written = write(self, node);
        self.outermost = outer;
        written
    }

    /// The body of `component` for the use `node`.
    fn instance(&mut self, component: &Component, node: &mut Node) -> Option<Node> {
        let (head, label) = (node.head(), format!("in this use of `{}`", node.word()));
        let Data::Call(call) = &mut node.data else { return None };
        component.accepts(call, head, self.reader).then_some(())?;
        call.fields.iter_mut().for_each(|(_, argument)| self.single(argument));
        let outer = std::mem::take(&mut self.scope);
        let own = call.name.as_ref().filter(|_| self.reader.is_noting()).map(|it| it.text.clone());
        let owner = std::mem::replace(&mut self.owner, own.unwrap_or_default());
        let bindings = component.parameters.iter().map(|(name, default)| {
            let value = match call.fields.iter_mut().find(|(given, _)| given.text == *name) {
                Some((_, given)) => std::mem::take(given),
                None => self.written_out(default.as_ref()?, head, &label)?,
            };
            Some(Binding { name: name.clone(), value, origin: Origin::Argument })
        });
        let body = bindings.collect::<Option<_>>().and_then(|bindings| {
            self.scope = Scope(bindings);
            self.written_out(&component.body, head, &label)
        });
        (self.scope, self.owner) = (outer, owner);
        body
    }

    /// A copy of `original` for the use at `head`. A `Repeat` gives a list.
    fn written_out(&mut self, original: &Node, head: Span, label: &str) -> Option<Node> {
        self.used.extend(self.reader.is_noting().then_some(original.span));
        let mut copy = self.copy_of(original)?;
        self.tell_apart(&mut copy, head, label)?;
        if self.is_repeat(&copy) {
            copy = Node { span: copy.span, data: Data::List(vec![copy]) };
        }
        self.single(&mut copy);
        Some(copy)
    }

    /// Gives `copy` offsets of its own, so that a fault in it tells of the place `cause` too.
    fn tell_apart(&mut self, copy: &mut Node, cause: Span, label: &str) -> Option<()> {
        match self.files.copy(copy.span, cause, label) {
            Some(distance) => copy.shift(distance),
            None => self.spend(MAX_REPEATED + 1)?,
        }
        Some(())
    }

    /// The entries that the `Repeat` in `node` stands for, with `key` in a map.
    fn copies(&mut self, key: Option<&Node>, node: &mut Node) -> Option<Vec<Entry>> {
        let (errors, Data::Call(call)) = (self.reader.errors(), &mut node.data) else {
            return None;
        };
        let settings = call.fields.iter_mut().filter(|(name, _)| name.text != "each");
        settings.for_each(|(_, setting)| self.single(setting));
        let is_lost = call.fields.iter().any(|(_, it)| matches!(it.data, Data::Other));
        if self.is_refused || is_lost && self.reader.errors() > 0 || self.reader.errors() > errors {
            return None;
        }
        let Repeat { copies, first, each } = Repeat::read(node, &self.scope, self.reader)?;
        let (mut entries, outer) = (Vec::new(), self.scope.0.len());
        for (nth, bindings) in copies.into_iter().enumerate() {
            self.scope.0.extend(bindings);
            let is_named = nth > 0 || self.check_name(key, each, outer, first);
            let copied = is_named.then(|| self.copy(key, each)).flatten();
            self.scope.0.truncate(outer);
            entries.extend(copied?);
        }
        Some(entries)
    }

    fn copy(&mut self, key: Option<&Node>, each: &Node) -> Option<Vec<Entry>> {
        let mut key = if let Some(key) = key { Some(self.copy_of(key)?) } else { None };
        let mut copy = self.copy_of(each)?;
        self.depth += 1;
        let entries = self.entry(key.as_mut(), &mut copy);
        self.depth -= 1;
        Some(entries.unwrap_or_else(|| vec![(key, copy)]))
    }

    /// Whether the copies of `each` differ in their key, or in their text if they are one. The
    /// names of their `Repeat` come after `outer` others. It notes a series from `first`.
    fn check_name(
        &mut self,
        key: Option<&Node>,
        each: &Node,
        outer: usize,
        first: Option<u16>,
    ) -> bool {
        let Some(name) = key.or(Some(each).filter(|it| matches!(it.data, Data::Text(_)))) else {
            return true;
        };
        let has_names =
            |it: &Binding| matches!(&it.value.data, Data::Text(it) if it.text.contains('$'));
        let by_outer = match &name.data {
            Data::Text(text)
                if self.scope.0[..outer].iter().any(has_names) && self.takes_turns() =>
            {
                self.replaced(text, outer)
            }
            _ => None,
        };
        let own = &self.scope.0[outer..];
        let is_own = |it: &Binding| own.iter().any(|own| std::ptr::eq(own, it));
        let pieces = match &by_outer.as_ref().unwrap_or(name).data {
            Data::Text(text) => Piece::split(&text.text, &self.scope.0),
            _ => Vec::new(),
        };
        // A row's value need be no name, and a gesture has its texts within it.
        let is_free = own[0].origin == Origin::Row && (key.is_none() || pieces.is_empty());
        // Nor is an argument such as a widget, of which copies may be alike.
        let is_value = matches!(pieces[..], [Piece::Name(it)]
            if key.is_none() && !matches!(it.value.data, Data::Text(_) | Data::Number(_)));
        if !is_free
            && !is_value
            && !pieces.iter().any(|it| matches!(it, Piece::Name(it) if is_own(it)))
        {
            let help = format!("put `${}` in it", own[0].name);
            self.reader.refuse(name.span, "every copy would have this same name", help);
            return false;
        }
        if let Some(first) = first.filter(|_| outer == 0 && key.is_some() && !self.is_repeat(each))
        {
            let literal = |it: &Piece<'_>| {
                if let Piece::Literal(it) = *it { it.to_owned() } else { String::new() }
            };
            let stem = pieces.iter().map(literal).collect();
            self.series.push(Series { stem, span: name.span, first });
        }
        true
    }

    /// What `text` becomes, if it has any of the outermost so many `names`.
    fn replaced(&mut self, text: &Quoted, names: usize) -> Option<Node> {
        let whole = self.replaced_at_once(text, 0..names)?;
        // The order matters only if a `$` is left, which a replacement may have made a name.
        if !matches!(&whole.data, Data::Text(it) if it.text.contains('$')) || !self.takes_turns() {
            return Some(whole);
        }
        (0..names).fold(None, |node, nth| {
            let text = if let Some(Node { data: Data::Text(it), .. }) = &node { it } else { text };
            self.replaced_at_once(text, nth..nth + 1).or(node)
        })
    }

    /// Whether the names at hand are replaced in turn, from the outermost, so that the word of a
    /// `Repeat` can hold the name of one within it. That is so for words and numbers, unless a name
    /// would take the start of a later one.
    fn takes_turns(&mut self) -> bool {
        self.scope.0.iter().all(|it| it.origin == Origin::Count)
            && self.spend(self.scope.0.len().pow(2) / BYTES_PER_NODE).is_some()
            && self.scope.has_distinct_starts()
    }

    fn replaced_at_once(&mut self, text: &Quoted, names: Range<usize>) -> Option<Node> {
        self.spend(text.text.matches('$').count() * names.len() / BYTES_PER_NODE)?;
        let scope = std::mem::take(&mut self.scope);
        let pieces = Piece::split(&text.text, &scope.0[names]);
        let mut node = match pieces[..] {
            [] | [Piece::Literal(_)] => None,
            [Piece::Name(binding)] => self.value_of(binding, text.span),
            ref pieces => self.joined(pieces, text),
        };
        if self.reader.is_noting() {
            self.trace(text, &pieces, node.as_mut());
        }
        self.scope = scope;
        node
    }

    /// The value of `binding`, in place of the text at `span`.
    fn value_of(&mut self, binding: &Binding, span: Span) -> Option<Node> {
        let mut value = self.copy_of(&binding.value)?;
        if let Some(deepest) = value.deeper_than(MAX_DEPTH) {
            self.refuse_depth(deepest);
        }
        if let Data::Number(digits) = &value.data {
            value.data = Data::Text(Quoted::number(digits, value.span));
        }
        if let (Origin::Count, Data::Text(text)) = (binding.origin, &value.data) {
            value = Node { span, data: Data::Text(text.blamed_on(span)) };
        } else if value.children().next().is_none() {
            self.tell_apart(&mut value, span, "it is used here")?;
        }
        Some(value)
    }

    fn joined(&mut self, pieces: &[Piece<'_>], original: &Quoted) -> Option<Node> {
        let (mut text, span) = (String::new(), original.span);
        for piece in pieces {
            let more = match piece {
                Piece::Literal(literal) => (*literal).to_owned(),
                Piece::Name(binding) => binding.written().or_else(|| {
                    let Binding { name, value, .. } = binding;
                    let message = format!(
                        "`${name}` is not a text or a number, so it cannot be part of a text"
                    );
                    let help = format!("write `\"${name}\"` by itself, or give it a text");
                    self.reader.refuse(span, message, help).relate(value.head(), "its value");
                    None
                })?,
            };
            self.spend((text.len() % BYTES_PER_NODE + more.len()) / BYTES_PER_NODE)?;
            text += &more;
        }
        Some(Node { span, data: Data::Text(Quoted::implied(&text, span)) })
    }

    fn copy_of(&mut self, node: &Node) -> Option<Node> {
        fn weight(node: &Node) -> usize {
            let bytes = match &node.data {
                Data::Text(text) => text.text.len(),
                Data::Number(digits) => digits.len(),
                Data::Call(call) => {
                    node.word().len() + call.fields.iter().map(|it| it.0.text.len()).sum::<usize>()
                }
                _ => 0,
            };
            1 + bytes / BYTES_PER_NODE + node.children().map(weight).sum::<usize>()
        }
        (!self.is_refused).then(|| self.spend(weight(node)))??;
        Some(node.clone())
    }

    /// Counts so many more `nodes`, if there is room for them.
    fn spend(&mut self, nodes: usize) -> Option<()> {
        self.nodes = self.nodes.saturating_add(nodes);
        if self.nodes > MAX_REPEATED && !std::mem::replace(&mut self.is_refused, true) {
            let help = format!(
                "keep all copies within {MAX_REPEATED} values, or use `Records` or a `List`"
            );
            let message = "the repeats and components make this panel too large";
            self.reader.refuse(self.outermost.unwrap_or_default(), message, help);
        }
        (!self.is_refused).then_some(())
    }

    fn refuse_depth(&mut self, span: Span) {
        if !std::mem::replace(&mut self.is_refused, true) {
            let help =
                format!("keep it within {MAX_DEPTH} brackets, with its components written out");
            self.reader.refuse(span, "this is nested too deeply", help);
        }
    }
}
