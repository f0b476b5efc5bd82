//! Steps, units and options that vary, and how an editor shows its value.

use super::*;

fn editing(variable: &str, more: &str) -> String {
    let vars =
        format!(r#""x": {variable}, "lead": Bool(), "y": Number(min: 0, max: 9, default: 7)"#);
    menu(&vars, &format!(r#"Edit(label: "X", var: "x", {more}), Button(label: "Next", run: [])"#))
}

#[track_caller]
fn assert_row(ron: &str, steps: &str, value: &str) {
    assert_eq!(run(ron, steps).rows[0][2..].trim(), value, "after `{steps}`");
}

#[test]
fn larger_steps_take_over_and_the_way_down_is_the_way_up() {
    let ron = editing("Number(min: 0, max: 5000, step: 10, steps: {1000: 100}, default: 980)", "");
    for (turns, value) in [
        ("turn 2", "1000"),
        ("turn 3", "1100"),
        ("turn 4; turn -2", "1000"),
        ("turn 3; turn -2", "990"),
    ] {
        assert_row(&ron, &format!("press select; {turns}"), value);
    }
}

#[test]
fn a_larger_unit_takes_over_by_magnitude_and_rounds() {
    let ron = editing(
        r#"Number(min: -5000, max: 5000, unit: "mA", units: {1000: Unit(name: "A", decimals: 1)})"#,
        "",
    );
    for (value, shown) in
        [(999, "999mA"), (1000, "1.0A"), (1250, "1.3A"), (-1250, "-1.3A"), (-20, "-20mA")]
    {
        assert_row(&ron, &format!("set x {value}"), shown);
    }
    assert_row(&ron, "set x 999; press select; turn 1", "1.0A");
}

#[test]
fn a_choice_can_stop_at_its_ends() {
    let ron = editing(r#"Choice(options: ["A", "B", "C"], wrap: false)"#, "");
    assert_row(&ron, "press select; turn 4", "C");
    assert_row(&ron, "press select; turn -1", "A");
}

#[test]
fn an_option_that_is_not_offered_is_skipped() {
    let choice = |more| {
        format!(
            r#"Choice(options: ["A", "Pb", "C", "Z"], offered: {{"Pb": "lead", "Z": "lead"}}, {more})"#
        )
    };
    let ron = editing(&choice(""), "");
    assert_row(&ron, "press select; turn 1", "C");
    assert_row(&ron, "press select; turn -1", "C");
    assert_row(&ron, "set lead true; press select; turn 1", "Pb");
    assert_row(&ron, "set x Pb", "Pb");
    assert_row(&editing(&choice("wrap: false"), ""), "press select; turn 5", "C");
    let vars = format!(r#""lead": Bool(), "x": {}"#, choice(""));
    assert_values(&acting(&vars, r#"Cycle("x")"#), "press select", "x=C");
}

#[test]
fn an_option_that_ceases_to_be_offered_cannot_be_confirmed() {
    let ron = editing(r#"Choice(options: ["A", "Pb"], offered: {"Pb": "lead"})"#, "");
    assert_values(&ron, "set lead true; press select; turn 1; set lead false; press select", "x=A");
}

#[test]
fn the_options_of_a_field_are_offered_by_its_own_record() {
    let vars = r#""slot": Number(min: 0, max: 1), "r": Records(count: 2, fields: {"lead": Bool(),
        "x": Choice(options: ["A", "Pb", "C"], offered: {"Pb": "lead"})})"#;
    let ron = menu(vars, r#"Edit(label: "X", var: "r[slot].x")"#);
    assert_row(&ron, "set r[1].lead true; press select; turn 1", "C");
    assert_row(&ron, "set r[1].lead true; set slot 1; press select; turn 1", "Pb");
}

#[test]
fn an_editor_can_have_a_format_of_its_own() {
    let ron = editing("Number(min: 0, max: 5400, default: 90)", r#"format: "%M:%S""#);
    assert_row(&ron, "", "01:30");
    assert_row(
        &editing("Number(min: 0, max: 255, default: 9)", r#"format: "02X""#),
        "press select; turn 1",
        "0A",
    );
}

#[test]
fn a_template_in_the_place_of_the_value_shows_the_draft() {
    for (value, closed, open) in [("<{x}>", "<2>", "<3>"), ("{x} of {y}", "2 of 7", "3 of 7")] {
        let ron = editing("Number(min: 0, max: 9, default: 2)", &format!(r#"value: "{value}""#));
        assert_row(&ron, "", closed);
        assert_row(&ron, "press select; turn 1", open);
    }
}

#[test]
fn on_the_whole_display_that_template_is_only_for_the_row() {
    for (value, row) in [("...", "..."), ("", "")] {
        let ron = editing(
            "Number(min: 0, max: 9, default: 2)",
            &format!(r#"full_screen: true, value: "{value}""#),
        );
        assert_row(&ron, "", row);
        assert_eq!(run(&ron, "press select; turn 1").rows[1].trim(), "3");
    }
}

#[test]
fn the_cursor_can_go_through_a_date_as_it_shows() {
    let date = r#"Date(default: "2027-03-10", format: "%d.%m.%y")"#;
    assert_row(&editing(date, ""), "press select; turn 1", "10.03.28");
    assert_row(
        &editing(date, "left_to_right: true"),
        "press select; turn 1; press select; turn 2",
        "11.05.27",
    );
}

#[test]
fn a_draft_blinks_and_is_lit_after_each_change() {
    let ron = editing("Number(min: 0, max: 9, default: 2)", "blink_ms: 400");
    for (steps, shown) in [
        ("wait 400", "2"),
        ("press select; wait 399", "2"),
        ("press select; wait 400", ""),
        ("press select; wait 800", "2"),
        ("press select; wait 500; turn 1; wait 399", "3"),
        ("press select; wait 500; press select", "2"),
    ] {
        assert_row(&ron, steps, shown);
    }
}
