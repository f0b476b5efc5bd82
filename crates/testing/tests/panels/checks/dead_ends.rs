//! Dead ends where overlays, locks and watches meet.

use crate::support::diagnostics;

/// The names of the traps among `screens`, of which `home` opens `a`.
fn traps(top: &str, home: &str, screens: &str) -> Vec<String> {
    let said = diagnostics(&format!(
        r#"Ui(size: (16, 2), vars: {{"flag": Bool()}}, {top} screens: {{
            "home": Screen(body: Menu(items: [Button(label: "Go", run: [Open("a")])]), {home}),
            {screens}
        }})"#
    ));
    assert!(!said.contains("error"), "{said}");
    let names = said.split("no way out of `").skip(1).filter_map(|it| it.split('`').next());
    names.map(String::from).collect()
}

#[test]
fn a_question_without_select_gives_only_the_answer_of_back() {
    let asking = |answers: &str| {
        format!(
            r#""a": Screen(body: Spacer(), keys: {{Back: [Open("b")]}}),
            "b": Confirm(text: "Sure?", {answers}, keys: {{Select: []}})"#
        )
    };
    assert_eq!(traps("", "", &asking("run: [Home]")), ["a"]);
    assert!(traps("", "", &asking("run: [], otherwise: [Home]")).is_empty());
}

#[test]
fn a_watch_closes_an_overlay_only_while_its_screen_is_on_top() {
    let watch = r#"watch: {"flag": [Close("a")]}"#;
    assert!(traps("", watch, r#""a": Lock()"#).is_empty());
    let covering = r#""a": Overlay(text: "Hi", keys: {Back: [], Select: [Open("b")]}),
        "b": Screen(body: Spacer())"#;
    assert_eq!(traps("", watch, covering), ["a"]);
}

#[test]
fn a_screen_that_a_watch_opens_gets_no_keys_from_a_lock() {
    let screens = r#""a": Lock(), "b": Screen(body: Spacer(), keys: {Select: [Close("a")]})"#;
    assert_eq!(traps(r#"watch: {"flag": [Open("b")]},"#, "", screens), ["a"]);
}

#[test]
fn back_among_a_locks_actions_leaves_the_screen() {
    let screens = r#""a": Screen(body: Spacer(), keys: {Back: [Open("b")]}),
        "b": Lock(keys: {Back: [Close("b")], Select: [Back]})"#;
    assert!(traps("", "", screens).is_empty());
}

#[test]
fn a_screen_beneath_an_overlay_that_only_home_closes_is_no_trap() {
    let beneath = |back: &str| {
        format!(
            r#""a": Overlay(text: "Hi", keys: {{Back: [{back}], Select: [Open("b")]}}),
            "b": Screen(body: Spacer(), keys: {{Back: []}})"#
        )
    };
    assert!(traps("", "", &beneath("Home")).is_empty());
    assert_eq!(traps("", "", &beneath("Back")), ["b"]);
}

#[test]
fn a_button_that_no_key_can_press_leads_into_no_trap() {
    let keys = r#"keys: {Select: [Open("b")]},"#;
    let screens = r#""a": Screen(body: Spacer(), keys: {Back: [], Select: [Open("b")]}),
        "b": Screen(body: Spacer(), keys: {Up: [Open("a")]})"#;
    assert!(traps(keys, "", screens).is_empty());
}

#[test]
fn a_screen_that_opens_itself_can_be_left() {
    assert!(traps("", "", r#""a": Screen(body: Spacer(), enter: [Open("a")])"#).is_empty());
}

#[test]
fn the_keys_of_a_screen_that_hands_on_at_once_are_no_way_out() {
    let screens = r#""a": Screen(body: Spacer(), enter: [Open("b")], keys: {Back: [Home]}, timeout_ms: 1000),
        "b": Screen(body: Spacer(), keys: {Back: [Open("a")]})"#;
    assert_eq!(traps("", "", screens), ["b"]);
}

#[test]
fn nor_are_those_of_one_that_closes_as_it_opens() {
    let screens = r#""a": Screen(body: Spacer(), keys: {Back: [Open("b")]}),
        "b": Screen(body: Spacer(), enter: [Close("b")], keys: {Back: [Home]})"#;
    assert_eq!(traps("", "", screens), ["a"]);
}

#[test]
fn back_on_entering_closes_the_overlay_that_has_the_keys() {
    let over = |kept: &str| {
        format!(
            r#""a": Overlay(text: "Hi", keys: {{Back: [Open("b")]}}),
            "b": Screen(body: Spacer(), enter: [Back], keys: {{{kept}}})"#
        )
    };
    assert!(traps("", "", &over("")).is_empty());
    assert_eq!(traps("", "", &over("Back: []")), ["b"]);
}

#[test]
fn a_screen_that_returns_to_the_one_beneath_does_not_reopen_it() {
    let screens = r#""a": Screen(body: Spacer(), keys: {Select: [Open("b")]}),
        "b": Screen(body: Spacer(), enter: [Open("a")])"#;
    assert!(traps("", "", screens).is_empty());
}

#[test]
fn an_answer_that_is_given_only_once_is_no_way_out() {
    let screens = r#""a": Screen(body: Spacer(), enter: [Open("b")], keys: {Back: []}),
        "b": Confirm(text: "Sure?", run: [Home])"#;
    assert_eq!(traps("", "", screens), ["a"]);
}

#[test]
fn screens_that_only_take_turns_are_traps() {
    let screens = r#""a": Screen(body: Spacer(), keys: {Back: [Close("a"), Open("b")]}),
        "b": Screen(body: Spacer(), keys: {Back: [Close("b"), Open("a")]})"#;
    assert_eq!(traps("", "", screens), ["a", "b"]);
}

#[test]
fn an_overlay_that_an_action_declares_can_be_a_trap() {
    let said = diagnostics(
        r#"Ui(size: (16, 2), screens: {"home": Screen(body: Spacer(), keys: {
            Select: [Confirm(text: "Sure?", run: [], keys: {Select: [], Back: []})],
        })})"#,
    );
    assert!(said.contains("no way out of this overlay"), "{said}");
}

#[test]
fn a_trap_is_found_among_too_many_stacks_to_try() {
    let screens = r#""a": Screen(body: Spacer(), keys: {Select: [Open("s1")]}),
        "s$n": Repeat(to: 30, each: Screen(body: Menu(items: [
            Repeat(name: "i", to: 30, each: Button(label: "$i", run: [Open("s$i")])),
            Button(label: "On", run: [Open("t$n")]),
        ]))),
        "t$n": Repeat(to: 29, each: Screen(body: Spacer())),
        "t30": Screen(body: Spacer(), keys: {Back: []}),
        "alarm$n": Repeat(to: 20, each: Alarm(text: "$n", when: "flag"))"#;
    assert_eq!(traps("", "", screens), ["t30"]);
}
