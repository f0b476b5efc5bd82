//! The layout of a panel's memory: its variables, and then the states of its nodes.

use std::any::type_name;
use std::collections::{BTreeMap, HashMap, HashSet};

use dotpanel_runtime::formula::{Column, MARK_BYTES};
use dotpanel_runtime::memory::{ListVar, Redraw, State, TextVar, Var};
use dotpanel_runtime::program::{Encoding, Field, Format, New};
use dotpanel_runtime::widget::Canvas;

use super::Lowerer;
use crate::model::{
    CanvasId, ItemId, Kind, Model, Scale, ScreenId, Table, VarId, Variable, WidgetId,
};
use crate::passes::wording::Wording;

/// The addresses of all that the firmware can change.
pub(super) struct Variables {
    pub addresses: Table<VarId, Var>,
    /// Those whose address stands for a formula, in order.
    pub formulas: Vec<VarId>,
    /// For each field in memory, where its values start and, if it is saved, its marks.
    pub columns: HashMap<VarId, (Var, Option<Var>)>,
    pub canvases: Table<CanvasId, Var>,
    /// The language that is wanted, in a translated panel.
    pub language: Option<Var>,
    /// The count of factory resets, in a panel that saves anything.
    pub resets: Option<Var>,
    pub first_word: usize,
    pub end: usize,
}

/// The bytes that `variable` takes.
pub(super) fn size_of(variable: &Variable) -> usize {
    match &variable.kind {
        Kind::Bool => 1,
        Kind::Choice(options) if options.len() <= 1 << u8::BITS => 1,
        Kind::Text { max } => TextVar::bytes(*max),
        Kind::List { .. } => ListVar::BYTES,
        _ => 4,
    }
}

/// The bytes that each value of `field` takes: the fewest that its range allows.
fn narrow_size_of(field: &Variable) -> usize {
    field.kind.bounds().map_or(size_of(field), |(min, max)| {
        let greatest = max.abs_diff(min).saturating_add(field.kind.is_optional().into());
        (greatest.max(1).ilog2() / u8::BITS + 1) as usize
    })
}

impl Variables {
    pub fn of(model: &Model) -> Variables {
        // The first byte says what has to be redrawn.
        let mut end = 1;
        let mut take = |bytes: usize| {
            // Far too many records must not wrap round to few, where a `usize` has 32 bits.
            end = (end + bytes).min(usize::MAX / 2);
            Var(end - bytes)
        };
        let chosen = model.variables.iter().find(|variable| variable.is_language);
        let mut addresses: Table<VarId, Var> = model
            .variables
            .iter()
            .map(|it| take(usize::from(it.is_plain() && size_of(it) == 1)))
            .collect();
        let language =
            chosen.map(|it| addresses[it.id]).or_else(|| model.is_translated().then(|| take(1)));
        let resets = model.variables.iter().any(|it| it.saved.is_some()).then(|| take(1));
        let first_word = take(0).0;
        // The long ones come last, so that the others' addresses may fit a byte.
        let mut others =
            Vec::from_iter(model.variables.iter().filter(|it| it.is_plain() && size_of(it) > 1));
        others.sort_by_key(|it| size_of(it));
        others.into_iter().for_each(|it| addresses[it.id] = take(size_of(it)));
        let canvases =
            model.canvases.iter().map(|canvas| take(Canvas::bytes(canvas.size))).collect();
        let fields = model.variables.iter().filter(|it| it.is_stored()).filter_map(|it| {
            let rows = usize::from(model.records[it.records?].count)
                + usize::from(it.style.initial_text.is_some());
            let marks = it.saved.as_ref().map(|saved| take(saved.keys.len() * MARK_BYTES));
            Some((it.id, (take(rows * narrow_size_of(it)), marks)))
        });
        let columns = fields.collect();
        let formulas = Vec::new();
        let mut variables =
            Variables { addresses, formulas, columns, canvases, language, resets, first_word, end };
        variables.keep_formulas(model, &HashSet::new());
        variables
    }

