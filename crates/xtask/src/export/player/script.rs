//! Steps as C: calls of the header's typed functions, and of `c/player/player.h`.

use dotpanel::Key;
use dotpanel_compiler::model::{Kind, Model, Target, Value};
use dotpanel_simulator::{Action, Step};
use heck::ToSnakeCase;

use super::header::constant;

pub fn to_c(model: &Model, steps: &[Step], repair_ms: u32) -> String {
    let lists = model.declared().filter_map(|variable| match &variable.default {
        Value::Rows(rows) if !rows.is_empty() => {
            Some(set(model, variable.id.into(), &variable.default))
        }
        _ => None,
    });
    let first = format!("start({repair_ms}); {}", String::from_iter(lists));
    let calls = [first].into_iter().chain(steps.iter().map(|step| call(model, &step.action)));
    let calls = String::from_iter(calls.map(|call| format!("  {call} end_step();\n")));
    let reports = String::from_iter(model.targets().map(|it| format!("  {}\n", report(model, it))));
    format!(
        "#include \"player.h\"\n\nchar text[P_TEXT_SIZE];\n\n\
         void script_play(void) {{\n{calls}}}\n\nvoid script_report_values(void) {{\n{reports}}}\n"
    )
}

fn call(model: &Model, action: &Action) -> String {
    let key = |key: Key| constant("KEY", &format!("{key:?}"));
    let screen = |index| constant("SCREEN", model.screen_names().nth(index).unwrap_or_default());
    match *action {
        Action::Set(target, ref value) => set(model, target, value),
        Action::Press(it) => format!("p_click({}, now);", key(it)),
        Action::Hold(it, ms) => format!("hold({}, {ms});", key(it)),
        Action::Turn(detents) => {
            let way = if detents < 0 { Key::Anticlockwise } else { Key::Clockwise };
            format!("turn({}, {});", key(way), detents.unsigned_abs())
        }
        Action::Spin(detents, ms) => {
            format!("spin({}, {}, {ms});", detents.signum(), detents.unsigned_abs())
        }
        Action::KeyDown(it) => format!("p_key_down({}, now);", key(it)),
        Action::KeyUp(it) => format!("p_key_up({}, now);", key(it)),
        Action::Activity => "p_activity(now);".to_owned(),
        Action::Wait(ms) => format!("pass({ms});"),
        Action::Open(index) => format!("p_open({});", screen(index)),
        Action::Close(index) => format!("p_close({});", screen(index)),
        Action::Language(index) => {
            let code = model.language_codes().nth(index).unwrap_or_default();
            format!("p_use_language({});", constant("LANGUAGE", code))
        }
        Action::Snap(_) | Action::Expect(_) => String::new(),
    }
}

/// The call of the function for `target` that starts with `verb`.
fn access(model: &Model, verb: &str, target: Target, rest: &[&str]) -> String {
    let variable = &model.variables[target.var];
    let record = variable.records.map(|_| target.record.to_string());
    let arguments = Vec::from_iter(record.as_deref().into_iter().chain(rest.iter().copied()));
    format!("p_{verb}_{}({})", variable.name.to_snake_case(), arguments.join(", "))
}

fn set(model: &Model, target: Target, value: &Value) -> String {
    let with = |argument: &str| access(model, "set", target, &[argument]) + ";";
    match value {
        Value::Word(i32::MIN) => with("P_ABSENT"),
        Value::Word(word) => with(&word.to_string()),
        Value::Text(text) => with(&literal(text)),
        Value::Rows(rows) => {
            let name = &model.variables[target.var].name;
            let (list, name, len) = (constant("VAR", name), name.to_snake_case(), rows.len());
            let rows = String::from_iter(rows.iter().map(|row| literal(row) + ", "));
            format!(
                "{{ static const char *const rows[] = {{{rows}NULL}}; set_rows({list}, rows); }} \
                 p_set_{name}_len({len}); p_reload_{name}();"
            )
        }
    }
}

fn report(model: &Model, target: Target) -> String {
    let variable = &model.variables[target.var];
    match variable.kind {
        Kind::Text { .. } => {
            access(model, "get", target, &["text", "sizeof text"]) + "; report_text(text);"
        }
        Kind::List { .. } => {
            format!("report(\"rows\", p_get_{}_len());", variable.name.to_snake_case())
        }
        _ => format!("report(\"word\", {});", access(model, "get", target, &[])),
    }
}

fn literal(text: &str) -> String {
    let escaped = text.bytes().map(|byte| match byte {
        b' ' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    });
    format!("\"{}\"", String::from_iter(escaped))
}
