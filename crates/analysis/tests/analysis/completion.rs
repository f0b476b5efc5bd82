use dotpanel_analysis::Completion;

use crate::project::{Project, words};

/// A panel whose first screen has `SPOT`, so that what follows it must be found too.
const PANEL: &str = r#"Ui(
    size: (20, 4),
    components: {
        "Field": Component(params: ["label", "name"], defaults: {"when": "true"},
            body: Edit(label: "$label", var: "packs[slot].$name", visible: "$when")),
        "Knob": Component(body: F1),
        "Value": Component(params: ["v", "verb", "on", "part"],
            body: Switch(cases: [Case(when: "mode == '$on' && true", show: Label(text: "$v $verb: {$v:>3} {t_$part}"))])),
    },
    screens: {
        "home": Screen(
            SPOT
        ),
        "later": Screen(body: Spacer(), enter: [Emit("go")]),
    },
    vars: {
        "slot": Number(min: 0, max: 1),
        "mode": Choice(options: ["Bake", "Slow cook"]),
        "packs": Records(count: 2, fields: {"chem": Choice(options: ["LiPo", "Pb"]), "on": Bool()}),
    },
)"#;

fn offered(project: &Project) -> Vec<Completion> {
    project.analysis().completions(&project.cursor.0, project.cursor.1)
}

fn labels(project: &Project) -> String {
    Vec::from_iter(offered(project).into_iter().map(|it| it.label)).join(" ")
}

