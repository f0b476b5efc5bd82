//! The warning about texts without a translation.

use dotpanel_compiler::{Source, compile, extract};

use crate::support::*;

const PANEL: &str = r#"Ui(size: (16, 4), translations: {"de": "de.po", "fr": "fr.po"},
vars: {"a": Bool(on: "Hot", off: "Cold"), "b": Bool(on: "Hot", off: "Cold")},
screens: {"home": Screen(body: Column([
    Label(text: "{a} {b}"),
    Label(text: "Hot"),
    Label(text: "Fan"),
    Row([Label(text: "Lid"), Label(text: "Tea"), Label(text: "100%")]),
]))})"#;

const TEXTS: [&str; 5] = ["Hot", "Cold", "Fan", "Lid", "Tea"];

fn source(german: &str, french: &str) -> Source {
    let source = Source::new("panel.ron", PANEL);
    source.with_file("de.po", german.as_bytes()).with_file("fr.po", french.as_bytes())
}

fn translated(texts: &[&str]) -> String {
    texts.iter().map(|text| format!("msgid \"{text}\"\nmsgstr \"x\"\n")).collect()
}

#[track_caller]
fn assert_one_warning(german: &str, parts: &[&str]) {
    let source = source(german, &translated(&TEXTS));
    let said = diagnostics_of(&source);
    assert_eq!(compile(&source).diagnostics.len(), 1, "{said}");
    assert!(parts.iter().all(|part| said.contains(part)), "{said}");
}

#[test]
fn each_language_gets_one_warning_that_counts_distinct_texts() {
    let found = compile(&source("", &translated(&TEXTS[..3]))).diagnostics;
    assert_eq!(
        Vec::from_iter(found.iter().map(|it| it.problem.message.as_str())),
        [
            "in `de`, 5 texts have no translation, and show as they are: `Hot`, `Cold`, `Fan` and 2 more",
            "in `fr`, 2 texts have no translation, and show as they are: `Lid` and `Tea`",
        ]
    );
}

#[test]
fn the_cure_is_to_extract_until_every_text_has_an_entry() {
    let extracting = "`dotpanel extract` adds the missing entries to de.po; then fill in";
    assert_one_warning("", &[extracting, "panel.ron:2:22"]);
    assert_one_warning("msgid \"Hot\"\nmsgstr \"\"", &[extracting, "de.po:2:8"]);
    let extracted = extract(&source("", "")).files.remove(0).text;
    assert_one_warning(&extracted, &["5 texts", "help: fill in each empty `msgstr` in de.po"]);
}

#[test]
fn a_single_text_is_pointed_at_where_it_lacks_a_translation() {
    let po = translated(&TEXTS[1..]) + "msgctxt \"a\"\nmsgid \"Hot\"\nmsgstr \"x\"";
    assert_one_warning(&po, &["`Hot` has no translation", "panel.ron:2:57", "missing entry"]);
}
