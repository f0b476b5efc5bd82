//! What the compiler makes of `persist`.

use crate::support::*;

fn panel(vars: &str) -> String {
    format!(
        r#"Ui(size: (8, 1), vars: {{ {vars} }}, screens: {{
            "home": Screen(body: Label(text: "Hi"), keys: {{Select: [FactoryReset]}}),
        }})"#
    )
}

#[test]
fn a_factory_reset_restores_the_saved_variables_and_no_others() {
    let ron = r#"Ui(size: (8, 1),
        vars: {
            "a": Number(min: 0, max: 9, default: 1, persist: true),
            "b": Number(min: 0, max: 9),
            "t": Text(max: 5, default: "né", persist: true),
        },
        screens: {"home": Screen(body: Label(text: "{a}{b}{t}"), keys: {Select: [FactoryReset]})})"#;
    assert_eq!(rows(ron, "set a 7; set b 7; set t other; press select"), ["17né    "]);
}

#[test]
fn what_cannot_be_saved_safely_is_explained() {
    // The two words have the same CRC-32.
    for (vars, message) in [
        (
            r#""plumless": Bool(persist: true), "buckeroo": Bool(persist: true)"#,
            "same key, 0x4ddb0c25",
        ),
        (r#""c": Choice(options: ["plumless", "buckeroo"], persist: true)"#, "same key"),
        (r#""plumless": Bool(persist: true, renamed_from: ["buckeroo"])"#, "same key"),
        (
            r#""a": Bool(persist: true, renamed_from: ["b"]), "b": Bool(persist: true)"#,
            "saved as `b`",
        ),
        (
            r#""c": Choice(options: ["A", "B"], persist: true, renamed_options: {"A": "B"})"#,
            "saved as `A`",
        ),
        (
            r#""c": Choice(options: ["A"], persist: true, renamed_options: {"X": "Y"})"#,
            "option `Y`",
        ),
        (r#""l": List(max: 8, persist: true)"#, "cannot be saved"),
        (r#""t": Text(max: 64, persist: true)"#, "at most 63"),
        (r#""a": Bool(persist: "yes")"#, "`true` or `false`"),
        (r#""a": Bool(renamed_from: ["b"])"#, "old names mean nothing"),
        (r#""a": Bool(persist: false)"#, "nothing to reset"),
    ] {
        let report = diagnostics(&panel(vars));
        assert!(report.contains(message), "{vars}: {report}");
    }
}
