//! A program as text, for `dotpanel check --emit program`.

use std::collections::HashMap;
use std::fmt;

use dotpanel_frame::{Area, Cell};
use dotpanel_runtime::program::{Encoding, Feature, Field, Storage};

use super::Packed;
use super::graph::{Entry, Record, Token};
use crate::report::escape_controls;

/// The bytes on one line.
const ROW: usize = 8;

struct Printer<'p> {
    packed: &'p Packed,
    offsets: HashMap<usize, usize>,
}

/// Each entry with its offset, its bytes and its meaning. Fields that are zero are left out.
impl fmt::Display for Packed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (format, printer) = (
            &self.format,
            Printer { packed: self, offsets: self.placed.iter().copied().collect() },
        );
        let features = Vec::from_iter(
            Feature::ALL.iter().filter(|&&it| format.has(it)).map(|it| format!("{it:?}")),
        );
        writeln!(f, "; {} bytes, with the root at @{:04x}", self.bytes.len(), format.root)?;
        writeln!(f, "; {:?}\n; Features: {}", format.widths, features.join(" "))?;
        for (schema, values) in self.packings.kinds() {
            let fields = schema
                .fields
                .iter()
                .zip(values)
                .filter(|(_, storage)| matches!(storage, Storage::Constant(1..)));
            let names = Vec::from_iter(fields.map(|(field, _)| field.name));
            if !names.is_empty() {
                writeln!(
                    f,
                    "; The same in each {}, and not stored: {}",
                    schema.name,
                    names.join(" ")
                )?;
            }
        }
        let head = [(0, "nothing".to_owned()), (format.alphabet, "the alphabet".to_owned())];
        let entries = self
            .placed
            .iter()
            .map(|&(index, offset)| (offset, printer.entry(&self.graph.entries[index])));
        let mut lines = head.into_iter().chain(entries).peekable();
        while let Some((offset, meaning)) = lines.next() {
            let end = lines.peek().map_or(self.bytes.len(), |(next, _)| *next);
            let bytes = &self.bytes[offset..end];
            let is_bare = bytes.is_empty() && offset != format.alphabet;
            for (row, bytes) in bytes.chunks(ROW).chain(is_bare.then_some(bytes)).enumerate() {
                let hex = Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02x}"))).join(" ");
                match row {
                    0 => writeln!(
                        f,
                        "{offset:04x}  {hex:0$}  {1}",
                        3 * ROW - 1,
                        escape_controls(&meaning)
                    )?,
                    _ => writeln!(f, "      {hex}")?,
                }
            }
        }
        Ok(())
    }
}

fn character(bits: u32) -> char {
    Cell::from_bits(bits as u16).character().unwrap_or(char::REPLACEMENT_CHARACTER)
}

impl Printer<'_> {
    fn entry(&self, entry: &Entry) -> String {
        let each = |encoding, items: &[u32]| {
            Vec::from_iter(items.iter().map(|&item| self.value(encoding, item))).join(", ")
        };
        match entry {
            Entry::Nothing => String::new(),
            Entry::Node(record) => self.record(record),
            Entry::List(encoding, items) => format!("[{}]", each(*encoding, items)),
            Entry::Variants(nodes) => format!("by language: {}", each(Encoding::Node, nodes)),
            Entry::Text(tokens) => {
                let tokens = tokens.iter().map(|token| match token {
                    Token::Character(bits) => character((*bits).into()).to_string(),
                    Token::Piece(record) => format!("{{{}}}", self.record(record)),
                });
                format!("\"{}\"", String::from_iter(tokens))
            }
        }
    }

    fn record(&self, record: &Record) -> String {
        let fields =
            record.schema.fields.iter().zip(&record.fields).filter(|(field, raw)| {
                **raw != 0 || !field.names.is_empty() && field.uses.is_empty()
            });
        let fields = fields.map(|(field, &raw)| {
            format!(
                "{}: {}",
                field.name,
                field
                    .names
                    .get(raw as usize)
                    .map_or_else(|| self.value(field.encoding, raw), |name| name.to_string())
            )
        });
        format!("{}({})", record.schema.name, Vec::from_iter(fields).join(", "))
    }

    fn value(&self, encoding: Encoding, raw: u32) -> String {
        match encoding {
            Encoding::Node => format!("@{:04x}", self.offsets.get(&(raw as usize)).unwrap_or(&0)),
            Encoding::State => format!("${}", self.packed.addresses[raw as usize]),
            Encoding::Var => format!("${raw}"),
            Encoding::Signed => raw.cast_signed().to_string(),
            Encoding::Word => format!("{raw:#x}"),
            Encoding::Cell => format!("'{}'", character(raw)),
            Encoding::Area => {
                let Area { column, row, width, height } = Area::from_raw(raw);
                format!("{width}x{height} at {column},{row}")
            }
            _ => raw.to_string(),
        }
    }
}
