//! Where in a panel each thing lies and what it takes to see it, for tools that visit all of it.

use dotpanel_runtime::Key;

use crate::model::{
    Condition, Control, EditorId, Item, ItemKind, Model, Piece, ScreenId, Table, Template,
    TemplateId, VarId,
};
use crate::model::{Widget, WidgetId, WidgetKind};

/// A screen, or something on one.
#[derive(Clone, Debug)]
pub struct Part {
    /// What it is.
    pub role: Role,
    /// The conditions that it asks about. All but a widget need them to hold.
    pub conditions: Vec<Condition>,
    /// The variables that it shows or asks about, apart from those of its parts.
    pub variables: Vec<VarId>,
    /// What lies in it.
    pub parts: Vec<Part>,
}

/// What a [`Part`] is.
#[derive(Clone, Debug, PartialEq)]
pub enum Role {
    /// A screen or an overlay.
    Screen,
    /// A widget that is none of those below.
    Widget,
    /// A menu.
    Menu(WidgetId),
    /// An editor or a button of a form.
    Control {
        /// Its label in the panel's own language, or the name of its variable.
        label: String,
        /// Where the focus must be.
        focus: FormFocus,
    },
    /// A ring of pages.
    Pages(WidgetId),
    /// A text that may go on beyond what is in view.
    Text(PageTrigger),
    /// A guard's request for its PIN.
    Guard {
        /// The widget that asks.
        widget: WidgetId,
        /// The PIN's variable.
        pin: VarId,
        /// The wrong ones that start a lock-out.
        tries: u8,
    },
    /// A branch, which shows if none before it in its widget does.
    Case,
    /// The next page of a ring.
    Page,
    /// What a widget shows from so many milliseconds on.
    Frame(u32),
    /// The next item of a menu or a submenu.
    Item {
        /// Its label in the panel's own language, or the name of its list.
        label: String,
        /// Whether it asks for a PIN.
        has_guard: bool,
        /// Whether the mark skips it.
        is_heading: bool,
    },
}

/// A place of the focus of a form.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FormFocus {
    /// The form.
    pub form: WidgetId,
    /// The variable that holds it.
    pub var: Option<VarId>,
    /// The place.
    pub place: usize,
}

/// What brings up more of a text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PageTrigger {
    /// This key.
    Key(Key),
    /// So many milliseconds.
    Time(u32),
}

impl Part {
    /// The items of a menu or a submenu, each with its label and whether it asks for a PIN.
    pub fn items(&self) -> impl Iterator<Item = (&Part, &str, bool)> {
        self.parts.iter().filter_map(|part| match &part.role {
            Role::Item { label, has_guard, .. } => Some((part, label.as_str(), *has_guard)),
            _ => None,
        })
    }

    fn new(role: Role, parts: Vec<Part>) -> Part {
        Part { role, conditions: Vec::new(), variables: Vec::new(), parts }
    }

    /// Gives each control within it its place, from `next` on.
    fn number_controls(&mut self, next: &mut FormFocus) {
        if let Role::Control { focus, .. } = &mut self.role {
            *focus = *next;
            next.place += 1;
        }
        self.parts.iter_mut().for_each(|part| part.number_controls(next));
    }

    fn asking<'c>(mut self, conditions: impl IntoIterator<Item = &'c Condition>) -> Part {
        self.conditions.extend(conditions.into_iter().cloned());
        self.variables.extend(self.conditions.iter().flat_map(Condition::variables));
        self
    }

    fn showing(mut self, model: &Model, templates: impl IntoIterator<Item = TemplateId>) -> Part {
        let with_unit = |var: VarId, unit: bool| {
            [Some(var), model.variables[var].style.unit_from.filter(|_| unit)]
        };
        for template in templates {
            let shown = match &model.templates[template] {
                Template::Written { pieces, .. } => {
                    Vec::from_iter(pieces.iter().filter_map(|piece| match piece {
                        Piece::Placeholder(it) => Some(with_unit(it.var, it.spec.unit)),
                        Piece::Literal(_) => None,
                    }))
                }
                Template::Value { var, .. } => vec![with_unit(*var, true)],
                Template::Mark { .. } => Vec::new(),
            };
            self.variables.extend(shown.into_iter().flatten().flatten());
        }
        self
    }
}

/// The parts of each screen and overlay.
pub fn outline(model: &Model) -> Table<ScreenId, Part> {
    let parts = model.screens.iter().map(|screen| {
        let conditions =
            Vec::from_iter(screen.overlay.iter().flat_map(|overlay| overlay.when.clone()));
        Part { conditions, ..Part::new(Role::Screen, group(model, &screen.body)) }
    });
    parts.collect()
}

fn group(model: &Model, widget: &Widget) -> Vec<Part> {
    widget.members().into_iter().map(|member| part(model, member)).collect()
}

