//! Gives each kind of number its width and each entry its offset, and writes the bytes.

use std::collections::BTreeMap;

use dotpanel_frame::{Cell, Size};
use dotpanel_runtime::program::{Encoding, Feature, Format, Member, Widths};
use dotpanel_runtime::text::{Character, LINE_BREAK, LineBreak, Text};

use super::graph::{Entry, Graph, Record, Token};
use super::packing::Packings;

/// The characters beyond ASCII that take one byte each.
const ALPHABET: usize = 256 - Text::FIRST_LETTER as usize;

/// A program's bytes, and what it takes to read them.
pub struct Packed {
    /// The bytes.
    pub bytes: Vec<u8>,
    /// Their constants.
    pub format: Format,
    /// How their fields are stored.
    pub packings: Packings,
    pub(super) graph: Graph,
    /// The index and the offset of each entry that was written, in order.
    pub(super) placed: Vec<(usize, usize)>,
    /// The address of each state.
    pub(super) addresses: Vec<usize>,
}

/// The bytes for numbers up to `largest`.
fn width(largest: u32) -> u8 {
    match largest {
        ..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    }
}

/// Every number in the entries that `root` leads to.
fn values(graph: &Graph, root: u32) -> impl Iterator<Item = (Encoding, u32)> {
    let entries = graph.entries.iter().zip(graph.reachable(root as usize));
    entries.filter(|(_, reached)| *reached).flat_map(|(entry, _)| entry.values())
}

fn is_letter(bits: u32) -> bool {
    bits > 0x7F && bits != LINE_BREAK.bits().into()
}

/// As much of the format as the memory's layout depends on, for a panel with `codes` of events.
pub(super) fn format(graph: &Graph, root: u32, codes: usize, size: Size) -> Format {
    let mut widths = Widths { code: width(codes.saturating_sub(1) as u32), ..Format::EMPTY.widths };
    for (encoding, raw) in values(graph, root) {
        let (own, largest) = match encoding {
            Encoding::Var => (&mut widths.var, raw),
            Encoding::Index => (&mut widths.index, raw),
            Encoding::Unsigned => (&mut widths.unsigned, raw),
            Encoding::Signed => (&mut widths.signed, raw.min(!raw) << 1),
            _ => continue,
        };
        *own = width(largest).max(*own);
    }
    Format { features: graph.features, widths, size, ..Format::EMPTY }
}

/// Writes all that `root` leads to. `addresses` are those of the states.
pub(super) fn pack(
    graph: Graph,
    root: u32,
    mut format: Format,
    packings: Packings,
    addresses: &[usize],
) -> Packed {
    let alphabet = alphabet(&graph, root, &mut format);
    let states = values(&graph, root).filter(|(encoding, _)| *encoding == Encoding::State);
    format.widths.state =
        width(states.map(|(_, state)| addresses[state as usize] as u32).max().unwrap_or(0));
    let reached = graph.reachable(root as usize);
    let mut order = Vec::from_iter((1..graph.entries.len()).filter(|&index| reached[index]));
    order.sort_by_key(|&index| matches!(*graph.entries[index], Entry::Variants(_)));
    let mut writer = Writer {
        format,
        packings: &packings,
        addresses,
        alphabet,
        offsets: vec![0; graph.entries.len()],
        bytes: Vec::new(),
    };
    // Writing tells the offsets, and so the width that they need. Only then are references right.
    loop {
        writer.program(&graph, &order);
        let needed = width(writer.offsets.iter().copied().max().unwrap_or(0) as u32);
        if needed <= writer.format.widths.node {
            break;
        }
        writer.format.widths.node = needed;
    }
    writer.program(&graph, &order);
    let placed = Vec::from_iter(order.into_iter().map(|index| (index, writer.offsets[index])));
    let variants =
        placed.iter().find(|(index, _)| matches!(*graph.entries[*index], Entry::Variants(_)));
    let format = Format {
        root: writer.offsets[root as usize],
        variants: variants.map_or(writer.bytes.len() + 1, |it| it.1),
        ..writer.format
    };
    let packings = packings.clone().map(|encoding, raw| writer.stored(encoding, raw));
    Packed { bytes: writer.bytes, format, packings, graph, placed, addresses: addresses.to_vec() }
}

