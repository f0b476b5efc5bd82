//! What the compiler says about faulty panels and steps.

use dotpanel_compiler::{Arena, Severity, Source, compile};

use crate::support::*;

/// Each `§` in `marked` stands just before an error, and each of `said` is in the messages.
#[track_caller]
fn assert_errors(marked: &str, said: &[&str]) {
    let source = Source::new("panel.ron", &marked.replace('§', ""));
    let marks = marked.match_indices('§').enumerate();
    let expected: Vec<usize> =
        marks.map(|(earlier, (at, mark))| at - earlier * mark.len()).collect();
    let found = compile(&source, &Arena::new()).diagnostics;
    let errors = found.iter().filter(|found| found.severity == Severity::Error);
    let text = source.render(&found, false);
    assert_eq!(errors.map(|error| error.span.start).collect::<Vec<_>>(), expected, "\n{text}");
    said.iter().for_each(|words| assert!(text.contains(words), "no `{words}` in\n{text}"));
}

fn home(vars: &str, body: &str) -> String {
    format!(r#"Ui(size: (8, 2), vars: {{{vars}}}, screens: {{"home": Screen(body: {body})}})"#)
}

#[test]
fn every_fault_is_reported_in_one_run() {
    let vars = r#""temp": Number(min: 0, max: 9), "on": §Boool(), "n": Number(min: 0, max: §"9")"#;
    let body = r#"Column([Label(text: "a", §algin: Left), Bar(value: §"tmep")])"#;
    assert_errors(&home(vars, body), &["`Bool`", "`align`", "`temp`"]);
}

#[test]
fn a_name_in_a_template_or_a_condition_is_pointed_at() {
    let vars = r#""temp": Number(min: 0, max: 9), "mode": Choice(options: ["Bake"])"#;
    assert_errors(&home(vars, r#"Label(text: "°\u{b0}{§tmp}")"#), &["`temp`"]);
    assert_errors(&home(vars, r#"If(when: "mode == '§Bkae'", show: Spacer())"#), &["`Bake`"]);
}

#[test]
fn repeated_names_and_fields_are_errors() {
    assert_errors(&home(r#""a": Bool(), §"a": Bool()"#, "Spacer()"), &["`a`"]);
    assert_errors(&home("", r#"Label(text: "a", §text: "b")"#), &["`text`"]);
    assert_errors(&home(r#""c": Choice(options: ["x", §"x"])"#, "Spacer()"), &["`x`"]);
}

#[test]
fn impossible_numbers_are_errors() {
    let number = |fields: &str| home(&format!(r#""n": Number({fields})"#), "Spacer()");
    assert_errors(&number("min: 0, max: 9, default: §10"), &["0 to 9"]);
    assert_errors(&number("min: 0, max: 9, step: §0"), &[]);
    assert_errors(&number("min: 0, max: 9, step: §0.5"), &["decimals"]);
    assert_errors(&number("min: 0, max: §2147483648"), &[]);
    assert!(diagnostics(&number("min: 9, max: 0")).starts_with("error"));
}

#[test]
fn what_cannot_fit_is_an_error() {
    let wide = r#""n": Number(min: -1000, max: 9)"#;
    for body in [
        r#"Label(text: "123456789")"#,
        r#"Label(text: "abcd{n}")"#,
        r#"Label(text: "abc", width: 2)"#,
        r#"Row([Label(text: "abcd"), Label(text: "{n}")])"#,
        r#"Column([Label(text: "a"), Label(text: "b"), Label(text: "c")])"#,
        r#"Menu(items: [Button(label: "12345678", run: [])])"#,
        r#"Menu(items: [Edit(label: "ab", var: "n")])"#,
    ] {
        assert!(diagnostics(&home(wide, body)).contains("error"), "{body}");
    }
    assert_eq!(
        rows(&home(wide, r#"Menu(items: [Edit(label: "a", var: "n")])"#), "")[0],
        ">a     0"
    );
}

#[test]
fn the_line_and_column_count_characters() {
    let ron = "Ui(size: (8, 1),\r\n screens: {\"é\": Screen(body: Label(text: 5))})";
    assert!(diagnostics(ron).contains("panel.ron:2:42"), "{}", diagnostics(ron));
}

#[test]
fn no_truncated_panel_crashes_the_compiler() {
    let oven = include_str!("../../../../ui/oven.ron").trim_end();
    for (end, _) in oven.char_indices().step_by(3) {
        assert!(diagnostics(&oven[..end]).contains("panel.ron:"), "cut at {end}");
    }
}

#[test]
#[should_panic(expected = "`setpoint`")]
fn a_misspelt_name_in_a_step_gets_a_suggestion() {
    run(include_str!("../../../../ui/oven.ron"), "set setpiont 5");
}
