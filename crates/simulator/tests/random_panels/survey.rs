//! What the rules need to know of a panel, from its model alone.

use dotpanel_compiler::model::{
    Action, Actions, Condition, Control, Editor, Handler, Id, Item, ItemKind, Model, ScreenId,
    VarId, Widget, WidgetId, WidgetKind,
};

use crate::rules::in_range;
use crate::sight::Sight;

pub struct Survey<'m> {
    pub model: &'m Model,
    pub handlers: Vec<Handler<'m>>,
    pub menus: Vec<WidgetId>,
    pub forms: Vec<WidgetId>,
    /// The variables that hold a focus or a page.
    pub places: Vec<VarId>,
    pub offers: Vec<Offer<'m>>,
}

/// A menu's item, a form's control, or a field.
pub struct Offer<'m> {
    pub screen: ScreenId,
    /// For an item, the index of its menu and the way to it.
    pub path: Option<(usize, Vec<usize>)>,
    /// For a control, the index of its form and its place.
    pub stop: Option<(usize, usize)>,
    /// What must hold for it, and for all around it, to be there and to work.
    pub conditions: Vec<Condition>,
    pub item: Option<&'m Item>,
    pub editor: Option<&'m Editor>,
    pub run: Option<&'m Actions>,
}

impl Offer<'_> {
    pub fn guard(&self) -> Option<ScreenId> {
        self.item?.guard.map(|it| it.value)
    }

    /// Whether it is marked on the screen on top, or is a field there.
    pub fn is_at_hand(&self, sight: &Sight) -> bool {
        self.screen == sight.screen
            && self.path.as_ref().is_none_or(|(menu, path)| sight.marks[*menu] == *path)
            && self.stop.is_none_or(|(form, place)| sight.places[form] == place)
    }

    /// The marked row of its menu.
    pub fn row(&self, sight: &Sight) -> u16 {
        self.path.as_ref().map_or(0, |(menu, _)| sight.rows[*menu])
    }

    /// The way to the submenu that it is in.
    pub fn level(&self) -> Option<&[usize]> {
        Some(self.path.as_ref()?.1.split_last()?.1)
    }

    /// Whether it is a submenu that is open.
    pub fn is_entered(&self, sight: &Sight) -> bool {
        let within = |(menu, path): &(usize, Vec<usize>)| {
            sight.marks[*menu].len() > path.len() && sight.marks[*menu].starts_with(path)
        };
        sight.open.contains(&self.screen) && self.path.as_ref().is_some_and(within)
    }
}

/// The index of the event that shows that `actions` ran.
pub fn tracer(actions: &Actions) -> Option<u16> {
    let Action::Emit { event, .. } = actions.list.first()? else { return None };
    Some(event.index() as u16)
}

