//! Numbers in editors, the policies of an edit, and actions that change a value.

use dotpanel::Key;
use dotpanel_compiler::model::{Id, VarId};
use dotpanel_compiler::{Source, compile};
use dotpanel_simulator::{Action, Interpreter, Player};

use crate::support::*;

/// A menu whose first item edits `n`, on a screen that goes home after a minute.
pub fn menu(declaration: &str, options: &str) -> String {
    format!(
        r#"Ui(size: (20, 2), vars: {{
            "n": {declaration}, "limit": Number(min: 0, max: 500, default: 40), "hide": Bool(),
        }}, screens: {{
            "home": Screen(timeout_ms: 60000, body: Menu(items: [
                Edit(label: "N", var: "n", visible: "!hide", {options}),
                Button(label: "Other", run: []),
            ])),
            "next": Screen(body: Label(text: "Next")),
        }})"#
    )
}

/// `n` after opening its editor and `steps`.
#[track_caller]
pub fn edited(declaration: &str, options: &str, steps: &str) -> String {
    run(&menu(declaration, options), &format!("press select; {steps}")).var("n").to_owned()
}

#[track_caller]
fn confirmed(declaration: &str, options: &str, steps: &str) -> String {
    edited(declaration, options, &format!("{steps}; press select"))
}

const PERCENT: &str = "Number(min: 0, max: 100, default: 50)";

#[test]
fn a_byte_stops_at_its_limits_in_every_editor() {
    for options in ["", "accelerate: true"] {
        let byte = |default| format!("Number(min: 0, max: 255, step: 10, default: {default})");
        assert_eq!(confirmed(&byte(3), options, "press down"), "0");
        assert_eq!(confirmed(&byte(250), options, "press up"), "255");
    }
}

#[test]
fn acceleration_stops_at_the_limits_of_32_bits() {
    let all = "Number(min: -2147483648, max: 2147483647, step: 1000000000)";
    assert_eq!(confirmed(all, "accelerate: {1: 255}", "spin 5 10"), "2147483647");
    assert_eq!(confirmed(all, "accelerate: {1: 255}", "spin -5 10"), "-2147483648");
}

#[test]
fn opening_and_confirming_changes_no_decimal() {
    let hundredths = "Number(min: -20, max: 20, decimals: 2)";
    for options in ["", "commit: Leave"] {
        let ron = menu(hundredths, options);
        let panel = compile(&Source::new("panel", &ron)).panel.unwrap();
        let mut player = Player::start(&panel, Interpreter::new(&panel), ());
        let variable = &panel.model.variables[VarId::new(0)];
        for count in -100i32..=100 {
            let value = format!("{:.2}", f64::from(count) / 100.0);
            player.step(&Action::Set(variable.id.into(), variable.kind.parse(&value).unwrap()));
            player.step(&Action::Press(Key::Select));
            assert!(player.picture().rows()[0].ends_with(&value));
            player.step(&Action::Press(Key::Select));
            assert_eq!(player.value(variable.id.into()), value);
        }
        assert_eq!(
            run(&ron, "set n 0.3; press select; turn 1000; turn -1000; press select").var("n"),
            "0.30"
        );
    }
}

#[test]
fn only_a_hurried_knob_or_a_held_key_accelerates() {
    let (number, speeds) = ("Number(min: -999, max: 999)", "accelerate: {5: 2, 10: 4}");
    assert_eq!(confirmed(number, speeds, "turn 30"), "30");
    assert_eq!(confirmed(number, speeds, "spin 30 500"), "30");
    assert_eq!(confirmed(number, speeds, "spin 12 20"), (5 + 5 * 2 + 2 * 4).to_string());
    assert_eq!(confirmed(number, "", "spin 30 20"), "30");
    let repeating = menu(number, speeds).replace("vars:", "controls: Controls(), vars:");
    // The press, and repeats at 500 ms and then each 200 ms: six steps, the last doubled.
    assert_eq!(run(&repeating, "press select; hold up 1350; press select").var("n"), "7");
}

#[test]
fn fast_wiggles_of_the_knob_come_to_nothing() {
    let wiggles = ["spin 1 5; spin -1 5"; 20].join("; ");
    assert_eq!(confirmed(PERCENT, "accelerate: {1: 10}", &wiggles), "50");
}

