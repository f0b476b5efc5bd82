//! Time-outs that an expression gives.

use super::*;

const VARS: &str = r#""s": Number(min: -5, max: 200000, default: 2, absent: "-"), "n": Number(min: 0, max: 9), "code": Pin()"#;
const TIME: &str = r#""s * 1000""#;

/// For each place of a time-out: a panel, the steps that start the count, and what shows until it is up.
fn places() -> Vec<(String, &'static str, &'static str)> {
    let second = |screen: &str| {
        format!(
            r#"Ui(size: (16, 2), vars: {{{VARS}}}, screens: {{"home": Screen(body: Label(text: "Home")), "it": {screen}}})"#
        )
    };
    let sleep = format!(r#"sleep: Sleep(after_ms: {TIME}, enter: [Set("n", "1")]),"#);
    vec![
        (
            second(&format!(r#"Screen(body: Label(text: "Here"), timeout_ms: {TIME})"#)),
            "open it",
            "Here",
        ),
        (second(&format!(r#"Toast(text: "Here", timeout_ms: {TIME})"#)), "open it", "Here"),
        (
            second(&format!(r#"Confirm(text: "Here", run: [], timeout_ms: {TIME})"#)),
            "open it",
            "Here",
        ),
        (
            second(&format!(r#"Guard(pin: "code", text: "Here", timeout_ms: {TIME})"#)),
            "open it",
            "Here",
        ),
        (
            acting(VARS, &format!(r#"Toast(text: "Here", timeout_ms: {TIME})"#)),
            "press select",
            "Here",
        ),
        (
            menu(VARS, &format!(r#"Edit(label: "N", var: "n", timeout_ms: {TIME})"#)),
            "press select",
            "*N",
        ),
        (
            menu(
                VARS,
                &format!(
                    r#"Submenu(label: "S", timeout_ms: {TIME}, items: [Show(label: "Here")])"#
                ),
            ),
            "press select",
            "Here",
        ),
        (panel(&sleep, VARS, r#"Label(text: "n{n}")"#), "press select", "n0"),
    ]
}

/// Checks each place with `s` set before the count starts. `meanwhile` takes no time.
#[track_caller]
fn assert_lasts(s: &str, meanwhile: &str, ms: u32) {
    for (ron, start, text) in places() {
        let steps = format!("set s {s}; {start}; {meanwhile}; wait {}", ms - 1);
        let shows = |steps: &str| run(&ron, steps).rows.concat().contains(text);
        assert_eq!([shows(&steps), shows(&format!("{steps}; wait 1"))], [true, false], "{ron}");
    }
}

#[test]
fn every_time_out_takes_an_expression() {
    assert_lasts("3", "wait 0", 3000);
}

#[test]
fn it_is_read_when_the_count_starts() {
    assert_lasts("3", "set s 1", 3000);
    assert_lasts("3", "set s 0", 3000);
}

#[test]
fn it_is_clamped_to_a_day() {
    assert_lasts("200000", "wait 0", 86_400_000);
}

#[test]
fn zero_or_no_value_means_never() {
    for (ron, start, text) in places() {
        for s in ["0", "none", "-5"] {
            let end = run(&ron, &format!("set s {s}; {start}; wait 86400000; wait 86400000"));
            assert!(end.rows.concat().contains(text), "with {s}: {ron}");
        }
    }
}

#[test]
fn a_key_starts_the_count_anew_with_the_new_time() {
    for (ron, start, text) in places().into_iter().filter(|it| !it.0.contains("Toast")) {
        let steps =
            format!("set s 0; {start}; set s 5; press f1; wait 4999; expect text {text}; wait 1");
        assert!(!run(&ron, &steps).rows.concat().contains(text), "{ron}");
    }
}

#[test]
fn the_key_that_confirms_a_new_time_counts_with_it() {
    let sleep = r#"sleep: Sleep(after_ms: "s * 1000", enter: [Emit("asleep")]),"#;
    let ron = panel(sleep, VARS, r#"Menu(items: [Edit(label: "S", var: "s")])"#);
    let steps = "press select; turn 3; press select; wait 4999; expect no event; wait 1";
    assert_eq!(run(&ron, steps).events, ["asleep"]);
}

#[test]
fn a_screen_that_opens_again_reads_it_again() {
    let (ron, ..) = &places()[0];
    assert_shows(
        ron,
        "open it; wait 2000; expect screen home; set s 4; open it; wait 3999",
        ["Here", ""],
    );
    let (ron, ..) = &places()[1];
    assert_shows(
        ron,
        "open it; wait 2000; expect text Home; set s 4; open it; wait 3999; expect text Here; wait 1",
        ["Home", ""],
    );
}

#[test]
fn activity_keeps_the_display_awake_and_the_screen_open() {
    for (ron, start, text) in
        places().into_iter().filter(|it| it.2 == "n0" || it.0.contains("Here\"), t"))
    {
        let steps = format!("{start}; wait 1500; activity; wait 1999; expect text {text}; wait 1");
        assert!(!run(&ron, &steps).rows.concat().contains(text), "{ron}");
    }
}

#[test]
fn sleep_runs_its_actions_once_each_way() {
    let sleep = r#"sleep: Sleep(after_ms: 1000, enter: [Emit("dark")], leave: [Emit("lit")]),"#;
    let ron = panel(sleep, "", r#"Label(text: "Hi")"#);
    assert_news(&ron, "wait 999", &[]);
    assert_news(&ron, "wait 5000; press up; press up", &["event dark", "event lit"]);
    assert_news(&ron, "wait 1000; activity; wait 1000", &["event dark", "event lit", "event dark"]);
}

#[test]
fn what_wakes_the_display_without_a_key_runs_its_actions_at_once() {
    let sleep = r#"sleep: Sleep(after_ms: 1000, leave: [Emit("lit")]), watch: {"n > 0": [Alarm(text: "Hot")]},"#;
    assert_news(&panel(sleep, VARS, r#"Label(text: "Hi")"#), "wait 1000; set n 1", &["event lit"]);
}
