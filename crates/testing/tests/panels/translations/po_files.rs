use super::panel;
use crate::support::*;

const HEAT: &str = r#"Label(text: "Heat {n:>3}")"#;

#[track_caller]
fn german(body: &str, po: impl AsRef<[u8]>) -> String {
    run_source(&panel(body, po), "lang de").rows[0].trim_end().to_owned()
}

#[track_caller]
fn assert_says(po: impl AsRef<[u8]>, parts: &[&str]) {
    let said = diagnostics_of(&panel(HEAT, po));
    assert!(parts.iter().all(|part| said.contains(part)), "{said}");
}

fn entry(text: &str) -> String {
    format!("msgid \"Heat {{n:>3}}\"\nmsgstr \"{text}\"\n")
}

#[test]
fn a_file_as_the_tools_save_it_loads() {
    let po = "\u{FEFF}# A title\nmsgid \"\"\nmsgstr \"\"\n\
        \"Content-Type: text/plain; charset=UTF-8\\n\"\n\
        \"Plural-Forms: nplurals=2; plural=(n != 1);\\n\"\n\n\
        msgid \"file\"\nmsgid_plural \"files\"\nmsgstr[0] \"Datei\"\nmsgstr[1] \"Dateien\"\n\n\
        #: panel.ron:3\n#, python-brace-format\n#| msgid \"Hot\"\n\
        msgid \"\"\n\"Heat \"\n\"{n:>3}\"\nmsgstr \"\"\n\"{n:>3} \"\n\"\\\"Wa\u{308}rme\\\"\"\n\n\
        #, fuzzy\n#~| msgid \"Older\"\n#~ msgid \"Heat {n:>3}\"\n#~ msgstr \"\"\n#~ \"Alt\"";
    for po in [po.to_owned(), po.replace('\n', "\r\n")] {
        assert_eq!(german(HEAT, &po), "  0 \"Wärme\"");
        assert_eq!(diagnostics_of(&panel(HEAT, &po)), "");
    }
}

#[test]
fn latin_1_is_read_and_other_charsets_are_refused_by_name() {
    let file = |charset: &str| {
        let header =
            format!("msgid \"\"\nmsgstr \"Content-Type: text/plain; charset={charset}\\n\"\n");
        let text = header + &entry("Wärme {n:>3}");
        text.chars().map(|character| character as u8).collect::<Vec<u8>>()
    };
    assert_eq!(german(HEAT, file("ISO-8859-1")), "Wärme   0");
    assert_says(file("KOI8-R"), &["error: the charset `KOI8-R`", "de.po:2:43", "msgconv"]);
    assert_says(file("UTF-8"), &["error: the byte 0xE4 is not UTF-8", "de.po:4:10"]);
    assert_says(b"\xFF\xFEm\0s\0", &["UTF-16", "de.po:1:1"]);
}

#[test]
fn a_missing_empty_or_fuzzy_entry_falls_back_with_a_warning() {
    let fuzzy = format!("#, c-format, fuzzy\n{}", entry("Alt {x}"));
    for (po, cause, place) in [
        ("", "has no translation", "panel.ron:3:44"),
        (&entry(""), "has no translation", "de.po:2:8"),
        (&fuzzy, "is fuzzy", "de.po:3:8"),
    ] {
        assert_eq!(german(HEAT, po), "Heat   0");
        assert_says(po, &["warning: in `de`", cause, place]);
    }
}

#[test]
fn a_text_without_letters_needs_no_translation_but_may_have_one() {
    let body = r#"Label(text: "{n}%")"#;
    assert_eq!(diagnostics_of(&panel(body, "")), "");
    assert_eq!(german(body, "msgid \"{n}%\"\nmsgstr \"{n} %\""), "0 %");
}

#[test]
fn each_fault_of_a_file_is_reported_once() {
    let po = r#"msgid "a
msgstr "A"

msgidd "b"
"more"
msgstr "B"

msgid "c"
msgtsr "C"

msgid "d"

msgid "e"
msgstr "\q"

msgid "f"
msgstr "F"

msgid "f"
msgstr "G"
"#;
    let places = |said: String| -> Vec<String> {
        let places = said.lines().filter_map(|line| line.split_once("--> de.po:"));
        places.map(|(_, place)| place.to_owned()).collect()
    };
    let (source, syntax) = (panel(HEAT, po), ["1:7", "4:1", "9:1", "11:1", "14:9"]);
    assert_eq!(places(diagnostics_of(&source)), [&syntax[..], &["20:8"]].concat());
    let extraction = dotpanel_compiler::extract(&source);
    assert_eq!(places(source.render(&extraction.diagnostics, false)), syntax);
    assert!(extraction.files.is_empty());
}

#[test]
fn escaped_bytes_are_read_as_utf_8() {
    assert_eq!(german(HEAT, entry(r"W\303\244rme\342\206\222\61{n:>3}")), "Wärme→1  0");
    assert_eq!(german(HEAT, entry(r"W\xC3\xA4rme\?{n:>3}")), "Wärme?  0");
    for broken in [r"W\344rme", r"W\303\101", r"W\303"] {
        assert_says(entry(broken), &["bytes are not UTF-8", "de.po:2:10", "msgconv"]);
    }
    assert_says(entry(r"\400"), &["unknown escape"]);
}

#[test]
fn no_damage_to_a_file_makes_the_compiler_panic() {
    let po = include_str!("boiler.de.po").to_owned() + &entry("Wä\\x41\\101{n:>3}");
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..150 {
        let mut bytes = po.clone().into_bytes();
        for _ in 0..random.usize(1..4) {
            let at = bytes.len() - 1 - random.usize(..80);
            bytes[at] = *random.choice(b"\"\\\n#~{} \xC3\xFF\0x").unwrap();
        }
        let source = panel(HEAT, &bytes);
        diagnostics_of(&source);
        source.render(&dotpanel_compiler::extract(&source).diagnostics, false);
    }
}

#[test]
fn a_missing_file_is_named() {
    let ron = r#"Ui(size: (8, 1), translations: {"de": "absent.po"}, screens: {"a": Screen(body: Spacer())})"#;
    assert!(diagnostics(ron).contains("error: cannot read absent.po"));
}
