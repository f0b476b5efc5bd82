//! What the compiler says about faulty panels and steps.

use dotpanel_compiler::{Severity, Source, compile};

use crate::support::*;

/// Each `§` in `marked` stands just before an error, and each of `said` is in the messages.
#[track_caller]
fn assert_errors(marked: &str, said: &[&str]) {
    let source = Source::new("panel.ron", &marked.replace('§', ""));
    let marks = marked.match_indices('§').enumerate();
    let expected: Vec<usize> =
        marks.map(|(earlier, (at, mark))| at - earlier * mark.len()).collect();
    let found = compile(&source).diagnostics;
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
fn habits_from_elsewhere_get_their_own_cure() {
    let label = r#"Label(text: "{n}")"#;
    assert_errors(&home(r#"§n: Number(min: 0, max: 9)"#, label), &[r#"`"n"`"#]);
    assert_errors(&home(r#""n": Number(min: 0, max: 30,§5)"#, label), &["with a point"]);
    assert_errors("Ui(size: 16§x2)", &["`(16, 2)`"]);
    assert_errors(
        &home(r#""n": Number(min: 0, max: 9)"#, r#"Label(text: "{n:§%3d}")"#),
        &["{n:>3}"],
    );
}

#[test]
fn values_that_ron_has_and_no_field_takes_are_named() {
    let vars = r#""a": Number(min: §-inf, max: §NaNf32), "b": Text(max: §1..=5)"#;
    let said = ["`-inf` is not a number", "`NaN` is not a number", "for `max`, found a range"];
    assert_errors(&home(vars, "Spacer()"), &said);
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

#[test]
fn slips_of_syntax_are_each_reported_and_hide_no_other_fault() {
    let body =
        "Row([Label(text §= \"a\") // one\n§Label(text §\"b\"),§, Spacer()§; §# two\n §Spaecr()])";
    assert_errors(
        &home("", body),
        &["comma", "colon", "it belongs after this", "`//`", "`Spacer`"],
    );
}

#[test]
fn what_is_left_open_is_pointed_at() {
    assert_errors(&home("", "Row([Label(text: §\"a),\nLabel(text: \"b\")])"), &["never ends"]);
    assert_errors(&home("", "§/* Spacer()"), &["never ends"]);
    let said = diagnostics(&home("", "Row([\nLabel(text: \"a\",\nSpacer()])"));
    assert!(said.contains("panel.ron:3:") && said.contains("this bracket is not closed"), "{said}");
}

#[test]
fn a_place_in_a_text_is_right_after_a_joined_line() {
    assert_errors(&home("", "Label(text: \"é\\\n     é\\u{e9}{§x}\")"), &[]);
}

#[test]
fn widgets_far_past_the_edge_are_one_error() {
    let menus = r#"Menu(title: "a", items: []),"#.repeat(300);
    assert_errors(&home("", &format!("§Column([{menus}])")), &["needs 600 rows"]);
}

#[test]
fn an_option_without_quotes_is_told_so() {
    let vars = r#""baud": Choice(options: ["300", "Auto"])"#;
    assert_errors(&home(vars, r#"If(when: "baud == §300", show: Spacer())"#), &["`'300'`"]);
    assert_errors(&home(vars, r#"If(when: "baud != §Auto", show: Spacer())"#), &["`'Auto'`"]);
}

#[test]
fn choices_compare_by_the_names_of_their_options() {
    let vars = r#""a": Choice(options: ["x", "y"]), "b": Choice(options: ["y", "z", "x"])"#;
    let ron = home(vars, r#"If(when: "a == b", show: Label(text: "same"))"#);
    for (steps, row) in
        [("", ""), ("set a y", "same"), ("set b x", "same"), ("set a y; set b z", "")]
    {
        assert_eq!(rows(&ron, steps)[0].trim_end(), row, "{steps}");
    }
}

#[test]
fn an_edited_text_needs_room_only_for_its_widest_value() {
    let ron = |max: u8| {
        home(&format!(r#""t": Text(max: {max})"#), r#"Menu(items: [Edit(label: "ab", var: "t")])"#)
    };
    assert_eq!(rows(&ron(4), "set t WXYZ")[0], ">ab WXYZ");
    assert_eq!(rows(&ron(4), "set t Z")[0], ">ab    Z");
    assert!(rows(&ron(4), "set t WXYZ; press select")[0].starts_with("*ab "));
    assert_eq!(rows(&ron(5), "set t VWXYZ")[0], ">ab VWXY");
    assert!(
        diagnostics(&ron(5).replace("\"ab\"", "\"abc\"")).contains("give the editor a `width`")
    );
}
