//! `Form`.

use super::*;

const VARS: &str = r#""a": Number(min: 0, max: 99, default: 10), "b": Number(min: 0, max: 99, default: 20), "on": Bool(),
    "time": Time(default: "07:30"), "at": Number(min: 0, max: 9), "page": Number(min: 0, max: 3), "more": Bool(default: true)"#;

/// The cells of its four controls are 0, 4, 16 and 20.
const BODY: &str = r#"Column([
    Row([Edit(var: "a"), Label(text: "  "), If(when: "more", show: Edit(var: "b"))]),
    Row([Edit(var: "on"), Label(text: " "), Button(label: "Go {a}", run: [Emit("go")])]),
])"#;

fn form(more: &str) -> String {
    panel("", VARS, &format!("Form(body: {BODY}, {more})"))
}

/// The underlined cell, and whether it blinks.
#[track_caller]
fn cursor(ron: &str, steps: &str) -> Option<(u8, bool)> {
    let cursor = run(ron, steps).picture.appearance.cursor;
    cursor.underline.then_some((cursor.cell, cursor.blink))
}

#[track_caller]
fn assert_focus(ron: &str, steps: &str, cell: u8) {
    assert_eq!(cursor(ron, steps), Some((cell, false)), "after `{steps}`");
}

#[test]
fn the_first_has_the_focus_and_a_button_shows_only_its_label() {
    assert_shows(&form(""), "", ["10  20", "Off Go 10"]);
    assert_focus(&form(""), "", 0);
}

#[test]
fn keys_move_it_in_the_order_written() {
    for (next, previous) in
        [("press down", "press up"), ("press right", "press left"), ("turn 1", "turn -1")]
    {
        assert_focus(&form(""), next, 4);
        assert_focus(&form(""), &[next, next, next, previous].join(";"), 16);
    }
}

#[test]
fn it_stops_at_the_ends_unless_it_wraps() {
    assert_focus(&form(""), "turn -1", 0);
    assert_focus(&form(""), "turn 9", 20);
    assert_focus(&form("wrap: true"), "turn -1", 20);
    assert_focus(&form("wrap: true"), "turn 4", 0);
}

#[test]
fn hidden_ones_are_skipped_and_lose_the_focus() {
    assert_focus(&form(""), "set more false; turn 1", 16);
    assert_focus(&form(""), "turn 1; set more false", 16);
    assert_focus(&form(""), "turn 1; press select; turn 1; set more false", 16);
    assert_values(&form(""), "turn 1; press select; turn 1; set more false", "b=20");
}

#[test]
fn select_opens_flips_or_runs() {
    assert_eq!(cursor(&form(""), "turn 1; press select"), Some((4, true)));
    assert_news(
        &form(""),
        "turn 2; press select; turn 1; press select",
        &["edited on true", "event go"],
    );
}

#[test]
fn an_open_editor_has_the_keys_and_ending_it_keeps_the_focus() {
    let steps = "turn 1; press select; press up; turn 2";
    assert_shows(&form(""), steps, ["10  23", "Off Go 10"]);
    for (key, value) in [("select", "b=23"), ("back", "b=20")] {
        assert_values(&form(""), &format!("{steps}; press {key}"), value);
        assert_focus(&form(""), &format!("{steps}; press {key}"), 4);
    }
}

#[test]
fn an_editor_with_a_cursor_of_its_own_keeps_it() {
    let ron = panel(
        "",
        VARS,
        r#"Form(body: Row([Edit(var: "a"), Label(text: " "), Edit(var: "time")]))"#,
    );
    assert_focus(&ron, "turn 1", 3);
    assert_eq!(cursor(&ron, "turn 1; press select; press right").map(|it| it.0 >= 6), Some(true));
    assert_focus(&ron, "turn 1; press select; press select; press select", 3);
}

