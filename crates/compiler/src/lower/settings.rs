//! The table of saved variables, as a program of its own.

use dotpanel_frame::Size;
use dotpanel_runtime::program::{Field, New};
use dotpanel_runtime::setting::{self as rt, Catalogue, Codec, FormerOption, Key, Setting, Word};

use super::graph::Graph;
use super::memory::{Variables, size_of};
use super::packing::Packings;
use super::{Packed, pack};
use crate::model::{CompositeKind, Id, Kind, Model, Saved};

/// What a store needs to know of a panel.
pub struct Settings {
    /// The program that lists them.
    pub table: Packed,
    /// How many there are.
    pub count: usize,
    /// The memory of all saved variables.
    pub bytes: usize,
    /// The length of the longest record of any.
    pub longest_record: usize,
}

pub(super) fn lower(
    model: &Model,
    variables: &Variables,
    memory: &[u8],
    size: Size,
) -> Option<Settings> {
    let (resets, mut graph) = (variables.resets?, Graph::default());
    let saved =
        Vec::from_iter(model.variables.iter().filter_map(|it| Some((it, it.saved.as_ref()?))));
    let mut cached = 0;
    let settings = Vec::from_iter(saved.iter().map(|&(variable, saved)| {
        let (var, bytes) = (variables.addresses[variable.id], size_of(variable));
        let setting = New::<Setting> {
            id: variable.id.index(),
            key: Key(saved.key),
            former_keys: graph.list(saved.former_keys.iter().copied().map(Key)),
            var,
            cached,
            bytes,
            initial: graph.list(memory[var.0..][..bytes].iter().copied()),
            codec: codec(&mut graph, &variable.kind, saved),
            optional: variable.kind.is_optional(),
        };
        cached += bytes;
        graph.node(setting)
    }));
    let lengths = Vec::from_iter(saved.iter().map(|(it, _)| match it.kind {
        Kind::Text { max } => rt::Text::longest(0)..=rt::Text::longest(max),
        _ => Setting::SCALAR_LEN..=Setting::SCALAR_LEN,
    }));
    let longest_record = lengths.iter().map(|it| *it.end()).max().unwrap_or(0);
    let catalogue = New::<Catalogue> {
        settings: graph.list(settings),
        count: saved.len(),
        resets,
        longest: longest_record as u8,
        total: lengths.iter().map(|it| *it.end() as u32).sum(),
        growth: lengths.iter().map(|it| (it.end() - it.start()) as u32).sum(),
    };
    let root = graph.node(catalogue).raw();
    let (format, packings) = (pack::format(&graph, root, 0, size), Packings::find(&graph, root));
    let table = pack::pack(graph, root, format, packings, &[0]);
    Some(Settings { table, count: saved.len(), bytes: cached, longest_record })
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
