//! Products with few keys, or unusual ones.

use crate::support::*;

fn panel(controls: &str, keys: &str) -> String {
    format!(
        r#"Ui(size: (16, 2), controls: Controls({controls}),
            vars: {{"n": Number(min: 0, max: 99, default: 50), "c": Choice(options: ["A", "B", "C"])}},
            screens: {{
                "home": Screen(body: Label(text: "{{n}} {{c}}"), keys: {{Select: [Open("menu")], {keys}}}),
                "menu": Screen(body: Menu(items: [
                    Edit(label: "C", var: "c"),
                    Submenu(label: "More", items: [Edit(label: "N", var: "n")]),
                    Button(label: "Go", run: [Emit("go")]),
                ])),
            }})"#
    )
}

/// The controls, then the steps for: next item, item before, higher, lower, select and back.
#[rustfmt::skip]
const SCHEMES: &[(&str, [&str; 6])] = &[
    ("knob: true", ["turn 1", "turn -1", "turn 1", "turn -1", "hold select 90", "hold select 600"]),
    ("knob: true, keys: [Select, Back]", ["turn 1", "turn -1", "turn 1", "turn -1", "hold select 900", "press back"]),
    ("knob: true, keys: [F1]", ["turn 1", "turn -1", "turn 1", "turn -1", "press f1", "hold f1 600"]),
    ("keys: [Select]", ["hold select 90; wait 250", "hold select 90; hold select 90", "press select",
        "hold select 90; hold select 90", "hold select 600", "hold select 1800"]),
    ("keys: [Down, Select]", ["press down", "hold down 600", "hold down 600", "press down", "press select", "hold select 600"]),
    ("keys: [Up, Select]", ["hold up 600", "press up", "press up", "hold up 600", "press select", "hold select 600"]),
    ("keys: [Right, Select]", ["press right", "hold right 600", "press right", "hold right 600", "press select", "hold select 600"]),
    ("keys: [Up, Down]", ["press down", "press up", "press up", "press down", "hold down 600", "hold up 600"]),
    ("keys: [Left, Right]", ["press right", "press left", "press right", "press left", "hold right 600", "hold left 600"]),
    ("keys: [Up, Down, Select]", ["press down", "press up", "press up", "press down", "press select", "hold select 600"]),
    ("keys: [Up, Down, Back]", ["press down", "press up", "press up", "press down", "hold back 600", "press back"]),
    ("keys: [Left, Right, Select]", ["press right", "press left", "press right", "press left", "press select", "hold select 600"]),
    ("keys: [Up, Down, Left, Right]", ["press down", "press up", "press up", "press down", "press right", "press left"]),
    ("keys: [Up, Down, Select, Back]", ["press down", "press up", "press up", "press down", "press select", "press back"]),
    ("keys: [Up, Down, Left, Right, Select]", ["press down", "press up", "press up", "press down", "press select", "hold select 600"]),
    ("keypad: true", ["press 8", "press 2", "hold 2 600", "hold 8 600", "press #", "press *"]),
    ("keypad: true, keys: [F1, F2, F3, F4]", ["press f2", "press f1", "press f1", "press f2", "press #", "press *"]),
    ("keys: [Up, Down], map: {Chord(Up, Down): Select, Long(Down): Back}", ["press down", "press up", "press up",
        "press down", "keydown up; press down; keyup up", "hold down 600"]),
];

#[test]
fn only_a_product_with_digit_keys_links_the_typing_of_numbers() {
    for (controls, types) in [("knob: true", false), ("keypad: true", true)] {
        let ron = format!(
            r#"Ui(size: (16, 1), controls: Controls({controls}),
                vars: {{"n": Number(min: 0, max: 9)}},
                screens: {{"home": Screen(body: Edit(var: "n", commit: Live))}})"#
        );
        assert_eq!(run(&ron, "press 7; press select").var("n"), if types { "7" } else { "0" });
    }
}

#[test]
fn a_number_typed_into_an_absent_value_is_positive() {
    let ron = r#"Ui(size: (16, 1), controls: Controls(keypad: true, knob: true),
        vars: {"n": Number(min: -20, max: 20, absent: "--")},
        screens: {"home": Screen(body: Edit(var: "n"))})"#;
    for (steps, value) in
        [("press 6", "6"), ("press 0; press 6", "6"), ("press select; turn 1; press 6", "-6")]
    {
        assert_eq!(run(ron, &format!("set n none; {steps}; press select")).var("n"), value);
    }
}