#[test]
fn two_editors_of_one_variable_are_two_places() {
    let ron = panel("", VARS, r#"Form(body: Column([Edit(var: "a"), Edit(var: "a")]))"#);
    assert_shows(&ron, "turn 1; press select; turn 1", ["10", "11"]);
}

#[test]
fn the_variable_holds_the_place_and_setting_it_moves_the_focus() {
    let ron = form(r#"focus: "at""#);
    assert_values(&ron, "turn 2", "at=2");
    assert_values(&ron, "set more false; turn 1", "at=2");
    assert_focus(&ron, "set at 3", 20);
    assert_values(&ron, "set at 9", "at=3");
    assert_values(&ron, "set more false; set at 1", "at=2");
    assert_focus(&ron, "press select; turn 1; set at 1", 4);
    assert_values(
        &ron,
        "press select; turn 1; set at 1; press select; turn 1; press select",
        "a=10 b=21",
    );
}

#[test]
fn what_shows_the_place_is_never_behind() {
    let body = r#"Column([Label(text: "Place {at}"), Form(focus: "at", body: Row([If(when: "more", show: Edit(var: "a")), Edit(var: "b")]))])"#;
    let ron = panel("", VARS, body);
    assert_eq!(run(&ron, "turn 1").rows[0].trim(), "Place 1");
    assert_eq!(run(&ron, "set more false").rows[0].trim(), "Place 1");
}

#[test]
fn an_action_can_move_it_on_after_an_edit() {
    let body =
        r#"Form(focus: "at", body: Column([Edit(var: "a", run: [Add("at", 1)]), Edit(var: "b")]))"#;
    assert_focus(&panel("", VARS, body), "press select; press select", 16);
}

const PAGES: &str = r#"[Column([Edit(var: "a"), Edit(var: "b")]), Page(visible: "more", show: Edit(var: "on")), Button(label: "End", run: [Emit("end")])]"#;

#[test]
fn the_focus_goes_on_to_the_next_page() {
    let ron = panel("", VARS, &format!("Form(body: Pages(pages: {PAGES}))"));
    assert_shows(&ron, "turn 2", ["Off", ""]);
    assert_shows(&ron, "set more false; turn 2", ["End", ""]);
    assert_focus(&ron, "turn 3; turn -2", 16);
    assert_news(&ron, "turn 3; press select", &["event end"]);
    assert_shows(&ron, "turn 2; set more false", ["End", ""]);
}

#[test]
fn it_follows_a_page_that_something_else_turns() {
    let ron = panel(
        "",
        VARS,
        &format!(r#"Form(focus: "at", body: Pages(pages: {PAGES}, next: [F1], page: "page"))"#),
    );
    assert_values(&ron, "press f1", "at=2 page=1");
    assert_values(&ron, "set page 2", "at=3 page=2");
    assert_values(&ron, "set at 2", "at=2 page=1");
    assert_values(&ron, "turn 3", "at=3 page=2");
}

#[test]
fn a_page_without_controls_has_no_focus_and_can_be_left() {
    let body = r#"Form(body: Pages(next: [F1], pages: [Button(label: "Go", run: [Emit("go")]), Label(text: "Help")]))"#;
    let ron = panel("", VARS, body);
    assert_eq!(cursor(&ron, "press f1; expect text Help"), None);
    assert_news(
        &ron,
        "press f1; press select; expect no event; press f1; press select",
        &["event go"],
    );
}

#[test]
fn forms_on_pages_pass_the_key_on_at_their_ends() {
    let body = r#"Pages(next: [Down], previous: [Up], pages: [Form(body: Column([Edit(var: "a"), Edit(var: "b")])), Form(body: Edit(var: "on"))])"#;
    assert_focus(&panel("", VARS, body), "press down", 16);
    assert_shows(&panel("", VARS, body), "press down; press down", ["Off", ""]);
}

#[test]
fn back_leaves_the_screen_and_it_opens_on_its_first_again() {
    let ron = format!(
        r#"Ui(size: (16, 2), vars: {{{VARS}}}, screens: {{"home": Screen(body: Label(text: "Home")),
        "form": Screen(body: Form(body: {BODY})), "note": Toast(text: "Note"), "help": Screen(body: Label(text: "Help"))}})"#
    );
    assert_eq!(cursor(&ron, "open form; turn 1; press back; expect screen home"), None);
    assert_focus(&ron, "open form; turn 1; press back; open form", 0);
    assert_focus(&ron, "open form; turn 1; open help; press back", 4);
    assert_eq!(cursor(&ron, "open form; open note"), None);
}

#[test]
fn a_form_of_buttons_works_in_an_overlay() {
    let body = r#"Form(body: Row([Button(label: "A", run: []), Button(label: "B", run: [Emit("b"), Back])]))"#;
    for (place, cell) in [("", 1), ("row: 2, input: Take", 17)] {
        let ron = acting("", &format!("Overlay(body: {body}, {place})"));
        assert_focus(&ron, "press select; turn 1", cell);
        assert_news(&ron, "press select; turn 1; press select", &["event b"]);
        assert_eq!(cursor(&ron, "press select; turn 1; press select"), None);
    }
}

#[test]
fn a_blinking_control_keeps_the_focus() {
    let ron = panel(
        "",
        VARS,
        r#"Form(body: Column([Blink(show: Edit(var: "a"), on_ms: 500, off_ms: 500), Edit(var: "b")]))"#,
    );
    assert_focus(&ron, "wait 1100", 0);
}

#[test]
fn a_control_that_is_hidden_by_the_keys_own_actions_does_not_act() {
    let body = r#"Form(body: If(when: "more", show: Button(label: "Go", run: [Emit("go")])))"#;
    assert_news(&panel(r#"feedback: [Set("more", "false")],"#, VARS, body), "press select", &[]);
}

#[test]
fn a_page_whose_time_is_up_waits_for_an_open_editor() {
    let ron = panel("", VARS, &format!("Form(body: Pages(pages: {PAGES}, every_ms: 1000))"));
    assert_shows(&ron, "press select; turn 1; wait 5000", ["11", "20"]);
    assert_news(&ron, "wait 1000; press select", &["edited on true"]);
}

#[test]
fn a_field_that_the_focus_picks_can_be_shown_beside_it() {
    let vars = r#""at": Number(min: 0, max: 1), "r": Records(count: 2, fields: {"n": Number(min: 0, max: 9)})"#;
    let body = r#"Column([Label(text: "{draft(r[at].n)}"),
        Form(focus: "at", body: Row([Repeat(from: 0, to: 1, each: Edit(var: "r[$n].n"))]))])"#;
    assert_shows(&panel("", vars, body), "set r[1].n 4; turn 1; press select; turn 1", ["5", "05"]);
}

#[test]
fn a_field_of_a_record_is_refused_as_the_focus_for_what_it_is() {
    let vars = r#""r": Records(count: 2, fields: {"n": Number(min: 0, max: 9)})"#;
    let body = r#"Form(focus: "r[0].n", body: Edit(var: "r[1].n"))"#;
    assert_refused(&panel("", vars, body), "a field of a record cannot hold a place");
}
