//! The table of saved variables, as a program of its own.

use std::collections::HashSet;
use std::ops::{Range, RangeInclusive};

use dotpanel_frame::Size;
use dotpanel_runtime::formula::{COUNTER_BYTES, Column, MARK_BYTES};
use dotpanel_runtime::memory::Var;
use dotpanel_runtime::program::{Feature, Field, New};
use dotpanel_runtime::setting::{
    self as rt, Catalogue, Chunk, Codec, FormerOption, Key, Setting, Word,
};

use super::graph::Graph;
use super::memory::{Variables, size_of};
use super::packing::Packings;
use super::{Packed, pack};
use crate::model::{CompositeKind, Id, Kind, Model, Saved, Variable};

/// What a store needs to know of a panel.
pub struct Settings {
    /// The program that lists them.
    pub table: Packed,
    /// How many there are.
    pub count: usize,
    /// The memory of all saved variables.
    pub bytes: usize,
    /// The length of the longest record that a store must be able to read.
    pub longest_record: usize,
}

pub(super) fn lower(
    model: &Model,
    variables: &Variables,
    memory: &[u8],
    size: Size,
) -> Option<Settings> {
    let (resets, mut graph) = (variables.resets?, Graph::default());
    let (mut settings, mut lengths, mut cached) = (Vec::new(), Vec::new(), 0);
    for (variable, saved) in model.declared().filter_map(|it| Some((it, it.saved.as_ref()?))) {
        let own = codec(&mut graph, &variable.kind, saved);
        for (nth, keys) in saved.keys.iter().enumerate() {
            let Entry { var, bytes, initial, codec, length } = match variable.records {
                None => Entry::whole(&mut graph, variables, variable, own),
                Some(_) => {
                    Entry::chunk(&mut graph, (model, variables), (variable, saved), own, nth)
                }
            };
            let setting = New::<Setting> {
                id: variable.id.index(),
                key: Key(keys.key),
                former_keys: graph.list(keys.former_keys.iter().copied().map(Key)),
                var,
                cached,
                bytes,
                initial: graph.list(memory[initial].iter().copied()),
                codec,
                optional: variable.is_plain() && variable.kind.is_optional(),
            };
            cached += bytes;
            settings.push(graph.node(setting));
            lengths.push(length);
        }
    }
    let count = settings.len();
    let longest_record = lengths.iter().map(|it| *it.end()).max().unwrap_or(0);
    let catalogue = New::<Catalogue> {
        settings: graph.list(settings),
        count,
        resets,
        longest: longest_record as u8,
        total: lengths.iter().map(|it| *it.end() as u32).sum(),
        growth: lengths.iter().map(|it| (it.end() - it.start()) as u32).sum(),
    };
    let root = graph.node(catalogue).raw();
    let (format, packings) = (pack::format(&graph, root, 0, size), Packings::find(&graph, root));
    let table = pack::pack(graph, root, format, packings, &[0]);
    // An earlier firmware's chunk may have had more rows, or wider ones.
    let fields = model.declared().filter(|it| it.records.is_some() && it.saved.is_some());
    let longest_record = fields
        .map(|it| Chunk::longest(it.kind.bounds().is_none()))
        .fold(longest_record, usize::max);
    Some(Settings { table, count, bytes: cached, longest_record })
}

/// What one record in storage is for.
struct Entry {
    /// The memory whose changes the store follows.
    var: Var,
    bytes: usize,
    /// The memory that has its default.
    initial: Range<usize>,
    codec: Codec,
    length: RangeInclusive<usize>,
}

impl Entry {
    fn whole(graph: &mut Graph, variables: &Variables, variable: &Variable, codec: Codec) -> Entry {
        graph.features.add(Feature::WholeSettings);
        let length = match variable.kind {
            Kind::Text { max } => {
                graph.features.add(Feature::WholeTexts);
                rt::Text::longest(0)..=rt::Text::longest(max)
            }
            _ => Setting::SCALAR_LEN..=Setting::SCALAR_LEN,
        };
        let (var, bytes) = (variables.addresses[variable.id], size_of(variable));
        Entry { var, bytes, initial: var.0..var.0 + bytes, codec, length }
    }

    /// The `nth` chunk of `field`, whose values have `codec`.
    fn chunk(
        graph: &mut Graph,
        (model, variables): (&Model, &Variables),
        (field, saved): (&Variable, &Saved),
        codec: Codec,
        nth: usize,
    ) -> Entry {
        let column = variables.column(model, field);
        let (len, bytes) = (Column::chunk_len(column.is_text), usize::from(column.bytes));
        let record = nth as u16 * len;
        let (rows, first) = (
            (column.count - record).min(len) as u8,
            Var(column.first.0 + usize::from(record) * bytes),
        );
        let (elements, width, base) = match field.kind {
            Kind::Text { max } => (max.into(), model.saved_character_bytes(), max.into()),
            Kind::Choice(_) => (1, option_bytes(saved), 0),
            _ => (1, bytes as u8, column.min.wrapping_sub(column.optional.into())),
        };
        let chunk = New::<Chunk> {
            first,
            record,
            rows,
            bytes: bytes as u8,
            width,
            base,
            optional: column.optional,
            codec,
        };
        let length = Chunk::HEADER + usize::from(rows) * elements * usize::from(width);
        Entry {
            var: Var(column.marks.map_or(0, |it| it.0) + nth * MARK_BYTES),
            bytes: COUNTER_BYTES,
            initial: first.0..first.0 + bytes,
            codec: graph.node(chunk).into(),
            length: length..=length,
        }
    }
}

/// The bytes of an option in a chunk: half of its key, if that tells it from all others.
fn option_bytes(saved: &Saved) -> u8 {
    let keys = saved.options.iter().chain(saved.former_options.iter().map(|(key, _)| key));
    let mut halves = HashSet::new();
    if keys.into_iter().all(|&key| halves.insert(key as u16)) { 2 } else { 4 }
}

fn codec(graph: &mut Graph, kind: &Kind, saved: &Saved) -> Codec {
    match *kind {
        Kind::Number(it) => {
            graph.node(New::<rt::Number> { min: it.min, max: it.max, decimals: it.decimals }).into()
        }
        Kind::Bool => graph.node(New::<rt::Boolean> {}).into(),
        Kind::Text { max } | Kind::List { max } => graph.node(New::<rt::Text> { max }).into(),
        Kind::Choice(_) => {
            let former = Vec::from_iter(
                saved
                    .former_options
                    .iter()
                    .map(|&(key, index)| graph.node(New::<FormerOption> { key: Key(key), index })),
            );
            let (keys, former) =
                (graph.list(saved.options.iter().copied().map(Key)), graph.list(former));
            graph.node(New::<rt::Choice> { keys, former }).into()
        }
        Kind::Composite(it) => {
            let tag = match it.kind {
                CompositeKind::Time => Word::TIME,
                CompositeKind::Date => Word::DATE,
                CompositeKind::Ip => Word::IP,
                CompositeKind::Pin(_) => Word::PIN,
            };
            graph.node(New::<Word> { tag, min: it.min, max: it.max }).into()
        }
    }
}
