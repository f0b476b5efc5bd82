//! Faults that take code to make. All others are files in `crates/compiler/tests/diagnostics`.

use crate::support::*;

fn home(vars: &str, body: &str) -> String {
    format!(r#"Ui(size: (8, 2), vars: {{{vars}}}, screens: {{"home": Screen(body: {body})}})"#)
}

#[test]
fn no_truncated_panel_crashes_the_compiler() {
    let oven = include_str!("../../../../ui/oven.ron").trim_end();
    let messages = [
        "the file is empty",
        "`Ui` lacks its field",
        "the file ends too early",
        "this text never ends",
    ];
    for (end, _) in oven.char_indices().step_by(3) {
        let said = diagnostics(&oven[..end]);
        let mut expected = messages.iter().map(|message| format!("error: {message}"));
        assert!(expected.any(|it| said.starts_with(&it)) && said.contains("panel.ron:"), "{said}");
    }
}

#[test]
#[should_panic(expected = "`setpoint`")]
fn a_misspelt_name_in_a_step_gets_a_suggestion() {
    run(include_str!("../../../../ui/oven.ron"), "set setpiont 5");
}

#[test]
fn widgets_far_past_the_edge_are_one_error() {
    let menus = r#"Menu(title: "a", items: []),"#.repeat(300);
    let said = diagnostics(&home("", &format!("Column([{menus}])")));
    assert!(said.contains("needs 600 rows") && said.contains("panel.ron:1:59\n"), "{said}");
    assert_eq!(said.matches("error").count(), 1, "{said}");
}
