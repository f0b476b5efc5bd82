//! From the tree of values to the [`Model`]: names are looked up, and types are checked.

mod actions;
mod assigning;
mod computed;
mod controls;
mod drafts;
mod each;
mod editor;
mod expression;
mod gauges;
mod glyphs;
mod keys;
mod languages;
mod light;
mod mentions;
mod menu;
mod names;
mod overlays;
mod panel;
mod records;
mod saving;
mod scope;
mod screens;
mod style;
mod substitutes;
mod template;
mod variables;
mod widgets;

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use names::Names;
use scope::Scope;

use crate::expand::Series;
use crate::model::{Condition, CustomId, EventId, Model, RecordsId, ScreenId, Table, VarId};
use crate::report::{NameKind, Report, Reporter, Role, Span, Spelling};
use crate::schema::{Read, Reader};
use crate::syntax::Node;

/// The model of the panel `root`, in which repeats have made the `series`. Only a value that is no
/// `Ui` at all gives none.
pub(crate) fn resolve(root: &Node, series: &[Series], reader: &mut Reader) -> Option<Model> {
    let mut resolver = resolver(reader);
    resolver.panel(root, series)?;
    Some(resolver.model)
}

/// Adds to the mentions of `reader` those in the `unused` bodies of components. Reading them spoils
/// a model, so this makes one of its own.
pub(crate) fn probe(root: &Node, series: &[Series], unused: &[Node], reader: &mut Reader) {
    let Some(mut known) = reader.mentions.replace(Default::default()) else { return };
    let mut resolver = resolver(reader);
    if resolver.panel(root, series).is_some() {
        resolver.reader.mentions = Some(Default::default());
        unused.iter().for_each(|body| resolver.probe(body));
        resolver.inline_overlays();
        let found = reader.mentions.take().unwrap_or_default().all.into_iter();
        known.all.extend(found.filter(|it| matches!(it.spelling, Spelling::Written(_))));
    }
    reader.mentions = Some(known);
}

fn resolver(reader: &mut Reader) -> Resolver<'_> {
    Resolver {
        reader,
        model: Model::default(),
        variables: Names::default(),
        records: Names::default(),
        own_fields: Table::default(),
        longest_field: 0,
        has_signs: false,
        scope: Scope::default(),
        derived: HashMap::new(),
        unread: HashMap::new(),
        open_values: Vec::new(),
        definitions: HashMap::new(),
        screens: Names::default(),
        events: Names::default(),
        customs: Names::default(),
        site: Site::default(),
        inline: VecDeque::new(),
        widgets: 0,
        items: 0,
        option_uses: 0,
        work: 0,
        tried_bytes: Default::default(),
        choices: HashMap::new(),
    }
}

struct Resolver<'r> {
    reader: &'r mut Reader,
    model: Model,
    /// `None` for one whose declaration is wrong, so that its uses raise no further errors.
    variables: Names<Option<VarId>>,
    records: Names<Option<RecordsId>>,
    /// The fields of each array by their own names, and the bytes of the longest of those.
    own_fields: Table<RecordsId, Names<Option<VarId>>>,
    longest_field: usize,
    /// Whether a name holds a sign that means something in an expression.
    has_signs: bool,
    scope: Scope,
    /// The variables that stand for each text in each scope.
    derived: HashMap<(Scope, String), Vec<VarId>>,
    /// The computed variables that have no term yet, and those among them that are being read.
    unread: HashMap<VarId, computed::Definition>,
    open_values: Vec<VarId>,
    /// What each computed `Bool` stands for.
    definitions: HashMap<VarId, Condition>,
    screens: Names<(ScreenId, screens::Kind)>,
    events: Names<EventId>,
    customs: Names<CustomId>,
    site: Site,
    /// The overlays that actions have declared, and that are yet to be read.
    inline: VecDeque<overlays::Inline>,
    /// The widgets and the items so far.
    widgets: usize,
    items: usize,
    /// The options of every use of a `Choice` so far.
    option_uses: usize,
    /// The operations of the expressions so far.
    work: usize,
    /// The bytes that have been tried as names since `work` last counted them.
    tried_bytes: std::cell::Cell<usize>,
    /// For an editor, the variable that has declared the options at each address.
    choices: HashMap<*const String, (String, Rc<[String]>)>,
}

/// The screen or overlay that is being read.
#[derive(Clone, Copy, Default)]
struct Site {
    screen: ScreenId,
    /// The one with a name that it is, or that declares it.
    host: Option<ScreenId>,
    is_overlay: bool,
    is_in_form: bool,
}

impl Report for Resolver<'_> {
    fn reporter(&mut self) -> &mut Reporter {
        self.reader.reporter()
    }
}

impl Read for Resolver<'_> {
    fn reader(&mut self) -> &mut Reader {
        self.reader
    }
}

impl Resolver<'_> {
    /// Reports that `var`, which is named at `span`, is not what is `wanted` there.
    fn unfit<T>(&mut self, var: VarId, span: Span, wanted: &str) -> Option<T> {
        self.check(span, Err(self.model.variables[var].is_not(wanted)))
    }

    /// The screen or overlay that the text `node` names.
    fn screen_at(&mut self, node: &Node) -> Option<ScreenId> {
        Some(self.screen_and_kind(node)?.0)
    }

    fn screen_and_kind(&mut self, node: &Node) -> Option<(ScreenId, screens::Kind)> {
        let name = self.text(node)?;
        let found = self.check(name.span, self.screens.find("screen", &name.text))?;
        self.reader.note_node((NameKind::Screen, ""), Role::Uses, node);
        Some(found)
    }
}
