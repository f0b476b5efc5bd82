//! What the compiler makes of `persist`.

use crate::support::*;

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
