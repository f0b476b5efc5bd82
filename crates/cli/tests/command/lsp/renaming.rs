//! Renaming, within a panel and across those that share a part.

use serde_json::{Value, json};

use super::editor::Editor;
use super::{GAUGES, KETTLE, including};
use crate::support::assert_has;

fn rename(editor: &mut Editor, name: &str, part: &str, new: &str) -> Value {
    editor.ask_with("rename", name, part, json!({ "newName": new }))
}

#[test]
fn a_saved_variable_keeps_its_old_name() {
    let text = format!("\u{FEFF}{}", KETTLE.replace('\n', "\r\n").replace("vars", "/*😀*/ vars"));
    let mut editor = Editor::able(&[("a.ron", &text)]);
    editor.open("a.ron");
    assert_eq!(editor.ask("prepareRename", "a.ron", "{te«»mp}"), editor.range("a.ron", "{«temp»}"));
    assert_eq!(editor.ask("prepareRename", "a.ron", "Label"), Value::Null);
    let change = &rename(&mut editor, "a.ron", "temp}", "heat")["result"]["documentChanges"][0];
    assert_eq!(change["textDocument"], json!({ "uri": editor.uri("a.ron"), "version": 1 }));
    let edited = editor.edited("a.ron", &change["edits"]);
    assert_eq!(edited.replacen(", renamed_from: [\"temp\"]", "", 1), text.replace("temp", "heat"));
    assert_has(&edited, "renamed_from");
    editor.project.write("a.ron", &edited);
    editor.project.run(0, &["check", "a.ron", "--deny-warnings"]);
}

#[test]
fn a_name_of_a_part_changes_in_every_panel() {
    let (a, b) = (including("p.ron"), format!("\u{FEFF}{}", including("../p.ron")));
    for start in ["a.ron", "p.ron"] {
        let mut editor = Editor::able(&[("a.ron", &a), ("x/b.ron", &b), ("p.ron", GAUGES)]);
        editor.open(start);
        let response = rename(&mut editor, start, "fuel", "oil");
        let changes = response["result"]["documentChanges"].as_array().unwrap();
        assert_eq!(changes.len(), 3, "{response:#}");
        for (name, change) in ["a.ron", "p.ron", "x/b.ron"].into_iter().zip(changes) {
            let version = (name == start).then_some(1);
            assert_eq!(
                change["textDocument"],
                json!({ "uri": editor.uri(name), "version": version })
            );
            assert_eq!(
                editor.edited(name, &change["edits"]),
                editor.text(name).replace("fuel", "oil")
            );
        }
    }
}

/// Two panels that each declare what their part uses, and one that only has the same name.
fn family() -> Editor {
    let panel =
        |vars| including("p.ron").replace("screens:", &format!("vars: {{ {vars} }}, screens:"));
    let fuel = r#""fuel": Number(min: 0, max: 9)"#;
    let mut editor = Editor::plain(&[
        ("a.ron", &panel(fuel.to_owned())),
        ("b.ron", &panel(format!(r#"{fuel}, "gas": Bool()"#))),
        ("c.ron", &KETTLE.replace("temp", "fuel")),
        ("p.ron", &GAUGES.replace(GAUGES.lines().nth(1).unwrap(), "")),
    ]);
    editor.open("a.ron");
    editor.open("c.ron");
    editor
}

#[test]
fn a_name_that_a_part_uses_changes_wherever_it_is_declared() {
    let mut editor = family();
    let changes = &rename(&mut editor, "a.ron", "fuel", "oil")["result"]["changes"];
    assert_eq!(changes.as_object().unwrap().len(), 3, "{changes:#}");
    for name in ["a.ron", "b.ron", "p.ron"] {
        let edited = editor.edited(name, &changes[editor.uri(name)]);
        assert_eq!(edited, editor.text(name).replace("fuel", "oil"));
    }
}

#[test]
fn a_clash_in_any_panel_refuses_the_whole_rename() {
    let error = &rename(&mut family(), "a.ron", "fuel", "gas")["error"];
    assert_eq!(error["code"], -32803);
    assert_has(error["message"].as_str().unwrap(), "in b.ron: ");
}

#[test]
fn a_rename_sees_a_change_on_the_disk_that_nobody_told_of() {
    let mut editor = Editor::plain(&[("a.ron", &including("p.ron")), ("p.ron", GAUGES)]);
    editor.open("a.ron");
    editor.assert_sound();
    editor.project.write("p.ron", &format!("// Moved down.\n{GAUGES}"));
    let changes = &rename(&mut editor, "a.ron", "fuel", "oil")["result"]["changes"];
    let edited = editor.edited("p.ron", &changes[editor.uri("p.ron")]);
    assert_eq!(edited, editor.text("p.ron").replace("fuel", "oil"));
}

#[test]
fn translations_and_steps_follow_unless_another_panel_needs_them() {
    let panel = r#"Ui(size: (16, 1), language: "en", translations: { "de": "de.po" },
        vars: { "temp": Number(min: 0, max: 99) },
        screens: { "home": Screen(body: Label(text: "Water {temp}")) })"#;
    let po = "msgid \"Water {temp}\"\nmsgstr \"Wasser {temp}\"\n";
    let mut editor = Editor::plain(&[("a.ron", panel), ("a.steps", "set temp 3\n"), ("de.po", po)]);
    editor.open("a.ron");
    let changes = &rename(&mut editor, "a.ron", "temp", "heat")["result"]["changes"];
    for name in ["a.ron", "a.steps", "de.po"] {
        let edited = editor.edited(name, &changes[editor.uri(name)]);
        assert_eq!(edited, editor.text(name).replace("temp", "heat"));
    }
    editor.project.write("b.ron", &panel.replace("Water {temp}", "{temp}"));
    assert!(rename(&mut editor, "a.ron", "temp", "heat")["result"].is_object());
    editor.project.write("b.ron", panel);
    let error = &rename(&mut editor, "a.ron", "temp", "heat")["error"];
    assert_has(error["message"].as_str().unwrap(), "b.ron shares de.po, and would get a fault");
}

#[test]
fn a_broken_panel_is_not_left_behind() {
    let whole = including("p.ron");
    for broken in [whole.replace("\"home\":", "\"home:"), whole.replace("(body", "((body")] {
        let mut editor = Editor::plain(&[("a.ron", &whole), ("b.ron", &broken), ("p.ron", GAUGES)]);
        editor.open("a.ron");
        let error = &rename(&mut editor, "a.ron", "fuel", "oil")["error"];
        assert_has(error["message"].as_str().unwrap(), "b.ron");
    }
}

#[test]
fn a_rename_works_in_a_file_with_errors() {
    let mut editor = Editor::plain(&[]);
    editor.open_with("a.ron", &KETTLE.replace("(16, 2),", "(16, 2)").replace("[Back]", "[Bak]"));
    let changes = &rename(&mut editor, "a.ron", "menu", "list")["result"]["changes"];
    let edited = editor.edited("a.ron", &changes[editor.uri("a.ron")]);
    assert_eq!(edited, editor.text("a.ron").replace("menu", "list"));
}
