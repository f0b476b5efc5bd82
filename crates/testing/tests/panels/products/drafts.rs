//! `draft(..)`, `editing(..)`, and the notices of edits that begin and end.

use super::*;

const VARS: &str = r#""n": Number(min: 0, max: 9, default: 2), "m": Number(min: 0, max: 9), "on": Bool(), "name": Text(max: 2),
    "mode": Choice(options: ["A", "B"], labels: ["Lo", "Hi"]), "cost": Number(value: "draft(n) * 10"), "slot": Number(min: 0, max: 1),
    "r": Records(count: 2, fields: {"n": Number(min: 0, max: 9), "twice": Number(value: "draft(n) * 2")})"#;

fn beside(widget: &str, var: &str) -> String {
    panel(
        "",
        VARS,
        &format!(
            r#"Column([{widget}, Menu(items: [Edit(label: "E", var: "{var}"), Edit(label: "M", var: "m")])])"#
        ),
    )
}

#[track_caller]
fn assert_top(ron: &str, steps: &str, row: &str) {
    assert_eq!(run(ron, steps).rows[0].trim_end(), row, "after `{steps}`");
}

#[test]
fn a_draft_is_the_value_until_it_is_edited() {
    let ron = beside(r#"Label(text: "{n} {draft(n)} {cost}")"#, "n");
    assert_top(&ron, "set n 4", "4 4 40");
    assert_top(&ron, "press select; turn 3", "2 5 50");
    assert_top(&ron, "press select; turn 3; press back", "2 2 20");
    assert_top(&ron, "press select; turn 3; press select", "5 5 50");
    assert_top(&ron, "turn 1; press select; turn 3", "2 2 20");
}

#[test]
fn that_of_a_choice_shows_its_label() {
    assert_top(&beside(r#"Label(text: "{draft(mode)}")"#, "mode"), "press select; turn 1", "Hi");
}

#[test]
fn that_of_a_field_is_only_for_its_record() {
    let ron = beside(
        r#"Label(text: "{draft(r[0].n)} {draft(r[1].n)} {r[0].twice} {r[1].twice}")"#,
        "r[slot].n",
    );
    assert_top(&ron, "set slot 1; press select; turn 3", "0 3 0 6");
}

#[test]
fn editing_holds_from_the_start_of_an_edit_to_its_end() {
    for var in ["n", "name", "r[slot].n"] {
        let ron = beside(&format!(r#"If(when: "editing({var})", show: Label(text: "Open"))"#), var);
        assert_top(&ron, "", "");
        assert_top(&ron, "press select", "Open");
        assert_top(&ron, "press select; press back", "");
        assert_top(&ron, "turn 1; press select", "");
    }
}

#[test]
fn watches_and_actions_see_the_draft() {
    let more = r#"watch: {"draft(n) > 3": [Emit("high")]}, keys: {F1: [Assign("m", "draft(n)")]},"#;
    let ron = panel(more, VARS, r#"Edit(var: "n")"#);
    assert_news(&ron, "turn 1; expect no event; turn 1; press f1", &["event high", "edited m 4"]);
}

fn telling(items: &str) -> String {
    panel("edit_events: true,", VARS, &format!("Menu(items: [{items}])"))
}

#[test]
fn each_edit_begins_and_ends_once() {
    let ron = telling(r#"Edit(label: "N", var: "n", timeout_ms: 500)"#);
    assert_news(&ron, "press select; turn 1; press select", &["begun n", "edited n 3", "saved n"]);
    for end in ["press back", "wait 500"] {
        assert_news(&ron, &format!("press select; turn 1; {end}"), &["begun n", "cancelled n"]);
    }
}

#[test]
fn one_that_its_policy_keeps_counts_as_saved() {
    let ron = telling(r#"Edit(label: "N", var: "n", commit: Leave, visible: "!on")"#);
    assert_news(&ron, "press select; turn 1; set on true", &["begun n", "edited n 3", "saved n"]);
    assert_news(&ron, "press select; set on true", &["begun n", "cancelled n"]);
}

#[test]
fn a_flip_is_no_edit() {
    assert_news(&telling(r#"Edit(label: "On", var: "on")"#), "press select", &["edited on true"]);
}

#[test]
fn a_field_begins_with_its_first_change() {
    let ron = panel("edit_events: true,", VARS, r#"Edit(var: "r[slot].n")"#);
    assert_news(&ron, "wait 10", &[]);
    assert_news(&ron, "turn 2; set slot 1", &["begun r.n", "cancelled r.n"]);
}