fn part(model: &Model, widget: &Widget) -> Part {
    let leaf = |role, templates: &[TemplateId]| {
        Part::new(role, Vec::new()).showing(model, templates.iter().copied())
    };
    let branch = |role, show| Part::new(role, group(model, show));
    match &widget.kind {
        WidgetKind::Label(line) | WidgetKind::Ticker(line) | WidgetKind::BigDigits(line, _) => {
            leaf(Role::Widget, &[line.text])
        }
        WidgetKind::Marquee(it) => leaf(Role::Widget, &[it.line.text]),
        WidgetKind::Caption(text) => leaf(Role::Widget, &[*text]),
        WidgetKind::Edit(editor) => leaf(Role::Widget, &templates_of(model, *editor)),
        WidgetKind::Form(it) => {
            let mut form = branch(Role::Widget, &it.body);
            form.number_controls(&mut FormFocus { form: widget.id, var: it.focus, place: 0 });
            form
        }
        WidgetKind::Control(control) => {
            let (label, templates) = match *control {
                Control::Edit(editor) => {
                    (&model.variables[model.editors[editor].var].name, templates_of(model, editor))
                }
                Control::Button(label, _)
                    if let Template::Written { text, .. } = &model.templates[label] =>
                {
                    (&text.text, vec![label])
                }
                Control::Button(..) => (&String::new(), Vec::new()),
            };
            leaf(Role::Control { label: label.clone(), focus: FormFocus::default() }, &templates)
        }
        WidgetKind::Paragraph(it) => {
            let key = Key::ALL.iter().copied().find(|key| it.keys.next.contains(key));
            leaf(
                Role::Text(
                    key.map_or(PageTrigger::Time(it.every_ms.unwrap_or(0)), PageTrigger::Key),
                ),
                &[it.text],
            )
        }
        WidgetKind::Question(it) => leaf(Role::Text(PageTrigger::Key(Key::Down)), &[it.text])
            .showing(model, it.answers.iter().map(|it| it.label)),
        WidgetKind::Guard(it) => {
            let pin = model.editors[it.editor].var;
            leaf(Role::Guard { widget: widget.id, pin, tries: it.tries }, &it.texts)
        }
        WidgetKind::Bar(it) => Part { variables: vec![it.scale.var], ..leaf(Role::Widget, &[]) },
        WidgetKind::Meter(it) => Part {
            variables: it.bands.iter().map(|band| band.var).collect(),
            ..leaf(Role::Widget, &[])
        },
        WidgetKind::Switch(cases) => Part::new(
            Role::Widget,
            cases.iter().map(|it| branch(Role::Case, &it.show).asking(&it.when)).collect(),
        ),
        WidgetKind::Pages(it) => Part::new(
            Role::Pages(widget.id),
            it.pages.iter().map(|it| branch(Role::Page, &it.show).asking([&it.visible])).collect(),
        ),
        WidgetKind::Cycle(it) => {
            let starts = [0].into_iter().chain(it.frames.iter().map(|(_, until_ms)| *until_ms));
            let frames =
                it.frames.iter().zip(starts).map(|((show, _), ms)| branch(Role::Frame(ms), show));
            Part::new(Role::Widget, frames.collect()).asking([&it.when])
        }
        WidgetKind::Menu(menu) => {
            let inner = menu
                .all_items()
                .into_iter()
                .filter_map(|(_, item)| item.title())
                .filter(|_| menu.title.is_some());
            Part::new(Role::Menu(widget.id), items(model, &menu.items))
                .showing(model, menu.title.into_iter().chain(inner))
        }
        // These show past values or what the firmware draws, so the crawl has nothing to vary.
        WidgetKind::Sparkline(_) | WidgetKind::Canvas(..) | WidgetKind::Custom(_) => {
            leaf(Role::Widget, &[])
        }
        // `group` passes none of these.
        WidgetKind::Nothing | WidgetKind::Stack(..) | WidgetKind::Spacer(..) => {
            leaf(Role::Widget, &[])
        }
    }
}

fn templates_of(model: &Model, editor: EditorId) -> Vec<TemplateId> {
    let editor = &model.editors[editor];
    [editor.title, Some(editor.value), editor.summary].into_iter().flatten().collect()
}

fn items(model: &Model, level: &[Item]) -> Vec<Part> {
    let parts = level.iter().map(|item| {
        let role = Role::Item {
            label: item.name.clone(),
            has_guard: item.guard.is_some(),
            is_heading: matches!(item.kind, ItemKind::Heading),
        };
        let mut part = Part::new(role, items(model, item.items()))
            .asking(item.enabled.iter().chain(&item.visible));
        match item.kind {
            ItemKind::Edit(editor) => part = part.showing(model, templates_of(model, editor)),
            ItemKind::Each { list, .. } => part.variables.push(list),
            ItemKind::Button(_)
            | ItemKind::Submenu(_)
            | ItemKind::Heading
            | ItemKind::EachRecord { .. } => {}
        }
        part.variables.extend(item.checked.map(|it| it.var));
        part.showing(model, item.label.into_iter().chain(item.value))
    });
    parts.collect()
}
