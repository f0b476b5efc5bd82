//! Makes one tree of those of all languages. They share all that does not differ, and a reference
//! to what does leads to a table with an entry for each language.

use std::collections::HashMap;

use dotpanel_runtime::program::Encoding;

use super::graph::{Entry, Graph, Record};

/// The tree that is each of `roots` in its language.
pub(super) fn merge(graph: &mut Graph, roots: Vec<u32>) -> u32 {
    Merger { graph, merged: HashMap::new() }.merge(roots)
}

struct Merger<'g> {
    graph: &'g mut Graph,
    merged: HashMap<Vec<u32>, u32>,
}

fn are_equal(nodes: &[u32]) -> bool {
    nodes.iter().all(|&node| node == nodes[0])
}

/// The fields of a node, or the items of a list.
fn slots(entry: &mut Entry) -> Vec<(Encoding, &mut u32)> {
    match entry {
        Entry::Node(Record { schema, fields }) => {
            schema.fields.iter().map(|field| field.encoding).zip(fields).collect()
        }
        Entry::List(encoding, items) => items.iter_mut().map(|item| (*encoding, item)).collect(),
        _ => Vec::new(),
    }
}

/// Whether their references correspond.
fn are_alike(first: &Entry, other: &Entry) -> bool {
    match (first, other) {
        (Entry::Node(first), Entry::Node(other)) => first.is_like(other),
        (Entry::List(_, first), Entry::List(_, other)) => first.len() == other.len(),
        _ => false,
    }
}

impl Merger<'_> {
    fn merge(&mut self, nodes: Vec<u32>) -> u32 {
        if are_equal(&nodes) {
            return nodes[0];
        }
        if let Some(&merged) = self.merged.get(&nodes) {
            return merged;
        }
        let mut entries = Vec::from_iter(
            nodes.iter().map(|&node| Entry::clone(&self.graph.entries[node as usize])),
        );
        let mut variants = nodes.clone();
        if entries.iter().all(|entry| are_alike(&entries[0], entry)) {
            self.merge_references(&mut entries);
            variants = entries.into_iter().map(|entry| self.graph.add(entry)).collect();
        }
        let merged = if are_equal(&variants) {
            variants[0]
        } else {
            self.graph.add(Entry::Variants(variants))
        };
        *self.merged.entry(nodes).or_insert(merged)
    }

    fn merge_references(&mut self, entries: &mut [Entry]) {
        let mut rows = Vec::from_iter(entries.iter_mut().map(slots));
        for column in 0..rows[0].len() {
            if rows[0][column].0 == Encoding::Node {
                let merged = self.merge(rows.iter().map(|row| *row[column].1).collect());
                rows.iter_mut().for_each(|row| *row[column].1 = merged);
            }
        }
    }
}
