//! Forms.

use super::{Actions, Condition, EditorId, TemplateId, VarId, Widget, WidgetId, WidgetKind};

/// Widgets among which a focus moves.
#[derive(Debug)]
pub struct Form {
    /// The widgets.
    pub body: Box<Widget>,
    /// Whether the first control follows the last.
    pub wrap: bool,
    /// The variable that holds the place of the focus.
    pub focus: Option<VarId>,
}

/// What can have the focus of a form.
#[derive(Debug)]
pub enum Control {
    /// An editor, which `Select` opens.
    Edit(EditorId),
    /// A label, and what `Select` runs.
    Button(TemplateId, Actions),
}

/// A control, and what it takes for that to show.
#[derive(Clone)]
pub struct Stop<'m> {
    /// Its widget.
    pub widget: WidgetId,
    /// The control.
    pub control: &'m Control,
    /// What must hold.
    pub conditions: Vec<Condition>,
    /// Each `Pages` around it, with the index of its page.
    pub pages: Vec<(WidgetId, usize)>,
}

impl Form {
    /// Its controls, in the order of the panel's text.
    pub fn stops(&self) -> Vec<Stop<'_>> {
        let mut stops = Vec::new();
        find(&self.body, &mut Vec::new(), &mut Vec::new(), &mut stops);
        stops
    }
}

fn find<'m>(
    widget: &'m Widget,
    conditions: &mut Vec<Condition>,
    pages: &mut Vec<(WidgetId, usize)>,
    stops: &mut Vec<Stop<'m>>,
) {
    let outer = conditions.len();
    match &widget.kind {
        WidgetKind::Control(control) => {
            stops.push(Stop {
                widget: widget.id,
                control,
                conditions: conditions.clone(),
                pages: pages.clone(),
            });
        }
        WidgetKind::Switch(cases) => {
            for case in cases {
                let when = case.when.as_ref().unwrap_or(const { &Condition::ALWAYS });
                conditions.push(when.clone());
                find(&case.show, conditions, pages, stops);
                conditions.pop();
                conditions.push(when.negated());
            }
        }
        WidgetKind::Pages(own) => {
            for (index, page) in own.pages.iter().enumerate() {
                conditions.push(page.visible.clone());
                pages.push((widget.id, index));
                find(&page.show, conditions, pages, stops);
                conditions.pop();
                pages.pop();
            }
        }
        _ => widget.children().into_iter().for_each(|it| find(it, conditions, pages, stops)),
    }
    conditions.truncate(outer);
}
