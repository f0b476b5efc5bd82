//! Components, and `Repeat` over rows.

use crate::support::*;

/// A panel of 16x2 with these entries, and a screen `home` that has the `body`.
fn panel(components: &str, vars: &str, body: &str) -> String {
    format!(
        r#"Ui(size: (16, 2), components: {{{components}}}, vars: {{{vars}}},
            screens: {{"home": Screen(body: {body})}})"#
    )
}

#[track_caller]
fn shown(components: &str, body: &str) -> Vec<String> {
    rows(&panel(components, "", body), "").iter().map(|it| it.trim_end().to_owned()).collect()
}

#[test]
fn a_use_is_the_same_as_its_body_written_out() {
    let gauge = r#""Gauge": Component(params: ["title", "var"], defaults: {"width": 8},
        body: Row([Label(text: "$title"), Bar(value: "$var", width: "$width")]))"#;
    let oil = r#""oil": Number(min: 0, max: 9, default: 5)"#;
    let used =
        r#"Column([Gauge(title: "Oil", var: "oil"), Gauge(width: 3, var: "oil", title: "O")])"#;
    let written = r#"Column([Row([Label(text: "Oil"), Bar(value: "oil", width: 8)]),
        Row([Label(text: "O"), Bar(value: "oil", width: 3)])])"#;
    let [used, written] = [used, written].map(|it| run(&panel(gauge, oil, it), "").picture.spots);
    assert_eq!(used, written);
}

#[test]
fn a_body_is_an_item_an_action_a_variable_a_screen_or_a_list_that_is_spliced() {
    let ron = r#"Ui(size: (16, 2),
        components: {
            "Level": Component(params: ["at"], body: Number(min: 0, max: 99, default: "$at")),
            "Note": Component(params: ["text"], body: Screen(body: Label(text: "$text"))),
            "Tell": Component(params: ["what"], body: Emit("$what")),
            "Twice": Component(params: ["what"], body: [Tell(what: "$what 1"), Tell(what: "$what 2")]),
            "Link": Component(params: ["to"], body: Button(label: "$to",
                run: [Emit("first"), Twice(what: "$to"), Open("$to")])),
            "Both": Component(body: [Link(to: "up"), Link(to: "down")]),
            "Nothing": Component(body: []),
        },
        vars: {"level": Level(at: 42)},
        screens: {
            "home": Screen(body: Menu(items: [Nothing(), Both(), Edit(label: "Level", var: "level")])),
            "up": Note(text: "Up {level}"),
            "down": Note(text: "Down {level}"),
        })"#;
    let end = run(ron, "press down; press select");
    assert_eq!(end.rows[0].trim(), "Down 42");
    assert_eq!(end.events, ["first", "down 1", "down 2"]);
    assert!(rows(ron, "turn 2")[1].starts_with(">Level"));
}

