//! What stays the same while a panel runs.

use dotpanel_analysis::Analysis;
use dotpanel_compiler::model::{CompositeKind, Kind, Model, Target};
use dotpanel_compiler::{Bytes, Panel, Size};
use dotpanel_frame::Colour;
use dotpanel_runtime::Key;
use dotpanel_simulator::{KEYS, MODELS, Wiring};
use serde_json::{Value, json};

use crate::display::{names, size_name};
use crate::project::{Project, join};

const USUAL_KEYS: [Key; 6] = [Key::Up, Key::Down, Key::Left, Key::Right, Key::Select, Key::Back];

pub fn describe(panel: &Panel, wiring: &Wiring, project: &Project, analysis: &Analysis) -> Value {
    let (model, [module, bus]) = (&panel.model, names(wiring));
    let lights = model.lights.iter().chain(model.screens.iter().flat_map(|it| &it.lights));
    let is_coloured = lights.filter_map(|light| light.colour).any(|it| it != Colour::WHITE);
    let glyphs = analysis.icons().into_iter().map(|icon| {
        json!({ "character": icon.character, "dots": icon.dots, "place": project.place(&icon.place) })
    });
    json!({
        "sizes": Value::from_iter(model.sizes.iter().copied().map(size_name)),
        "size": size_name(panel.size),
        "languages": Value::from_iter(model.language_codes()),
        "screens": Value::from_iter(model.screen_names()),
        "controls": controls(model),
        "variables": Value::from_iter(model.targets().map(|target| variable(model, target))),
        "glyphs": Value::from_iter(glyphs),
        "modules": modules(panel.size),
        "module": module,
        "bus": bus,
        "glass": if is_coloured { "rgb" } else { "green" },
        "bytes": bytes(panel),
    })
}

fn controls(model: &Model) -> Value {
    let bindings = model.keys.iter().chain(model.screens.iter().flat_map(|it| &it.keys));
    let bound = bindings.flat_map(|it| &it.gesture.triggers).flat_map(|trigger| trigger.keys());
    let keys = model.controls.declared.clone().unwrap_or_else(|| bound.chain(USUAL_KEYS).collect());
    let keys = KEYS.iter().filter(|(_, key)| keys.contains(key)).map(
        |(name, _)| json!({ "name": name, "label": name[..1].to_ascii_uppercase() + &name[1..] }),
    );
    let knob = model.controls.has(Key::Clockwise) || model.controls.has(Key::Anticlockwise);
    json!({ "knob": knob, "keys": Value::from_iter(keys) })
}

fn variable(model: &Model, target: Target) -> Value {
    let variable = &model.variables[target.var];
    let kind = match &variable.kind {
        Kind::Number(number) => {
            let scaled = |count| f64::from(count) / 10_f64.powi(number.decimals.into());
            json!({
                "kind": "number",
                "min": scaled(number.min),
                "max": scaled(number.max),
                "step": scaled(number.step),
                "decimals": number.decimals,
                "unit": variable.style.unit.text,
            })
        }
        Kind::Choice(options) => json!({ "kind": "choice", "options": **options }),
        Kind::Text { max } => json!({ "kind": "text", "max": max }),
        Kind::List { max } => json!({ "kind": "list", "max": max }),
        Kind::Bool => json!({ "kind": "bool" }),
        Kind::Composite(composite) => json!({
            "kind": match composite.kind {
                CompositeKind::Time => "time",
                CompositeKind::Date => "date",
                CompositeKind::Ip => "ip",
                CompositeKind::Pin(_) => "pin",
            },
        }),
    };
    let common = json!({
        "name": model.name_of(target),
        "records": variable.records.map(|id| &model.records[id].name),
        "isComputed": !variable.is_stored(),
        "isSaved": variable.saved.is_some(),
        "mayBeAbsent": variable.may_lack_value(),
    });
    join(common, kind)
}

fn modules(size: Size) -> Value {
    let modules = MODELS.iter().filter_map(|model| {
        let buses = Vec::from_iter(Wiring::choices(model, size).filter_map(|it| it.bus));
        (!buses.is_empty())
            .then(|| json!({ "name": model.name, "about": model.about, "buses": buses }))
    });
    modules.collect()
}

fn bytes(panel: &Panel) -> Value {
    let parts = panel.sizes().parts;
    let sum = |of: fn(&Bytes) -> usize| parts.iter().map(|(_, bytes)| of(bytes)).sum::<usize>();
    let each =
        parts.iter().map(|(name, it)| json!({ "name": name, "flash": it.flash, "ram": it.ram }));
    json!({ "flash": sum(|it| it.flash), "ram": sum(|it| it.ram), "parts": Value::from_iter(each) })
}
