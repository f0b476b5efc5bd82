//! One entry for all uses of a text, and entries that translate one use differently.

use dotpanel_compiler::{Source, extract};

use crate::support::*;

const CONTEXTS: [&str; 4] = ["a", "b", "c", "screen home"];

/// Shows `text` on four rows: as the word of three variables, and as a label.
fn panel(text: &str, po: &str) -> Source {
    let var = format!(r#"Choice(options: ["x"], labels: ["{text}"])"#);
    let ron = format!(
        r#"Ui(size: (12, 4), translations: {{"de": "de.po"}},
        vars: {{"a": {var}, "b": {var}, "c": {var}}},
        screens: {{"home": Screen(body: Column([Label(text: "{{a}}"), Label(text: "{{b}}", width: 9),
            Label(text: "{{c}}"), Label(text: "{text}")]))}})"#
    );
    Source::new("panel.ron", &ron).with_file("de.po", po.as_bytes())
}

#[track_caller]
fn german(text: &str, po: &str) -> Vec<String> {
    let rows = run_source(&panel(text, po), "lang de").rows;
    rows.iter().map(|row| row.trim().to_owned()).collect()
}

/// The updated file, which a second run must leave as it is.
#[track_caller]
fn update(text: &str, po: &str) -> String {
    let once = |po: &str| extract(&panel(text, po)).files.remove(0).text;
    let updated = once(po);
    assert_eq!(once(&updated), updated, "from\n{po}");
    updated
}

/// The updated entries, without the header and the comments that each run replaces.
#[track_caller]
fn entries(text: &str, po: &str) -> String {
    let file = update(text, po);
    let lines = file.split_once("\n\n").unwrap().1.lines();
    let lines = lines.filter(|line| !line.starts_with("#. ") && !line.starts_with("#: panel"));
    lines.map(|line| format!("{line}\n")).collect::<String>() + "\n"
}

/// An entry for `id`, without a context if that is empty. A `?` before `text` makes it fuzzy.
fn entry(context: &str, id: &str, text: &str) -> String {
    let flag = if text.starts_with('?') { "#, fuzzy\n" } else { "" };
    let context = if context.is_empty() { "".into() } else { format!("msgctxt \"{context}\"\n") };
    format!("{flag}{context}msgid \"{id}\"\nmsgstr \"{}\"\n\n", text.trim_start_matches('?'))
}

/// Entries for `On`, from words like `a=Ein`. `s` is the screen.
fn file(words: &str) -> String {
    let pairs = words.split(' ').map(|word| word.split_once('=').unwrap());
    pairs.map(|(it, text)| entry(if it == "s" { "screen home" } else { it }, "On", text)).collect()
}

