//! From the model to the program that the runtime runs: the memory is laid out, and the widget
//! tree is packed into bytes. Only this stage knows the runtime's nodes.

mod action;
mod editor;
mod form;
mod formula;
mod gauge;
mod graph;
mod input;
mod languages;
mod light;
mod listing;
mod memory;
mod menu;
mod pack;
mod packing;
mod redraw;
mod screen;
mod settings;
mod shares;
mod text;
mod widget;

use std::collections::{BTreeMap, HashMap, HashSet};

use dotpanel_runtime::engine::{EditPhase, Latch, Sound};
use dotpanel_runtime::formula::Formula;
use dotpanel_runtime::memory::{Redraw, Var};
use dotpanel_runtime::menu::{RowCache, SubmenuTimeout};
use dotpanel_runtime::program::{Code, Encoding, Feature, Field, Format};
use dotpanel_runtime::widget::{FormState, History};
use graph::Graph;
use memory::{Owner, States, Variables};
pub use pack::Packed;
use packing::Packings;
use redraw::Redraws;
pub use settings::Settings;
pub use shares::Bytes;

use crate::limits::MAX_MEMORY;
use crate::model::{Action, CanvasId, Id, Model, ScreenId, Table, Term, VarId, WidgetId};
use crate::passes::Analysis;
use crate::passes::layout::Layout;
use crate::passes::wording::Wording;
use crate::report::{Report, Reporter};

/// A panel as the runtime takes it.
pub struct Program {
    /// Its nodes.
    pub nodes: Packed,
    /// Its memory at start-up.
    pub memory: Vec<u8>,
    /// Where each variable lies, or what stands for its formula.
    pub variables: Table<VarId, Symbol>,
    /// Where each canvas does.
    pub canvases: Table<CanvasId, Symbol>,
    /// Its saved variables, if it has any.
    pub settings: Option<Settings>,
    /// The address that follows the variables.
    pub(crate) first_state: usize,
    states: States,
    addresses: Vec<usize>,
    menu_ids: HashMap<WidgetId, u16>,
}

/// Something in memory that the firmware changes.
#[derive(Clone, Copy)]
pub struct Symbol {
    /// Its address.
    pub var: Var,
    /// What must be redrawn after a change.
    pub redraw: Redraw,
}

impl Program {
    /// The state `S` of `widget`, for tools that visit all of a panel.
    pub fn state_of<S: Field>(&self, widget: WidgetId) -> Option<S> {
        self.state(Owner::Widget(widget))
    }

    /// The state `S` that belongs to `var`.
    pub fn state_for<S: Field>(&self, var: VarId) -> Option<S> {
        self.state(Owner::Variable(var))
    }

    /// The id by which the right PIN unlocks `menu`.
    pub fn menu_id(&self, menu: WidgetId) -> u16 {
        self.menu_ids.get(&menu).copied().unwrap_or(0)
    }

    fn state<S: Field>(&self, owner: Owner) -> Option<S> {
        Some(S::from_raw(self.addresses[self.states.find::<S>(owner)?] as u32))
    }
}

/// What all languages of a panel have in common while it is lowered.
#[derive(Default)]
struct Shared {
    graph: Graph,
    states: States,
    redraws: Redraws,
    menu_ids: HashMap<WidgetId, u16>,
    /// The variables for which a node needs a formula.
    formulas: HashSet<VarId>,
    /// The root in each language.
    roots: Vec<u32>,
    sounds: usize,
}

/// The first code of each kind of event.
#[derive(Clone, Copy)]
struct Codes {
    edited: usize,
    /// How many codes each variable has from there on.
    per_variable: usize,
    entered: usize,
    beep: usize,
}

/// Lowers a panel in one language.
struct Lowerer<'a> {
    model: &'a Model,
    analysis: &'a Analysis,
    wording: &'a Wording,
    layout: &'a Layout,
    variables: &'a Variables,
    codes: Codes,
    graph: &'a mut Graph,
    states: &'a mut States,
    redraws: &'a mut Redraws,
    menu_ids: &'a mut HashMap<WidgetId, u16>,
    formulas: &'a mut HashSet<VarId>,
    /// The variables that an action can write.
    written_by_actions: &'a HashSet<VarId>,
    /// The screen or overlay at hand.
    screen: ScreenId,
    /// Whether `Select` turns the pages around the widget at hand.
    select_turns: bool,
    has_locks: bool,
    found: Found,
}

/// What the root lists, of all that lies deep in the screens.
#[derive(Default)]
struct Found {
    sounds: Vec<Sound>,
    histories: Vec<History>,
    caches: Vec<RowCache>,
    homing: Vec<dotpanel_runtime::memory::Address>,
    idle_latches: Vec<Latch>,
    /// What submenus run as they open and close.
    submenus: Vec<screen::Reaction>,
    submenu_timeouts: Vec<SubmenuTimeout>,
    /// The formula of each term so far, by its identity.
    lowered: HashMap<usize, Formula>,
    /// The terms that the model lacks. While they last, no other can have their identity.
    terms: Vec<Term>,
    /// The form and the place of each of its controls.
    stops: HashMap<WidgetId, (FormState, usize)>,
    /// For each PIN, the fewest tries and the longest lock-out of its guards.
    lockouts: BTreeMap<VarId, (u8, u32)>,
}

