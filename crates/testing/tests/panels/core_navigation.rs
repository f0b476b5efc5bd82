//! Plain menus, their editors, and the way between screens.

use crate::support::*;

const OVEN: &str = include_str!("../../../../ui/oven.ron");
const MENU8: &str = include_str!("../../../../ui/menu8.ron");

const FILES: &str = r#"Ui(size: (10, 2),
    vars: { "files": List(max: 20), "a": Bool(default: true), "b": Bool(default: true) },
    screens: { "home": Screen(body: Menu(wrap: true, items: [
        Button(label: "First", run: [Emit("one"), Emit("two")]),
        Button(label: "A", visible: "a", run: []),
        Each(list: "files", run: [Emit("print")]),
        Button(label: "B", visible: "b", run: []),
    ])) })"#;

const CHAIN: &str = r#"Ui(size: (1, 1), screens: {
    "a": Screen(body: Label(text: "a"), keys: { Select: [Open("b")] }),
    "b": Screen(body: Label(text: "b"), keys: { Select: [Open("c")], Clockwise: [Emit("cw")] }),
    "c": Screen(body: Label(text: "c"), keys: { Select: [Open("b")], Left: [Back, Back, Emit("after")] }),
})"#;

#[test]
fn the_window_moves_only_when_the_marker_would_leave_it() {
    let trimmed =
        |steps| rows(MENU8, steps).iter().map(|row| row.trim_end().to_owned()).collect::<Vec<_>>();
    assert_eq!(trimmed("turn 5"), [" Timer", " Backlight", " Contrast", ">Language"]);
    assert_eq!(trimmed("turn 5; turn -3"), [">Timer", " Backlight", " Contrast", " Language"]);
    assert_eq!(trimmed("turn 99")[3], ">Factory reset");
    assert_eq!(trimmed("press up")[0], ">Temperature");
}

#[test]
fn an_edit_is_marked_and_counts_only_once_committed() {
    let open = "press select; press down; press select; press up";
    let editing = run(OVEN, open);
    assert_eq!(editing.var("setpoint"), "180");
    assert!(editing.rows[1].ends_with("185°C") && !editing.rows[1].starts_with('>'));
    assert_eq!(run(OVEN, &format!("{open}; press select")).var("setpoint"), "185");
    assert_eq!(run(OVEN, &format!("{open}; turn 99; press select")).var("setpoint"), "250");
    let cancelled = run(OVEN, &format!("{open}; press back"));
    assert_eq!(
        (cancelled.rows[1].as_str(), cancelled.screen.as_str()),
        (">Setpoint  180°C", "main")
    );
}

#[test]
fn select_flips_a_bool_and_steps_a_choice() {
    let options = "press select; turn 2; press select";
    assert_eq!(run(OVEN, &format!("{options}; turn 1; press select")).var("light"), "true");
    assert_eq!(
        run(OVEN, &format!("{options}; press select; press up; press select")).var("mode"),
        "Grill"
    );
}

#[test]
fn back_closes_one_thing_at_a_time() {
    let editing = "press select; turn 2; press select; press select; turn 1";
    let after = |backs| run(OVEN, &format!("{editing}{}", "; press back".repeat(backs)));
    assert_eq!(after(1).rows[0], ">Mode       Bake");
    assert_eq!(after(2).rows[1], ">Options        ");
    assert_eq!((after(3).screen, after(4).screen), ("home".to_owned(), "home".to_owned()));
}

#[test]
fn a_timeout_goes_home_and_cancels_the_edit() {
    let editing = "press select; wait 29999; turn 1; press select; turn 1; wait 29999; set temp 5";
    assert_eq!(run(OVEN, editing).screen, "main");
    let end = run(OVEN, &format!("{editing}; wait 1"));
    assert_eq!((end.screen.as_str(), end.var("setpoint")), ("home", "180"));
}

#[test]
fn opening_an_open_screen_returns_to_it() {
    assert_eq!(rows(CHAIN, "press select; press select; press select"), ["b"]);
    assert_eq!(rows(CHAIN, "press select; press select; press select; press back"), ["a"]);
    assert_eq!(rows(CHAIN, "open c; open b; press back"), ["c"]);
}

#[test]
fn every_action_runs_in_order() {
    let end = run(CHAIN, "open b; turn 2; open c; press left");
    assert_eq!(
        (end.screen.as_str(), end.events),
        ("a", vec!["cw".into(), "cw".into(), "after".into()])
    );
    assert_eq!(run(FILES, "press select").events, ["one", "two"]);
}

#[test]
fn a_list_row_reports_its_index_within_the_list() {
    let end = run(FILES, "set files x|a very long name|z; turn 3; press select");
    assert_eq!(end.rows, [" x        ", ">a very lo"]);
    assert_eq!(
        (end.events.clone(), end.var("files")),
        (vec!["print 1".into()], "x|a very long name|z")
    );
}

#[test]
fn when_the_marked_item_vanishes_the_next_is_marked_else_the_one_before() {
    let marked = |steps| rows(FILES, steps).into_iter().find(|row| row.starts_with('>')).unwrap();
    assert_eq!(marked("turn 1; set a false"), ">B        ");
    assert_eq!(marked("turn -1; set b false"), ">A        ");
    assert_eq!(marked("turn 1; set a false; set a true"), ">B        ");
    assert_eq!(marked("set files x|y; turn 3; set files"), ">B        ");
}