/// The commonest characters beyond ASCII in texts. What they and the others use is added to `format`.
fn alphabet(graph: &Graph, root: u32, format: &mut Format) -> Vec<u16> {
    let (mut counts, features) = (BTreeMap::<u16, usize>::new(), &mut format.features);
    for (entry, _) in
        graph.entries.iter().zip(graph.reachable(root as usize)).filter(|(_, reached)| *reached)
    {
        let Entry::Text(tokens) = &**entry else { continue };
        for token in tokens {
            match *token {
                Token::Character(bits) if is_letter(bits.into()) => {
                    *counts.entry(bits).or_default() += 1
                }
                Token::Character(bits) if bits == LINE_BREAK.bits() => {
                    features.add_kind(LineBreak::TAG)
                }
                _ => {}
            }
        }
    }
    let is_wide = |bits| is_letter(bits) && bits > u8::MAX.into();
    if values(graph, root).any(|(encoding, bits)| encoding == Encoding::Cell && is_wide(bits)) {
        features.add(Feature::WideCells);
    }
    // Each character is its own byte then.
    if !features.has(Feature::WideCells) {
        return Vec::new();
    }
    let mut letters = Vec::from_iter(counts.keys().copied());
    letters.sort_by_key(|letter| std::cmp::Reverse(counts[letter]));
    (!letters.is_empty()).then(|| features.add(Feature::Alphabet));
    (letters.len() > ALPHABET).then(|| features.add_kind(Character::TAG));
    letters.truncate(ALPHABET);
    letters
}

struct Writer<'a> {
    format: Format,
    packings: &'a Packings,
    addresses: &'a [usize],
    alphabet: Vec<u16>,
    offsets: Vec<usize>,
    bytes: Vec<u8>,
}

impl Writer<'_> {
    fn program(&mut self, graph: &Graph, order: &[usize]) {
        // At offset 0 lie the empty list, the empty text, and a node of no kind.
        self.bytes = vec![0; self.format.width(Encoding::Index)];
        self.format.alphabet = self.bytes.len();
        self.bytes.extend(self.alphabet.iter().flat_map(|letter| letter.to_le_bytes()));
        let mut last = 0;
        for &index in order {
            // A node that takes no bytes must not pass for the choice of language after it.
            if matches!(*graph.entries[index], Entry::Variants(_)) && last == self.bytes.len() {
                self.bytes.push(0);
            }
            last = self.bytes.len();
            self.offsets[index] = self.bytes.len();
            match &*graph.entries[index] {
                Entry::Node(record) => self.record(record),
                Entry::Text(tokens) => {
                    tokens.iter().for_each(|token| self.token(token));
                    self.bytes.push(0);
                }
                other => {
                    other.values().into_iter().for_each(|(encoding, raw)| self.value(encoding, raw))
                }
            }
        }
    }

    fn record(&mut self, record: &Record) {
        self.bytes.extend(record.schema.tag.map(|tag| tag.byte));
        let packing = self.packings.of(record.schema.kind);
        for (index, (field, &raw)) in record.schema.fields.iter().zip(&record.fields).enumerate() {
            let is_used = field.uses.first().is_none_or(|&feature| self.format.has(feature));
            if is_used {
                let width = packing.get(index).width(self.format.width(field.encoding));
                self.bytes.extend(&self.stored(field.encoding, raw).to_le_bytes()[..width]);
            }
        }
    }

    fn token(&mut self, token: &Token) {
        match *token {
            Token::Piece(ref record) => self.record(record),
            Token::Character(bits) if Cell::from_bits(bits) == LINE_BREAK => {
                self.bytes.push(LineBreak::TAG.byte)
            }
            Token::Character(bits) if bits < 0x80 || !self.format.has(Feature::WideCells) => {
                self.bytes.push(bits as u8)
            }
            Token::Character(bits) => match self.alphabet.iter().position(|&letter| letter == bits)
            {
                Some(index) => self.bytes.push(Text::FIRST_LETTER + index as u8),
                None => {
                    self.bytes.push(Character::TAG.byte);
                    self.value(Encoding::Cell, bits.into());
                }
            },
        }
    }

    /// The number that stands for `raw`, now that entries and states have their places.
    fn stored(&self, encoding: Encoding, raw: u32) -> u32 {
        match encoding {
            Encoding::Node => self.offsets[raw as usize] as u32,
            Encoding::State => self.addresses[raw as usize] as u32,
            _ => raw,
        }
    }

    fn value(&mut self, encoding: Encoding, raw: u32) {
        let bytes = self.stored(encoding, raw).to_le_bytes();
        self.bytes.extend(&bytes[..self.format.width(encoding)]);
    }
}
