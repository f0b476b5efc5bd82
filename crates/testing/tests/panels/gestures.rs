//! Long presses, double clicks, chords, repeats, and key maps that depend on the state.

use dotpanel::{Input, Key};
use dotpanel_compiler::{Source, compile};
use dotpanel_runtime::program::Feature;
use dotpanel_simulator::{Interpreter, Player, Separator, parse_steps};
use dotpanel_testing::Picture;

use crate::support::*;

/// A panel whose home screen has `keys` over a menu, with `more` among its own fields.
fn panel(keys: &str, more: &str) -> String {
    format!(
        r#"Ui(size: (16, 2), {more}
            vars: {{"n": Number(min: 0, max: 999), "on": Bool()}},
            screens: {{
                "home": Screen(keys: {{ {keys} }}, body: Menu(items: [
                    Edit(label: "N", var: "n"),
                    Button(label: "Go", run: [Emit("go")]),
                ])),
                "other": Screen(timeout_ms: 5000, body: Label(text: "Other"), keys: {{
                    Select: [Back], Long(Select): [Back], Long(Up, 9000): [Emit("slow")],
                }}),
            }})"#
    )
}

#[track_caller]
fn assert_events(ron: &str, cases: &[(&str, &str)]) {
    for (steps, events) in cases {
        assert_eq!(run(ron, steps).events.join(" "), *events, "after `{steps}`");
    }
}

