//! `Assign`, `Reset`, and limits from expressions.

use super::*;

const VARS: &str = r#""a": Number(min: -9, max: 9), "b": Number(min: -9, max: 9, default: 2),
    "maybe": Number(min: 0, max: 9, absent: "--"), "double": Number(value: "a * 2"),
    "on": Bool(), "mode": Choice(options: ["X", "Y"]), "name": Text(max: 3, default: "Ab"), "long": Text(max: 8),
    "from": Time(default: "07:30"), "to": Time(), "day": Date(default: "2027-01-31"), "due": Date(),
    "host": Ip(default: "200.1.2.3"), "peer": Ip(), "files": List(max: 4)"#;

const RECORDS: &str = r#""slot": Number(min: 0, max: 2),
    "packs": Records(count: 3, fields: {"next": Number(min: 0, max: 2), "name": Text(max: 4, default: "P"),
        "cells": Number(min: 1, max: 9, default: 3), "volts": Number(value: "cells * 4")}),
    "draft": Records(count: 1, fields: {"cells": Number(min: 1, max: 6), "name": Text(max: 2)})"#;

#[test]
fn it_sets_every_kind_but_a_list() {
    let ron = acting(
        VARS,
        r#"Assign("on", "b > 1"), Assign("mode", "if on { 'Y' } else { 'X' }"), Assign("name", "long"),
        Assign("to", "from"), Assign("due", "day"), Assign("peer", "host")"#,
    );
    let values = "on=true mode=Y name=Qua to=07:30:00 due=2027-01-31 peer=200.1.2.3";
    assert_values(&ron, "set long Quadcopt; press select", values);
    assert_refused(&acting(VARS, r#"Assign("files", "name")"#), "only the firmware fills a `List`");
}

#[test]
fn it_rounds_half_away_from_zero_and_clamps() {
    for (expression, value) in
        [("5 / b", 3), ("-5 / b", -3), ("b / 5", 0), ("b * 50", 9), ("b * -50", -9)]
    {
        let ron = acting(VARS, &format!(r#"Assign("a", "{expression}")"#));
        assert_values(&ron, "set a 1; press select", &format!("a={value}"));
    }
}

#[test]
fn with_no_value_it_does_nothing() {
    let ron = acting(VARS, r#"Assign("a", "8 / b"), Assign("a", "maybe + 1")"#);
    let steps = "set a 5; set b 0; set maybe none; press select";
    assert_values(&ron, steps, "a=5");
    assert_news(&ron, steps, &[]);
}

#[test]
fn only_a_change_raises_a_notice() {
    let ron = acting(VARS, r#"Assign("a", "b"), Assign("name", "'Cd'")"#);
    assert_news(&ron, "press select; press select", &["edited a 2", "edited name Cd"]);
}

#[test]
fn a_computed_variable_is_up_to_date_between_two_actions() {
    let ron = acting(
        VARS,
        r#"Assign("a", "3"), Assign("b", "double"), Add("a", 1), If(when: "double == 8", run: [Toggle("on")])"#,
    );
    assert_values(&ron, "press select", "b=6 on=true");
}

#[test]
fn the_ways_of_an_editor_do_not_apply() {
    let vars = r#""to": Number(min: -99, max: 999), "n": Number(min: 0, max: 100, step: 10, wrap: true, jump_to: 30, stop_at: 50)"#;
    for (to, value) in [(7, 7), (83, 83), (150, 100), (-5, 0)] {
        let steps = format!("set to {to}; press select");
        assert_values(&acting(vars, r#"Assign("n", "to")"#), &steps, &format!("n={value}"));
    }
}

const LIMITED: &str = r#""lo": Number(min: -99, max: 99, absent: "-", default: 5), "hi": Number(min: -99, max: 99, absent: "-", default: 15),
    "n": Number(min: -20, max: 20, default: 5, min_from: "lo / 2", max_from: "hi / 2")"#;

#[test]
fn a_lower_limit_rounds_up_and_an_upper_one_down() {
    let ron = menu(
        LIMITED,
        r#"Edit(label: "N", var: "n"), Button(label: "Up", run: [Assign("n", "99")]),
        Button(label: "Down", run: [Assign("n", "-99")])"#,
    );
    for (limits, least, most) in [
        ("wait 0", 3, 7),
        ("set lo -15; set hi -5", -7, -3),
        ("set lo none; set hi none", -20, 20),
        ("set lo -99; set hi 99", -20, 20),
    ] {
        let (least, most) = (format!("n={least}"), format!("n={most}"));
        assert_values(&ron, &format!("{limits}; press select; turn 50; press select"), &most);
        assert_values(&ron, &format!("{limits}; press select; turn -50; press select"), &least);
        assert_values(&ron, &format!("{limits}; turn 1; press select"), &most);
        assert_values(&ron, &format!("{limits}; turn 2; press select"), &least);
    }
}

#[test]
fn a_limit_may_have_other_decimals() {
    let vars = r#""cap": Number(min: 0, max: 9, decimals: 2, default: 2.59), "n": Number(min: 0, max: 9, decimals: 1, max_from: "cap")"#;
    assert_values(&acting(vars, r#"Add("n", 9)"#), "press select", "n=2.5");
}

#[test]
fn assigning_a_value_to_itself_brings_it_within_its_limits() {
    assert_news(
        &acting(LIMITED, r#"Assign("n", "n")"#),
        "press select; set hi 8; press select",
        &["edited n 4"],
    );
}

#[test]
fn reset_gives_a_variable_its_default() {
    let ron = acting(VARS, r#"Reset("b"), Reset("name"), Reset("from"), Reset("maybe")"#);
    let fresh = format!("b=2 name=Ab from=07:30:00 a=1 maybe={}", run(&ron, "").var("maybe"));
    assert_values(
        &ron,
        "set a 1; set b 7; set name Z; set from 01:00; set maybe 4; press select",
        &fresh,
    );
}

#[test]
fn reset_takes_a_field_a_record_or_all() {
    let steps =
        "set slot 1; set packs[1].cells 8; set packs[1].name B; set packs[2].cells 9; press select";
    for (target, [own, other], name) in
        [("packs[slot].cells", [3, 9], "B"), ("packs[slot]", [3, 9], "P"), ("packs", [3, 3], "P")]
    {
        let values = format!("packs[1].cells={own} packs[2].cells={other} packs[1].name={name}");
        assert_values(&acting(RECORDS, &format!(r#"Reset("{target}")"#)), steps, &values);
    }
}

#[test]
fn a_reset_shows_at_once() {
    let ron =
        menu(RECORDS, r#"Button(label: "{packs[2].cells}{packs[2].name}", run: [Reset("packs")])"#);
    assert_shows(&ron, "set packs[2].cells 9; set packs[2].name B; press select", [">3P", ""]);
}

#[test]
fn a_record_is_copied_by_the_names_of_its_fields() {
    let steps = "set slot 1; set packs[1].cells 8; set packs[1].name Quad; press select";
    assert_values(
        &acting(RECORDS, r#"Assign("draft[0]", "packs[slot]")"#),
        steps,
        "draft[0].cells=6 draft[0].name=Qu",
    );
    assert_values(
        &acting(RECORDS, r#"Assign("packs[2]", "packs[slot]")"#),
        steps,
        "packs[2].volts=32 packs[2].name=Quad",
    );
}

#[test]
fn a_copy_is_whole_even_if_a_limit_follows_a_later_field() {
    let vars = r#""r": Records(count: 2, fields: {"n": Number(min: 0, max: 9, max_from: "top"), "top": Number(min: 0, max: 9, default: 2)})"#;
    let steps = "set r[1].top 8; set r[1].n 7; press select";
    assert_values(&acting(vars, r#"Assign("r[0]", "r[1]")"#), steps, "r[0].n=7 r[0].top=8");
}

#[test]
fn a_copy_takes_an_absent_value_along() {
    let vars = r#""r": Records(count: 2, fields: {"n": Number(min: 0, max: 9, absent: "-")})"#;
    let steps = "set r[0].n 7; set r[1].n none; press select";
    assert_values(&acting(vars, r#"Assign("r[0]", "r[1]")"#), steps, "r[0].n=none");
}

#[test]
fn the_index_of_a_whole_record_is_not_moved_by_its_own_fields() {
    let steps = "set packs[0].next 1; set packs[1].next 2; set packs[1].cells 8; set packs[2].cells 9; press select";
    let ron = acting(RECORDS, r#"Assign("packs[0]", "packs[packs[0].next]")"#);
    assert_values(&ron, steps, "packs[0].next=2 packs[0].cells=8");
    let ron = acting(RECORDS, r#"Reset("packs[packs[1].next]")"#);
    assert_values(
        &ron,
        "set packs[0].cells 7; set packs[1].next 1; set packs[1].cells 8; press select",
        "packs[0].cells=7 packs[1].cells=3",
    );
}

#[test]
fn an_index_that_no_order_of_writes_keeps_is_an_error() {
    let ron = acting(RECORDS, r#"Reset("packs[(packs[0].next + packs[0].cells) % 3]")"#);
    assert_refused(&ron, "writing the record would change this index");
}

#[test]
fn a_copy_leaves_alone_the_fields_that_only_one_array_has() {
    let vars = r#""out": Records(count: 1, fields: {"volts": Number(min: 0, max: 30), "on": Bool()}),
        "presets": Records(count: 2, fields: {"name": Text(max: 3), "volts": Number(min: 0, max: 30)})"#;
    let ron = acting(vars, r#"Assign("out[0]", "presets[1]")"#);
    let steps = "set presets[1].volts 12; set out[0].on true; press select";
    assert_values(&ron, steps, "out[0].volts=12 out[0].on=true");
}

#[test]
fn a_match_is_covered_by_just_the_options_that_it_quotes() {
    let vars = r#""n": Number(min: 0, max: 9), "t": Text(max: 1), "reach": Choice(options: ["6'", "9"]),
        "c": Choice(options: ["A", "_"]), "A": Choice(options: ["A", "_"])"#;
    let assigning = |value: &str| acting(vars, &format!(r#"Assign("n", "match {value}")"#));
    assert_values(&assigning("reach { '9' => 1, '6'' => 2 }"), "press select", "n=2");
    assert_refused(&assigning("t { '_' => 1 }"), "no arm for the other values");
    assert_refused(&assigning("c { A => 1, '_' => 2 }"), "no arm for `A`");
}
