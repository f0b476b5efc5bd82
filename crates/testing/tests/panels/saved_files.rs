//! Files as editors, operating systems and web pages leave them.

use dotpanel_compiler::{Source, compile};
use unicode_normalization::UnicodeNormalization;

use crate::support::*;

const PANEL: &str = r#"// A café's kettle.
Ui(
    size: (8, 2),
    translations: {"de": "de.po"},
    vars: { "thé": Choice(options: ["Noir", "Fumé"]), "note": Text(max: 8) },
    glyphs: { 'ñ': Glyph(rows: [".....", ".....", "..#..", ".....", ".....", ".....", "....."]) },
    screens: {
        "entrée": Screen(body: Paragraph(text: "Été ñ
{thé}"), keys: { Select: [Open("déjà")] }), // the first
        "déjà": Screen(body: Column([Label(text: "Prêt"), Label(text: "{note}")])),
    },
)
"#;
const PO: &str = "# Café\nmsgid \"Prêt\"\nmsgstr \"\"\n  \"Grün\"\n";
const STEPS: &str =
    "# Thé\nset thé Fumé\nexpect text Fumé\nset note Crème\npress select\nlang de\n";

/// Each way to save a file that must not change its meaning.
const HABITS: &[fn(&str) -> String] = &[
    str::to_owned,
    |text| format!("\u{FEFF}{text}"),
    |text| text.replace('\n', "\r\n"),
    |text| text.replace('\n', "\r"),
    |text| text.replace("  ", "\t").replace("set ", "set\t").replace("msgid ", "msgid\t"),
    |text| text.replace(",\n", ", \t\n").replace("e\n", "e  \n").replace("\"\n", "\" \n"),
    |text| text.trim_end().to_owned(),
    |text| format!("\n\n{text}\n\n\u{1A}"),
    |text| text.nfd().collect(),
];

#[test]
fn a_panel_its_translation_and_its_steps_mean_the_same_however_they_are_saved() {
    for save in HABITS {
        let source = Source::new("panel.ron", &save(PANEL)).with_file("de.po", save(PO).as_bytes());
        assert_eq!(run_source(&source, "").rows, ["Été ñ   ", "Noir    "]);
        assert_eq!(run_source(&source, &save(STEPS)).rows, ["Grün    ", "Crème   "]);
    }
}

#[test]
fn a_fault_has_the_same_line_however_the_file_is_saved() {
    for save in HABITS.iter().filter(|save| !save("a").starts_with('\n')) {
        let said = diagnostics(&save(&PANEL.replace("Column", "Colunm")));
        assert!(said.contains("panel.ron:10:"), "{said}");
    }
}

#[test]
fn what_is_pasted_from_a_web_page_or_an_emoji_picker_is_read() {
    let ron = "Ui(size:\u{A0}(2,\u{202F}1),\u{200B} glyphs: {'♨\u{FE0F}': Glyph(rows: ROWS)},
        screens: {\"a\": Screen(body: Label(text: \"♨\u{FE0F}a\"))})";
    let ron = ron.replace("ROWS", &format!("{:?}", ["#...."; 7]));
    assert_eq!(diagnostics(&ron), "");
    assert_eq!(rows(&ron, ""), ["♨a"]);
}

#[test]
fn keys_and_steps_take_any_letter_case() {
    let ron = r#"Ui(size: (1, 1), screens: {
        "a": Screen(body: Spacer(), keys: {select: [Emit("s")], Long(UP): [Emit("u")]}),
        "b": Screen(body: Spacer()),
    })"#;
    let end = run(ron, "PRESS Select; Hold uP 2000; OPEN b");
    assert_eq!((end.events, end.screen.as_str()), (vec!["s".into(), "u".into()], "b"));
    assert_eq!(run(ron, "Open b; CLOSE b").screen, "a");
}

#[test]
fn other_encodings_are_refused_with_a_message_and_help() {
    let marked = format!("\u{FEFF}{PANEL}");
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
        text.encode_utf16().flat_map(order).collect()
    };
    for (bytes, message, place) in [
        (utf16(&marked, u16::to_le_bytes), "UTF-16", "panel.ron"),
        (utf16(&marked, u16::to_be_bytes), "UTF-16", "panel.ron"),
        (utf16(PANEL, u16::to_le_bytes), "UTF-16", "panel.ron"),
        (PANEL.chars().map(|it| it as u8).collect(), "Windows code page", "panel.ron:1:9"),
    ] {
        let said = Source::decode("panel.ron".into(), &bytes).unwrap_err().to_string();
        assert!([message, place, "as UTF-8"].iter().all(|part| said.contains(part)), "{said}");
    }
}

