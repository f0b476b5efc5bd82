//! Completion, hover, definition, references and the outline.

use serde_json::{Value, json};

use super::editor::Editor;
use super::{GAUGES, KETTLE, including};
use crate::support::assert_has;

#[track_caller]
fn completion(editor: &mut Editor, name: &str, part: &str, label: &str) -> Value {
    let items = editor.ask("completion", name, part);
    let item = items.as_array().unwrap().iter().find(|item| item["label"] == label);
    item.unwrap_or_else(|| panic!("no `{label}` in {items:#}")).clone()
}

#[test]
fn a_name_is_completed_within_a_template() {
    let mut editor = Editor::able(&[]);
    editor.open_with("a.ron", &KETTLE.replace("Water {temp}", "😀 {te}"));
    let edit = &completion(&mut editor, "a.ron", "{te«»}", "temp")["textEdit"];
    assert_eq!(*edit, json!({ "range": editor.range("a.ron", "{«te»}"), "newText": "temp" }));
}

#[test]
fn only_a_client_with_snippets_gets_them() {
    let text = KETTLE.replace("Label(text: \"Water {temp}\")", "Lab");
    let items = [Editor::able(&[]), Editor::plain(&[])].map(|mut editor| {
        editor.open_with("a.ron", &text);
        completion(&mut editor, "a.ron", "Lab«»,", "Label")
    });
    let [snippet, plain] =
        items.each_ref().map(|item| item["textEdit"]["newText"].as_str().unwrap());
    assert_eq!(items.each_ref().map(|item| &item["insertTextFormat"]), [2, 1]);
    assert_has(snippet, "$0");
    assert_eq!(snippet.replace("$0", ""), plain);
}

#[test]
fn hover_has_the_last_good_picture() {
    let mut editor = Editor::able(&[]);
    editor.open_with("a.ron", KETTLE);
    let hover = |editor: &mut Editor, part| {
        let contents = &editor.ask("hover", "a.ron", part)["contents"];
        assert_eq!(contents["kind"], "markdown");
        contents["value"].as_str().unwrap().to_owned()
    };
    assert_has(&hover(&mut editor, "menu\")"), "```text\n┌────────────────┐\n│>Heat ");
    editor.replace("a.ron", "Water", "```Tea");
    assert_has(&hover(&mut editor, "home"), "````text\n┌────────────────┐\n│");
    editor.replace("a.ron", "```Tea", "Milk");
    assert_has(&hover(&mut editor, "home"), "│Milk ");
    editor.replace("a.ron", "Milk {temp}", "Soup {tmep}");
    assert_has(&hover(&mut editor, "home"), "│Milk ");
}

#[test]
fn hover_is_plain_for_a_client_without_markdown() {
    let mut editor = Editor::plain(&[]);
    editor.open_with("a.ron", KETTLE);
    let hover = editor.ask("hover", "a.ron", "home");
    let text = hover["contents"]["value"].as_str().unwrap();
    assert_eq!(hover["contents"]["kind"], "plaintext");
    assert_has(text, "│Water ");
    assert!(!text.contains("```"), "{text}");
    assert_eq!(editor.ask("hover", "a.ron", "Label")["range"], editor.range("a.ron", "Label"));
}

#[test]
fn definition_and_references_cross_files() {
    let panel = including("p.ron");
    let mut editor = Editor::plain(&[("a.ron", &panel), ("b.ron", &panel), ("p.ron", GAUGES)]);
    editor.open("a.ron");
    let declared = editor.location("p.ron", "fuel");
    assert_eq!(editor.ask("definition", "a.ron", "fuel"), json!([declared]));
    let [a, b] = ["a.ron", "b.ron"].map(|name| editor.location(name, "fuel"));
    let used = editor.location("p.ron", "{«fuel»}");
    for (with, all) in [(true, json!([a, b, declared, used])), (false, json!([a, b, used]))] {
        let context = json!({ "context": { "includeDeclaration": with } });
        assert_eq!(editor.ask_with("references", "a.ron", "fuel", context)["result"], all);
    }
}

#[test]
fn the_outline_is_nested_or_flat() {
    let [nested, flat] = [Editor::able(&[]), Editor::plain(&[])].map(|mut editor| {
        editor.open_with("untitled:1", KETTLE);
        editor.ask("documentSymbol", "untitled:1", "").as_array().unwrap().clone()
    });
    fn pairs(symbols: &[Value], parent: &Value) -> Vec<(Value, Value)> {
        let pairs = symbols.iter().flat_map(|symbol| {
            let within = pairs(symbol["children"].as_array().unwrap(), &symbol["name"]);
            [(parent.clone(), symbol["name"].clone())].into_iter().chain(within)
        });
        pairs.collect()
    }
    let listed: Vec<_> =
        flat.iter().map(|it| (it["containerName"].clone(), it["name"].clone())).collect();
    assert_eq!(pairs(&nested, &Value::Null), listed);
    assert!(listed.contains(&(json!("menu"), json!("Heat"))), "{listed:?}");
    assert_eq!(flat[0]["location"]["uri"], "untitled:1");
}