#[test]
fn a_key_acts_on_press_unless_it_has_a_long_press_too() {
    let ron = panel(r#"Left: [Emit("l")], Right: [Emit("r")], Long(Right): [Emit("long")]"#, "");
    assert_events(
        &ron,
        &[
            ("keydown left", "l"),
            ("hold left 5000", "l"),
            ("keydown right; wait 599", ""),
            ("hold right 599", "r"),
            ("press right", "r"),
            ("keydown right; wait 600", "long"),
            ("hold right 600", "long"),
            ("hold right 60000", "long"),
            ("keyup right", ""),
        ],
    );
}

#[test]
fn of_several_long_presses_the_longest_reached_acts() {
    let ron = panel(r#"Long(Left, 10000): [Emit("b")], Long(Left, 500): [Emit("a")]"#, "");
    assert_events(
        &ron,
        &[
            ("hold left 499", ""),
            ("keydown left; wait 9999", ""),
            ("hold left 500", "a"),
            ("hold left 9999", "a"),
            ("keydown left; wait 10000", "b"),
            ("hold left 20000", "b"),
        ],
    );
}

#[test]
fn a_double_click_replaces_both_clicks() {
    let ron = panel(r#"Left: [Emit("one")], Double(Left): [Emit("two")], Right: [Emit("r")]"#, "");
    assert_events(
        &ron,
        &[
            ("hold left 50; wait 249", ""),
            ("hold left 50; wait 250", "one"),
            ("hold left 50; wait 249; hold left 50; wait 1000", "two"),
            ("hold left 50; wait 250; hold left 50; wait 1000", "one one"),
            ("hold left 50; hold left 50; hold left 50; wait 1000", "two one"),
            ("hold left 50; press right", "one r"),
            ("press left; press left", "one one"),
        ],
    );
}

#[test]
fn a_chord_replaces_its_keys_and_an_ordered_one_needs_its_order() {
    let keys = r#"Left: [Emit("l")], Right: [Emit("r")], Up: [Emit("u")],
        Chord(Left, Right): [Emit("both")], Held(Left, Up): [Emit("shifted")]"#;
    assert_events(
        &panel(keys, ""),
        &[
            ("keydown left; wait 900; hold right 50; keyup left", "both"),
            ("keydown right; keydown left; keyup right; keyup left", "both"),
            ("hold left 50; hold right 50", "l r"),
            ("keydown left; press up; press up; keyup left; press up", "shifted shifted u"),
            ("keydown up; hold left 50; keyup up", "u l"),
        ],
    );
}

#[test]
fn push_and_turn_neither_clicks_nor_moves_the_marker() {
    let keys = r#"Held(Select, Clockwise): [Emit("cw")], Held(Select, Anticlockwise): [Emit("acw")],
        Long(Select): [Emit("long")]"#;
    let end = run(&panel(keys, ""), "keydown select; turn 2; spin -1 5; wait 2000; keyup select");
    assert_eq!(end.events, ["cw", "cw", "acw"]);
    assert!(end.rows[0].starts_with(">N"));
    assert_events(&panel(keys, ""), &[("turn 1; hold select 50", "go")]);
}

#[test]
fn a_nudge_of_the_pushed_knob_leaves_the_click_on_its_item() {
    let ron = panel("", "controls: Controls(knob: true),");
    assert_events(&ron, &[("turn 1; keydown select; turn -1; keyup select", "go")]);
}

#[test]
fn a_repeat_speeds_up_and_ends_with_the_release() {
    let ron = panel(r#"Repeat(Right): [Emit("r")]"#, "");
    // At 0, at 500, four 200 apart, five 100 apart, and from then on every 50.
    for (ms, count) in [(499, 1), (500, 2), (1299, 5), (1300, 6), (1800, 11), (2800, 31)] {
        let steps = format!("hold right {ms}; wait 5000");
        assert_eq!(run(&ron, &steps).events.len(), count, "after {ms} ms");
    }
}

#[test]
fn nothing_repeats_unless_the_panel_asks() {
    for (more, value) in [
        ("", "1"),
        ("controls: Controls(keys: [Up, Down, Select], repeat: false),", "1"),
        ("controls: Controls(keys: [Up, Down, Select]),", "31"),
    ] {
        assert_eq!(
            run(&panel("", more), "press select; hold up 2800; press select").var("n"),
            value
        );
    }
    let bound = panel(r#"Up: [Emit("u")]"#, "controls: Controls(keys: [Up, Down, Select]),");
    assert_events(&bound, &[("hold up 2800", "u")]);
}

#[test]
fn a_screen_that_heard_a_press_hears_its_release() {
    let ron = panel(r#"Right: [Emit("jog")], Release(Right): [Emit("stop")]"#, "");
    assert_events(
        &ron,
        &[
            ("keydown right; wait 3000", "jog"),
            ("hold right 3000", "jog stop"),
            ("press right", "jog stop"),
            ("keydown right; open other; keyup right", "jog stop"),
            ("keydown right; press select; keyup right", "jog stop"),
            ("press select; hold right 50", ""),
        ],
    );
}

#[test]
fn the_press_that_opens_a_screen_does_nothing_on_it() {
    for keys in [r#"Select: [Open("other")]"#, r#"Long(Select): [Open("other")]"#] {
        assert_eq!(run(&panel(keys, ""), "hold select 2000").screen, "other");
    }
}

#[test]
fn a_gesture_is_dropped_when_the_firmware_changes_the_screen_under_it() {
    let ron = panel(r#"Long(Select): [Emit("long")]"#, "");
    for ms in [10, 2000] {
        let end = run(&ron, &format!("keydown select; open other; wait {ms}; keyup select"));
        assert_eq!((end.screen.as_str(), end.events.len()), ("other", 0));
    }
}

#[test]
fn a_screen_does_not_time_out_during_a_gesture() {
    let ron = panel("", "");
    let end = run(&ron, "open other; hold up 9000; wait 4999");
    assert_eq!((end.screen.as_str(), end.events.join(" ").as_str()), ("other", "slow"));
    assert_eq!(run(&ron, "open other; hold up 9000; wait 5000").screen, "home");
}

#[test]
fn a_condition_comes_first_then_the_screen_then_the_panel() {
    let screen = r#"Left: [Emit("screen")], When("n > 1", Left): [Emit("screen_if")],
        When("on", Long(Left)): [Emit("long")]"#;
    let whole = r#"keys: {Left: [Emit("panel")], When("n > 0", Left): [Emit("panel_if")],
        When("on", Select): [Emit("s")]},"#;
    assert_events(
        &panel(screen, whole),
        &[
            ("keydown left", "screen"),
            ("open other; press left", "panel"),
            ("set n 1; press left", "panel_if"),
            ("set n 2; press left", "screen_if"),
            ("set on true; hold left 600", "long"),
            ("turn 1; press select; set on true; press select", "go s"),
        ],
    );
}

#[test]
fn an_open_editor_gets_all_but_the_panels_function_keys() {
    let ron =
        panel(r#"Long(Up): [Emit("long")]"#, r#"keys: {Left: [Emit("l")], F1: [Emit("stop")]},"#);
    let end = run(&ron, "press select; hold up 2000; press left; press f1; press select");
    assert_eq!((end.var("n"), end.events.join(" ").as_str()), ("1", "stop"));
}

#[test]
fn any_locks_the_keys() {
    let lock = r#"keys: {When("on", Any): [], When("on", Long(Back)): [Set("on", "false")]},"#;
    let ron = panel(r#"Left: [Emit("l")], Long(Right): [Emit("r")]"#, lock);
    let all = "press left; hold right 900; turn 1; press select";
    assert_events(
        &ron,
        &[
            (&format!("set on true; {all}"), ""),
            (&format!("set on true; hold back 600; {all}"), "l r go"),
        ],
    );
}

#[test]
fn a_panel_without_gestures_has_no_recogniser() {
    let oven = compile(&Source::new("oven.ron", include_str!("../../../../ui/oven.ron")));
    assert!(!oven.panel.unwrap().program.nodes.format.has(Feature::Gestures));
}

dotpanel::ui!(mod timed, Ui(
    size: (16, 2),
    controls: Controls(knob: true, keys: [Select, Up, Down]),
    vars: {"n": Number(min: 0, max: 999)},
    keys: {When("n > 500", Any): [Home], Chord(Up, Down): [Home], Release(Up): [Emit("up")]},
    screens: {
        "home": Screen(
            body: Marquee(text: "A text too long for its row"),
            keys: {Select: [Open("menu")], Double(Select): [Emit("twice")], Long(Select): [Emit("long")]},
        ),
        "menu": Screen(timeout_ms: 3000, body: Menu(items: [Edit(label: "N", var: "n")])),
    },
));

#[test]
fn gestures_are_the_same_from_the_macro_and_wherever_the_clock_wraps() {
    let ron = <timed::Panel as dotpanel::Panel>::SOURCE;
    let panel = compile(&Source::new("timed.ron", ron)).panel.unwrap();
    let script =
        "hold select 700; wait 900; hold select 40; hold select 40; hold select 40; wait 250
        hold select 40; hold up 1500; spin 5 20; hold select 40; wait 2999; wait 1";
    let steps = parse_steps(script, Separator::Semicolon, &panel).unwrap();
    let mut reference = Player::start(&panel, Interpreter::new(&panel), ());
    let expected: Vec<(Picture, _)> = (steps.iter())
        .map(|step| {
            reference.step(&step.action);
            (reference.picture(), reference.take_messages())
        })
        .collect();
    assert_eq!(
        (
            reference.screen(),
            reference.value(panel.model.variables.first().unwrap().id.into()).as_str()
        ),
        ("home", "13")
    );
    for start in [1u32 << 31, 0].iter().flat_map(|edge| (0..70).map(|n| edge.wrapping_sub(97 * n)))
    {
        let mut ui = timed::Ui::new();
        ui.tick(start);
        let mut player = Player::start(&panel, ui.engine_mut(), ());
        for (step, expected) in steps.iter().zip(&expected) {
            player.step(&step.action);
            assert_eq!(&(player.picture(), player.take_messages()), expected, "from {start}");
        }
    }
}

#[test]
fn the_streak_counts_quick_detents_in_one_direction() {
    let mut ui = timed::Ui::new();
    let mut streak = |input, now| {
        ui.input(input, now);
        ui.engine().streak()
    };
    assert_eq!([1000, 1060, 1120, 1181].map(|now| streak(Input::Turn(1), now)), [0, 1, 2, 0]);
    assert_eq!(streak(Input::Turn(3), 1190), 3);
    assert_eq!([-1, 1, -1, 1].map(|way| streak(Input::Turn(way), 1200)), [0; 4]);
    assert_eq!([0; 3].map(|_| streak(Input::Click(Key::Clockwise), 1200)), [0; 3]);
    assert_eq!([0; 3].map(|_| streak(Input::Turn(i8::MIN), 1200)), [127, 255, 255]);
}

#[test]
fn a_late_tick_brings_one_repeat_and_no_burst() {
    let mut ui = timed::Ui::new();
    ui.open(timed::Screen::Menu);
    ui.input(Input::Click(Key::Select), 0);
    ui.input(Input::Press(Key::Up), 0);
    ui.input(Input::Release(Key::Up), 50_000);
    ui.input(Input::Click(Key::Select), 50_000);
    assert_eq!(ui.vars().n(), 2);
}

#[test]
fn random_input_leaves_no_key_stuck() {
    let (mut random, mut ui, mut now) = (fastrand::Rng::with_seed(7), timed::Ui::new(), 0u32);
    let keys = [Key::Up, Key::Down, Key::Select, Key::Back, Key::Clockwise];
    for _ in 0..300 {
        for _ in 0..50 {
            let key = keys[random.usize(..keys.len())];
            let turn = Input::Turn(random.i8(-3..4));
            let inputs = [Input::Press(key), Input::Release(key), Input::Click(key), turn];
            now = now.wrapping_add([0, 30, 300, 900, 1 << 30][random.usize(..5)]);
            ui.input(inputs[random.usize(..4)], now);
        }
        keys.iter().for_each(|&key| ui.input(Input::Release(key), now));
        now = now.wrapping_add(1000);
        ui.tick(now);
        ui.home();
        ui.vars_mut().set_n(0);
        ui.input(Input::Click(Key::Select), now);
        ui.tick(now);
        assert_eq!((ui.screen(), ui.due_in(now)), (timed::Screen::Menu, Some(3000)));
    }
}

#[test]
fn a_change_of_language_does_not_delay_a_long_press() {
    let po = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/panels/translations/boiler.de.po");
    let ron =
        panel(r#"Long(Left): [Emit("long")]"#, &format!(r#"translations: {{"de": {po:?}}},"#));
    let end = run(&ron, "keydown left; wait 100; lang de; wait 499; keydown right");
    assert_eq!(end.events, [""; 0]);
    let ron = ron.replace(r#"Emit("long")"#, r#"Open("other")"#);
    // The other screen times out 5000 ms after it opens.
    assert_eq!(run(&ron, "keydown left; wait 100; lang de; wait 5499").screen, "other");
    assert_eq!(run(&ron, "keydown left; wait 100; lang de; wait 5500").screen, "home");
}
