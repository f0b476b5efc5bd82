//! Fields and menus that get no keys, since the first on a screen takes them all.

use crate::model::{Model, Widget, WidgetKind};
use crate::report::{Report, Reporter, Span};

/// A field or a menu.
#[derive(Clone, Copy)]
struct Listener {
    span: Span,
    noun: &'static str,
}

pub(super) fn check(model: &Model, report: &mut Reporter) {
    model.screens.iter().for_each(|screen| _ = first_listener(model, &screen.body, None, report));
}

/// Warns of the listeners in `widget` that follow one which is sure to show with them, such as
/// `before`. Gives a listener that is sure to show by the end of `widget`.
fn first_listener(
    model: &Model,
    widget: &Widget,
    before: Option<Listener>,
    report: &mut Reporter,
) -> Option<Listener> {
    let own = match &widget.kind {
        WidgetKind::Edit(editor) => Listener { span: model.editors[*editor].span, noun: "field" },
        WidgetKind::Menu(_) => Listener { span: widget.span, noun: "menu" },
        WidgetKind::Form(_) => Listener { span: widget.span, noun: "form" },
        WidgetKind::Switch(_) | WidgetKind::Pages(_) | WidgetKind::Cycle(_) => {
            let branches = Vec::from_iter(
                widget.children().into_iter().map(|it| first_listener(model, it, before, report)),
            );
            // A cycle's keys go to its first frame, whichever shows.
            let is_sure =
                matches!(widget.kind, WidgetKind::Cycle(_)) || branches.iter().all(Option::is_some);
            return branches[0].filter(|_| is_sure);
        }
        _ => {
            return widget
                .children()
                .into_iter()
                .fold(before, |before, it| first_listener(model, it, before, report));
        }
    };
    // A menu lets digits pass, which is all that a `Live` field needs.
    let Some(first) = before.filter(|first| {
        first.noun == "field" || own.noun != "field" || !model.controls.declares_digits()
    }) else {
        return Some(own);
    };
    let message = format!(
        "the user cannot reach this {}: the {} before it takes the keys",
        own.noun, first.noun
    );
    let help = "put the fields in one `Form` or `Menu`, or show one at a time with `If` or `Pages`";
    report.warn(own.span, message, help).relate(first.span, "this takes the keys");
    before
}
