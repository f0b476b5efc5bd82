//! The model of a file with errors, and the model as text.

use std::path::Path;

use dotpanel_compiler::model::{Model, Template, WidgetKind};
use dotpanel_compiler::{Source, compile, model_of, needed_files};

const PANEL: &str = r#"Ui(
    size: (16, 4),
    translations: {"de": "de.po"},
    vars: {"v1": Bool(), "v2": Choice(options: ["A", "B"]), "v3": Number(min: 0, max: 9)},
    screens: {
        "s1": Screen(
            body: Column([Row([Label(text: "l1"), Label(text: "l2")]), Label(text: "l3")]),
            keys: {Select: [Emit("go"), Open("s2")]},
        ),
        "s2": Screen(body: Menu(items: [
            Button(label: "i1", run: [Back]),
            Submenu(label: "i2", items: [Edit(label: "i3", var: "v1")]),
        ])),
        "s3": Toast(body: Label(text: "l4"), timeout_ms: 500),
    },
)"#;

/// The parts of `PANEL`, each with the text that ends it.
const PARTS: [(&str, &str); 13] = [
    ("v1", "Bool()"),
    ("v2", "\"B\"])"),
    ("v3", "max: 9)"),
    ("s1", "\"s1\": Screen("),
    ("l1", "\"l1\")"),
    ("l2", "\"l2\")"),
    ("l3", "\"l3\")"),
    ("s2", "\"s2\": Screen("),
    ("i1", "[Back])"),
    ("i2", "\"v1\")])"),
    ("i3", "var: \"v1\")"),
    ("s3", "Toast("),
    ("l4", "\"l4\")"),
];

/// The names of its variables, screens and items, and the texts of its labels.
fn parts(model: &Model) -> Vec<&str> {
    let shown = model.widgets().flat_map(|widget| match &widget.kind {
        WidgetKind::Label(line) => match &model.templates[line.text] {
            Template::Written { text, .. } => vec![text.text.as_str()],
            _ => Vec::new(),
        },
        WidgetKind::Menu(menu) => menu.all_items().iter().map(|it| it.1.name.as_str()).collect(),
        _ => Vec::new(),
    });
    let variables = model.variables.iter().map(|it| it.name.as_str());
    variables.chain(model.screen_names()).chain(shown).collect()
}

/// The model of a faulty `text`, which must get the errors of a whole compilation and no others.
#[track_caller]
fn partial(text: &str) -> Model {
    let source = Source::new("panel.ron", text).with_file("de.po", b"");
    let (model, faults) = model_of(&source);
    assert!(!faults.is_empty(), "{text}");
    assert_eq!(source.render(&faults, false), source.render(&compile(&source).diagnostics, false));
    model.unwrap_or_else(|| panic!("no model of {text}"))
}

#[test]
fn all_before_an_unbalanced_bracket_is_kept() {
    for (at, _) in PANEL.match_indices(['(', ')', '[', ']', '{', '}']).skip(1) {
        let (before, rest) = PANEL.split_at(at);
        let strays = ["(", ")", "[", "]", "{", "}"].map(|stray| format!("{stray}{rest}"));
        for after in strays.iter().map(String::as_str).chain(["", &rest[1..]]) {
            let text = format!("{before}{after}");
            let model = partial(&text);
            for (part, _) in PARTS.iter().filter(|(_, end)| before.contains(end)) {
                assert!(parts(&model).contains(part), "`{part}` is lost from {text}");
            }
        }
    }
}

#[test]
fn so_is_what_follows_once_the_brackets_agree_again() {
    let model = partial(&PANEL.replace("\"l3\")]", "\"l3\"]"));
    assert_eq!(parts(&model).len(), PARTS.len());
}

#[test]
fn a_wrong_literal_costs_only_the_value_that_has_it() {
    assert_eq!(parts(&partial(&PANEL.replace("500", "500ms"))).len(), PARTS.len());
}

#[test]
fn the_siblings_of_a_faulty_repeat_are_kept() {
    for (place, repeat) in [
        ("\"v2\": ", "\"x$n\": Repeat(each: Bool()), "),
        ("\"s2\": ", "\"same\": Repeat(to: 2, each: Screen(body: Spacer())), "),
        ("Label(text: \"l2\")", "Repeat(to: 2), "),
        ("Submenu(", "Repeat(to: 2, over: [\"a\"], each: Show(label: \"$n\")), "),
        ("timeout_ms", "priority: Repeat(to: 2, each: 5), "),
    ] {
        let model = partial(&PANEL.replace(place, &format!("{repeat}{place}")));
        assert_eq!(parts(&model).len(), PARTS.len(), "{repeat}");
    }
}

#[test]
fn a_file_that_ends_too_early_still_names_its_translations() {
    let source = Source::new("panel.ron", &PANEL[..PANEL.len() / 2]);
    assert_eq!(needed_files(&source), [Path::new("de.po")]);
}

#[test]
fn no_text_is_taken_for_a_field_when_the_model_is_printed() {
    let texts = ["Lifespan: 3", "span: 1..2", "a: None,", "b: false", "c: [],", "d (", "] e", "f,"];
    let ron = format!(
        r#"Ui(size: (16, 1), vars: {{"v": Choice(options: {texts:?})}},
            screens: {{"home": Screen(body: Label(text: "{{v}}"))}})"#
    );
    let printed = model_of(&Source::new("panel.ron", &ron)).0.unwrap().to_string();
    for text in texts {
        // The model has each in the variable's kind, as an option of its style, and as a label.
        assert_eq!(printed.matches(&format!("{text:?}")).count(), 3, "{text} in {printed}");
    }
    assert!(!printed.contains("_span") && !printed.contains("saved"), "{printed}");
}