pub(crate) fn lower(model: &Model, analysis: &Analysis, report: &mut Reporter) -> Option<Program> {
    let mut variables = Variables::of(model);
    let actions =
        Vec::from_iter(model.handlers().into_iter().flat_map(|handler| handler.run.flatten()));
    let codes = Codes::of(model, &actions);
    let mut shared = Shared::of(model, analysis, &variables, &actions, codes);
    // Only that tells which expressions a node refers to. The others need no place among the formulas.
    if variables.keep_formulas(model, &shared.formulas) {
        shared = Shared::of(model, analysis, &variables, &actions, codes);
    }
    let Shared { mut graph, states, redraws, menu_ids, roots, sounds, .. } = shared;
    let root = languages::merge(&mut graph, roots);
    for (feature, used) in [
        (Feature::Languages, model.is_translated()),
        (Feature::EditEvents, codes.per_variable > 1),
        (Feature::Backlog, analysis.queue.slack.is_some()),
    ] {
        used.then(|| graph.features.add(feature));
    }
    let mut format = pack::format(&graph, root, codes.beep + sounds, analysis.size);
    let (addresses, queue) = states.place(variables.end, &format);
    format = Format {
        start: model.start.index() as u16,
        first_word: variables.first_word,
        first_formula: variables.end,
        language: variables.language.map_or(0, |var| var.0),
        queue,
        queue_len: analysis.queue.len,
        queue_slack: analysis.queue.slack.unwrap_or(0),
        first_edited: codes.edited,
        first_entered: codes.entered,
        first_beep: codes.beep,
        ..format
    };
    // One more place holds the news of an overflow.
    let bytes = queue
        + (format.queue_len + 1) * (format.width(Encoding::Code) + format.width(Encoding::Row));
    if bytes > MAX_MEMORY {
        let help = format!(
            "stay within {} KiB: use fewer records, or fewer or shorter texts",
            MAX_MEMORY >> 10
        );
        return report.fail(model.span, format!("the panel needs {bytes} bytes of RAM"), help);
    }
    let memory = variables.image(model, &analysis.wordings[0], bytes);
    let packings = Packings::find(&graph, root);
    Some(Program {
        nodes: pack::pack(graph, root, format, packings, &addresses),
        settings: settings::lower(model, &variables, &memory, analysis.size),
        memory,
        variables: model
            .variables
            .iter()
            .map(|it| Symbol { var: variables.addresses[it.id], redraw: redraws.of_variable(it) })
            .collect(),
        canvases: variables
            .canvases
            .entries()
            .map(|(_, &var)| Symbol { var, redraw: redraws.of_canvases() })
            .collect(),
        first_state: variables.end,
        states,
        addresses,
        menu_ids,
    })
}

impl Shared {
    /// Lowers `model`, which has `actions`, in each language.
    fn of(
        model: &Model,
        analysis: &Analysis,
        variables: &Variables,
        actions: &[&Action],
        codes: Codes,
    ) -> Shared {
        let written = actions.iter().flat_map(|action| model.writes(action));
        let written_by_actions = &written.map(|(var, _)| var).collect();
        let has_locks =
            model.screens.iter().flat_map(|screen| &screen.overlay).any(|overlay| overlay.locks);
        let mut shared =
            Shared { redraws: Redraws::new(model, analysis.size), ..Shared::default() };
        for (wording, layout) in analysis.wordings.iter().zip(&analysis.layouts) {
            let Shared { graph, states, redraws, menu_ids, formulas, roots, sounds } = &mut shared;
            let (screen, found) = (model.start, Found::default());
            let mut lowerer = Lowerer {
                model,
                analysis,
                wording,
                layout,
                variables,
                codes,
                graph,
                states,
                redraws,
                menu_ids,
                formulas,
                written_by_actions,
                screen,
                select_turns: false,
                has_locks,
                found,
            };
            roots.push(lowerer.root().raw());
            *sounds = lowerer.found.sounds.len();
        }
        shared
    }
}

impl Codes {
    fn of(model: &Model, actions: &[&Action]) -> Codes {
        let edits = !model.editors.is_empty()
            || actions
                .iter()
                .any(|action| matches!(action, Action::Add { .. } | Action::Assign { .. }));
        let edited = Code::FIRST_EMITTED.0 + model.events.len();
        let per_variable = if model.edit_events { EditPhase::CODES } else { 1 };
        let entered = edited + if edits { per_variable * model.declared().count() } else { 0 };
        Codes {
            edited,
            per_variable,
            entered,
            beep: entered + if model.screen_events { 2 * model.screen_names().count() } else { 0 },
        }
    }
}

impl Lowerer<'_> {
    /// The notice that `var` was edited. The compiler's own variables have none.
    fn edit_of(&self, var: VarId) -> Code {
        match self.model.declaration(var) {
            it if it.is_declared => {
                Code(self.codes.edited + self.codes.per_variable * it.id.index())
            }
            _ => Code::LOST,
        }
    }
}

/// The reference to no node, or to no state.
fn none<T: Field>() -> T {
    T::from_raw(0)
}
