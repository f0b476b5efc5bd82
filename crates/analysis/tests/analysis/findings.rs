use dotpanel_analysis::{Root, root_of};
use dotpanel_compiler::{Offsets, Source, compile};

use crate::project::Project;

/// The file and the text of each finding.
fn underlined(project: &Project) -> Vec<String> {
    let findings = project.analysis().findings();
    findings.iter().map(|it| format!("{} {}", it.place.file, project.at(&it.place))).collect()
}

#[test]
fn places_count_the_editors_bytes() {
    for end in ["\n", "\r\n", "\r"] {
        let text = "\u{FEFF}Ui(\n// e\u{301} 😀 \u{1112}\u{1161}\n size: (16, 2),\n screens: {\"a\": Screen(body: Label(text: \"e\u{301}{ze\u{301}}\"))})\n\u{1A}";
        assert_eq!(underlined(&Project::new(&text.replace('\n', end))), ["p.ron ze\u{301}"]);
    }
}

#[test]
fn offsets_agree_with_the_source() {
    let mut random = fastrand::Rng::with_seed(1);
    let pieces = [
        "a", "e", "\u{301}", "\u{323}", "\r", "\n", "😀", "\u{FEFF}", "\u{1A}", "\u{1112}",
        "\u{1161}", "|",
    ];
    for _ in 0..3000 {
        let text = String::from_iter((0..8).map(|_| pieces[random.usize(..pieces.len())]));
        let (source, offsets) = (Source::new("", &text), Offsets::of(&text));
        for ((old, _), (new, _)) in text.match_indices('|').zip(source.text().match_indices('|')) {
            assert_eq!((offsets.to_source(old), offsets.to_text(new)), (new, old), "{text:?}");
        }
    }
}

#[test]
fn parts_and_translations_have_their_own() {
    let project = Project::of(r#"include: ["a.ron", "lost.ron"],"#, "Spacer()");
    let project = project.with("a.ron", "Part(\r\n vars: {} glyphs: {})");
    assert_eq!(underlined(&project), ["p.ron \"lost.ron\"", "a.ron g"]);
    assert_eq!(project.analysis().files(), ["p.ron", "a.ron", "lost.ron"]);

    let po = "\u{FEFF}msgid \"\"\r\nmsgstr \"Content-Type: text/plain; charset=ISO-8859-1\\n\"\r\n\r\nmsgid \"A {n}\"\r\nmsgstr \"ä {m}\"\r\n";
    let fields = r#"translations: {"de": "de.po"}, vars: {"n": Ip()},"#;
    let project = Project::of(fields, r#"Label(text: "A {n}")"#).with("de.po", po);
    assert_eq!(underlined(&project), ["de.po {m}"]);
}

#[test]
fn they_are_those_of_the_compiler() {
    let mut random = fastrand::Rng::with_seed(2);
    for example in Project::examples().iter().filter(|it| !it.text().contains("translations")) {
        for _ in 0..4 {
            let mut text = example.text().to_owned();
            text.remove(text.floor_char_boundary(random.usize(..text.len())));
            let expected = compile(&Source::new("p.ron", &text)).diagnostics;
            let expected = expected.into_iter().map(|it| (it.span.start, it.problem.message));
            let found = Project::new(&text).analysis().findings().into_iter();
            assert!(found.map(|it| (it.place.range.start, it.message)).eq(expected), "{text}");
        }
    }
}

#[test]
fn a_part_alone_has_no_false_errors() {
    let part = r#"Part(
        vars: {"own": Number(value: "theirs + 1"), "$n": Repeat(over: Table, each: Bool())},
        screens: {"a": Screen(body: Theirs(x: 1), keys: {Select: [Open("theirs"), Wake, Set("own", "1")]})},
    )"#;
    assert_eq!(Project::new(part).messages(), [""; 0]);
    let wrong = r#"Part(size: 1, screens: {"a": Screen(body: Label(text: "{x}", wide: 1))})"#;
    assert_eq!(underlined(&Project::new(wrong)), ["p.ron size", "p.ron wide"]);
    for (body, expected) in [
        (r#"Label(text: 1, width: "wide")"#, &["p.ron 1", "p.ron \"wide\""][..]),
        (r#"Label(text: "a", width: 500)"#, &["p.ron 500"]),
        (r#"Label("a")"#, &["p.ron \"a\""]),
        ("Label()", &["p.ron Label"]),
        // These may be components of the panel.
        ("Label(text: Title, width: Wide, align: Usual)", &[]),
    ] {
        let part = format!(r#"Part(screens: {{"a": Screen(body: {body})}})"#);
        assert_eq!(underlined(&Project::new(&part)), expected, "{body}");
    }
    assert_eq!(underlined(&Project::new("Part(vars: {} screens: {})")), ["p.ron s"]);
}

#[test]
fn panels_and_parts_are_told_from_other_files() {
    for (text, root) in [
        ("\u{FEFF}// A panel\r\nUi(size: (16, 2), screens: {\"a", Some(Root::Ui)),
        ("#![enable(implicit_some)] Ui(", Some(Root::Ui)),
        ("Ui(siz)", Some(Root::Ui)),
        ("(size: (16, 2), screens: {})", Some(Root::Ui)),
        ("Part(vars: {", Some(Root::Part)),
        ("", None),
        ("(resources: {}, entities: {})", None),
        ("Ui(root: Node(children: []))", None),
        ("Ui([1, 2])", None),
        ("Part(mass: 3)", None),
        ("Config(size: (16, 2), screens: {})", None),
    ] {
        assert_eq!(root_of(text), root, "{text}");
    }
}
