//! Toasts, alarms, dialogs and locks.

use crate::support::*;

/// A menu with a time-out, beneath `overlays`; its first item runs `run`.
fn panel(run: &str, overlays: &str) -> String {
    format!(
        r#"Ui(size: (16, 2), controls: Controls(keys: [Up, Down, Select, Back]),
        vars: {{ "n": Number(min: 0, max: 99), "hot": Bool(), "msg": Text(max: 60), "files": List(max: 8) }},
        screens: {{
            "home": Screen(body: Label(text: "Home"), keys: {{ Select: [Open("menu")] }}),
            "menu": Screen(timeout_ms: 10000, body: Menu(items: [
                Button(label: "Go", run: [{run}]),
                Edit(label: "Level", var: "n"),
                Each(list: "files", run: [Confirm(text: "Delete?", run: [Emit("delete")])]),
            ])),
            {overlays}
        }})"#
    )
}

const ALARM: &str = r#""alarm": Alarm(text: "Too hot", when: "hot", leave: [Emit("quiet")]),"#;
const ASK: &str = r#""ask": Dialog(text: "Resume?", default: "Later", cancel: "No", timeout_ms: 5000, answers: [
    Answer(label: "Yes", run: [Emit("yes")]), Answer(label: "No", run: [Emit("no")]),
    Answer(label: "Later", run: [Emit("later")])]),"#;
const EDITING: &str = "open menu; press down; press select; turn 3";

#[test]
fn an_alarm_leaves_the_edit_beneath_intact_and_swallows_its_key() {
    let ron = panel("", ALARM);
    assert_eq!(
        rows(&ron, &format!("{EDITING}; set hot true")),
        ["    Too hot     ", "                "]
    );
    let end = run(&ron, &format!("{EDITING}; set hot true; wait 60000; press select; wait 9999"));
    assert_eq!(end.rows, [" Go             ", "*Level         3"]);
    assert_eq!((end.var("n"), end.events.as_slice()), ("0", ["quiet".to_owned()].as_slice()));
    assert_eq!(
        run(&ron, &format!("{EDITING}; set hot true; press up; press select")).var("n"),
        "3"
    );
}

#[test]
fn a_condition_raises_an_overlay_once_and_takes_it_away() {
    let ron = panel("", ALARM);
    assert_eq!(rows(&ron, "set hot true; set hot false")[0], "Home            ");
    assert_eq!(rows(&ron, "set hot true; press up; set n 5; wait 9000")[0], "Home            ");
    assert_eq!(
        rows(&ron, "set hot true; press up; set hot false; set hot true")[0],
        "    Too hot     "
    );
}