#[test]
fn limits_follow_other_variables_even_during_an_edit() {
    let below = r#"Number(min: 0, max: 100, max_from: "limit")"#;
    assert_eq!(confirmed(below, "", "turn 99"), "40");
    assert_eq!(confirmed(below, "", "turn 99; set limit 7"), "7");
    assert_eq!(confirmed(below, "", "set limit 500; turn 999"), "100");
    assert_eq!(confirmed(&below.replace("max_from", "min_from"), "", "turn -1"), "40");
}

#[test]
fn a_jump_skips_the_useless_values_both_ways() {
    let nozzle = "Number(min: 0, max: 300, step: 7, jump_to: 150)";
    assert_eq!(confirmed(nozzle, "", "turn 1"), "150");
    assert_eq!(confirmed(nozzle, "", "turn 1; turn -1"), "0");
    assert_eq!(
        run(&menu(nozzle, ""), "set n 153; press select; turn -1; press select").var("n"),
        "150"
    );
    let capped = r#"Number(min: 0, max: 300, jump_to: 150, max_from: "limit")"#;
    assert_eq!(confirmed(capped, "", "turn 3"), "0");
}

#[test]
fn wrapping_stays_on_the_steps() {
    let angle = "Number(min: 0, max: 359, step: 5, wrap: true)";
    assert_eq!(confirmed(angle, "", "turn -1"), "355");
    assert_eq!(confirmed(angle, "", "turn 73"), "5");
}

#[test]
fn each_policy_saves_on_its_own_occasions() {
    // The value while open, then after each way out.
    let endings =
        ["wait 1", "press select", "press back", "open next", "set hide true", "wait 60000"];
    for (options, expected) in [
        ("", [50, 53, 50, 50, 50, 50]),
        ("on_timeout: Save", [50, 53, 50, 50, 50, 53]),
        ("commit: Leave", [50, 53, 50, 53, 53, 53]),
        ("commit: Leave, on_timeout: Revert", [50, 53, 50, 53, 53, 50]),
        ("commit: Live", [53, 53, 50, 53, 53, 53]),
        ("commit: Live, on_timeout: Revert", [53, 53, 50, 53, 53, 50]),
    ] {
        for place in ["", "full_screen: true,"] {
            let options = format!("{place} {options}");
            let found = endings.map(|end| edited(PERCENT, &options, &format!("turn 3; {end}")));
            assert_eq!(found, expected.map(|value: i32| value.to_string()), "{options}");
        }
    }
}

#[test]
fn an_editors_own_timeout_runs_from_the_last_key() {
    let ron = menu(PERCENT, "timeout_ms: 2000, on_timeout: Save");
    let open = "press select; wait 1500; turn 1; wait 1999";
    assert_eq!(rows(&ron, open)[0], "*N                51");
    let end = run(&ron, &format!("{open}; wait 1"));
    assert_eq!((end.rows[0].as_str(), end.var("n")), (">N                51", "51"));
}

#[test]
fn a_firmware_write_does_not_disturb_an_edit() {
    for options in ["", "commit: Leave", "commit: Live"] {
        let shown = rows(&menu(PERCENT, options), "press select; turn 1; set n 9");
        assert_eq!(shown[0], "*N                51");
        assert_eq!(confirmed(PERCENT, options, "turn 1; set n 9; turn 1"), "52");
        // An edit that changed nothing overwrites nothing.
        assert_eq!(edited(PERCENT, options, "set n 9; open next"), "9");
        assert_eq!(edited(PERCENT, options, "set n 9; press back"), "9");
    }
}

#[test]
fn actions_run_after_confirming_only() {
    let options = r#"commit: Leave, run: [Emit("done"), Open("next")]"#;
    let end = run(&menu(PERCENT, options), "press select; turn 1; press select");
    assert_eq!((end.screen.as_str(), &end.events[..]), ("next", &["done".to_owned()][..]));
    assert!(run(&menu(PERCENT, options), "press select; turn 1; wait 60000").events.is_empty());
}

