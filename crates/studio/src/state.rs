//! A running panel at one moment.

use dotpanel_frame::Appearance;
use dotpanel_simulator::image::{Tints, Variant, hex};
use dotpanel_simulator::live::Machine;
use dotpanel_simulator::{News, Picture};
use serde_json::{Value, json};

/// A long step can raise a million events, and only the last would stay in view.
const MOST_NEWS: usize = 200;

pub fn describe(machine: &Machine, values: Option<&[String]>, news: &[News]) -> Value {
    let (picture, cost) = (machine.picture(), machine.cost());
    let (cells, appearance) = (dots(&picture), picture.appearance);
    let mut blinked = picture.clone();
    blinked.appearance.cursor.blink = false;
    blinked.appearance.backlight = 0;
    let news = news[news.len().saturating_sub(MOST_NEWS)..].iter().map(|news| {
        json!({ "kind": news.kind, "text": news.to_string()[news.kind.len()..].trim_start() })
    });
    let slots = machine.slots().into_iter();
    let slots = slots.map(|slot| json!({ "dots": slot.glyph.rows(), "inUse": slot.in_use }));
    json!({
        "columns": picture.size.columns,
        "rows": picture.size.rows,
        "cells": cells,
        "blinkCells": Some(dots(&blinked)).filter(|other| *other != cells),
        "text": picture.rows(),
        "tints": tints(&appearance),
        "blinkTints": appearance.blinking.then(|| tints(&blinked.appearance)),
        "screen": machine.screen(),
        "language": machine.panel().model.language_codes().nth(machine.language()),
        "values": values,
        "news": Value::from_iter(news),
        "slots": Value::from_iter(slots),
        "cost": {
            "bytes": cost.bytes,
            "microseconds": cost.nanoseconds.div_ceil(1000),
            "uploads": cost.uploads,
        },
        "now": machine.now(),
        "dueIn": machine.due_in(),
    })
}

fn dots(picture: &Picture) -> Vec<[u8; 8]> {
    picture.dots().map(|glyph| glyph.rows()).collect()
}

fn tints(appearance: &Appearance) -> Value {
    let of = |variant: Variant| {
        let Tints { ground, unlit, lit } = variant.tints(appearance);
        json!({ "ground": hex(ground), "unlit": hex(unlit), "lit": hex(lit) })
    };
    json!({ "green": of(Variant::Green), "blue": of(Variant::Blue), "rgb": of(Variant::Rgb) })
}
