use dotpanel_compiler::Source;

use super::{assert_clean, assert_says};
use crate::support::{diagnostics_of, run};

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
        assert_says(
            &ron,
            &["warning: the user cannot reach", cause, "panel.ron:5:", "one `Form` or `Menu`"],
        );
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