    /// Gives an address to each variable with a formula that is declared or is among the `needed`,
    /// and returns whether that makes more than before. All others get the next, which has no value.
    pub fn keep_formulas(&mut self, model: &Model, needed: &HashSet<VarId>) -> bool {
        let derived = model.variables.iter().filter(|it| !it.is_plain());
        let (kept, others): (Vec<_>, Vec<_>) =
            derived.partition(|it| it.is_declared || needed.contains(&it.id));
        kept.iter().zip(self.end..).for_each(|(it, address)| self.addresses[it.id] = Var(address));
        others.iter().for_each(|it| self.addresses[it.id] = Var(self.end + kept.len()));
        std::mem::replace(&mut self.formulas, kept.iter().map(|it| it.id).collect()).len()
            < kept.len()
    }

    /// The values of `field`, which lies in memory.
    pub fn column(&self, model: &Model, field: &Variable) -> New<Column> {
        let ((first, marks), (min, max)) =
            (self.columns[&field.id], field.kind.bounds().unwrap_or_default());
        New::<Column> {
            first,
            count: field.records.map_or(0, |it| model.records[it].count),
            bytes: narrow_size_of(field) as u16,
            min,
            max,
            default: field.default.word().unwrap_or(0),
            optional: field.kind.is_optional(),
            is_text: field.style.initial_text.is_some(),
            marks,
        }
    }

    /// The `bytes` of memory at start-up.
    pub fn image(&self, model: &Model, wording: &Wording, bytes: usize) -> Vec<u8> {
        let mut memory = vec![0; bytes];
        for variable in model.variables.iter().filter(|it| it.is_stored()) {
            let (mut first, mut size, mut rows) =
                (self.addresses[variable.id], size_of(variable), 1);
            let mut word = variable.default.word();
            if variable.records.is_some() {
                let it = self.column(model, variable);
                (first, size, rows) =
                    (it.first, it.bytes.into(), usize::from(it.count) + usize::from(it.is_text));
                word = word.map(|word| Column::kept(word, it.min, it.optional));
            }
            for at in (0..rows).map(|row| first.0 + row * size) {
                if let Some(word) = word {
                    memory[at..][..size].copy_from_slice(&word.to_le_bytes()[..size]);
                } else if let Some(text) = variable.style.initial_text {
                    TextVar(at).fill(&mut memory, wording.literals[text].iter().copied());
                }
            }
        }
        Redraw::ALL.request(&mut memory);
        memory
    }
}

/// What a state belongs to. With the state's type, that names it in every language.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    Panel,
    Screen(ScreenId),
    Widget(WidgetId),
    Item(ItemId),
    Variable(VarId),
    /// One of several parts of a widget.
    Part(WidgetId, usize),
    /// The cycles of one period on a screen.
    Period(ScreenId, u32),
    /// Samples: their source, steps, interval and number.
    History(Scale, u8, u32, u8),
    /// One of several things that the whole panel has.
    Nth(usize),
}

impl Owner {
    /// Only one screen's time-out counts at a time, and only one editor's.
    pub const SCREEN_TIMEOUT: Owner = Owner::Nth(0);
    pub const EDIT_TIMEOUT: Owner = Owner::Nth(1);
}

/// How long a state lasts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Region {
    /// It is zeroed when the screen opens. The last one of a screen marks the end of that.
    Screen { screen: ScreenId, last: bool },
    /// Its widget sets it up whenever it appears, so screens that never show together share it.
    Scratch(Layer, ScreenId),
    /// For ever.
    Panel,
}

/// Of each of these, one is drawn at a time.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Layer {
    Screens,
    Overlays,
    Strips,
}

/// The fields of a state, and what follows them.
#[derive(Default)]
pub(super) struct Shape {
    fields: Vec<Encoding>,
    bytes: usize,
}

impl Shape {
    pub fn of<S: State>() -> Shape {
        Shape::default().then::<S>(1)
    }

    pub fn fields(fields: &[Encoding]) -> Shape {
        Shape { fields: fields.to_vec(), bytes: 0 }
    }

    pub fn then<S: State>(mut self, count: usize) -> Shape {
        self.fields.extend(S::FIELDS.repeat(count));
        self
    }

    fn len(&self, format: &Format) -> usize {
        self.bytes + self.fields.iter().map(|&field| format.width(field)).sum::<usize>()
    }

