use dotpanel_compiler::Source;

use super::{assert_clean, assert_says};
use crate::support::{diagnostics_of, run};

/// A panel whose `home` opens the screen `a`, which has `fields`.
fn panel(top: &str, fields: &str, others: &str) -> String {
    format!(
        r#"Ui(size: (16, 2), {top} screens: {{
            "home": Screen(body: Spacer(), keys: {{Select: [Open("a")]}}),
            "a": Screen({fields}), {others}
        }})"#
    )
}

const BLANK: &str = "body: Spacer()";
const NO_BACK: &str = "controls: Controls(keys: [Up, Down, Select], map: {}),";

#[track_caller]
fn assert_trap(top: &str, fields: &str, others: &str) {
    assert_says(&panel(top, fields, others), &["warning: the user has no way out of `a`", ":3:13"]);
}

#[test]
fn a_screen_that_nothing_opens_is_reported_unless_the_firmware_does() {
    let others =
        r#""b": Screen(body: Spacer(), keys: {Up: [Open("c")]}), "c": Screen(body: Spacer()),"#;
    assert_says(&panel("", BLANK, others), &["nothing leads to `b`", "nothing leads to `c`"]);
    assert_clean(&panel(r#"firmware: Firmware(opens: ["b"]),"#, BLANK, others));
    assert_clean(&panel(r#"keys: {Left: [Open("b")]},"#, BLANK, others));
    let asking = r#"body: Spacer(), keys: {Up: [Confirm(text: "?", run: [Open("b")])]}"#;
    assert_clean(&panel("", asking, others));
    assert_clean(&panel("", BLANK, r#""hello": Splash(text: "Hi"),"#));
    assert_says(&panel("", BLANK, r#""note": Toast(text: "Hi"),"#), &["nothing leads to `note`"]);
}

#[test]
fn a_screen_with_no_way_out_on_the_declared_keys_is_reported() {
    assert_trap(NO_BACK, BLANK, "");
    assert_trap("", r#"body: Spacer(), keys: {Back: [Emit("no")]}"#, "");
    assert_trap(NO_BACK, "body: Spacer(), keys: {Left: [Back]}", "");
    assert_trap(
        "controls: Controls(knob: true),",
        r#"body: Spacer(), keys: {Long(Select): [Emit("no")]}"#,
        "",
    );
    let deep =
        r#"body: Menu(items: [Submenu(label: "s", items: [Button(label: "b", run: [Back])])])"#;
    assert_trap(NO_BACK, deep, "");
    let onward = r#"body: Spacer(), keys: {Up: [Open("b")]}"#;
    assert_trap(NO_BACK, onward, r#""b": Screen(body: Spacer(), keys: {Up: [Back]}),"#);
}

#[test]
fn any_way_out_is_enough() {
    assert_clean(&panel("controls: Controls(knob: true),", BLANK, ""));
    assert_clean(&panel(&format!(r#"{NO_BACK} firmware: Firmware(closes: ["a"]),"#), BLANK, ""));
    assert_clean(&panel(&format!("{NO_BACK} keys: {{Long(Up): [Home]}},"), BLANK, ""));
    for fields in [
        "body: Spacer(), timeout_ms: 1000",
        r#"body: Spacer(), keys: {Up: [Open("home")]}"#,
        r#"body: Spacer(), keys: {Up: [Confirm(text: "?", run: [Back])]}"#,
        r#"body: Menu(items: [Button(label: "b", run: [Back])])"#,
        r#"body: Menu(items: [Submenu(label: "s", items: [Button(label: "b", run: [Back, Back])])])"#,
    ] {
        assert_clean(&panel(NO_BACK, fields, ""));
    }
    let onward = r#"body: Spacer(), keys: {Up: [Open("b")]}"#;
    assert_clean(&panel(NO_BACK, onward, r#""b": Screen(body: Spacer(), keys: {Up: [Home]}),"#));
}

#[test]
fn unused_variables_and_glyphs_are_reported_unless_they_are_for_the_firmware() {
    let declared = r######"vars: {"n": Bool(), "kept": Bool(persist: true)},
        glyphs: {'♨': Glyph(rows: ["#####", ".....", ".....", ".....", ".....", ".....", "....."])},"######;
    assert_says(
        &panel(declared, BLANK, ""),
        &["nothing uses the variable `n`", "no text has the glyph `♨`"],
    );
    assert_clean(&panel(declared, r#"body: If(when: "n", show: Label(text: "♨"))"#, ""));
    assert_clean(&panel(
        &format!(r#"{declared} firmware: Firmware(vars: ["n"], glyphs: ['♨']),"#),
        BLANK,
        "",
    ));
}

#[test]
fn a_field_or_a_menu_behind_another_is_reported() {
    let ron = |first: &str, second: &str| {
        format!(
            r#"Ui(size: (16, 2), firmware: Firmware(vars: ["a", "b", "on"]),
            vars: {{"a": Number(min: 0, max: 9), "b": Number(min: 0, max: 9), "on": Bool()}},
            screens: {{"home": Screen(body: Column([
                {first},
                {second}]))}})"#
        )
    };
    let (a, b) = (r#"Edit(var: "a")"#, r#"Edit(var: "b")"#);
    let menu = r#"Menu(items: [Edit(label: "B", var: "b")])"#;
    let maybe = |show: &str| format!(r#"If(when: "on", show: {show})"#);
    let either = format!(r#"If(when: "on", show: {a}, otherwise: {a})"#);
    for (first, second, cause) in [
        (a, b, "this field: the field before"),
        (a, menu, "this menu: the field before"),
        (r#"Menu(items: [Edit(label: "A", var: "a")])"#, b, "this field: the menu before"),
        (a, &maybe(b), "this field: the field before"),
        (&either, b, "this field: the field before"),
        (&format!("Blink(show: {a})"), b, "this field: the field before"),
    ] {
        let ron = ron(first, second);
        assert_says(&ron, &["warning: the user cannot reach", cause, "panel.ron:5:", "one `Menu`"]);
        let keys = "set on true; press select; press up; press select; press right; turn 1";
        assert_eq!(run(&ron, &format!("{keys}; press select")).var("b"), "0");
    }
    assert_clean(&ron(&maybe(a), b));
    let typed = ron(menu, r#"Edit(var: "a", commit: Live)"#)
        .replace("firmware:", "controls: Controls(keypad: true), firmware:");
    assert_clean(&typed);
    assert_eq!(run(&typed, "press 5; wait 1000").var("a"), "5");
    assert_clean(&ron(&format!(r#"If(when: "on", show: {a}, otherwise: {menu})"#), "Spacer()"));
}

#[test]
fn the_example_panels_are_clean() {
    let files = std::fs::read_dir("../../ui").unwrap().map(|entry| entry.unwrap().path());
    let panels: Vec<_> = files.filter(|path| path.extension() == Some("ron".as_ref())).collect();
    assert!(panels.len() > 1);
    for path in panels {
        assert_eq!(diagnostics_of(&Source::read(&path).unwrap()), "");
    }
}