#[test]
fn a_name_by_itself_is_the_argument_of_any_kind() {
    let components = r#"
        "Boxed": Component(params: ["inner", "side"], body: Row([Label(text: "["), "$inner",
            Label(text: "]", width: 3, align: "$side")])),
        "Ask": Component(params: ["then", "loud"], body: Button(label: "Go", visible: "$loud", run: "$then")),
        "Around": Component(params: ["then"], body: Ask(loud: "true", then: [Emit("a"), "$then", Emit("d")]))"#;
    assert_eq!(shown(components, r#"Boxed(inner: Label(text: "x"), side: Right)"#)[0], "[x  ]");
    let menu = r#"Menu(items: [Around(then: [Emit("b"), Emit("c")])])"#;
    assert_eq!(run(&panel(components, "", menu), "press select").events, ["a", "b", "c", "d"]);
}

#[test]
fn a_number_stands_as_written_where_a_text_is_expected() {
    let sign = r#""Sign": Component(params: ["n"], body: Column([Label(text: "$n"), Label(text: "<$n>")]))"#;
    assert_eq!(shown(sign, "Sign(n: 1.50)"), ["1.50", "<1.50>"]);
    assert_eq!(shown(sign, "Sign(n: 0x0F)"), ["0x0F", "<0x0F>"]);
    assert_eq!(shown(sign, "Sign(n: -1_000)"), ["-1_000", "<-1_000>"]);
}

#[test]
fn translators_get_the_text_after_replacement() {
    let ron = r#"Ui(size: (16, 2), translations: {"de": "de.po"},
        components: {"Sign": Component(params: ["what"], body: Label(text: "$what is low"))},
        screens: {"home": Screen(body: Column([Sign(what: "Oil"), Sign(what: "Gas")]))})"#;
    let po = "msgid \"Oil is low\"\nmsgstr \"Wenig Oel\"\n";
    let source = dotpanel_compiler::Source::new("panel.ron", ron).with_file("de.po", po.as_bytes());
    let template = dotpanel_compiler::extract(&source).template;
    assert!(template.contains("msgid \"Gas is low\"") && !template.contains('$'), "{template}");
    assert_eq!(run_source(&source, "lang de").rows[0].trim(), "Wenig Oel");
}

#[test]
fn a_body_sees_only_its_own_names() {
    let components = r#"
        "Inner": Component(defaults: {"own": "$a"}, body: Label(text: "$a $n $own")),
        "Outer": Component(params: ["a"], body: Repeat(to: 2, each: Inner())),
        "Count": Component(params: ["a"], body: Row([Repeat(to: 2, each: Label(text: "$a$n "))]))"#;
    assert_eq!(shown(components, r#"Column([Outer(a: "x")])"#), ["$a $n $a"; 2]);
    let counts = r#"Column([Repeat(from: 5, to: 6, each: Count(a: "$n"))])"#;
    assert_eq!(shown(components, counts), ["51 52", "61 62"]);
    // An argument is not searched again for the names of the body.
    assert_eq!(shown(components, r#"Count(a: "$n")"#)[0], "$n1 $n2");
}

#[test]
fn the_longest_name_wins() {
    let sign = r#""Sign": Component(params: ["name", "names"],
        body: Row([Repeat(to: 1, each: Label(text: "$n $name $names $na"))]))"#;
    assert_eq!(shown(sign, r#"Sign(name: "x", names: "y")"#)[0], "1 x y 1a");
    let row = r#"Row([Repeat(over: [(t: 1, temp: 2)], each: Label(text: "$temp $t $te"))])"#;
    assert_eq!(shown("", row)[0], "2 1 1e");
}

#[test]
fn the_number_of_a_repeat_serves_as_a_number() {
    let body =
        r#"Column([Repeat(from: 2, to: 3, each: Label(text: "$n", width: "$n", align: Right))])"#;
    assert_eq!(shown("", body), [" 2", "  3"]);
}

#[test]
fn rows_give_their_fields_and_no_number() {
    let rows = r#"over: [(name: "PLA", hot: 215), (hot: 255, name: "ABS")]"#;
    let body = format!(r#"Column([Repeat({rows}, each: Label(text: "$name $hot $n"))])"#);
    assert_eq!(shown("", &body), ["PLA 215 $n", "ABS 255 $n"]);
    let body = format!(r#"Column([Repeat({rows}, counter: "i", each: Label(text: "$i $name"))])"#);
    assert_eq!(shown("", &body), ["0 PLA", "1 ABS"]);
}

#[test]
fn a_counter_starts_at_from() {
    let each = r#"counter: "i", each: Label(text: "$i $n")"#;
    let body = format!(r#"Column([Repeat(over: ["a", "b"], from: 7, {each})])"#);
    assert_eq!(shown("", &body), ["7 a", "8 b"]);
}

#[test]
fn one_template_shows_units_for_variables_of_any_kind() {
    let ron = r#"Ui(size: (16, 2),
        vars: {"a": Number(min: 0, max: 9, unit: "V"), "b": Choice(options: ["Saw", "Sine"])},
        screens: {"home": Screen(body: Column([Repeat(over: ["a", "b"], each: Label(text: "{$n:u}"))]))})"#;
    assert_eq!(rows(ron, "").iter().map(|it| it.trim()).collect::<Vec<_>>(), ["0V", "Saw"]);
}

#[test]
fn one_table_feeds_variables_and_screens() {
    let ron = r#"Ui(size: (16, 2),
        components: {
            "Plastics": Component(body: [(name: "PLA", hot: 215), (name: "ABS", hot: 255)]),
            "All": Component(body: [Plastics(), (name: "PET", hot: 240)]),
        },
        vars: {"hot_$name": Repeat(over: All(), each: Number(min: 0, max: 300, default: "$hot"))},
        screens: {
            "home": Screen(body: Menu(items: [
                Repeat(over: All(), each: Button(label: "$name", run: [Open("$name")])),
            ])),
            "$name": Repeat(over: All(), each: Screen(body: Label(text: "$name at {hot_$name}"))),
        })"#;
    assert_eq!(diagnostics(ron), "");
    assert_eq!(rows(ron, "turn 1; press select")[0].trim(), "ABS at 255");
    assert_eq!(rows(ron, "turn 2; press select")[0].trim(), "PET at 240");
}

#[test]
fn a_component_hides_a_built_in_form_and_may_come_after_its_use() {
    let components = r#""Early": Component(body: Spinner(text: "own")),
        "Spinner": Component(params: ["text"], body: Label(text: "$text spinner"))"#;
    assert_eq!(shown(components, "Early()")[0], "own spinner");
}

#[test]
fn a_use_within_the_argument_of_the_same_component_is_no_cycle() {
    let boxed = r#""Boxed": Component(params: ["it"], body: Row([Label(text: "["), "$it", Label(text: "]")]))"#;
    assert_eq!(shown(boxed, r#"Boxed(it: Boxed(it: Label(text: "x")))"#)[0], "[[x]]");
}

#[test]
fn each_use_has_a_state_of_its_own() {
    let ron = r#"Ui(size: (16, 2),
        components: {"Page": Component(params: ["to"], body: Screen(body: Menu(items: [
            Button(label: "First", run: []), Button(label: "Next", run: [Open("$to")]),
        ])))},
        screens: {"a": Page(to: "b"), "b": Page(to: "a")})"#;
    assert!(rows(ron, "press down; press select")[0].starts_with(">First"));
    assert!(rows(ron, "press down; press select; press back")[1].starts_with(">Next"));
}

#[test]
fn a_longer_name_of_an_inner_repeat_wins_in_a_key() {
    let vars = r#""v$n$nr": Repeat(to: 2, each: Repeat(name: "nr", to: 2, each: Number(min: 0, max: 9, default: "$nr")))"#;
    assert_eq!(rows(&panel("", vars, r#"Label(text: "{v12}{v21}")"#), "")[0].trim(), "21");
}

#[test]
fn a_repeat_copies_an_argument_that_is_no_text() {
    let thrice = r#""Thrice": Component(params: ["it"], body: Row([Repeat(to: 3, each: "$it")]))"#;
    let body = r#"Column([Thrice(it: Label(text: "x")), Thrice(it: [Label(text: "a"), Label(text: "b")])])"#;
    assert_eq!(shown(thrice, body), ["xxx", "ababab"]);
}

#[test]
fn a_component_hides_no_key_and_no_plain_word() {
    let ron = r#"Ui(size: (4, 2),
        components: {"Down": Component(body: Label(text: "d")), "Right": Component(body: Label(text: "r"))},
        screens: {
            "home": Screen(body: Right, keys: {Down: [Open("next")]}),
            "next": Screen(body: Column([Down, Label(text: "x", width: 4, align: Right)])),
        })"#;
    assert_eq!(rows(ron, "")[0], "r   ");
    assert_eq!(rows(ron, "press down"), ["d   ", "   x"]);
}
