use dotpanel_compiler::Source;
use dotpanel_testing::play;

use super::{assert_clean, assert_says};
use crate::support::*;

fn german(body: &str, id: &str, text: &str) -> String {
    let ron = format!(
        r#"Ui(size: (12, 2), translations: {{"de": "de.po"}}, firmware: Firmware(vars: ["n", "fan"]),
        vars: {{"n": Number(min: -5, max: 100, unit: "%"), "fan": Bool(on: "1", off: "nil")}},
        screens: {{"home": Screen(body: {body})}})"#
    );
    let po = format!("msgid \"{id}\"\nmsgstr \"{text}\"");
    diagnostics_of(&Source::new("panel.ron", &ron).with_file("de.po", po.as_bytes()))
}

#[test]
fn an_overflow_names_the_language_and_shows_the_row_at_the_translation_to_blame() {
    for (body, id, text, row) in [
        (r#"Label(text: "Heat {n}")"#, "Heat {n}", "Heizleistung {n}", "│Heizleistung│ 100"),
        (r#"Label(text: "{n} {fan}")"#, "nil", "abgestellt", "│100 abgestel│lt"),
        (
            r#"Row([Label(text: "Heat"), Bar(value: "n", width: 3), Label(text: "{n}")])"#,
            "Heat",
            "Heizung",
            "│Heizung▒▒▒10│0",
        ),
        (r#"Menu(items: [Edit(label: "Heat", var: "n")])"#, "Heat", "Heizung", "│>Heizung 100│%"),
        (
            r#"Menu(items: [Edit(label: "1234", var: "fan")])"#,
            "nil",
            "ausgeschaltet",
            "│>1234 ausges│chaltet",
        ),
        (
            r#"Menu(items: [Button(label: "1", run: [Confirm(text: "?", no: "0", run: [])])])"#,
            "Yes",
            "Jawohl doch",
            "│>Jawohl doch│  0",
        ),
    ] {
        let said = german(body, id, text);
        let parts = ["error: in `de`, ", "--> de.po:2:8", "::: panel.ron:3:", row];
        assert!(parts.iter().all(|part| said.contains(part)), "{said}");
        assert_eq!(said.matches("error").count(), 1, "{said}");
    }
}

#[test]
fn an_overflow_in_the_panels_own_text_names_its_language_if_a_translation_fits() {
    let said = german(r#"Label(text: "Temperature high")"#, "Temperature high", "Zu heiß");
    assert!(said.contains("error: in `en`, ") && said.contains("--> panel.ron:3:"), "{said}");
}

#[test]
fn every_declared_size_is_checked() {
    let panel = |text: &str| {
        format!(
            r#"Ui(size: [(20, 4), (16, 2)], screens: {{"a": Screen(body: Label(text: "{text}"))}})"#
        )
    };
    assert_clean(&panel("0123456789abcdef"));
    assert_says(&panel("0123456789abcdefg"), &["error: on 16x2, ", "│0123456789abcdef│g"]);
}

#[test]
fn the_firmware_builds_any_declared_size() {
    macro_rules! sized {
        ($name:ident, $($size:tt)*) => {
            dotpanel::ui!(mod $name, $($size)* Ui(
                size: [(4, 1), (6, 2)],
                screens: {"a": Screen(body: Label(text: "ab", align: Right))},
            ));
        };
    }
    sized!(small,);
    sized!(large, size: (6, 2),);
    assert_eq!(play(&mut small::Ui::new(), "").pictures[0].1.rows(), ["  ab"]);
    assert_eq!(play(&mut large::Ui::new(), "").pictures[0].1.rows(), ["    ab", "      "]);
}
