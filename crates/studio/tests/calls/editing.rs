//! The editor's questions and the glyph editor, in UTF-16 units.

use serde_json::{Value, json};

use crate::support::{OVEN, Page, cut, project};

fn oven() -> String {
    format!("// 🔥🔥\n{OVEN}").replace("\"#####\",", "\"#####\", // rim")
}

/// The answer to `call` just after `before`, and the project.
fn ask(call: &str, before: &str) -> (Value, Value) {
    let text = oven();
    let offset = text[..text.find(before).unwrap() + before.len()].encode_utf16().count();
    let files = project(&[("a.ron", &text)]);
    let request = json!({ "project": files, "file": "a.ron", "offset": offset });
    (Page::default().call(call, request), files)
}

#[test]
fn a_screen_is_completed_drawn_and_found() {
    let (completions, files) = ask("complete", "Open(\"ma");
    let main = completions.as_array().unwrap().iter().find(|it| it["label"] == "main").unwrap();
    assert_eq!(main["kind"], "screen");
    assert_eq!(
        cut(&files, &json!({ "file": "a.ron", "from": main["from"], "to": main["to"] })),
        "main"
    );
    assert!(ask("hover", "Open(\"ma").0["picture"][0].as_str().unwrap().starts_with(">Start"));
    let (mut place, _) = ask("definition", "Open(\"ma");
    place["to"] = (place["to"].as_u64().unwrap() + 9).into();
    assert!(cut(&files, &place).contains("main\": Screen"));
}

#[test]
fn a_glyph_is_drawn_into_the_text() {
    let (mut page, mut text) = (Page::default(), oven());
    let dots = json!([1, 2, 4, 8, 16, 0, 0, 31]);
    for character in ["♨", "🔥"] {
        let request = json!({ "project": project(&[("a.ron", &text)]), "character": character, "dots": dots });
        let mut edits = page.call("drawGlyph", request).as_array().unwrap().clone();
        edits.sort_by_key(|edit| edit["from"].as_u64());
        let mut units = Vec::from_iter(text.encode_utf16());
        for edit in edits.iter().rev() {
            let [from, to] = ["from", "to"].map(|end| edit[end].as_u64().unwrap() as usize);
            units.splice(from..to, edit["text"].as_str().unwrap().encode_utf16());
        }
        text = String::from_utf16(&units).unwrap();
    }
    let files = project(&[("a.ron", &text)]);
    let glyphs = page.load(&files, json!({}))["running"]["panel"]["glyphs"].take();
    assert_eq!(json!([glyphs[0]["dots"], glyphs[1]["dots"]]), json!([dots, dots]), "{text}");
    let source = cut(&files, &glyphs[0]["place"]);
    assert!(source.starts_with("Glyph(") && source.contains("// rim") && source.ends_with(')'));
}

#[test]
fn translations_are_brought_up_to_date() {
    let panel = r#"Ui(size: (16, 2), include: ["../parts/b.ron"],
        translations: {"de": "./de.po", "fr": "po/fr.po"},
        screens: {"a": Screen(body: Column([Label(text: "Start"), Foot()]))})"#;
    let part = r#"Part(components: {"Foot": Component(body: Label(text: "Stop"))})"#;
    let request = |german| json!({ "project": project(&[("ui/a.ron", panel), ("parts/b.ron", part), ("ui/de.po", german)]) });
    let mut page = Page::default();
    let said = page.call("extract", request("msgid \"Start\"\nmsgstr \"Los\"\n"));
    let [german, french] = [0, 1].map(|index| &said["files"][index]);
    assert_eq!([&german["path"], &french["path"]], ["ui/de.po", "ui/po/fr.po"]);
    assert!(german["text"].as_str().unwrap().contains("msgstr \"Los\""));
    for text in [&german["text"], &french["text"], &said["template"]] {
        assert!(text.as_str().unwrap().contains("msgid \"Stop\""), "{text}");
    }
    let error = page.error("extract", request("\nmsgid \"Start"));
    assert!(error.contains("ui/de.po:2"), "{error}");
}
