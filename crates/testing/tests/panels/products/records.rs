//! `Records`, and fields in the place of variables.

use dotpanel_compiler::{Source, compile};

use super::*;

const VARS: &str = r#""slot": Number(min: 0, max: 3), "gain": Number(min: 1, max: 9, default: 2),
    "packs": Records(count: 4, fields: {
        "name": Text(max: 6, default: "Pack"),
        "chem": Choice(options: ["LiPo", "NiMH"]),
        "cells": Number(min: 1, max: 6, default: 3),
        "on": Bool(),
        "start": Time(default: "07:30"),
        "volts": Number(value: "cells * 3.7", decimals: 1),
        "rank": Number(value: "index * gain"),
    })"#;

fn editor(more: &str) -> String {
    menu(VARS, &format!(r#"Edit(label: "Cells", var: "packs[slot].cells", {more})"#))
}

#[test]
fn a_template_follows_the_index_and_the_field() {
    let ron = panel("", VARS, r#"Label(text: "{packs[slot].name} {packs[slot].volts:>5}")"#);
    assert_shows(&ron, "set packs[2].cells 6", ["Pack  11.1", ""]);
    assert_shows(&ron, "set packs[2].cells 6; set slot 2", ["Pack  22.2", ""]);
    assert_shows(&ron, "set slot 2; set packs[2].name Quad", ["Quad  11.1", ""]);
}

#[test]
fn an_index_is_any_expression() {
    let text =
        "{packs[3 - slot].cells} {packs[(slot + 1) % 4].cells} {packs[packs[0].cells % 4].cells}";
    let ron = panel("", VARS, &format!(r#"Label(text: "{text}")"#));
    assert_shows(&ron, "set packs[0].cells 1; set packs[1].cells 5; set slot 3", ["1 1 5", ""]);
}

#[test]
fn a_bare_name_is_a_field_of_the_same_record_and_else_a_variable() {
    let vars = format!(r#""cells": Number(min: 0, max: 99, default: 50), {VARS}"#);
    let ron = panel("", &vars, r#"Label(text: "{cells}")"#);
    assert_values(&ron, "set packs[1].cells 2", "packs[0].volts=11.1 packs[1].volts=7.4");
    assert_values(&ron, "set gain 5", "packs[0].rank=0 packs[3].rank=15");
}

#[test]
fn a_field_decides_a_condition_and_fills_a_bar() {
    let body = r#"Column([If(when: "packs[slot].on && packs[slot].name != ''", show: Label(text: "Live")),
        Bar(value: "packs[slot].cells", width: 5, style: Steps(".="))])"#;
    let ron = panel("", VARS, body);
    assert_shows(&ron, "set packs[1].on true", ["", "==..."]);
    assert_shows(&ron, "set packs[1].on true; set packs[1].cells 6; set slot 1", ["Live", "====="]);
    assert_shows(&ron, "set packs[0].on true; set packs[0].name", ["", "==..."]);
}

#[test]
fn actions_change_only_the_record_of_their_index() {
    let ron = acting(
        VARS,
        r#"Set("packs[slot].name", "New"), Add("packs[slot].cells", 9), Toggle("packs[slot].on"),
        Cycle("packs[slot].chem"), Set("packs[0].start", "09:00")"#,
    );
    let steps = "set slot 2; press select";
    assert_values(
        &ron,
        steps,
        "packs[2].name=New packs[2].cells=6 packs[2].on=true packs[2].chem=NiMH",
    );
    assert_values(&ron, steps, "packs[1].name=Pack packs[3].cells=3 packs[0].on=false");
    assert_eq!(run(&ron, steps).var("packs[0].start"), "09:00:00");
}

#[test]
fn an_index_that_can_leave_the_array_is_an_error() {
    for (index, reaches) in
        [("slot + 1", "can be 4"), ("slot - 1", "can be -1"), ("4", "is 4"), ("gain", "can be 9")]
    {
        let ron = panel("", VARS, &format!(r#"Label(text: "{{packs[{index}].cells}}")"#));
        assert_refused(&ron, &format!("this index {reaches}"));
    }
}

#[test]
fn beyond_the_array_fields_read_as_their_defaults_and_writes_do_nothing() {
    let items = r#"Edit(label: "{packs[slot].name}", var: "packs[slot].cells"),
        Button(label: "{packs[slot].volts}", run: [Set("packs[slot].name", "X"), Add("packs[slot].cells", 1),
            Assign("packs[slot].on", "true"), Assign("packs[slot].name", "'Y'"), Reset("packs[slot]")])"#;
    let ron = menu(VARS, items);
    for slot in [4, -1, 256, 65_536, 65_537] {
        let start = format!(
            "set packs[0].cells 5; set packs[1].cells 5; set packs[3].cells 5; set slot {slot}"
        );
        assert_shows(&ron, &start, [">Pack          3", " 11.1"]);
        let steps = format!("{start}; press select; turn 1; press select; turn 1; press select");
        assert_values(
            &ron,
            &steps,
            "packs[0].cells=5 packs[1].cells=5 packs[3].cells=5 packs[0].name=Pack",
        );
        assert_shows(&ron, &steps, [" Pack          3", ">11.1"]);
        assert_news(&ron, &steps, &[]);
    }
}

#[test]
fn the_program_does_not_grow_with_the_count() {
    let bytes = |count: u32| {
        let vars =
            format!(r#""r": Records(count: {count}, fields: {{"n": Number(min: 0, max: 9)}})"#);
        let ron =
            menu(&vars, r#"Each(list: "r", as: "i", label: "{r[i].n}", run: [Add("r[i].n", 1)])"#);
        compile(&Source::new("panel.ron", &ron)).panel.unwrap().program.nodes.bytes.len()
    };
    assert_eq!(bytes(20), bytes(90));
}

#[test]
fn the_firmware_cannot_set_a_field_out_of_its_range() {
    let steps = "set packs[0].cells 300; set packs[1].cells -4";
    assert_values(&editor(""), steps, "packs[0].cells=6 packs[1].cells=1");
}

#[test]
fn the_notice_of_an_edit_tells_the_record() {
    let steps = "set slot 2; press select; turn 1; press select";
    assert_news(&editor(""), steps, &["edited packs[2].cells 4"]);
    let ron = acting(VARS, r#"Add("packs[0].cells", 1), Add("packs[1].cells", 2)"#);
    assert_news(&ron, "press select", &["edited packs[0].cells 4", "edited packs[1].cells 5"]);
}

#[test]
fn every_kind_of_field_has_its_editor() {
    let item = |field| format!(r#"Edit(label: "E", var: "packs[slot].{field}")"#);
    let steps = "set slot 1; press select; turn 1; press select";
    assert_values(&menu(VARS, &item("chem")), steps, "packs[0].chem=LiPo packs[1].chem=NiMH");
    assert_values(
        &menu(VARS, &item("on")),
        "set slot 1; press select",
        "packs[0].on=false packs[1].on=true",
    );
    let time = format!("{steps}; press select");
    assert_values(
        &menu(VARS, &item("start")),
        &time,
        "packs[0].start=07:30:00 packs[1].start=08:30:00",
    );
    let text = format!("{steps}{}", "; press select".repeat(4));
    assert_values(&menu(VARS, &item("name")), &text, "packs[0].name=Pack packs[1].name=Qack");
}

#[test]
fn an_edit_ends_as_if_its_item_had_vanished_when_the_index_changes() {
    for (commit, kept) in [("Confirm", 3), ("Leave", 4), ("Live", 4)] {
        let steps = "press select; turn 1; set slot 1";
        let ron = editor(&format!("commit: {commit}"));
        assert_values(&ron, steps, &format!("packs[0].cells={kept} packs[1].cells=3"));
        assert_shows(&ron, steps, [">Cells         3", ""]);
    }
}

#[test]
fn that_holds_for_a_field_a_form_and_the_whole_display_too() {
    let edit = r#"var: "packs[slot].cells", commit: Leave"#;
    for body in [
        format!("Edit({edit})"),
        format!("Form(body: Edit({edit}))"),
        format!(r#"Menu(items: [Edit(label: "C", full_screen: true, {edit})])"#),
        format!(r#"Menu(style: Ring, items: [Edit(label: "C", {edit})])"#),
    ] {
        let opening =
            if body.starts_with("Edit") || body.contains("Ring") { "" } else { "press select;" };
        let steps = format!("{opening} turn 2; set slot 1; expect text 3; expect no text 5");
        assert_values(&panel("", VARS, &body), &steps, "packs[0].cells=5 packs[1].cells=3");
    }
}

#[test]
fn an_action_on_another_record_leaves_the_edit_alone() {
    let keys = r#"keys: {F1: [Set("packs[1].cells", "6")]},"#;
    let body = r#"Menu(items: [Edit(label: "Cells", var: "packs[slot].cells", commit: Live)])"#;
    let steps = "press select; turn 1; press f1; turn 1; press back";
    assert_values(&panel(keys, VARS, body), steps, "packs[0].cells=3 packs[1].cells=6");
}

#[test]
fn a_limit_and_a_unit_come_from_the_same_record() {
    let vars = r#""slot": Number(min: 0, max: 1), "r": Records(count: 2, fields: {
        "big": Bool(on: "kg", off: "g"),
        "n": Number(min: 0, max: 9, max_from: "if big { 2 } else { 5 }", unit_from: "big")})"#;
    let ron = menu(
        vars,
        r#"Edit(label: "N", var: "r[slot].n"), Button(label: "Add", run: [Add("r[1].n", 9)])"#,
    );
    assert_shows(&ron, "set r[1].big true; press select; turn 9", ["*N            5g", " Add"]);
    assert_shows(
        &ron,
        "set r[1].big true; set slot 1; press select; turn 9",
        ["*N           2kg", " Add"],
    );
    assert_values(&ron, "set r[1].big true; turn 1; press select", "r[1].n=2");
}

#[test]
fn a_watch_sees_a_field_and_its_index() {
    let ron =
        panel(r#"watch: {"packs[slot].volts > 20": [Emit("high")]},"#, VARS, r#"Label(text: "")"#);
    assert_news(&ron, "set packs[1].cells 6", &[]);
    assert_news(&ron, "set packs[1].cells 6; set slot 1", &["event high"]);
    assert_news(&ron, "set packs[0].cells 6", &["event high"]);
}

#[test]
fn a_computed_field_cannot_be_changed() {
    assert_refused(&acting(VARS, r#"Assign("packs[0].volts", "1")"#), "is computed");
    assert_refused(&menu(VARS, r#"Edit(label: "V", var: "packs[slot].volts")"#), "is computed");
}

#[test]
fn a_factory_reset_restores_the_saved_fields_of_every_record() {
    let vars = r#""r": Records(count: 3, fields: {"n": Number(min: 0, max: 9, default: 2, persist: true),
        "t": Text(max: 4, default: "Ab", persist: true), "live": Bool()})"#;
    let steps = "set r[0].n 5; set r[2].n 6; set r[2].t X; set r[2].live true; press select";
    assert_values(
        &acting(vars, "FactoryReset"),
        steps,
        "r[0].n=2 r[2].n=2 r[2].t=Ab r[2].live=true",
    );
}

#[test]
fn a_text_of_another_record_can_change_while_one_is_edited() {
    let ron = menu(VARS, r#"Edit(label: "N", var: "packs[slot].name", commit: Live)"#);
    let steps = "set slot 1; press select; turn 1; set packs[0].name Other; set packs[2].name X; press back";
    assert_values(&ron, steps, "packs[0].name=Other packs[1].name=Pack packs[2].name=X");
}

#[test]
fn an_edit_beneath_an_overlay_is_not_saved_to_the_new_record() {
    let body = r#"Menu(items: [Edit(label: "Cells", var: "packs[slot].cells")])"#;
    let ron = panel(r#"keys: {F1: [Toast(text: "Hi", input: Pass)]},"#, VARS, body);
    let steps = "press select; turn 1; press f1; set slot 1; press select";
    assert_values(&ron, steps, "packs[0].cells=3 packs[1].cells=3");
}

#[test]
fn comparisons_of_texts_that_differ_in_an_inner_sign_are_kept_apart() {
    let vars = r#""a": Number(min: 0, max: 1), "r": Records(count: 2, fields: {"t": Text(max: 4)}),
        "first": Bool(value: "r[if a == 0 { 0 } else { 1 }].t == ''"),
        "second": Bool(value: "r[if a != 0 { 0 } else { 1 }].t == ''"),
        "same": Bool(value: "r[0].t != 'a==b'"), "other": Bool(value: "r[0].t != 'a!=b'")"#;
    let values = "first=false second=true same=false other=true";
    assert_values(&acting(vars, ""), "set r[0].t a==b", values);
}
