//! The nodes of a program, before they have offsets. A reference is the index of an entry, and a
//! state is the index of one among the [`States`](super::States). Equal entries are one.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use dotpanel_frame::Cell;
use dotpanel_runtime::program::{Encoding, Features, Field, Fields, List, Schema};
use dotpanel_runtime::text::Text;

/// A node with its fields.
#[derive(Clone)]
pub(super) struct Record {
    pub schema: &'static Schema,
    pub fields: Vec<u32>,
}

/// A part of a text.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Token {
    /// The bits of a cell.
    Character(u16),
    Piece(Record),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Entry {
    /// What lies at offset 0.
    Nothing,
    Node(Record),
    List(Encoding, Vec<u32>),
    Text(Vec<Token>),
    /// A reference for each language.
    Variants(Vec<u32>),
}

pub(super) struct Graph {
    /// An entry refers only to earlier ones.
    pub entries: Vec<Rc<Entry>>,
    indices: HashMap<Rc<Entry>, u32>,
    /// What the entries use.
    pub features: Features,
}

impl Default for Graph {
    fn default() -> Graph {
        Graph {
            entries: vec![Entry::Nothing.into()],
            indices: HashMap::new(),
            features: Features::default(),
        }
    }
}

impl Record {
    fn key(&self) -> (&str, Option<u8>, &[u32]) {
        (self.schema.name, self.schema.tag.map(|tag| tag.family as u8), &self.fields)
    }

    pub fn is_like(&self, other: &Record) -> bool {
        (self.schema.name, self.schema.tag) == (other.schema.name, other.schema.tag)
    }

    pub fn values(&self) -> impl Iterator<Item = (Encoding, u32)> {
        self.schema.fields.iter().map(|field| field.encoding).zip(self.fields.iter().copied())
    }
}

impl PartialEq for Record {
    fn eq(&self, other: &Record) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Record {}

impl Hash for Record {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl From<Cell> for Token {
    fn from(cell: Cell) -> Token {
        Token::Character(cell.bits())
    }
}

impl Entry {
    /// Every number in it, with its encoding. A list's length is one, and so is each character.
    pub fn values(&self) -> Vec<(Encoding, u32)> {
        match self {
            Entry::Nothing => Vec::new(),
            Entry::Node(record) => record.values().collect(),
            Entry::List(encoding, items) => [(Encoding::Index, items.len() as u32)]
                .into_iter()
                .chain(items.iter().map(|&item| (*encoding, item)))
                .collect(),
            Entry::Text(tokens) => Vec::from_iter(tokens.iter().flat_map(|token| match token {
                Token::Character(bits) => vec![(Encoding::Cell, u32::from(*bits))],
                Token::Piece(record) => record.values().collect(),
            })),
            Entry::Variants(nodes) => nodes.iter().map(|&node| (Encoding::Node, node)).collect(),
        }
    }

    /// The entries that it refers to.
    pub fn references(&self) -> impl Iterator<Item = usize> + use<> {
        self.values()
            .into_iter()
            .filter(|(encoding, _)| *encoding == Encoding::Node)
            .map(|(_, index)| index as usize)
    }
}

impl Graph {
    pub fn node<F: Fields>(&mut self, fields: F) -> F::Node {
        let record = self.record(&fields);
        Field::from_raw(self.add(Entry::Node(record)))
    }

    pub fn piece(&mut self, fields: impl Fields) -> Token {
        Token::Piece(self.record(&fields))
    }

    pub fn list<T: Field>(&mut self, items: impl IntoIterator<Item = T>) -> List<T> {
        let items = Vec::from_iter(items.into_iter().map(T::raw));
        Field::from_raw(if items.is_empty() {
            0
        } else {
            self.add(Entry::List(T::ENCODING, items))
        })
    }

    pub fn text(&mut self, tokens: Vec<Token>) -> Text {
        Field::from_raw(if tokens.is_empty() { 0 } else { self.add(Entry::Text(tokens)) })
    }

    pub fn add(&mut self, entry: Entry) -> u32 {
        *self.indices.entry(entry.into()).or_insert_with_key(|entry| {
            self.entries.push(entry.clone());
            self.entries.len() as u32 - 1
        })
    }

    /// Which entries `root` leads to.
    pub fn reachable(&self, root: usize) -> Vec<bool> {
        let mut reached = vec![false; self.entries.len()];
        reached[root] = true;
        for (index, entry) in self.entries.iter().enumerate().rev() {
            if reached[index] {
                entry.references().for_each(|other| reached[other] = true);
            }
        }
        reached
    }

    /// `fields` as numbers. What they use is noted.
    fn record<F: Fields>(&mut self, fields: &F) -> Record {
        let (mut record, features) =
            (Record { schema: F::SCHEMA, fields: Vec::new() }, &mut self.features);
        fields.encode(&mut |raw, by_value| {
            let by_field =
                if raw == 0 { &[] } else { record.schema.fields[record.fields.len()].uses };
            by_value.iter().chain(by_field).for_each(|&feature| features.add(feature));
            record.fields.push(raw);
        });
        F::SCHEMA.uses.iter().for_each(|&feature| features.add(feature));
        F::SCHEMA.tag.into_iter().for_each(|tag| features.add_kind(tag));
        record
    }
}