#[test]
fn a_file_that_cannot_be_read_keeps_the_cause() {
    let error = Source::read("absent.ron".as_ref()).unwrap_err();
    let cause =
        std::error::Error::source(&error).and_then(|it| it.downcast_ref::<std::io::Error>());
    assert_eq!(cause.map(std::io::Error::kind), Some(std::io::ErrorKind::NotFound));
    assert!(error.to_string().starts_with("cannot read absent.ron: "));
}

dotpanel::ui!(mod bare, Ui(size: (8, 1), screens: {"a": Screen(body: Label(text: "a", width: 5, align: Right))}));

#[test]
fn an_optional_value_needs_no_some_and_no_header_but_may_have_them() {
    let built = dotpanel_testing::play(&mut bare::Ui::new(), "").pictures[0].1.rows();
    assert_eq!(built, ["    a   "]);
    for header in ["", "#![enable(implicit_some)]\n", "// A\n#![enable(unwrap_newtypes)]\n"] {
        for width in ["5", "Some(5)", "/* a /* b */ */ 5"] {
            let label = format!(r#"Label(text: r"a", width: {width}, align: Right)"#);
            let ron = format!(r#"{header}Ui(size: (8, 1), screens: {{"a": (body: {label})}})"#);
            assert_eq!(rows(&ron, ""), built);
        }
    }
}

macro_rules! every_form {
    ($($ron:tt)*) => {
        dotpanel::ui!(mod every_form, $($ron)*);
        const EVERY_FORM: &str = stringify!($($ron)*);
    };
}

every_form! {
    #![enable(unwrap_variant_newtypes, explicit_struct_names)]
    #![type = "panels::Ui<[u8]>"]
    r#Ui(
        r#size: Some(0x8u8, 1_i64),
        sleep: Some(after_ms: 1e3f32),
        vars: {"n": Number(min: -1_0.5f64, max: b'c', decimals: 1u128, default: 25e-1)},
        screens: {r#"a"#: Screen(body: r#Label(text: r#""{n}""#))},
    )
}

#[test]
fn the_rarer_forms_of_ron_mean_the_same_in_a_file_and_in_the_macro() {
    for steps in ["", "wait 999", "wait 1000"] {
        let built = dotpanel_testing::play(&mut every_form::Ui::new(), steps).pictures.remove(0).1;
        assert_eq!(built.rows(), ["\"2.5\"   "]);
        assert_eq!(built.appearance.backlight == 0, steps == "wait 1000");
        assert_eq!(run(EVERY_FORM, steps).picture, built);
    }
}

dotpanel::ui!(mod commented,
    //! To Rust these are attributes.
    Ui(/** a */ size: (1, 1), screens: {"a": Screen(body: Label(text: "a"))})
);

#[test]
fn doc_comments_are_comments_in_the_macro() {
    assert_eq!(dotpanel_testing::play(&mut commented::Ui::new(), "").pictures[0].1.rows(), ["a"]);
}

#[test]
fn a_wrong_type_deep_in_a_panel_is_blamed_on_its_own_line_and_field() {
    let ron = format!(
        "Ui(size: (8, 1), screens: {{\"a\": Screen(body: Column([Row([Label(text: \"a\",{}width: \"5\")])]))}})",
        "\n".repeat(11)
    );
    let source = Source::new("panel.ron", &ron);
    let [fault] = &compile(&source).diagnostics[..] else { panic!() };
    assert_eq!(source.position(fault.span.start), (12, 8));
    assert!(fault.problem.message.contains("`width`"));
}

#[test]
fn hangul_that_is_saved_apart_is_joined() {
    let ron = r#"Ui(size: (8, 1), vars: {"온도": Bool()}, screens: {"a": Screen(body: Label(text: "{온도}"))})"#;
    assert_eq!(rows(ron, &"set 온도 true".nfd().collect::<String>()), ["On      "]);
}

#[test]
fn played_steps_are_lines_whatever_ends_them() {
    for end in ["\n", "\r\n", "\r"] {
        let steps = ["# one; two", "snap a;b"].join(end);
        assert_eq!(dotpanel_testing::play(&mut bare::Ui::new(), &steps).pictures[0].0, "a;b");
    }
}

#[test]
#[should_panic(expected = "this step holds the invisible character `\\u{a0}`")]
fn a_no_break_space_that_spoils_a_step_is_named() {
    dotpanel_testing::play(&mut bare::Ui::new(), "press\u{A0}select");
}

#[test]
fn a_windows_code_page_cannot_pass_for_iso_8859_1() {
    let po =
        b"msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=ISO-8859-1\\n\"\n# \xE9 \x80\n";
    let source = Source::new("panel.ron", PANEL).with_file("de.po", po);
    let said = diagnostics_of(&source);
    assert!(
        ["Windows code page", "de.po:3:5", "as UTF-8"].iter().all(|it| said.contains(it)),
        "{said}"
    );
    assert!(dotpanel_compiler::extract(&source).files.is_empty());
}
