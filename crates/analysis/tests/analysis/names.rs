use dotpanel_analysis::Heading;

use crate::project::Project;

/// Checks that the references of each name in `«»` are all of those, and that the first declares it.
#[track_caller]
fn marks(text: &str) {
    let (mut plain, mut ranges) = (String::new(), Vec::new());
    for (nth, piece) in text.split(['«', '»']).enumerate() {
        ranges.extend((nth % 2 == 1).then_some(plain.len()..plain.len() + piece.len()));
        plain += piece;
    }
    let analysis = Project::new(&plain).analysis();
    for range in &ranges {
        let found = analysis.references("p.ron", range.start).into_iter().map(|it| it.range);
        assert_eq!(Vec::from_iter(found), ranges, "{:?}", analysis.findings());
        assert_eq!(analysis.definition("p.ron", range.end).unwrap().range, ranges[0]);
    }
}

#[test]
fn a_variable_is_found_in_templates_expressions_arguments_and_rows() {
    marks(
        r#"Ui(size: (20, 4), vars: {"«t»": Number(min: 0, max: 9), "u": Number(value: "«t» * 2")},
        components: {
            "Shown": Component(params: ["v"], body: Label(text: "t {$v:>3}")),
            "Unused": Component(params: ["l"], body: Button(label: "$l {«t»}", run: [Add("«t»", 1)])),
        },
        screens: {"t": Screen(body: Column([
            Label(text: "\"\u{b0}{ «t» }{{t}}"), Shown(v: "«t»"),
            Repeat(over: [(x: "«t»"), (x: "u")], each: Bar(value: "$x")),
        ]), watch: {"draft(«t») > 3": [Emit("t")]})})"#,
    );
}

#[test]
fn options_belong_to_their_variable() {
    marks(
        r#"Ui(size: (20, 4), vars: {
            "m": Choice(options: ["«a»", "b"], default: "«a»", offered: {"«a»": "o == 'a'"}),
            "o": Choice(options: ["a", "b"], value: "match m { '«a»' => 'b', _ => 'a' }"),
        }, screens: {"s": Screen(body: Label(text: "a"),
            watch: {"m in ['«a»'] || '«a»' != m": [Set("m", "«a»"), Assign("m", "if true { '«a»' } else { 'b' }")]})})"#,
    );
}

#[test]
fn fields_and_arrays_are_found() {
    let text = r#"Ui(size: (20, 4), vars: {
        "<p>": Records(count: 2, fields: {"«c»": Number(min: 0, max: 1), "d": Number(value: "«c» + index")}),
        "c": Bool(),
    }, firmware: Firmware(vars: ["<p>.«c»", "c"]), screens: {"s": Screen(body: Menu(items: [
        Each(list: "<p>", as: "i", label: "{<p>[i].«c»}", run: [Reset("<p>"), Assign("<p>[0]", "<p>[i]")]),
    ]))})"#;
    marks(&text.replace(['<', '>'], ""));
    marks(&text.replace(['«', '»'], "").replace('<', "«").replace('>', "»"));
}

#[test]
fn components_and_parameters_are_found() {
    let text = r#"Ui(size: (20, 4), components: {
        "<A>": Component(params: ["«n»"], body: Label(text: "$«n»o $«n»")),
        "B": Component(params: ["n"], body: Row([Repeat(over: "$n", each: <A>(«n»: "x"))])),
    }, screens: {"s": Screen(body: <A>(«n»: "y"))})"#;
    marks(&text.replace(['<', '>'], ""));
    marks(&text.replace(['«', '»'], "").replace('<', "«").replace('>', "»"));
}

#[test]
fn names_are_found_despite_errors() {
    marks(
        r#"Ui(size: (20, 4) screens: {"«a»": Screen(body: Lable(), keys: {Up: [Open("«a»"), Opn("b")]}),
        "b": Screen(body: Label(text: "{x}"), keys: {Up: [Close("«a»")"#,
    );
}

#[test]
fn a_broken_part_still_declares() {
    let project = Project::of(r#"include: ["a.ron"],"#, r#"Label(text: "{‸on}")"#);
    let project = project.with("a.ron", "\u{FEFF}Part(\r\nvars: {\"on\": Bool(), \"x\": Number(");
    let place = project.analysis().definition("p.ron", project.cursor.1).unwrap();
    assert_eq!((place.file.as_str(), project.at(&place)), ("a.ron", "on"));
    assert_eq!(project.messages(), ["the file ends too early"]);
}

#[test]
fn hover_tells_of_the_schema_and_of_names() {
    let vars = r#"vars: {"t": Number(min: 5, max: 9, unit: "°C", persist: true)},"#;
    for (body, word, title, text) in [
        (
            r#"La‸bel(text: "")"#,
            "Label",
            "Label(text: template, ..)",
            "One row of text. Optional: width, align.",
        ),
        (r#"Label(te‸xt: "")"#, "text", "text: template", "The text. Required."),
        (
            r#"Label(align: ‸Right"#,
            "Right",
            "align: Left or Center or Right",
            "Where the text sits. Default: Left",
        ),
        (r#"Label(text: "{‸t}")"#, "t", "t: Number, 5 to 9°C", "It starts as 5. It is saved."),
    ] {
        let project = Project::of(vars, body);
        let mut analysis = project.analysis();
        analysis.take_panel();
        let hover = analysis.hover("p.ron", project.cursor.1).unwrap();
        assert_eq!(
            (&project.text()[hover.range], &*hover.title, &*hover.text.join(" ")),
            (word, title, text)
        );
        assert_eq!(hover.screen.as_deref(), Some("home"));
    }
}

#[test]
fn hover_on_a_screens_name_gives_that_screen() {
    let oven = Project::examples().into_iter().find(|it| it.panel == "oven.ron").unwrap();
    let screen =
        |at| oven.analysis().hover("oven.ron", oven.text().find(at).unwrap()).unwrap().screen;
    assert_eq!(screen("main\")").as_deref(), Some("main"));
    assert_eq!(screen("Number"), None);
}

#[test]
fn the_outline_has_declarations_and_items() {
    fn listed(headings: &[Heading]) -> String {
        let each = headings.iter().map(|it| {
            assert!(it.range.start <= it.name_range.start && it.name_range.end <= it.range.end);
            let inner = (!it.children.is_empty()).then(|| format!("({})", listed(&it.children)));
            format!("{:?} {}{}", it.kind, it.name, inner.unwrap_or_default())
        });
        Vec::from_iter(each).join(", ")
    }
    let fields = r#"vars: {"p": Records(fields: {"c": Bool()})}, glyphs: {'♨': Glyph()},
        components: {"C": Component(body: Show(label: "$x"))},"#;
    let body = r#"Menu(items: [Submenu(label: "A", items: [Repeat(to: 2, each: Show(label: "B$n"))]), C, Each(list: "p""#;
    assert_eq!(
        listed(&Project::of(fields, body).analysis().outline("p.ron")),
        "Records p(Variable c), Glyph ♨, Component C, Screen home(Item A(Item B$n), Item C, Item p)"
    );
}
