//! Finds the fields that have one value in all nodes of a kind.

use std::collections::BTreeMap;

use dotpanel_runtime::program::{Constants, Encoding, KindId, Schema};

use super::graph::{Entry, Graph, Record, Token};

/// The constant fields of each kind of node that a program has.
#[derive(Clone, Default)]
pub struct ConstantFields {
    /// In the order of their ids.
    kinds: Vec<(&'static Schema, Vec<Option<u32>>)>,
}

fn records(entry: &Entry) -> Vec<&Record> {
    match entry {
        Entry::Node(record) => vec![record],
        Entry::Text(tokens) => Vec::from_iter(tokens.iter().filter_map(|token| match token {
            Token::Piece(record) => Some(record),
            Token::Character(_) => None,
        })),
        _ => Vec::new(),
    }
}

impl ConstantFields {
    /// Those of the entries that `root` leads to. References are still the graph's.
    pub(super) fn find(graph: &Graph, root: u32) -> ConstantFields {
        let mut kinds: BTreeMap<KindId, (&Schema, Vec<Option<u32>>)> = BTreeMap::new();
        let entries = graph.entries.iter().zip(graph.reachable(root as usize));
        for record in entries.filter(|(_, reached)| *reached).flat_map(|(it, _)| records(it)) {
            // What depends on the language has to be looked up.
            let own = record.values().map(|(encoding, raw)| match encoding {
                Encoding::Node if matches!(*graph.entries[raw as usize], Entry::Variants(_)) => {
                    None
                }
                _ => Some(raw),
            });
            let own = Vec::from_iter(own);
            let (_, known) =
                kinds.entry(record.schema.kind).or_insert((record.schema, own.clone()));
            known
                .iter_mut()
                .zip(own)
                .for_each(|(known, own)| *known = own.filter(|_| own == *known));
        }
        ConstantFields { kinds: kinds.into_values().collect() }
    }

    /// The same fields, with the numbers that `stored` gives for their values.
    pub(super) fn map(mut self, stored: impl Fn(Encoding, u32) -> u32) -> ConstantFields {
        for (schema, values) in &mut self.kinds {
            for (field, value) in schema.fields.iter().zip(values) {
                *value = value.map(|raw| stored(field.encoding, raw));
            }
        }
        self
    }

    /// Those of `kind`.
    pub fn of(&self, kind: KindId) -> Constants<'_> {
        let found = self.kinds.binary_search_by_key(&kind, |(schema, _)| schema.kind);
        found.map_or(Constants::NONE, |index| Constants(&self.kinds[index].1))
    }

    /// Each kind that has any.
    pub(crate) fn kinds(&self) -> impl Iterator<Item = (&'static Schema, &[Option<u32>])> {
        let some = self.kinds.iter().filter(|(_, values)| values.iter().any(Option::is_some));
        some.map(|(schema, values)| (*schema, &values[..]))
    }
}
