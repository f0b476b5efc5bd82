use dotpanel_compiler::{Source, extract};

use super::panel;
use crate::support::*;

/// The updated file, which a second run must leave as it is.
#[track_caller]
fn update(body: &str, po: &str) -> String {
    let once = |po: &str| extract(&panel(body, po)).files.remove(0).text;
    let updated = once(po);
    assert_eq!(once(&updated), updated);
    updated
}

#[test]
fn a_new_file_has_each_text_with_its_room_and_context() {
    let body =
        r#"Row([Label(text: "Fan \"{fan}\""), Label(text: "{n}"), Label(text: "ok", width: 3)])"#;
    insta::assert_snapshot!(update(body, ""), @r#"
    msgid ""
    msgstr ""
    "Language: de\n"
    "MIME-Version: 1.0\n"
    "Content-Type: text/plain; charset=UTF-8\n"
    "Content-Transfer-Encoding: 8bit\n"

    #. Room: 4 characters
    #. Shown: with the value of fan
    #: panel.ron:2
    msgid "Off"
    msgstr ""

    #. Room: 4 characters
    #. Shown: with the value of fan
    #: panel.ron:2
    msgid "On"
    msgstr ""

    #. Room: 7 characters, besides the placeholders
    #. Shown: screen home
    #: panel.ron:3
    msgid "Fan \"{fan}\""
    msgstr ""

    #. Room: 3 characters
    #. Shown: screen home
    #: panel.ron:3
    msgid "ok"
    msgstr ""
    "#);
}

#[test]
fn the_room_is_the_longest_translation_that_fits() {
    for body in [
        r#"Label(text: "ab")"#,
        r#"Row([Label(text: "ab"), Spacer(width: 2), Label(text: "{n}")])"#,
        r#"Row([Label(text: "1234"), Column([If(when: "true", show: Label(text: "ab"))]), Spacer()])"#,
        r#"Row([Label(text: "{n}"), Menu(items: [Edit(label: "ab", var: "n")])])"#,
    ] {
        let file = update(body, "");
        let entry = file.split("\n\n").find(|entry| entry.contains("msgid \"ab\"")).unwrap();
        let room: usize = entry.split(' ').nth(2).unwrap().parse().unwrap();
        let [fitting, longer] = [room, room + 1].map(|length| {
            let po = format!("msgid \"ab\"\nmsgstr \"{}\"", "x".repeat(length));
            diagnostics_of(&panel(body, po))
        });
        assert!(!fitting.contains("error"), "{fitting}");
        assert!(longer.contains("error: in `de`, ") && longer.contains(" cells"), "{longer}");
    }
}

#[test]
fn nothing_that_the_translator_wrote_is_lost() {
    let old = "# Mine\r\nmsgid \"\"\r\nmsgstr \"Last-Translator: A\\n\"\r\n\r\n\
        # Ask\r\n#. A note\r\n#: panel.ron:99\r\n#, fuzzy\r\n#| msgid \"Hot\"\r\n\
        msgid \"Heat\"\r\nmsgstr \"\"\r\n\"Wa\u{308}rme, viel zu lang für die Zeile\"\r\n\r\n\
        # Keep\r\nmsgid \"Gone\"\r\nmsgstr \"Weg\"\r\n\r\n\
        #: other.ron:4\r\nmsgid \"Shared\"\r\nmsgstr \"Geteilt\"\r\n\r\n# The end\r\n";
    let new = update(r#"Label(text: "Heat")"#, old);
    for line in old.lines().filter(|line| !line.contains("panel.ron")) {
        assert!(new.contains(&format!("{line}\r\n")), "{line} is not in\n{new}");
    }
    assert!(new.contains("#~ msgid \"Gone\"") && new.contains("\nmsgid \"Shared\""), "{new}");
    let revived = update(r#"Label(text: "Gone")"#, &new);
    assert_eq!(
        run_source(&panel(r#"Label(text: "Gone")"#, revived), "lang de").rows[0].trim(),
        "Weg"
    );
}

#[test]
fn a_word_that_is_translated_without_a_context_gets_no_second_entry() {
    let new = update(r#"Label(text: "{fan}")"#, "msgid \"On\"\nmsgstr \"Ein\"");
    assert_eq!((new.matches("\"On\"").count(), new.matches("msgctxt").count()), (1, 0), "{new}");
}

#[test]
fn a_broken_file_is_not_rewritten() {
    let extraction = extract(&panel(r#"Label(text: "Heat")"#, "msgid \"Heat"));
    assert_eq!((extraction.files.len(), extraction.diagnostics.len()), (0, 1));
}

#[test]
fn labels_that_nothing_shows_need_no_translation() {
    let source = |shown: &str| {
        let ron = format!(
            r#"Ui(size: (8, 1), translations: {{"de": "de.po"}}, vars: {{"fan": Bool()}},
            screens: {{"home": Screen(body: If(when: "fan", show: Label(text: "{shown}")))}})"#
        );
        dotpanel_compiler::Source::new("panel.ron", &ron).with_file("de.po", b"")
    };
    assert_eq!(diagnostics_of(&source("*")), "");
    assert!(!extract(&source("*")).files[0].text.contains("Off"));
    assert!(diagnostics_of(&source("{fan}")).contains("2 texts have no translation"));
    assert!(extract(&source("{fan}")).files[0].text.contains("Off"));
}

#[test]
fn each_word_of_a_value_has_its_room_and_takes_the_blame() {
    for (variable, placeholder, word) in [
        (r#"Number(min: 0, max: 9999, words: {0: "Off"})"#, "{v}", "Off"),
        (r#"Number(min: 0, max: 9, absent: "n/a")"#, "{v}", "n/a"),
        (r#"Number(min: 0, max: 9, unit_from: "u"), "u": Bool(on: "psi")"#, "{v:u}", "psi"),
        (r#"Date(format: "%d %b")"#, "{v}", "Feb"),
        ("Date()", "{v:%a %d}", "Tue"),
        ("Time()", "{v:%I %p}", "PM"),
    ] {
        let ron = format!(
            r#"Ui(size: (16, 1), translations: {{"de": "de.po"}}, vars: {{"v": {variable}}},
            screens: {{"home": Screen(body: Label(text: "Value {placeholder}"))}})"#
        );
        let source = |po: &str| Source::new("panel.ron", &ron).with_file("de.po", po.as_bytes());
        let file = extract(&source("")).files.remove(0).text;
        let id = format!("msgid \"{word}\"");
        let entry = file.split("\n\n").find(|entry| entry.contains(&id)).unwrap();
        let room: usize = entry.split(' ').nth(2).unwrap().parse().expect(entry);
        let errors = |length: usize| {
            let all = diagnostics_of(&source(&format!("{id}\nmsgstr \"{}\"", "x".repeat(length))));
            all.split_once("error").map(|(_, error)| error.to_owned())
        };
        assert_eq!(errors(room), None, "{entry}");
        assert!(errors(room + 1).expect(entry).lines().nth(1).unwrap().contains("de.po:2"));
    }
}

const HEAT: &str = r#"Label(text: "Heat")"#;

/// The updated entries, without the header and the comments that each run replaces.
#[track_caller]
fn entries(po: &str) -> String {
    let is_own =
        |line: &str| ["#. Room", "#. Shown", "#: panel"].iter().any(|it| line.starts_with(it));
    let file = update(HEAT, po);
    let lines = file.split_once("\n\n").unwrap().1.lines().filter(|line| !is_own(line));
    lines.collect::<Vec<_>>().join("\n")
}

#[test]
fn an_earlier_msgid_is_retired_and_revived_with_its_entry() {
    let live = "#, fuzzy\n#| msgid \"Ho\"\n#| \"t\"\nmsgid \"Heat\"\nmsgstr \"Heiß\"";
    let retired = "#, fuzzy\n#~| msgid \"Ho\"\n#~| \"t\"\n#~ msgid \"Heat\"\n#~ msgstr \"Heiß\"";
    assert!(update("Spacer()", live).ends_with(&format!("\n\n{retired}\n")));
    assert_eq!(entries(retired), live);
    let said = |po| extract(&panel("Spacer()", po)).files.remove(0).retired;
    assert_eq!((said(live), said(retired)), (vec!["\"Heat\"".to_owned()], vec![]));
}

#[test]
fn of_two_entries_for_one_text_the_lesser_becomes_a_comment() {
    let entry = |text: &str| format!("msgid \"Heat\"\nmsgstr \"{text}\"");
    let marked =
        |mark: &str, text| format!("{mark} {}", entry(text).replace('\n', &format!("\n{mark} ")));
    let both = format!("{}\n{}", marked("#", "Alt"), entry("Neu"));
    for (first, second, kept) in [
        (entry("Neu"), marked("#~", "Alt"), &both),
        (marked("#~", "Alt"), entry("Neu"), &both),
        (marked("#~", "Neu"), marked("#~", "Alt"), &both),
        (entry("Neu"), entry("Alt"), &both),
        (entry(""), entry("Neu"), &entry("Neu")),
        (entry("Neu"), entry("Neu"), &entry("Neu")),
    ] {
        assert_eq!(&entries(&format!("{first}\n\n{second}")), kept);
    }
    let twice = extract(&panel(HEAT, format!("{}\n{}", entry("Neu"), entry("Alt"))));
    assert_eq!(twice.files[0].retired, ["a second \"Heat\""]);
    let headers = "msgid \"\"\nmsgstr \"A: 1\\n\"\n#~ msgid \"\"\n#~ msgstr \"B: 2\\n\"";
    assert_eq!(update(HEAT, headers).matches("\nmsgid \"\"").count(), 1);
}

#[test]
fn what_only_our_reader_takes_is_respelt_for_gettext() {
    for (old, new) in [
        (r#"msgid "Heat"¶msgstr "it\'s\?""#, r#"msgid "Heat"¶msgstr "it's?""#),
        (r#"msgid "Heat"¶msgstr "\x41b\33""#, r#"msgid "Heat"¶msgstr "Ab\033""#),
        (r#"msgid "Heat"¶msgstr"#, r#"msgid "Heat"¶msgstr """#),
        (r#"msgid "Heat" #, why¶msgstr "a""#, r#"# , why¶msgid "Heat"¶msgstr "a""#),
        (
            r#"#, fuzzy¶#,no-wrap¶msgid "Heat"¶msgstr "a""#,
            r#"#, fuzzy, no-wrap¶msgid "Heat"¶msgstr "a""#,
        ),
        (r#"# C:\¶msgid "Heat"¶msgstr "a""#, r#"# C:\ ¶msgid "Heat"¶msgstr "a""#),
        (
            r#"#~ old¶#| older¶msgid "Heat"¶msgstr "a""#,
            r#"# older¶# #~ old¶msgid "Heat"¶msgstr "a""#,
        ),
        (
            r#"#| msgid "Hot"¶#, fuzzy¶msgid "Heat"¶msgstr "a"¶#| msgid "End""#,
            r#"#, fuzzy¶#| msgid "Hot"¶msgid "Heat"¶msgstr "a"¶¶# msgid "End""#,
        ),
    ] {
        assert_eq!(entries(&old.replace('¶', "\n")), new.replace('¶', "\n"));
    }
}

#[test]
fn the_header_always_names_utf_8() {
    for fields in ["", "Language: de", "Content-Type: text/plain; char\"\n\"set=ASCII\\n"] {
        let file = update(HEAT, &format!("msgid \"\"\nmsgstr \"{fields}\""));
        let header = file.split("\n\n").next().unwrap();
        assert!(header.ends_with("\n\"Content-Type: text/plain; charset=UTF-8\\n\""), "{header}");
    }
}

#[test]
fn what_gettext_refuses_and_only_a_guess_could_mend_is_an_error_in_its_place() {
    for (rest, words, place) in [
        (r#"msgstr "a\n""#, "remove the `\\n` at the end", "de.po:3:8"),
        (r#"msgstr "\na""#, "remove the `\\n` at the start", "de.po:3:8"),
        (r#"msgid_plural "s\n"¶msgstr[0] "a""#, "`msgid` and `msgid_plural`", "de.po:3:14"),
        (r#"msgid_plural "s"¶msgstr "a""#, "this one is `msgstr[0]`", "de.po:4:8"),
        (r#"msgid_plural "s"¶msgstr[0] "a"¶msgstr[2] "b""#, "is `msgstr[1]`", "de.po:5:11"),
        (r#"msgstr[0] "a""#, "add a `msgid_plural`", "de.po:3:11"),
        ("msgstr \"e\u{301}\\4\"", "control character `\\u{4}`", "de.po:3:10"),
        (r#"msgstr "a\0""#, "control character `\\u{0}`", "de.po:3:10"),
    ] {
        let source =
            panel(HEAT, format!("# e\u{301}\nmsgid \"Heat\"\n{}", rest.replace('¶', "\n")));
        let extraction = extract(&source);
        let said = source.render(&extraction.diagnostics, false);
        assert!(
            extraction.files.is_empty() && said.contains(words) && said.contains(place),
            "{said}"
        );
    }
    // gettext compiles neither of these, so it does not compare their line breaks.
    let idle = "#, fuzzy\nmsgid \"Heat\"\nmsgstr \"a\\n\"\n\n#~ msgid \"Gone\"\n#~ msgstr \"b\\n\"";
    assert_eq!(entries(idle), idle);
}
