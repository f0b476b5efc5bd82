//! Headings, marks, scroll bars, adjusting, and what submenus do by themselves.

use super::*;

const VARS: &str = r#""n": Number(min: 0, max: 9, default: 2), "on": Bool(), "mode": Choice(options: ["A", "B", "C"]), "name": Text(max: 3)"#;
const HEADED: &str = r#"Heading(label: "Top"), Button(label: "A", run: [Emit("a")]),
    Heading(label: "Mid {n}", visible: "!on"), Button(label: "B", run: [Emit("b")]), Heading(label: "End")"#;

#[test]
fn the_mark_skips_headings_and_brings_them_into_view() {
    let ron = menu(VARS, HEADED);
    assert_shows(&ron, "", ["Top", ">A"]);
    assert_shows(&ron, "turn 1", ["Mid 2", ">B"]);
    assert_shows(&ron, "turn 1; turn -5", ["Top", ">A"]);
    assert_shows(&ron, "set on true; turn 1", [" A", ">B"]);
    assert_news(&ron, "press select; turn 9; press select", &["event a", "event b"]);
    let ron = panel("", VARS, &format!("Menu(wrap: true, items: [{HEADED}])"));
    assert_news(&ron, "turn -1; press select; turn 1; press select", &["event b", "event a"]);
}

#[test]
fn that_holds_in_a_submenu_and_where_nothing_is_ever_hidden() {
    let ron = menu(
        "",
        r#"Submenu(label: "S", items: [Heading(label: "Top"), Button(label: "A", run: [Emit("a")])])"#,
    );
    assert_shows(&ron, "press select", ["Top", ">A"]);
    assert_news(&ron, "press select; press select", &["event a"]);
}

#[test]
fn a_menu_of_headings_alone_has_no_mark() {
    let ron =
        menu(VARS, r#"Heading(label: "Top"), Button(label: "A", visible: "on", run: [Emit("a")])"#);
    assert_shows(&ron, "turn 1; press select; expect no event", ["Top", ""]);
}

#[test]
fn a_checked_button_has_the_mark_of_the_theme() {
    let items = r#"Repeat(over: ["A", "B"], each: Button(label: "$n", checked: "mode == '$n'", run: [Set("mode", "$n")]))"#;
    assert_shows(&menu(VARS, items), "turn 1; press select", [" A", ">B             *"]);
    let ron = panel("theme: Theme(checked: '='),", VARS, &format!("Menu(items: [{items}])"));
    assert_shows(&ron, "", [">A             =", " B"]);
    let ron = menu(VARS, r#"Button(label: "A", checked: "on && n * 2 > 3", run: [])"#);
    assert_shows(&ron, "set on true", [">A             *", ""]);
}

#[test]
fn the_thumb_of_a_scroll_bar_goes_from_top_to_bottom() {
    let ron =
        panel("", "", r#"Menu(scroll_bar: true, items: [Repeat(to: 9, each: Show(label: "$n"))])"#);
    let column = |steps: &str| {
        let spots = run(&ron, steps).picture.spots;
        [spots[15].glyph, spots[31].glyph]
    };
    let [first, middle, last] = ["", "turn 4", "turn 8"].map(column);
    assert!(first != middle && middle != last && first[0] != first[1] && last[0] != last[1]);
    assert_eq!(first[1], last[0], "the bare track");
}

#[test]
fn left_and_right_adjust_the_marked_setting() {
    let items = r#"Edit(label: "N", var: "n", run: [Emit("set")]), Edit(label: "Mode", var: "mode"), Edit(label: "On", var: "on"), Edit(label: "Name", var: "name")"#;
    let ron = panel("", VARS, &format!("Menu(adjust: true, items: [{items}])"));
    assert_news(&ron, "press right", &["edited n 3", "event set"]);
    assert_shows(
        &ron,
        "press left; press down; press right",
        [" N             1", ">Mode          B"],
    );
    assert_values(&ron, "turn 2; press right", "on=true");
    assert_news(&ron, "turn 3; press right", &[]);
}

#[test]
fn adjusting_respects_conditions_and_guards() {
    let ron = r#"Ui(size: (16, 2), vars: {"n": Number(min: 0, max: 9), "on": Bool(), "code": Pin()}, screens: {
        "home": Screen(body: Menu(adjust: true, items: [Edit(label: "A", var: "n", enabled: "on"), Edit(label: "B", var: "n", guard: "ask")])),
        "ask": Guard(pin: "code")})"#;
    assert_values(ron, "press right; press down; press right", "n=0");
}

fn nested() -> String {
    format!(
        r#"Ui(size: (16, 2), vars: {{{VARS}}}, screens: {{"other": Screen(body: Label(text: "Other")), "home": Screen(body: Menu(items: [
        Submenu(label: "Outer", visible: "!on", timeout_ms: 3000, enter: [Emit("in")], leave: [Emit("out")], items: [
            Submenu(label: "Inner", timeout_ms: 1000, items: [Edit(label: "N", var: "n")])]),
        Submenu(label: "Plain", items: [Show(label: "Here")])]))}}, start: "home")"#
    )
}

#[test]
fn a_submenu_tells_when_it_comes_and_goes() {
    assert_news(&nested(), "press select; press select; press back", &["event in"]);
    assert_news(&nested(), "turn 1; press select; press back", &[]);
    for end in ["press back", "wait 3000", "set on true", "open other"] {
        assert_news(&nested(), &format!("press select; {end}"), &["event in", "event out"]);
    }
    assert_news(
        &nested(),
        "press select; open other; press back",
        &["event in", "event out", "event in"],
    );
}

#[test]
fn each_submenu_closes_after_its_own_time() {
    let steps =
        "press select; press select; press select; turn 1; wait 999; expect text *N; wait 1";
    assert_shows(&nested(), steps, [">Inner", ""]);
    assert_values(&nested(), steps, "n=2");
    assert_shows(&nested(), &format!("{steps}; wait 3000"), [">Outer", " Plain"]);
    assert_shows(&nested(), "turn 1; press select; wait 9000", [">Here", ""]);
}
