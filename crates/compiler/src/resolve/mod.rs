//! From the tree of values to the [`Model`]: names are looked up, and types are checked.

mod actions;
mod condition;
mod controls;
mod editor;
mod gauges;
mod glyphs;
mod keys;
mod languages;
mod light;
mod menu;
mod names;
mod overlays;
mod panel;
mod saving;
mod screens;
mod style;
mod substitutes;
mod template;
mod variables;
mod widgets;

use std::collections::VecDeque;

use names::Names;

use crate::expand::Series;
use crate::limits::MAX_OPTION_USES;
use crate::model::{CustomId, EventId, Model, ScreenId, VarId};
use crate::report::{Report, Reporter, Span};
use crate::schema::{Read, Reader};
use crate::syntax::Node;

/// The model of the panel `root`, in which repeats have made the `series`. Only a value that is no
/// `Ui` at all gives none.
pub(crate) fn resolve(root: &Node, series: &[Series], reader: &mut Reader) -> Option<Model> {
    let mut resolver = Resolver {
        reader,
        model: Model::default(),
        variables: Names::default(),
        screens: Names::default(),
        events: Names::default(),
        customs: Names::default(),
        site: Site::default(),
        inline: VecDeque::new(),
        widgets: 0,
        items: 0,
        option_uses: 0,
    };
    resolver.panel(root, series)?;
    Some(resolver.model)
}

struct Resolver<'r> {
    reader: &'r mut Reader,
    model: Model,
    /// `None` for one whose declaration is wrong, so that its uses raise no further errors.
    variables: Names<Option<VarId>>,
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
}

/// The screen or overlay that is being read.
#[derive(Clone, Copy, Default)]
struct Site {
    screen: ScreenId,
    is_overlay: bool,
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
    /// The variable called `name` at `span`.
    fn variable(&mut self, name: &str, span: Span) -> Option<VarId> {
        let id = self.check(span, self.variables.find("variable", name))??;
        let (variable, before) = (&mut self.model.variables[id], self.option_uses);
        variable.is_used = true;
        self.option_uses += variable.style.labels.len();
        if before <= MAX_OPTION_USES && self.option_uses > MAX_OPTION_USES {
            let help = format!("keep options times uses within {MAX_OPTION_USES}, or use a `List`");
            self.refuse(span, "the panel uses choices with too many options too often", help);
        }
        (self.option_uses <= MAX_OPTION_USES).then_some(id)
    }

    /// The variable that the text `node` names.
    fn variable_at(&mut self, node: &Node) -> Option<VarId> {
        let name = self.text(node)?;
        self.variable(&name.text, name.span)
    }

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
        self.check(name.span, self.screens.find("screen", &name.text))
    }
}
