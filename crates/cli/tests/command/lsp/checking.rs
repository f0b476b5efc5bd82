//! Diagnostics of a panel by itself.

use serde_json::{Value, json};

use super::KETTLE;
use super::editor::Editor;
use crate::support::{assert_has, examples};

#[test]
fn faults_come_and_go_as_one_types() {
    let mut editor = Editor::plain(&[("a.ron", KETTLE)]);
    editor.open("a.ron");
    assert_eq!(editor.published()[&editor.uri("a.ron")]["diagnostics"], json!([]));
    editor.replace("a.ron", "{temp}", "{tmep}");
    let error = editor.error_at("a.ron", "tmep");
    assert_has(error["message"].as_str().unwrap(), "\nhelp: did you mean `temp`?");
    assert_eq!(editor.published()[&editor.uri("a.ron")]["version"], 2);
    editor.replace("a.ron", "tmep", "temp");
    editor.assert_sound();
    editor.replace("a.ron", "size", "sise");
    assert!(!editor.diagnostics("a.ron").is_empty());
    editor.close("a.ron");
    editor.assert_sound();
}

#[test]
fn the_oven_is_sound() {
    let mut editor = Editor::plain(&[]);
    let path = examples().join("oven.ron").canonicalize().unwrap();
    let uri = editor.uri(path.to_str().unwrap());
    editor.open_with(&uri, &std::fs::read_to_string(path).unwrap());
    assert_eq!(editor.published()[&uri]["diagnostics"], json!([]));
    editor.assert_sound();
}

#[test]
fn places_are_right_with_any_line_end_a_mark_and_astral_characters() {
    for (mark, line_end) in [("", "\n"), ("\u{FEFF}", "\r\n"), ("", "\r")] {
        let text =
            KETTLE.replace("Ui(", "/*😀*/ Ui(").replace("\"home\"", "/*😀e\u{301}*/ \"home\"");
        let mut editor = Editor::plain(&[]);
        editor.open_with("a.ron", &format!("{mark}{}", text.replace('\n', line_end)));
        editor.replace("a.ron", "{temp}", "{tmep}");
        editor.error_at("a.ron", "tmep");
        editor.replace("a.ron", "tmep", "temp");
        let declared = editor.location("a.ron", "«temp»\": Number");
        assert_eq!(editor.ask("definition", "a.ron", "temp}"), json!([declared]));
        editor.replace("a.ron", "Ui(", "Ui(colour: 1,");
        editor.error_at("a.ron", "colour");
    }
}

#[test]
fn a_client_that_offers_utf_8_gets_it() {
    let mut editor = Editor::unintroduced(&[]);
    let general = json!({ "positionEncodings": ["utf-16", "utf-8"] });
    let capabilities = editor.introduce(json!({ "capabilities": { "general": general } }));
    assert_eq!(capabilities["positionEncoding"], "utf-8");
    editor.open_with("a.ron", &KETTLE.replace("Ui(", "/*😀*/Ui(colour: 1,"));
    assert_eq!(editor.diagnostics("a.ron")[0]["range"]["start"]["character"], 11);
}

#[test]
fn changes_apply_in_order_and_are_clamped() {
    let mut editor = Editor::plain(&[]);
    editor.open_with("a.ron", "Ui(");
    let at = |line, character| json!({ "line": line, "character": character });
    let changes = json!([
        { "text": KETTLE.trim_end().trim_end_matches(')').replace("Ui(", "Ui") },
        { "range": { "start": at(0, 99), "end": at(0, 999) }, "text": "(" },
        { "range": { "start": at(99, 0), "end": at(999, 9) }, "text": ")" },
    ]);
    assert!(!editor.diagnostics("a.ron").is_empty());
    let document = json!({ "uri": editor.uri("a.ron"), "version": 2 });
    let params = json!({ "textDocument": document, "contentChanges": changes });
    editor.notify("textDocument/didChange", params);
    editor.assert_sound();
}

#[test]
fn each_kind_of_uri_comes_back_as_it_was_sent() {
    let mut editor = Editor::plain(&[]);
    for name in ["untitled:Untitled-1", "file:///C%3A/my%20ui/a.ron", "my ui/café #1.ron"] {
        editor.open_with(name, &KETTLE.replace("{temp}", "{tmep}"));
        editor.error_at(name, "tmep");
    }
}

#[test]
fn nothing_is_said_of_files_that_are_not_ours() {
    let files = [
        ("scene.ron", "// Ui(\nScene(entities: [Ui(a: 1), Part(b: 2)], oops"),
        ("list.ron", "(screens: {\"a\": 1})"),
        ("empty.ron", ""),
        ("de.po", "msgid \"unended"),
        ("kettle.ron", KETTLE),
    ];
    let mut editor = Editor::plain(&files);
    for (name, _) in &files[..4] {
        editor.open(name);
        editor.replace(name, "", " ");
        for method in ["completion", "hover", "definition", "prepareRename", "documentSymbol"] {
            assert_eq!(editor.ask(method, name, ""), Value::Null, "{method} in {name}");
        }
        let renamed = editor.ask_with("rename", name, "", json!({ "newName": "x" }));
        assert_eq!(renamed.get("result"), Some(&Value::Null));
        editor.close(name);
    }
    assert!(editor.published().is_empty());
}
