//! Parts and PO files, and the panels that name them.

use serde_json::json;

use super::editor::Editor;
use super::{GAUGES, KETTLE, including};
use crate::support::assert_has;

#[test]
fn an_edit_of_a_part_checks_its_open_panel() {
    let panel = including("my parts/é.ron");
    let mut editor = Editor::plain(&[("a.ron", &panel), ("my parts/é.ron", GAUGES)]);
    editor.open("a.ron");
    editor.open("my parts/é.ron");
    editor.assert_sound();
    editor.replace("my parts/é.ron", "{fuel}", "{fule}");
    editor.error_at("my parts/é.ron", "fule");
    editor.replace("my parts/é.ron", "fule", "fuel");
    editor.replace("my parts/é.ron", "\"Gauge\"", "\"Gouge\"");
    editor.error_at("a.ron", "Gauge");
    editor.close("my parts/é.ron");
    editor.assert_sound();
}

#[test]
fn a_part_finds_its_panel_above_it_or_in_the_workspace() {
    let part = GAUGES.replace("{fuel}", "{fule}");
    for (start, name, path, is_found) in [
        (Editor::plain as fn(&[(&str, &str)]) -> Editor, "a.ron", "ui/parts/p.ron", true),
        (Editor::plain, "far/a.ron", "../ui/parts/p.ron", false),
        (Editor::able, "far/a.ron", "../ui/parts/p.ron", true),
        (Editor::able, "target/a.ron", "../ui/parts/p.ron", false),
        (Editor::able, "node_modules/a.ron", "../ui/parts/p.ron", false),
        (Editor::able, ".old/a.ron", "../ui/parts/p.ron", false),
    ] {
        let mut editor = start(&[(name, &including(path)), ("ui/parts/p.ron", &part)]);
        editor.open("ui/parts/p.ron");
        assert_eq!(editor.diagnostics("ui/parts/p.ron").len(), usize::from(is_found), "{name}");
        editor.close("ui/parts/p.ron");
        editor.assert_sound();
    }
}

#[test]
fn a_part_without_a_panel_has_its_syntax_checked() {
    let mut editor = Editor::plain(&[("p.ron", GAUGES)]);
    editor.open("p.ron");
    editor.assert_sound();
    editor.replace("p.ron", "min: 0,", "min: 0");
    assert_eq!(editor.diagnostics("p.ron").len(), 1);
}

#[test]
fn a_fault_in_a_shared_part_is_reported_once() {
    let (panel, part) = (including("p.ron"), GAUGES.replace("{fuel}", "{fule}"));
    let mut editor = Editor::plain(&[("a.ron", &panel), ("b.ron", &panel), ("p.ron", &part)]);
    editor.open("p.ron");
    assert_has(editor.error_at("p.ron", "fule")["message"].as_str().unwrap(), "found with a.ron");
}

#[test]
fn a_name_that_is_declared_twice_points_to_the_other_file() {
    let panel = including("p.ron").replace("screens:", "vars: { \"fuel\": Bool() }, screens:");
    let mut editor = Editor::plain(&[("a.ron", &panel), ("p.ron", GAUGES)]);
    editor.open("a.ron");
    let related = &editor.error_at("p.ron", "\"fuel\"")["relatedInformation"][0];
    assert_eq!(related["location"], editor.location("a.ron", "\"fuel\""));
}

#[test]
fn changes_on_the_disk_are_noticed() {
    let mut editor = Editor::able(&[("a.ron", &including("p.ron"))]);
    editor.open("a.ron");
    editor.error_at("a.ron", "\"p.ron\"");
    let watchers = &editor.heard[0]["params"]["registrations"][0]["registerOptions"]["watchers"];
    assert_eq!(watchers[0]["globPattern"], "**/*.{ron,po}");
    let changed = |editor: &mut Editor, name| {
        let changes = json!({ "changes": [{ "uri": editor.uri(name), "type": 1 }] });
        editor.notify("workspace/didChangeWatchedFiles", changes);
    };
    editor.project.write("p.ron", "\u{FEFF}Part(colour: 1)");
    changed(&mut editor, "p.ron");
    let found = editor.diagnostics("p.ron");
    assert_eq!(found[0]["range"], editor.range("p.ron", "colour"));
    editor.project.write("p.ron", GAUGES);
    editor.notify("textDocument/didSave", editor.document("a.ron"));
    editor.assert_sound();

    editor.open_with("q.ron", &GAUGES.replace("{fuel}", "{fule}"));
    editor.assert_sound();
    editor.project.write("b.ron", &including("q.ron"));
    changed(&mut editor, "b.ron");
    editor.error_at("q.ron", "fule");
}

#[test]
fn a_po_file_is_checked_with_its_panel() {
    let panel =
        KETTLE.replace("vars:", "language: \"en\", translations: { \"de\": \"po/de.po\" }, vars:");
    let entries = [("Water {temp}", "Wasser {temp}"), ("Heat", "Hitze"), ("Back", "Zurück")];
    let po =
        entries.map(|(id, text)| format!("msgid \"{id}\"\r\nmsgstr \"{text}\"\r\n\r\n")).concat();
    let mut editor = Editor::plain(&[("a.ron", &panel), ("po/de.po", &po)]);
    editor.open("po/de.po");
    assert_eq!(editor.published()[&editor.uri("po/de.po")]["diagnostics"], json!([]));
    editor.replace("po/de.po", "Wasser {temp}", "Wässer {tmep}");
    editor.error_at("po/de.po", "{tmep}");
    editor.replace("po/de.po", "tmep", "temp");
    editor.assert_sound();
}

#[test]
fn spellings_of_a_drive_lead_to_one_file() {
    let mut editor = Editor::plain(&[]);
    editor.open_with("file:///c%3A/ui/a.ron", &including("../p.ron"));
    editor.open_with("file:///C:/p.ron", &GAUGES.replace("{fuel}", "{fule}"));
    editor.error_at("file:///C:/p.ron", "fule");
}
