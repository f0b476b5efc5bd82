//! `Each` over records, and the index of a row.

use super::*;

const VARS: &str = r#""slot": Number(min: 0, max: 3), "i": Number(min: 0, max: 99, default: 77),
    "packs": Records(count: 4, fields: {
        "name": Text(max: 6, default: "Pack"), "cells": Number(min: 1, max: 6, default: 3), "on": Bool(default: true),
    })"#;

fn rows_with(more: &str) -> String {
    menu(
        VARS,
        &format!(r#"Each(list: "packs", as: "i", label: "{{i}} {{packs[i].name}}", {more})"#),
    )
}

#[test]
fn there_is_a_row_for_each_record() {
    let ron = rows_with(r#"value: "{packs[i].cells}S", run: []"#);
    assert_shows(&ron, "set packs[1].cells 5", [">0 Pack       3S", " 1 Pack       5S"]);
    assert_shows(&ron, "turn 9; set packs[3].name Last", [" 2 Pack       3S", ">3 Last       3S"]);
}

#[test]
fn the_index_hides_a_variable_only_within_the_item() {
    let items = r#"Show(label: "{i}"), Each(list: "packs", as: "i", label: "{i}", run: [Assign("slot", "i")])"#;
    assert_shows(&menu(VARS, items), "", [">77", " 0"]);
    assert_values(&menu(VARS, items), "turn 3; press select", "slot=2 i=77");
    assert_refused(&rows_with(r#"run: [Set("i", "1")]"#), "nothing can change it");
}

#[test]
fn events_carry_the_index_whatever_runs_before_them() {
    let ron = rows_with(
        r#"run: [Emit("a"), Set("packs[0].cells", "1"), Reset("packs"), Home, Toast(text: "{packs[3].name}"),
            If(when: "packs[0].on && i == 2", run: [Emit("b")])]"#,
    );
    assert_news(&ron, "turn 2; press select", &["event a 2", "event b 2"]);
}

#[test]
fn visible_and_enabled_go_row_by_row() {
    let ron = rows_with(r#"visible: "packs[i].on", enabled: "i != 2", run: [Emit("go")]"#);
    assert_shows(&ron, "set packs[0].on false", [">1 Pack", "-2 Pack"]);
    assert_news(
        &ron,
        "set packs[1].on false; turn 1; press select; turn 1; press select",
        &["event go 3"],
    );
    assert_shows(&ron, "turn 3; set packs[3].on false", ["x2 Pack", ""]);
    let none = "set packs[0].on false; set packs[1].on false; set packs[2].on false; set packs[3].on false";
    assert_shows(&ron, none, ["", ""]);
    assert_news(&ron, &format!("{none}; press select; turn 1; press select"), &[]);
}

#[test]
fn a_question_keeps_the_row_that_it_was_asked_on() {
    let ron = rows_with(
        r#"run: [Confirm(text: "Clear {i} {packs[i].name}?", run: [Set("packs[i].cells", "1"), Emit("cleared")])]"#,
    );
    let asked = "set packs[2].name Quad; turn 2; press select";
    assert_eq!(run(&ron, asked).rows[0].trim(), "Clear 2 Quad?");
    let answered = format!("{asked}; turn -1; press select");
    assert_values(&ron, &answered, "packs[1].cells=3 packs[2].cells=1 packs[3].cells=3");
    assert_news(&ron, &answered, &["event cleared 2"]);
}

#[test]
fn so_does_a_question_within_it_and_a_toast_over_the_rows() {
    let ron = rows_with(
        r#"run: [Confirm(text: "Sure?", run: [Confirm(text: "Really {i}?", run: [Emit("go"), Toast(text: "Did {i}", row: 2)])])]"#,
    );
    let steps =
        "turn 2; press select; turn -1; press select; expect text Really 2?; turn -1; press select";
    assert_news(
        &ron,
        &format!("{steps}; expect text Did 2; set packs[1].name B; expect text Did 2"),
        &["event go 2"],
    );
}

#[test]
fn a_mark_shows_on_the_row_that_is_checked() {
    let ron = rows_with(r#"checked: "slot == i", run: [Assign("slot", "i")]"#);
    assert_shows(&ron, "", [">0 Pack        *", " 1 Pack"]);
    assert_shows(&ron, "turn 1; press select", [" 0 Pack", ">1 Pack        *"]);
}

#[test]
fn two_arrays_and_other_items_share_a_menu_that_wraps() {
    let vars = r#""a": Records(count: 2, fields: {"n": Bool()}), "b": Records(count: 3, fields: {"n": Bool()})"#;
    let body = r#"Menu(wrap: true, items: [Each(list: "a", as: "i", label: "a{i}", run: [Emit("a")]),
        Show(label: "-"), Each(list: "b", as: "i", label: "b{i}", run: [Emit("b")])])"#;
    let steps = "turn -1; press select; turn 2; press select; turn 2; press select";
    assert_news(&panel("", vars, body), steps, &["event b 2", "event a 1", "event b 0"]);
}

#[test]
fn rows_leave_an_open_editor_on_its_record() {
    let items = r#"Edit(label: "Cells", var: "packs[slot].cells"), Each(list: "packs", as: "i", label: "{packs[i].cells}", run: [])"#;
    let steps = "set slot 2; press select; turn 1; set packs[0].cells 6; turn 1";
    assert_shows(&menu(VARS, items), steps, ["*Cells         5", " 6"]);
    assert_news(
        &menu(VARS, items),
        &format!("{steps}; press select"),
        &["edited packs[2].cells 5"],
    );
}

#[test]
fn the_actions_of_a_list_can_use_the_index() {
    let vars = r#""files": List(max: 8), "pick": Number(min: 0, max: 9)"#;
    let ron = menu(
        vars,
        r#"Each(list: "files", as: "i", run: [Assign("pick", "i + 1"),
        Confirm(text: "File {i}?", run: [Assign("pick", "i * 2")])])"#,
    );
    let steps = "set files a|b|c|d; turn 3; press select; expect text File 3?";
    assert_values(&ron, steps, "pick=4");
    assert_values(&ron, &format!("{steps}; turn -1; press select"), "pick=6");
    assert_refused(
        &menu(vars, r#"Each(list: "files", as: "i", visible: "i > 0", run: [])"#),
        "`i`",
    );
}

#[test]
fn the_index_of_an_outer_row_is_not_taken_for_the_variable_that_it_hides() {
    let vars = r#""i": Number(min: 0, max: 1), "r": Records(count: 2, fields: {"on": Bool()})"#;
    let inner = r#"Each(list: "r", as: "j", label: "{j}", run: [Toggle("r[i].on")])"#;
    let outer = format!(
        r#"Each(list: "r", as: "i", label: "{{i}}", run: [Overlay(body: Menu(items: [{inner}]))])"#
    );
    assert_refused(&menu(vars, &outer), "`i` is the index of an outer `Each`");
}
