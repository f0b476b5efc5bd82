//! Bindings and guards that undo an edit, or that can never act.

use dotpanel_runtime::Key;

use crate::model::{Action, Binding, Commit, Editor, Model, Screen, Trigger, WidgetKind};
use crate::report::{Report, Reporter};

pub(super) fn check(model: &Model, report: &mut Reporter) {
    hidden_by_stop_keys(&model.keys, &model.keys, report);
    for screen in model.screens.iter() {
        hidden_by_stop_keys(&screen.keys, &screen.keys, report);
        hidden_by_stop_keys(&screen.keys, &model.keys, report);
        for widget in screen.body.descendants() {
            match &widget.kind {
                WidgetKind::Edit(editor) => {
                    taken_select(model, screen, &model.editors[*editor], report)
                }
                WidgetKind::Menu(menu) if screen.overlay.is_some() => {
                    for guard in menu.all_items().into_iter().filter_map(|(_, item)| item.guard) {
                        let message =
                            "a `Guard` is a screen, so it asks for its PIN beneath this overlay";
                        report.warn(guard.span, message, "put the menu on a `Screen`");
                    }
                }
                _ => {}
            }
        }
    }
}

/// Warns of those of `bindings` whose key an `Always` among `others` takes.
fn hidden_by_stop_keys(bindings: &[Binding], others: &[Binding], report: &mut Reporter) {
    for stop in others.iter().filter(|it| it.gesture.when.is_none()) {
        let [Trigger::Always(key)] = stop.gesture.triggers[..] else { continue };
        let is_hidden = |trigger: &Trigger| matches!(*trigger, Trigger::Tap(it) | Trigger::Long(it, _) | Trigger::Double(it) if it == key);
        for binding in bindings.iter().filter(|it| it.gesture.triggers.iter().all(is_hidden)) {
            let message = format!("this can never act: `Always({key:?})` takes the key first");
            let help = "bind another key, or give the stop key a condition with `When`";
            report
                .warn(binding.gesture.span, message, help)
                .relate(stop.gesture.span, "this takes it");
        }
    }
}

/// Warns if what `screen` binds to `Select` throws away the edit of its `field`.
fn taken_select(model: &Model, screen: &Screen, field: &Editor, report: &mut Reporter) {
    let Some(binding) = screen
        .keys
        .iter()
        .chain(&model.keys)
        .find(|it| it.gesture.plain_key() == Some(Key::Select))
    else {
        return;
    };
    let name = &model.variables[field.var].name;
    let leaving = |it: &&Action| {
        matches!(it, Action::Back | Action::Home | Action::Open(_) | Action::Close(_))
    };
    let message = match (field.commit, binding.run.list.iter().find(leaving)) {
        (Commit::Confirm, _) if !field.saves_on_timeout => {
            format!("the user cannot confirm `{name}`: this binding takes `Select`")
        }
        (Commit::Live | Commit::Leave, Some(Action::Back)) => {
            format!("after a change, this `Back` only cancels the edit of `{name}`")
        }
        _ => return,
    };
    let help =
        "remove the binding, and give the field the actions as its `run`, which follows `Select`";
    report.warn(binding.gesture.span, message, help).relate(field.span, "the field");
}
