//! The values in a panel's memory, as firmware reads and writes them.

use dotpanel_compiler::model::{Kind, Target, Value};
use dotpanel_compiler::{Panel, Symbol};
use dotpanel_runtime::Program;
use dotpanel_runtime::engine::{Bare, View};
use dotpanel_runtime::memory::{ListVar, TextVar};

/// The value of `target` in `view`. A list's rows are not there.
pub(crate) fn read<P: Program>(panel: &Panel, view: View<'_, P>, target: Target) -> Value {
    let var = panel.program.variables[target.var].var;
    match panel.model.variables[target.var].kind {
        Kind::List { .. } => Value::Rows(Vec::new()),
        Kind::Text { .. } => Value::Text(
            view.text_value(var, target.record, &panel.typography.font()).chars().collect(),
        ),
        _ => Value::Word(view.value(var, target.record)),
    }
}

/// Gives `target`, which is not computed, a `value` in the `memory` of `program`.
pub(crate) fn write<P: Program>(
    panel: &Panel,
    program: Bare<P>,
    memory: &mut [u8],
    target: Target,
    value: &Value,
) {
    let (Symbol { var, redraw }, variable) =
        (panel.program.variables[target.var], &panel.model.variables[target.var]);
    match (value, &variable.kind, variable.records) {
        (Value::Word(word), _, Some(_)) => program.set_field(memory, var, target.record, *word),
        (Value::Word(word), ..) => var.assign(&panel.program.nodes.format, memory, *word, redraw),
        (Value::Text(text), &Kind::Text { max }, Some(_)) => {
            program.set_text_field(memory, var, max, target.record, text.as_str());
        }
        (Value::Text(text), &Kind::Text { max }, None) => {
            TextVar(var.0).writer(max, memory, &panel.typography.font(), redraw).push_str(text);
        }
        (Value::Text(_), ..) => {}
        (Value::Rows(rows), ..) => {
            ListVar(var.0).set_len(memory, rows.len() as u16);
            ListVar(var.0).reload(memory);
        }
    }
}
