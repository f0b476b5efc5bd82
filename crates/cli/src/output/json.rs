//! The object that `--format json` prints for each step.

use dotpanel_compiler::Panel;
use dotpanel_emulator::Wire;
use dotpanel_testing::Emitted;
use serde_json::{Map, Value, json};

use crate::wiring::Run;

/// What came of the step `text`, which `player` has just carried out.
pub fn step(text: &str, panel: &Panel<'_>, player: &mut Run<'_>) -> Value {
    let values = panel.variables.iter().map(|var| (var.name.clone(), player.value(var).into()));
    let vars: Map<String, Value> = values.collect();
    let events: Vec<Value> = player.take_events().into_iter().map(event).collect();
    let has_e2 = player.watcher.bench.states().len() > 1;
    let log = player.watcher.bench.take_wire().into_iter();
    let wire: Vec<Value> = log.map(|entry| wire(entry.wire, has_e2)).collect();
    json!({
        "step": text,
        "screen": player.screen(),
        "rows": player.watcher.picture().rows(),
        "vars": vars,
        "events": events,
        "wire": wire,
    })
}

fn wire(wire: Wire, has_e2: bool) -> Value {
    match wire {
        Wire::I2c { address, bytes } => json!({"bus": "i2c", "address": address, "bytes": bytes}),
        Wire::I2cRead { address, bytes } => {
            json!({"bus": "i2c", "address": address, "read": bytes})
        }
        Wire::Spi(bytes) => json!({"bus": "spi", "bytes": bytes}),
        Wire::Uart(bytes) => json!({"bus": "uart", "bytes": bytes}),
        Wire::Delay(ns) => json!({"delay_ns": ns}),
        Wire::Pins(pins) => {
            let mut levels =
                json!({"rs": u8::from(pins.rs), "e": u8::from(pins.e), "data": pins.data});
            if pins.rw {
                levels["rw"] = 1.into();
            }
            if has_e2 {
                levels["e2"] = u8::from(pins.e2).into();
            }
            json!({"pins": levels})
        }
        other => json!({"other": format!("{other:?}")}),
    }
}

fn event(Emitted { name, index }: Emitted) -> Value {
    match index {
        Some(index) => json!({"name": name, "index": index}),
        None => json!({"name": name}),
    }
}
