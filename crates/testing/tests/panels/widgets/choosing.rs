//! Widgets that choose what shows: by a condition, a key or the time.

use super::{film, panel};
use crate::support::*;

const FLAGS: &str = r#""a": Bool(), "b": Bool(), "c": Bool()"#;

#[test]
fn the_first_true_case_wins_and_leaves_nothing_of_the_last() {
    let body = r#"Row([Switch(cases: [
        Case(when: "a", show: Label(text: "A")),
        Case(when: "b", show: Label(text: "BBB")),
    ], otherwise: Label(text: "--")), Label(text: "|")])"#;
    let steps = ["", "set b true", "set a true", "set a false; set b false"];
    assert_eq!(film(&panel((4, 1), FLAGS, body), &steps), ["-- |", "BBB|", "A  |", "-- |"]);
}

fn probes(turning: &str) -> String {
    let pages = ["a", "b", "c"]
        .map(|name| format!(r#"Page(show: Label(text: "{name}"), visible: "{name}")"#));
    panel((1, 1), FLAGS, &format!("Pages(pages: [{}], {turning})", pages.join(",")))
}

#[test]
fn timed_pages_skip_hidden_ones() {
    let steps = [
        "",
        "set a true; set c true",
        "wait 4999",
        "wait 1",
        "wait 5000",
        "set a false",
        "set c false",
    ];
    assert_eq!(film(&probes("every_ms: 5000"), &steps), [" ", "a", "a", "c", "a", "c", " "]);
}

#[test]
fn a_page_gets_its_whole_time_after_a_key_and_when_it_gains_a_neighbour() {
    let ron = probes("every_ms: 5000, next: [Right], previous: [Left]");
    let steps = [
        "set a true; wait 60000; set b true; set c true; wait 4999",
        "press left; wait 4999",
        "wait 1",
        "press down",
        "press right",
    ];
    assert_eq!(film(&ron, &steps), ["a", "c", "a", "a", "b"]);
}

#[test]
fn a_page_may_have_its_own_time() {
    let body =
        r#"Pages(pages: [Page(show: Label(text: "!"), ms: 100), Label(text: "a")], every_ms: 900)"#;
    assert_eq!(
        film(&panel((1, 1), "", body), &["wait 100", "wait 899", "wait 1"]),
        ["a", "a", "!"]
    );
}

#[test]
fn a_menu_on_a_page_gets_keys_first_and_keeps_the_page_up() {
    let body = r#"Pages(every_ms: 1000, next: [Down, Right], pages: [
        Menu(items: [Button(label: "x", run: []), Button(label: "y", run: [])]), Label(text: "z")])"#;
    let steps = ["wait 900; press down; wait 900", "press right", "press down"];
    assert_eq!(film(&panel((2, 1), "", body), &steps), [">y", "z ", ">y"]);
}

#[test]
fn a_blink_that_starts_late_falls_into_step() {
    let body = r#"Row([Blink(show: Label(text: "x")),
        Blink(when: "a", show: Label(text: "y"), otherwise: Label(text: "?"))])"#;
    let steps = ["wait 499", "wait 201", "set a true", "wait 300", "wait 500", "set a false"];
    assert_eq!(film(&panel((2, 1), FLAGS, body), &steps), ["xy", " y", " ?", "xy", " ?", " y"]);
}

#[test]
fn a_dark_blink_loses_no_key() {
    let body = r#"Blink(show: Menu(items: [Button(label: "x", run: [Emit("go")])]))"#;
    assert_eq!(run(&panel((2, 1), "", body), "wait 600; press select").events, ["go"]);
}

#[test]
fn a_spinner_turns_and_rests_on_its_first_frame() {
    let steps = ["", "wait 250", "wait 250", "wait 250", "wait 250"];
    assert_eq!(film(&panel((1, 1), "", "Spinner()"), &steps), ["|", "/", "-", "\\", "|"]);
    let dots =
        panel((3, 1), FLAGS, r#"Spinner(frames: [".", "..", "..."], when: "a", step_ms: 100)"#);
    let steps = ["wait 150", "set a true; wait 200", "set a false"];
    assert_eq!(film(&dots, &steps), [".  ", "...", ".  "]);
}

#[test]
fn time_never_takes_an_open_editor_away() {
    let menu = r#"Menu(items: [Edit(label: "n", var: "n")])"#;
    for body in [
        format!("Blink(show: {menu})"),
        format!("Pages(every_ms: 500, pages: [{menu}, Spinner()])"),
    ] {
        let ron = panel((6, 1), r#""n": Number(min: 0, max: 9)"#, &body);
        let end = run(&ron, "press select; turn 2; wait 700; turn 1; wait 1000; press select");
        assert_eq!(end.var("n"), "3", "{body}");
    }
}
