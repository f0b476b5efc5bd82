//! JSON as the commands print it, and the object that `render` prints for each step.

use std::io::{self, Write};

use dotpanel_compiler::is_control;
use dotpanel_emulator::Wire;
use dotpanel_simulator::{Detail, Emitted, Interpreter, News, Player, Rig};
use serde_json::{Value, json};

/// `value` on one line. JSON itself has only the C0 controls escaped.
pub fn text(value: &Value) -> String {
    let mut text = String::new();
    for character in value.to_string().chars() {
        match is_control(character) {
            true => text += &format!("\\u{:04x}", u32::from(character)),
            false => text.push(character),
        }
    }
    text
}

/// An object with the `type` of `news`, and its details.
pub fn news(news: &News) -> Value {
    let details = news.details.iter().map(|(name, detail)| match detail {
        Detail::Text(text) => (*name, json!(text)),
        Detail::Number(number) => (*name, json!(number)),
    });
    [("type", json!(news.kind))].into_iter().chain(details).collect()
}

/// Writes what came of `step`, which `player` has just carried out.
pub fn write_step(
    step: &str,
    player: &mut Player<'_, Interpreter<'_>, Rig<'_>>,
    out: &mut impl Write,
) -> io::Result<()> {
    let fields = [
        ("step", json!(step)),
        ("screen", json!(player.screen())),
        ("rows", json!(player.watcher.picture().rows())),
        ("vars", player.values().collect()),
        ("events", player.take_events().into_iter().map(event).collect()),
    ];
    write!(out, "{{")?;
    fields.iter().try_for_each(|(name, value)| write!(out, r#""{name}":{},"#, text(value)))?;
    // As one value, the traffic of a long wait would take gigabytes.
    write!(out, r#""wire":["#)?;
    let has_e2 = player.watcher.bench.states().len() > 1;
    for (index, entry) in player.watcher.bench.take_wire().into_iter().enumerate() {
        write!(out, "{}{}", if index == 0 { "" } else { "," }, wire(entry.wire, has_e2))?;
    }
    writeln!(out, "]}}")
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