#[test]
fn a_text_has_one_entry_with_its_least_room_and_its_contexts() {
    insta::assert_snapshot!(update("On", "").split_once("\n\n").unwrap().1, @r#"
    #. Room: 9 characters
    #. Shown: screen home, with the value of a, b, c
    #. Contexts: "screen home", "a", "b", "c"
    #: panel.ron:2 panel.ron:4
    msgid "On"
    msgstr ""
    "#);
    assert_eq!(german("On", &file("=Ein")), ["Ein"; 4]);
}

#[test]
fn a_use_with_an_entry_of_its_own_no_longer_limits_the_others() {
    let po = update("On", &file("=Ein b=An"));
    assert_eq!(german("On", &po), ["Ein", "An", "Ein", "Ein"]);
    let shared = "#. Room: 12 characters\n#. Shown: screen home, with the value of a, c\n";
    let own = "#. Room: 9 characters\n#. Shown: with the value of b\n#: panel.ron:2\nmsgctxt";
    assert!(po.contains(shared) && po.contains(own), "{po}");
}

#[test]
fn entries_with_a_context_are_merged_unless_they_differ() {
    for (old, new) in [
        ("a= b= c= s=", "="),
        ("a=Ein b=Ein c=Ein s=Ein", "=Ein"),
        ("a=An b=Ein c=Ein", "a=An =Ein"),
        ("c=An b=Ein", "=An b=Ein"),
        ("a= b= c=Ein", "=Ein"),
        ("a=?Ein b=?Ein c=", "=?Ein"),
        ("a=?Ein b=?Ein c=Ein", "a=?Ein b=?Ein =Ein"),
        ("=An a=Ein b=Ein c=An", "=An a=Ein b=Ein"),
        ("= a=Ein b=Ein c=Ein s=Ein", "=Ein"),
        // The label waits for a translation of its own.
        ("= a=Ein b=", "= a=Ein"),
        ("a={Ein} b={Ein} c=An", "a={Ein} b={Ein} =An"),
        ("a={Ein}", "a={Ein} ="),
    ] {
        assert_eq!(entries("On", &file(old)), file(new), "{old}");
    }
}

#[test]
fn a_merged_entry_has_the_comments_flags_and_references_of_all() {
    let old = [
        "# Short\n#: other.ron:1\n#, no-wrap\n".to_owned() + &file("a=?Ein"),
        "# Short\n#: other.ron:1\n#| msgid \"Up\"\n".to_owned() + &file("b=?Ein"),
        "# Ask Eva\n# Short\n".to_owned() + &file("c="),
    ];
    insta::assert_snapshot!(entries("On", &old.concat()), @r#"
    # Short
    # Ask Eva
    # Short
    #: other.ron:1 panel.ron:2 panel.ron:4
    #, no-wrap, fuzzy
    #| msgid "Up"
    msgid "On"
    msgstr "Ein"
    "#);
}

#[test]
fn a_fuzzy_entry_that_served_no_use_gives_way_and_becomes_a_comment() {
    let old = file("=?Alt a=Ein b=Ein c=Ein s=Ein");
    let notes = "# #, fuzzy\n# msgid \"On\"\n# msgstr \"Alt\"\n".to_owned();
    assert_eq!(entries("On", &old), notes + &file("=Ein"));
    assert_eq!(extract(&panel("On", &old)).files[0].retired, ["a fuzzy \"On\""]);
}

#[test]
fn a_word_with_braces_is_kept_apart_from_a_template_with_its_text() {
    let id = "v={a}";
    let file = |texts: [&str; 4]| -> String {
        ["", "a", "b", "c"].iter().zip(texts).map(|(it, text)| entry(it, id, text)).collect()
    };
    assert_eq!(entries(id, ""), file([""; 4]));
    let po = file(["w={a}", "{x", "{x", "{x"]);
    assert_eq!(entries(id, &po), po);
    assert_eq!(german(id, &po), ["{x", "{x", "{x", "w={x"]);
}

#[test]
fn labels_that_nothing_shows_are_not_among_the_uses() {
    let ron = r#"Ui(size: (8, 1), translations: {"de": "de.po"}, vars: {"fan": Bool()},
        screens: {"home": Screen(body: If(when: "fan", show: Label(text: "On")))})"#;
    let once = |po: &str| {
        extract(&Source::new("panel.ron", ron).with_file("de.po", po.as_bytes())).files.remove(0)
    };
    let first = once("");
    assert_eq!((first.entries, first.text.contains("fan")), (1, false));
    assert_eq!(once(&first.text).text, first.text);
}

#[test]
fn no_update_changes_a_translated_use_or_loses_what_was_written() {
    let mut random = fastrand::Rng::with_seed(3);
    for round in 0..400 {
        let (id, tail) = [("On", ""), ("On{{", "{{")][round % 2];
        let (mut old, mut written) = (String::new(), Vec::new());
        for context in ["", "gone"].iter().chain(&CONTEXTS) {
            let Some(text) = ["", "?", "Ein", "An", "?Ein", "?Alt"].get(random.usize(..8)) else {
                continue;
            };
            let bare = text.trim_start_matches('?');
            let mut new =
                entry(context, id, &format!("{text}{}", if bare.is_empty() { "" } else { tail }));
            if random.usize(..5) == 0 {
                new = new.replace("msg", "#~ msg");
            }
            if random.bool() {
                written.push(format!("# On `{context}`\n"));
                old += written.last().unwrap();
            }
            written.extend((!bare.is_empty()).then(|| format!("msgstr \"{bare}{tail}\"")));
            old += &new;
        }
        let new = update(id, &old);
        assert!(written.iter().all(|it| new.contains(it)), "{old}became\n{new}");
        // An obsolete entry comes back, and so may show anew.
        if !old.contains("#~") {
            for (before, after) in german(id, &old).iter().zip(german(id, &new)) {
                assert!(before.starts_with("On") || *before == after, "{old}became\n{new}");
            }
        }
    }
}
