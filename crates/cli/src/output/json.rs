//! The object that `--format json` prints for each step.

use dotpanel_compiler::Panel;
use dotpanel_testing::{Emitted, Interpreter, Player};
use serde_json::{Map, Value, json};

/// What came of the step `text`, which `player` has just carried out.
pub fn step(text: &str, panel: &Panel<'_>, player: &mut Player<'_, Interpreter<'_>>) -> Value {
    let values = panel.variables.iter().map(|var| (var.name.clone(), player.value(var).into()));
    let vars: Map<String, Value> = values.collect();
    let events: Vec<Value> = player.take_events().into_iter().map(event).collect();
    json!({
        "step": text,
        "screen": player.screen(),
        "rows": player.picture().rows(),
        "vars": vars,
        "events": events,
    })
}

fn event(Emitted { name, index }: Emitted) -> Value {
    match index {
        Some(index) => json!({"name": name, "index": index}),
        None => json!({"name": name}),
    }
}