#[test]
fn every_scheme_reaches_every_item_and_commits_and_cancels_edits() {
    for (controls, [next, before, higher, lower, select, back]) in SCHEMES {
        let ron = panel(controls, "");
        assert_eq!(diagnostics(&ron), "", "{controls}");
        let steps = [
            &[select, select, higher, select][..],
            &[next, next, select, before, select],
            &[select, higher, higher, higher, lower, select],
            &[select, lower, back, back, back],
        ];
        let end =
            run(&ron, &steps.concat().iter().map(|step| format!("{step};")).collect::<String>());
        assert_eq!((end.rows[0].trim(), end.events.len()), ("52 B", 1), "{controls}");
    }
}

#[test]
fn any_one_to_five_keys_can_select_and_go_back() {
    let names = ["Up", "Down", "Left", "Right", "Select", "Back"];
    for set in 1..64 {
        let keys: Vec<_> = (0..6).filter(|bit| set >> bit & 1 == 1).map(|bit| names[bit]).collect();
        for knob in [false, true] {
            let controls = format!("knob: {knob}, keys: [{}]", keys.join(", "));
            assert_eq!(diagnostics(&panel(&controls, "")), "", "{controls}");
        }
    }
}

#[test]
fn of_five_keys_left_goes_back_but_not_out_of_an_editor() {
    let ron = panel("keys: [Up, Down, Left, Right, Select]", "");
    assert_eq!(run(&ron, "press select; press left").screen, "home");
    assert_eq!(
        run(&ron, "press select; press select; press left; press up; press select").var("c"),
        "B"
    );
}

#[test]
fn a_binding_comes_before_a_substitute_and_may_be_reached_through_one() {
    let keys = r#"Right: [Emit("right")], When("n > 0", Back): [Emit("back")]"#;
    let end = run(&panel("keys: [Up, Down, Left, Right]", keys), "press right; press left");
    assert_eq!((end.screen.as_str(), end.events.join(" ").as_str()), ("home", "right back"));
}

#[test]
fn a_long_press_goes_back_once_however_long_it_lasts() {
    let end = run(&panel("knob: true", ""), "press select; press select; hold select 9000");
    assert_eq!((end.screen.as_str(), &end.rows[0][..2]), ("menu", ">C"));
}

#[test]
fn every_scheme_edits_a_value_of_several_parts_and_answers_a_question() {
    for (controls, [next, _, higher, lower, select, back]) in SCHEMES {
        let ron = format!(
            r#"Ui(size: (20, 2), controls: Controls({controls}), vars: {{"ip": Ip(default: "9.9.9.9")}},
                screens: {{"menu": Screen(body: Menu(items: [
                    Edit(label: "IP", var: "ip"),
                    Button(label: "Go", run: [Dialog(text: "Sure?", answers: [
                        Answer(label: "No", run: [Emit("no")]), Answer(label: "Yes", run: [Emit("yes")]),
                    ])]),
                ]))}})"#
        );
        let steps = [
            &[select, higher, select, lower, select, select, higher, higher, select][..],
            &[select, higher, back],
            &[next, select, next, select],
        ];
        let end =
            run(&ron, &steps.concat().iter().map(|step| format!("{step};")).collect::<String>());
        assert_eq!(
            (end.var("ip"), end.events.join(" ").as_str()),
            ("10.8.9.11", "yes"),
            "{controls}"
        );
    }
}

#[test]
fn a_keypad_types_the_digits_that_also_step() {
    let end = run(
        &panel("keypad: true", ""),
        "press #; press 8; press #; press #; hold 2 90; hold 8 90; press #",
    );
    assert_eq!(end.var("n"), "28");
}

#[test]
fn a_setting_swaps_keys_that_a_widget_has_a_use_for() {
    let ron = r#"Ui(size: (16, 2),
        controls: Controls(map: {When("swapped", Left): Right, When("swapped", Right): Left}),
        vars: {"swapped": Bool(), "n": Number(min: 0, max: 9, default: 5)},
        screens: {"menu": Screen(body: Menu(adjust: true, items: [Edit(label: "N", var: "n")]))})"#;
    assert_eq!(run(ron, "press left").var("n"), "4");
    assert_eq!(run(ron, "set swapped true; press left").var("n"), "6");
    assert_eq!(run(ron, "set swapped true; press right").var("n"), "4");
}