#[test]
fn each_place_offers_what_fits_it() {
    let mut wrong = Vec::new();
    for (spot, expected) in [
        ("‸", "body keys timeout_ms enter leave watch every light"),
        ("body: Label(text: \"\", ‸ align: Left)", "width"),
        ("body: Label(text: \"\" al‸", "align width"),
        ("body: Label(align: ‸)", "Left Center Right"),
        ("body: Menu(wrap: ‸", "true false"),
        ("body: Menu(items: [‸", "Field Button Edit Show Heading Submenu Each Repeat"),
        (
            "body: Menu(items: [Repeat(to: 2, each: S‸)])",
            "Show Submenu Field Button Edit Heading Each Repeat",
        ),
        ("body: Menu(items: [Field(label: \"\", ‸", "name when"),
        ("body: Menu(items: [Field(name: \"‸", "chem on"),
        ("body: Bar(style: ‸", "Solid Outlined Striped Steps"),
        ("body: Bar(value: \"‸", "slot mode packs"),
        ("body: Label(text: \"a ‸", ""),
        ("body: Label(text: \"{{‸", ""),
        ("body: Label(text: \"{slot:‸", ""),
        ("body: Label(text: \"{slot} {m‸", "mode slot packs draft"),
        ("body: Label(text: r#\"{packs[slot].‸", "chem on"),
        ("body: Label(text: \"two\nlines {‸}\")", "slot mode packs draft"),
        ("body: Label(text: \"open\n, al‸", "align width"),
        ("body: Menu(items: [Each(as: \"i\", label: \"{packs[‸", "i slot mode packs draft"),
        ("body: Row([Repeat(to: 2, counter: \"c\", each: Label(text: \"$‸", "n c"),
        ("watch: {\"packs[min(slot, 1)].chem == '‸", "LiPo Pb"),
        ("watch: {\"slot > 0 && mode in ['Bake', 'Slow c‸", "Slow cook"),
        ("enter: [Assign(\"mode\", \"match packs[0].chem { 'Pb' => 'Bake', '‸", "LiPo Pb"),
        ("enter: [Assign(\"mode\", \"match packs[0].chem { 'Pb' => '‸", "Bake Slow cook"),
        ("enter: [Set(\"mode\", \"‸", "Bake Slow cook"),
        ("enter: [Set(\"packs[0].on\", \"‸\")]", "true false"),
        ("enter: [Open(\"‸", "home later"),
        ("enter: [Open(‸", "home later"),
        ("enter: [Emit(\"g‸\")]", "go"),
        (
            "enter: [If(when: \"s‸\nBack])],",
            "slot mode packs min max abs floor draft editing true false if else match in",
        ),
        ("body: Value(v: \"‸", "slot mode packs draft"),
        ("body: Value(verb: \"‸", ""),
        ("body: Value(part: \"‸", ""),
        ("body: Value(on: \"‸", "Bake Slow cook"),
        ("enter: [Repeat(over: [\"‸\"], each: Reset(\"packs[0].$n\"))]", "chem on"),
        ("enter: [Repeat(over: [\"home\", \"‸\n], name: \"s\", each: Open(\"$s\"))]", "home later"),
        ("enter: [Repeat(each: Open(\"$to\"), over: [(to: \"‸", "home later"),
        (
            "body: Row([Repeat(over: [(a: ‸)], each: Label(text: \"\", align: \"$a\"))])",
            "Left Center Right",
        ),
        ("enter: [Repeat(over: [(a: 1, b: 2, c: 3), (b: 1, ‸)], each: Back)]", "a c"),
        ("enter: [Repeat(over: [(‸), (a: 1, b: 2)], each: Back)]", "a b"),
        ("// La‸", ""),
        ("timeout_ms: 30‸", ""),
    ] {
        for end in ["\n", "\r\n"] {
            let found = labels(&Project::new(&PANEL.replace("SPOT", spot).replace('\n', end)));
            wrong.extend((found != expected).then(|| format!("{spot} offers: {found}")));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn insertions_put_the_cursor_in_place() {
    for (spot, label, expected) in [
        ("body: La‸", "Label", "body: Label(text: \"‸\")"),
        ("body: La‸bl(text: \"a\")", "Label", "body: Label‸(text: \"a\")"),
        ("ke‸", "keys", "keys: {‸}"),
        ("keys: {‸}", "Knob", "keys: {Knob‸}"),
        ("keys: {‸}", "Long", "keys: {Long(‸)}"),
        ("keys: {Long(s‸)}", "Select", "keys: {Long(Select‸)}"),
        ("enter: [‸]", "Set", "enter: [Set(\"‸\", \"\")]"),
        ("enter: [Open(‸)]", "later", "enter: [Open(\"later\"‸)]"),
        (
            "enter: [Set(\"mode\", \"Slow ‸\")]",
            "Slow cook",
            "enter: [Set(\"mode\", \"Slow cook‸\")]",
        ),
        ("body: Menu(items: [‸])", "Field", "body: Menu(items: [Field(label: \"‸\", name: \"\")])"),
        (
            "enter: [Repeat(over: [(a: \"\"), (‸)])]",
            "a",
            "enter: [Repeat(over: [(a: \"\"), (a: \"‸\")])]",
        ),
        ("watch: {\"mode == ‸\"}", "Bake", "watch: {\"mode == 'Bake'‸\"}"),
        ("watch: {\"😀 + a‸\"}", "abs", "watch: {\"😀 + abs(‸)\"}"),
    ] {
        let project = Project::new(&PANEL.replace("SPOT", spot));
        let mut own = offered(&project).into_iter().find(|it| it.label == label).expect(spot);
        let mut text = project.text().to_owned();
        own.text.insert(own.cursor, '‸');
        text.replace_range(own.range, &own.text);
        assert_eq!(text, PANEL.replace("SPOT", expected));
    }
}

#[test]
fn an_empty_file_offers_a_whole_panel() {
    let first = offered(&Project::new("‸")).remove(0);
    assert_eq!(first.label, "Ui");
    assert!(Project::new(&first.text).analysis().take_panel().is_some());
}

#[test]
fn declarations_offer_their_own_names() {
    for (fields, expected) in [
        (
            r#"components: {"A": Component(body: Label(text: "$‸"), params: ["x"], defaults: {"y": 1})},"#,
            "x y",
        ),
        (r#"vars: {"v$‸": Repeat(over: [(id: 1, kind: Bool())], each: "$kind")},"#, "id kind"),
        (r#"vars: {"m": Choice(default: "‸", options: ["a", "b"])},"#, "a b"),
        (
            r#"vars: {"p": Records(count: 1, fields: {"c": Choice(options: ["a"]), "d": Bool(value: "c == '‸")})},"#,
            "a",
        ),
    ] {
        assert_eq!(labels(&Project::of(fields, "Spacer()")), expected, "{fields}");
    }
}

/// Each word of the language and each use of a name is typed again, up to its first letter.
#[test]
fn the_examples_can_be_typed() {
    let (mut random, mut tried, mut missed) = (fastrand::Rng::with_seed(3), 0, Vec::new());
    for example in Project::examples() {
        let (text, analysis) = (example.text(), example.analysis());
        let mut all = words(text);
        random.shuffle(&mut all);
        let known = all.into_iter().filter(|&(at, word)| {
            let hover =
                analysis.hover(&example.panel, at).filter(|it| it.range == (at..at + word.len()));
            let declared = analysis.definition(&example.panel, at).map(|it| it.range.start);
            let is_number = word.starts_with(|it: char| it.is_ascii_digit());
            // Rows and arguments can hold anything, and a lone event is declared by its use.
            hover.is_some_and(|it| !it.title.ends_with("any value]"))
                && declared != Some(at)
                && !is_number
        });
        for (nth, (at, word)) in known.take(30).enumerate() {
            let cut = text.ceil_char_boundary(at + 1);
            let rest = &text[at + word.len()..];
            let rest = if nth % 2 == 0 { rest } else { &rest[rest.find('\n').unwrap_or(0)..] };
            let project = example.clone().with(&example.panel, &format!("{}‸{rest}", &text[..cut]));
            tried += 1;
            if offered(&project).iter().all(|it| it.label != word) {
                let line = text[..cut].rsplit('\n').next().unwrap();
                missed.push(format!("{} {nth}: {word} after {line}", example.panel));
            }
        }
    }
    assert!(
        tried > 250 && missed.is_empty(),
        "{} of {tried}:\n{}",
        missed.len(),
        missed.join("\n")
    );
}