#[test]
fn the_highest_priority_shows_and_among_equals_the_latest() {
    let ron = panel("", &format!(r#"{ALARM} {ASK} "a": Toast(text: "A"), "b": Toast(text: "B"),"#));
    assert_eq!(rows(&ron, "set hot true; open ask; open a")[0].trim(), "Too hot");
    assert_eq!(rows(&ron, "set hot true; open ask; open a; press up")[0].trim(), "Resume?");
    assert_eq!(rows(&ron, "open b; open a")[0].trim(), "A");
    assert_eq!(rows(&ron, "open b; open a; open b")[0].trim(), "B");
    assert_eq!(rows(&ron, "open b; open a; close a")[0].trim(), "B");
}

#[test]
fn a_hidden_toast_expires_but_a_hidden_question_waits() {
    let ron = panel("", &format!(r#"{ALARM} {ASK} "a": Toast(text: "A"),"#));
    assert_eq!(rows(&ron, "set hot true; open a; wait 3000; press up")[0].trim(), "Home");
    let waited = "set hot true; open ask; wait 60000; press up; wait 4999";
    assert!(run(&ron, waited).events == ["quiet"]);
    assert_eq!(run(&ron, &format!("{waited}; wait 1")).events, ["quiet", "later"]);
}

#[test]
fn a_dialog_gives_the_marked_answer_or_its_cancel() {
    let ron = panel("", ASK);
    assert_eq!(rows(&ron, "open ask"), ["Resume?         ", " Yes  No >Later "]);
    assert_eq!(run(&ron, "open ask; press select").events, ["later"]);
    assert_eq!(run(&ron, "open ask; turn -9; press select").events, ["yes"]);
    assert_eq!(run(&ron, "open ask; press back").events, ["no"]);
    assert_eq!(
        run(&ron, "open ask; turn -1; press select; open ask; press select").events,
        ["no", "later"]
    );
    assert!(run(&ron, "open ask; wait 4000; turn -1; wait 4000").events.is_empty());
    assert!(run(&ron, "open ask; close ask; wait 9000").events.is_empty());
}

#[test]
fn a_long_dialog_shows_every_line_before_its_answers() {
    let ron = panel(
        r#"Confirm(text: "The sheet is not on the bed. Put it on?", run: [Emit("yes")])"#,
        "",
    );
    let after = |steps: &str| rows(&ron, &format!("open menu; press select; {steps}"));
    assert_eq!(after(""), ["The sheet is    ", "not on the bed.v"]);
    assert_eq!(after("press select"), ["Put it on?      ", " Yes >No        "]);
    assert_eq!(after("turn 1; turn -2"), after(""));
    assert_eq!(after("turn 1; turn -2; turn 1"), after("turn 1"));
}

#[test]
fn the_press_that_opens_a_dialog_does_not_answer_it() {
    let ron = panel(r#"Confirm(text: "Sure?", run: [Emit("yes")], otherwise: [Emit("no")])"#, "");
    for ron in [ron.clone(), ron.replace("Select, Back]", "Select]")] {
        let end = run(&ron, "open menu; hold select 200; wait 2000");
        assert_eq!((end.rows[0].trim(), end.events.len()), ("Sure?", 0));
    }
    let end = run(&ron, "open menu; hold select 2000");
    assert_eq!((end.rows[0].trim(), end.events.len()), ("Sure?", 0));
}

#[test]
fn a_press_that_began_beneath_does_not_answer_a_dialog() {
    let ron = panel("", ASK).replace("Select, Back]", "Select]");
    let end = run(&ron, &format!("{EDITING}; keydown select; open ask; keyup select"));
    assert_eq!((end.rows[0].trim(), end.events.len(), end.var("n")), ("Resume?", 0, "0"));
}

#[test]
fn a_confirmation_keeps_its_row_and_closes_if_the_list_changes() {
    let ron = panel("", "");
    let asked = "set files a|b|c; open menu; turn 3; press select";
    assert_eq!(run(&ron, &format!("{asked}; turn -1; press select")).events, ["delete 1"]);
    assert_eq!(
        rows(&ron, &format!("{asked}; set files b|c|d")),
        [" b              ", ">c              "]
    );
}

#[test]
fn a_toast_on_one_row_leaves_the_keys_and_the_other_row_at_work() {
    let ron = panel(r#"Toast(text: "Saved", row: 1)"#, "");
    let toasted = "open menu; press select; press down; press select; turn 2";
    assert_eq!(rows(&ron, toasted), ["     Saved      ", "*Level         2"]);
    assert_eq!(
        rows(&ron, &format!("{toasted}; wait 3000")),
        [" Go             ", "*Level         2"]
    );
}

#[test]
fn a_toast_wraps_or_scrolls_and_stays_until_its_end_has_shown() {
    let ron = panel("", r#""note": Toast(text: "{msg}", timeout_ms: 1000),"#);
    assert_eq!(
        rows(&ron, "set msg Filament has run out; open note"),
        ["Filament has run", "      out       "]
    );
    let long = "set msg The quick brown fox jumps over the lazy dog; open note";
    assert_eq!(rows(&ron, &format!("{long}; wait 1500"))[0], "he quick brown f");
    assert_eq!(rows(&ron, &format!("{long}; wait 6500"))[0], "ver the lazy dog");
    assert_eq!(rows(&ron, &format!("{long}; wait 7100"))[0].trim(), "Home");
}

#[test]
fn home_closes_a_question_but_not_an_alarm_or_a_toast() {
    assert_eq!(
        rows(&panel(r#"Open("ask"), Home"#, ASK), "open menu; press select")[0].trim(),
        "Home"
    );
    let end = run(&panel(r#"Toast(text: "Done"), Home"#, ""), "open menu; press select");
    assert_eq!((end.rows[0].trim(), end.screen.as_str()), ("Done", "home"));
}

#[test]
fn a_splash_shows_at_start_up_for_its_time() {
    let ron = panel("", r#""hello": Splash(text: "v1.0"),"#);
    assert_eq!(rows(&ron, "wait 1999")[0].trim(), "v1.0");
    assert_eq!(rows(&ron, "wait 2000")[0].trim(), "Home");
}

#[test]
fn a_lock_takes_every_key_but_its_own_gesture() {
    let ron =
        panel("", r#""lock": Lock(when: "hot", keys: { Long(Select): [Set("hot", "false")] }),"#);
    let locked = run(&ron, "open menu; set hot true; press down; press select; press back");
    assert_eq!(locked.rows, [">Go             ", " Level         0"]);
    assert_eq!(run(&ron, "open menu; set hot true; wait 10000").screen, "home");
    assert_eq!(run(&ron, "set hot true; hold select 3000").screen, "home");
    assert_eq!(run(&ron, "set hot true; hold select 3000; press select").screen, "menu");
}

const BUSY: &str = r#"Ui(size: (20, 4),
    vars: { "n": Number(min: 0, max: 9), "on": Bool(), "at": Time(), "name": Text(max: 4),
        "code": Pin(digits: 1), "files": List(max: 8) },
    screens: {
        "home": Screen(keys: { Select: [Open("menu")] },
            body: Column([Label(text: "Home"), Bar(value: "n"), Edit(var: "n", commit: Leave)])),
        "menu": Screen(body: Menu(title: "Menu", scroll_marks: true, wrap: true, items: [
            Edit(label: "At", var: "at", full_screen: true),
            Edit(label: "Name", var: "name", enabled: "!on"),
            Submenu(label: "Card", guard: "unlock", items: [Each(list: "files", run: [Emit("print")])]),
            Button(label: "Ring", visible: "on", run: [Open("ring")]),
            Button(label: "Ask", run: [Confirm(text: "Sure?", run: [Emit("yes")])]),
        ])),
        "ring": Screen(body: Menu(style: Ring, items: [Edit(label: "N", var: "n"), Edit(label: "At", var: "at")])),
        "unlock": Guard(pin: "code", tries: 99),
        "alarm": Alarm(body: Column([Label(text: "Alarm"), Bar(value: "n", max: 7)])),
        "strip": Toast(text: "Strip", row: 3),
        "ask": Dialog(text: "Well?"),
    })"#;

#[test]
fn overlays_that_come_and_go_at_random_leave_no_trace() {
    const STEPS: &[&str] = &[
        "press select",
        "press select",
        "press select",
        "press back",
        "press left",
        "press right",
        "turn 1",
        "turn 1",
        "turn -1",
        "set on true",
        "set on false",
        "set n 3",
        "set files a|b|c|d",
    ];
    const VISITS: &[&str] = &[
        "open alarm; press select",
        "open alarm; open strip; wait 3000; turn 1",
        "open strip; close strip",
        "open ask; turn 1; open alarm; press back; press select",
        "",
    ];
    for seed in 0..20 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut plain, mut visited) = (String::new(), String::new());
        for _ in 0..random.usize(5..40) {
            let step = random.choice(STEPS).unwrap();
            plain += &format!("{step};");
            visited += &format!("{step}; {};", random.choice(VISITS).unwrap());
        }
        let (a, b) = (run(BUSY, &plain), run(BUSY, &visited));
        assert_eq!((&a.picture, &a.events), (&b.picture, &b.events), "{visited}");
        assert!(["n", "at", "name"].iter().all(|name| a.var(name) == b.var(name)), "{visited}");
    }
}
