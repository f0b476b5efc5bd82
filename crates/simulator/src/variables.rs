//! The values in a panel's memory, as firmware reads and writes them.

use dotpanel_compiler::model::{Kind, Value, VarId};
use dotpanel_compiler::{Panel, Symbol};
use dotpanel_runtime::memory::{ListVar, TextVar};

/// The value of `id` in `memory`. A list's rows are not there.
pub(crate) fn read(panel: &Panel, memory: &[u8], id: VarId) -> Value {
    let var = panel.program.variables[id].var;
    match panel.model.variables[id].kind {
        Kind::List { .. } => Value::Rows(Vec::new()),
        Kind::Text { .. } => {
            Value::Text(TextVar(var.0).value(memory, &panel.typography.font()).chars().collect())
        }
        _ => Value::Word(var.value(&panel.program.nodes.format, memory)),
    }
}

pub(crate) fn write(panel: &Panel, memory: &mut [u8], id: VarId, value: &Value) {
    let Symbol { var, redraw } = panel.program.variables[id];
    match (value, &panel.model.variables[id].kind) {
        (Value::Word(word), _) => var.assign(&panel.program.nodes.format, memory, *word, redraw),
        (Value::Text(text), &Kind::Text { max }) => {
            TextVar(var.0).writer(max, memory, &panel.typography.font(), redraw).push_str(text);
        }
        (Value::Text(_), _) => {}
        (Value::Rows(rows), _) => {
            ListVar(var.0).set_len(memory, rows.len() as u16);
            ListVar(var.0).reload(memory);
        }
    }
}
