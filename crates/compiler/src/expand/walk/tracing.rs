//! What expansion does only for an editor, so that names can be found where they are written.

use super::{Entry, Expansion};
use crate::expand::scope::{Binding, Origin, Piece, Scope};
use crate::report::{NameKind, Role};
use crate::schema::Reader;
use crate::syntax::{Data, Node, Quoted};

impl Expansion<'_> {
    /// Notes the parameters among the `pieces` of `text`, and tells the `result` what it is made of.
    pub(super) fn trace(&mut self, text: &Quoted, pieces: &[Piece<'_>], result: Option<&mut Node>) {
        let (mut rest, mut sources) = (text.text.as_str(), Vec::new());
        for piece in pieces {
            let written;
            match piece {
                Piece::Literal(literal) => {
                    (written, rest) = rest.split_at(literal.len());
                    sources.push(text.slice(written));
                }
                Piece::Name(binding) => {
                    (written, rest) = rest[1..].split_at(binding.name.len());
                    if binding.origin == Origin::Argument {
                        let owned = (NameKind::Parameter, self.owner.as_str());
                        self.reader.note(owned, Role::Uses, text, written);
                    }
                    sources.push(match (&binding.value.data, binding.value.name()) {
                        (Data::Text(value), _) => value.clone(),
                        (_, Some(word)) => Quoted::bare(&word.text, word.span),
                        _ => Quoted::implied(&binding.written().unwrap_or_default(), text.span),
                    });
                }
            }
        }
        if let Some(Node { data: Data::Text(joined), .. }) = result {
            *joined = std::mem::take(joined).made_of(sources);
        }
    }

    /// Writes out each component that has a body or a default that no use has written out. The
    /// faults of that are nobody's.
    pub fn unused(&mut self) -> Vec<Node> {
        if !self.reader.is_noting() || self.is_refused {
            return Vec::new();
        }
        let mut silent = Reader::lenient();
        silent.mentions = self.reader.mentions.take();
        let mut probe = Expansion::new(self.components, self.files, &mut silent);
        let mut bodies = Vec::new();
        probe.is_probing = true;
        for (name, component) in self.components.sound() {
            let defaults = component.parameters.iter().flat_map(|(_, default)| default);
            if defaults.chain([&component.body]).all(|it| self.used.contains(&it.span)) {
                continue;
            }
            let span = component.span;
            let bindings = component.parameters.iter().map(|(name, default)| {
                let value = default.as_ref().and_then(|it| probe.written_out(it, span, ""));
                let unknown = Node { span, data: Data::Text(Quoted::implied("?", span)) };
                let value = value.unwrap_or(unknown);
                Binding { name: name.clone(), value, origin: Origin::Argument }
            });
            (probe.scope, probe.owner) = (Scope(bindings.collect()), name.to_owned());
            bodies.extend(probe.written_out(&component.body, span, ""));
            probe.scope = Scope::default();
        }
        self.reader.mentions = silent.mentions;
        bodies
    }

    /// One copy for the `Repeat` in `node`, which cannot be counted without arguments.
    pub(super) fn sample(&mut self, key: Option<&Node>, node: &mut Node) -> Option<Vec<Entry>> {
        let each = self.is_probing.then(|| node.take_field("each"))??;
        self.copy(key, &each)
    }
}
