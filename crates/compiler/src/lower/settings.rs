//! The table of saved variables, as a program of its own.

use dotpanel_frame::Size;
use dotpanel_runtime::memory::Var;
use dotpanel_runtime::program::{Field, Format, New};
use dotpanel_runtime::setting::{self as rt, Codec, FormerOption, Key, Setting, Word};

use super::graph::Graph;
use super::memory::{Variables, size_of};
use super::{Packed, pack};
use crate::model::{CompositeKind, Id, Kind, Model, Saved};

/// What a store needs to know of a panel.
pub(crate) struct Settings {
    pub table: Packed,
    pub count: usize,
    /// The memory of all saved variables.
    pub bytes: usize,
    pub longest_record: usize,
    /// Where `FactoryReset` counts.
    pub resets: Var,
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
    let settings = Vec::from_iter(saved.iter().map(|&(variable, saved)| {
        let var = variables.addresses[variable.id];
        let setting = New::<Setting> {
            id: variable.id.index(),
            key: Key(saved.key),
            former_keys: graph.list(saved.former_keys.iter().copied().map(Key)),
            var,
            initial: graph.list(memory[var.0..][..size_of(variable)].iter().copied()),
            codec: codec(&mut graph, &variable.kind, saved),
            optional: variable.kind.is_optional(),
        };
        graph.node(setting)
    }));
    let root = graph.list(settings).raw();
    let format = Format { first_word: variables.first_word, ..pack::format(&graph, root, 0, size) };
    let records = saved.iter().map(|(it, _)| {
        if let Kind::Text { max } = it.kind { rt::Text::longest(max) } else { Setting::SCALAR_LEN }
    });
    Some(Settings {
        table: pack::pack(graph, root, format, Default::default(), &[0]),
        count: saved.len(),
        bytes: saved.iter().map(|(variable, _)| size_of(variable)).sum(),
        longest_record: records.max().unwrap_or(0),
        resets,
    })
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