impl<'m> Survey<'m> {
    pub fn of(model: &'m Model) -> Survey<'m> {
        let mut survey = Survey {
            model,
            handlers: model.handlers(),
            menus: Vec::new(),
            forms: Vec::new(),
            places: model.widgets().filter_map(Widget::place_variable).collect(),
            offers: Vec::new(),
        };
        for (id, screen) in model.screens.entries() {
            survey.visit(id, &screen.body, &[]);
        }
        survey
    }

    fn visit(&mut self, screen: ScreenId, widget: &'m Widget, around: &[Condition]) {
        let with = |more: &Option<Condition>| Vec::from_iter(around.iter().chain(more).cloned());
        match &widget.kind {
            WidgetKind::Switch(cases) => {
                let mut earlier = Vec::new();
                for case in cases {
                    self.visit(screen, &case.show, &[with(&case.when), earlier.clone()].concat());
                    earlier.extend(case.when.iter().map(Condition::negated));
                }
            }
            WidgetKind::Pages(it) => {
                for page in &it.pages {
                    self.visit(screen, &page.show, &with(&Some(page.visible.clone())));
                }
            }
            WidgetKind::Menu(menu) => {
                self.menus.push(widget.id);
                self.visit_items(screen, &menu.items, &[], around);
            }
            WidgetKind::Edit(editor) => {
                let (editor, conditions) = (&self.model.editors[*editor], around.to_vec());
                let (editor, run) = (Some(editor), Some(&editor.run));
                self.offers.push(Offer {
                    screen,
                    path: None,
                    stop: None,
                    conditions,
                    item: None,
                    editor,
                    run,
                });
            }
            WidgetKind::Form(form) => {
                self.forms.push(widget.id);
                self.visit(screen, &form.body, around);
            }
            WidgetKind::Control(control) => {
                let (editor, run) = match control {
                    Control::Edit(it) => {
                        (Some(&self.model.editors[*it]), &self.model.editors[*it].run)
                    }
                    Control::Button(_, run) => (None, run),
                };
                let form = self.forms.len() - 1;
                let place =
                    self.offers.iter().filter(|it| it.stop.is_some_and(|it| it.0 == form)).count();
                let (stop, conditions) = (Some((form, place)), around.to_vec());
                self.offers.push(Offer {
                    screen,
                    path: None,
                    stop,
                    conditions,
                    item: None,
                    editor,
                    run: Some(run),
                });
            }
            _ => widget.children().into_iter().for_each(|it| self.visit(screen, it, around)),
        }
    }

    fn visit_items(
        &mut self,
        screen: ScreenId,
        items: &'m [Item],
        path: &[usize],
        around: &[Condition],
    ) {
        for (index, item) in items.iter().enumerate() {
            let path = [path, &[index]].concat();
            let own = item.visible.iter().chain(&item.enabled);
            let conditions = Vec::from_iter(around.iter().chain(own).cloned());
            self.visit_items(screen, item.items(), &path, &conditions);
            let (editor, run) = match &item.kind {
                ItemKind::Button(run)
                | ItemKind::Each { run, .. }
                | ItemKind::EachRecord { run, .. } => (None, Some(run)),
                ItemKind::Edit(editor) => {
                    let editor = &self.model.editors[*editor];
                    (Some(editor), Some(&editor.run))
                }
                ItemKind::Submenu(_) | ItemKind::Heading => (None, None),
            };
            let path = Some((self.menus.len() - 1, path));
            self.offers.push(Offer {
                screen,
                path,
                stop: None,
                conditions,
                item: Some(item),
                editor,
                run,
            });
        }
    }

    /// Whether `actions` can write `var`.
    pub fn writes(&self, actions: &Actions, var: VarId) -> bool {
        actions.flatten().iter().any(|it| self.model.writes(it).iter().any(|it| it.0 == var))
    }

    /// The editors that a key could reach, or that could be open.
    pub fn editors_at_hand<'s>(&'s self, sight: &'s Sight) -> impl Iterator<Item = &'s Offer<'m>> {
        let holds = |it: &Condition| sight.holds(self.model, it);
        self.offers.iter().filter(move |it| {
            it.editor.is_some() && it.is_at_hand(sight) && it.conditions.iter().all(holds)
        })
    }

    pub fn all_in_range(&self, sight: &Sight) -> bool {
        self.model.targets().all(|it| in_range(&self.model.variables[it.var], sight.value(it)))
    }

    /// Whether `var` can change with a key alone, as a draft, a focus or a page does.
    pub fn follows_keys(&self, var: VarId) -> bool {
        self.model.sources(var).iter().any(|it| {
            self.places.contains(it) || self.model.draft.is_some_and(|draft| draft.var == *it)
        })
    }

    pub fn is_lock(&self, screen: ScreenId) -> bool {
        self.model.screens[screen].overlay.as_ref().is_some_and(|it| it.locks)
    }

    pub fn open_overlays<'s>(&'s self, sight: &'s Sight) -> impl Iterator<Item = ScreenId> + 's {
        sight.open.iter().copied().filter(|&it| self.model.screens[it].overlay.is_some())
    }

    /// Whether no overlay is open.
    pub fn is_bare(&self, sight: &Sight) -> bool {
        self.open_overlays(sight).next().is_none()
    }
}
