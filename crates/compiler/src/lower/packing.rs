//! Finds the narrowest storage for each field of each kind of node.

use std::collections::BTreeMap;

use dotpanel_runtime::program::{Encoding, KindId, Packing, Schema, Storage};

use super::graph::{Entry, Graph, Record, Token};

/// How the fields are stored, for each kind of node that a program has.
#[derive(Clone, Default)]
pub struct Packings {
    /// In the order of their ids.
    kinds: Vec<(&'static Schema, Vec<Storage>)>,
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

/// The storage for a field that has `values`. References are still the graph's.
fn storage(graph: &Graph, encoding: Encoding, values: &[u32]) -> Storage {
    // What depends on the language has to be looked up.
    let varies = |&raw: &u32| {
        encoding == Encoding::Node && matches!(*graph.entries[raw as usize], Entry::Variants(_))
    };
    if values.iter().all(|&raw| raw == values[0]) && !varies(&values[0]) {
        return Storage::Constant(values[0]);
    }
    let within =
        |min: i32, max: i32| values.iter().all(|raw| (min..=max).contains(&raw.cast_signed()));
    match encoding {
        // Their numbers are yet to be chosen.
        Encoding::Node | Encoding::State => Storage::Usual,
        _ if within(0, u8::MAX.into()) => Storage::Byte,
        _ if within(i8::MIN.into(), i8::MAX.into()) => Storage::SignedByte,
        _ if within(0, u16::MAX.into()) => Storage::Half,
        _ if within(i16::MIN.into(), i16::MAX.into()) => Storage::SignedHalf,
        _ => Storage::Usual,
    }
}

impl Packings {
    /// Those of the entries that `root` leads to.
    pub(super) fn find(graph: &Graph, root: u32) -> Packings {
        let mut kinds: BTreeMap<KindId, Vec<&Record>> = BTreeMap::new();
        let entries = graph.entries.iter().zip(graph.reachable(root as usize));
        for record in entries.filter(|(_, reached)| *reached).flat_map(|(it, _)| records(it)) {
            kinds.entry(record.schema.kind).or_default().push(record);
        }
        let kinds = kinds.into_values().map(|records| {
            let schema = records[0].schema;
            let fields = schema.fields.iter().enumerate().map(|(index, field)| {
                let values = Vec::from_iter(records.iter().map(|record| record.fields[index]));
                storage(graph, field.encoding, &values)
            });
            (schema, fields.collect())
        });
        Packings { kinds: kinds.collect() }
    }

    /// The same, with the numbers that `stored` gives for the constants.
    pub(super) fn map(mut self, stored: impl Fn(Encoding, u32) -> u32) -> Packings {
        for (schema, storages) in &mut self.kinds {
            for (field, storage) in schema.fields.iter().zip(storages) {
                if let Storage::Constant(raw) = storage {
                    *raw = stored(field.encoding, *raw);
                }
            }
        }
        self
    }

    /// That of `kind`.
    pub fn of(&self, kind: KindId) -> Packing<'_> {
        let found = self.kinds.binary_search_by_key(&kind, |(schema, _)| schema.kind);
        found.map_or(Packing::USUAL, |index| Packing(&self.kinds[index].1))
    }

    /// Each kind, with the storage of its fields.
    pub(crate) fn kinds(&self) -> impl Iterator<Item = (&'static Schema, &[Storage])> {
        self.kinds.iter().map(|(schema, storages)| (*schema, &storages[..]))
    }
}