#[test]
fn a_full_screen_editor_leaves_nothing_behind() {
    let ron = menu(PERCENT, r#"full_screen: "Fan speed""#);
    let before = rows(&ron, "");
    assert_eq!(
        rows(&ron, "press select; turn 1"),
        ["Fan speed           ", "         51         "]
    );
    assert_eq!(rows(&ron, "press select; press back"), before);
    assert_eq!(rows(&ron, "press select; wait 60000"), before);
    assert_eq!(rows(&ron, "press select; set hide true"), rows(&ron, "set hide true"));
}

#[test]
fn a_keypad_types_a_number_within_its_range() {
    let ron = menu("Number(min: 5, max: 25, decimals: 1)", "")
        .replace("vars:", "controls: Controls(keypad: true), vars:");
    let typed = |digits: &str| {
        let keys: String = digits.chars().map(|digit| format!("press {digit}; ")).collect();
        run(&ron, &format!("press #; {keys} press #")).var("n").to_owned()
    };
    assert_eq!([typed("175"), typed("1"), typed("17599")], ["17.5", "5.0", "9.9"]);
}

const HOME: &str = r#"Ui(size: (16, 1), vars: {
    "feed": Number(min: 10, max: 999, default: 95, stop_at: 100),
    "lid": Bool(), "mode": Choice(options: ["A", "B", "C"]), "level": Number(min: 1, max: 3),
}, screens: {
    "home": Screen(body: Label(text: "{feed} {lid} {mode} {level}"), keys: {
        Clockwise: [Add("feed", 3)], Anticlockwise: [Add("feed", -3)],
        Left: [Toggle("lid")], Right: [Cycle("mode"), Cycle("level")], Up: [Add("mode", -1)],
    }),
})"#;

#[test]
fn actions_keep_a_variable_within_its_values() {
    let shown = |steps| rows(HOME, steps)[0].trim_end().to_owned();
    assert_eq!(shown("turn -99; press left; press up"), "10 On C 1");
    assert_eq!(shown("turn 999; press left; press left; press right"), "999 Off B 2");
    assert_eq!(shown("press right; press right; press right"), "95 Off A 1");
}

#[test]
fn a_spun_knob_sticks_at_the_stop_until_it_rests() {
    let feed = |steps| run(HOME, steps).var("feed").to_owned();
    assert_eq!(feed("turn 3"), "103");
    assert_eq!(feed("spin 20 20"), "100");
    assert_eq!(feed("spin 20 20; wait 500; spin 2 20"), "106");
    assert_eq!(feed("set feed 110; spin -20 20"), "100");
}

const PAGES: &str = r#"Ui(size: (16, 2), vars: {
    "pit": Number(min: 0, max: 500, step: 5, default: 225), "lid": Bool(),
}, screens: {
    "home": Screen(body: Label(text: "{pit}"), keys: { Right: [Open("pit")] }),
    "pit": Screen(timeout_ms: 10000, keys: { Right: [Open("lid")], Left: [Home] },
        body: Column([Label(text: "Set to"), Edit(var: "pit", commit: Leave)])),
    "lid": Screen(body: Edit(var: "lid", run: [Back])),
})"#;

#[test]
fn a_field_takes_keys_at_once_and_saves_when_it_is_left() {
    let end = |steps: &str| run(PAGES, &format!("press right; {steps}"));
    assert_eq!(end("set pit 300").rows[1].trim_end(), "300");
    assert_eq!(end("press up; set pit 300").rows[1].trim_end(), "230");
    assert_eq!(end("press up").var("pit"), "225");
    for leave in ["press right", "press left", "wait 10000"] {
        assert_eq!(end(&format!("press up; {leave}")).var("pit"), "230");
    }
    let cancelled = end("press up; press back");
    assert_eq!((cancelled.screen.as_str(), cancelled.rows[1].trim_end()), ("pit", "225"));
    assert_eq!(end("press 5; press back; set pit 300").rows[1].trim_end(), "300");
    assert_eq!(end("press back").screen, "home");
    let confirmed = end("press right; press up; press select");
    assert_eq!((confirmed.screen.as_str(), confirmed.var("lid")), ("pit", "true"));
}