    pub fn then_bytes(self, bytes: usize) -> Shape {
        Shape { bytes: self.bytes + bytes, ..self }
    }
}

/// The states of a panel's nodes. They get their addresses last, since their sizes depend on the format.
#[derive(Default)]
pub(super) struct States {
    /// Each has its place here plus one as its index.
    all: Vec<(Region, Shape)>,
    indices: HashMap<(Owner, &'static str), usize>,
    /// Those that are a byte within another, with that one's index and the byte's offset.
    aliases: BTreeMap<usize, (usize, usize)>,
}

impl States {
    /// The state `S` of `owner`, which is made if it is new.
    pub fn get<S: Field>(&mut self, owner: Owner, region: Region, shape: Shape) -> S {
        let index = *self.indices.entry((owner, type_name::<S>())).or_insert(self.all.len() + 1);
        match self.all.get_mut(index - 1) {
            Some((_, known)) => known.bytes = known.bytes.max(shape.bytes),
            None => self.all.push((region, shape)),
        }
        S::from_raw(index as u32)
    }

    /// The byte at `offset` within `state`, as the state `S` of `owner`.
    pub fn alias<S: Field>(&mut self, owner: Owner, state: impl Field, offset: usize) -> S {
        let alias: S = self.get(owner, Region::Panel, Shape::default());
        self.aliases.insert(alias.raw() as usize, (state.raw() as usize, offset));
        alias
    }

    pub fn find<S>(&self, owner: Owner) -> Option<usize> {
        self.indices.get(&(owner, type_name::<S>())).copied()
    }

    /// The Rust type of each, the screen that it belongs to, and its bytes.
    pub fn sizes(
        &self,
        format: &Format,
    ) -> impl Iterator<Item = (&'static str, Option<ScreenId>, usize)> {
        self.indices.iter().map(|(&(_, name), index)| {
            let (region, shape) = &self.all[index - 1];
            let screen = match *region {
                Region::Screen { screen, .. } | Region::Scratch(_, screen) => Some(screen),
                Region::Panel => None,
            };
            (name, screen, shape.len(format))
        })
    }

    /// The address for each index, from `start` on, and the address that follows them all.
    pub fn place(&self, start: usize, format: &Format) -> (Vec<usize>, usize) {
        let mut order = Vec::from_iter(self.all.iter().zip(1..));
        order.sort_by_key(|((region, _), _)| *region);
        let (mut addresses, mut next, mut end, mut base) =
            (vec![0; self.all.len() + 1], start, start, start);
        let mut before = Region::Panel;
        for (&(region, ref shape), index) in order {
            match (before, region) {
                (Region::Scratch(..), Region::Scratch(..)) if before == region => {}
                (Region::Scratch(layer, _), Region::Scratch(same, _)) if layer == same => {
                    next = base
                }
                _ => (next, base) = (end, end),
            }
            addresses[index] = next;
            next += shape.len(format);
            (end, before) = (end.max(next), region);
        }
        self.aliases
            .iter()
            .for_each(|(&alias, &(state, offset))| addresses[alias] = addresses[state] + offset);
        (addresses, end)
    }
}

impl Lowerer<'_> {
    /// A state that is zeroed when the screen at hand opens.
    pub(super) fn screen_state<S: State>(&mut self, owner: Owner) -> S {
        self.states.get(owner, self.screen_region(), Shape::of::<S>())
    }

    pub(super) fn screen_region(&self) -> Region {
        Region::Screen { screen: self.screen, last: false }
    }

    /// A state that its widget sets up whenever it appears.
    pub(super) fn scratch_state<S: State>(&mut self, owner: Owner) -> S {
        let layer = match self.model.screens[self.screen].overlay {
            None => Layer::Screens,
            Some(_) if self.layout.is_strip(self.screen) => Layer::Strips,
            Some(_) => Layer::Overlays,
        };
        self.states.get(owner, Region::Scratch(layer, self.screen), Shape::of::<S>())
    }

    /// A state that outlasts every screen.
    pub(super) fn lasting_state<S: State>(&mut self, owner: Owner) -> S {
        self.states.get(owner, Region::Panel, Shape::of::<S>())
    }
}
