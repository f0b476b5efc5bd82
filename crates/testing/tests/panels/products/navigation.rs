//! `Replace`, pages with ends and a variable, and keys that stand for others at times.

use super::*;

fn wizard(second: &str) -> String {
    format!(
        r#"Ui(size: (16, 2), screen_events: true, screens: {{
        "home": Screen(body: Label(text: "Home"), keys: {{Select: [Open("one")], F1: [Replace("two")]}}),
        "one": Screen(body: Label(text: "One"), keys: {{Select: [{second}]}}),
        "two": Screen(body: Label(text: "Two"))}})"#
    )
}

#[test]
fn back_skips_a_screen_that_was_replaced() {
    for action in [r#"Replace("two")"#, r#"Confirm(text: "Sure?", run: [Replace("two")])"#] {
        let answer = if action.starts_with("Confirm") { "turn -1; press select;" } else { "" };
        let steps = format!("press select; press select; {answer} expect screen two; press back");
        assert_eq!(run(&wizard(action), &steps).screen, "home");
    }
}

#[test]
fn the_screen_beneath_never_shows_meanwhile() {
    let news = run(&wizard(r#"Replace("two")"#), "press select; press select").news;
    assert_eq!(news[news.len() - 3..], ["entered one", "left one", "entered two"]);
}

#[test]
fn the_start_screen_stays_beneath() {
    assert_eq!(run(&wizard(""), "press f1; expect screen two; press back").screen, "home");
}

fn pages(more: &str) -> String {
    let vars = r#""page": Number(min: 0, max: 9), "on": Bool(default: true)"#;
    let pages =
        r#"[Label(text: "A"), Page(visible: "on", show: Label(text: "B")), Label(text: "C")]"#;
    panel(
        "",
        vars,
        &format!(
            r#"Column([Label(text: "{{page}}"), Pages(pages: {pages}, next: [Right], previous: [Left], {more})])"#
        ),
    )
}

#[test]
fn pages_can_stop_at_their_ends() {
    assert_shows(&pages("wrap: false"), "press left", ["0", "A"]);
    assert_shows(&pages("wrap: false"), "press right; press right; press right", ["0", "C"]);
    assert_shows(&pages("wrap: false, every_ms: 100"), "wait 1000", ["0", "C"]);
}

#[test]
fn a_variable_holds_the_page_and_turns_it() {
    let ron = pages(r#"page: "page", every_ms: 1000"#);
    assert_shows(&ron, "press left", ["2", "C"]);
    assert_shows(&ron, "wait 1000", ["1", "B"]);
    assert_shows(&ron, "wait 900; set page 2; wait 999", ["2", "C"]);
    assert_shows(&ron, "set page 7", ["2", "C"]);
    assert_shows(&ron, "set on false; set page 1", ["2", "C"]);
}

#[test]
fn a_key_stands_for_another_only_while_its_condition_holds() {
    let controls = r#"controls: Controls(keys: [Up, Down, Select, F1], map: {When("editing(n)", F1): Back, When("on", Long(Up)): Select}),"#;
    let ron = panel(
        controls,
        r#""n": Number(min: 0, max: 9), "on": Bool()"#,
        r#"Menu(items: [Edit(label: "N", var: "n")])"#,
    );
    assert_shows(&ron, "press select; press up; press f1", [">N             0", ""]);
    assert_shows(&ron, "hold up 700", [">N             0", ""]);
    assert_shows(&ron, "set on true; hold up 700", ["*N             0", ""]);
}

#[test]
fn a_counter_numbers_the_copies_from_zero() {
    let items = r#"Repeat(over: [(name: "PLA", hot: 215), (name: "ABS", hot: 255)], counter: "i",
        each: Button(label: "$i $name", run: [Assign("n", "$hot + $i")]))"#;
    let ron = menu(r#""n": Number(min: 0, max: 300)"#, items);
    assert_shows(&ron, "turn 1; press select; expect value n 256", [" 0 PLA", ">1 ABS"]);
}
