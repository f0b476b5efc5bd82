//! Keys go where the table in `docs/input.md` says.
//!
//! Each row's taker is put in a panel with the next row's, and both want the same key.

use std::fs;

use dotpanel_compiler::{Source, compile};
use dotpanel_simulator::{Interpreter, Player, Separator, parse_steps};

/// What puts one row of the table into a panel. In each part, `KEY` stands for the contested key.
#[derive(Clone, Copy, Default)]
struct Taker {
    /// The keys that it can be tried with.
    keys: &'static [&'static str],
    /// A field of `Ui`.
    field: &'static str,
    panel_binding: &'static str,
    screen_binding: &'static str,
    widget: &'static str,
    overlay: &'static str,
    /// Steps that get it ready.
    setup: &'static str,
    /// Steps that pass only if it took the key.
    proof: &'static str,
}

fn taker(row: &str) -> Taker {
    let any = Taker { keys: &["F1", "Up", "Left"], ..Taker::default() };
    let of_panel = |panel_binding, proof| Taker { panel_binding, proof, ..any };
    let of_screen = |screen_binding, proof| Taker { screen_binding, proof, ..any };
    match row {
        "A stop key" => of_panel(r#"Always(KEY): [Emit("stop")],"#, "expect event stop"),
        "The sleeping display" => Taker {
            field: "sleep: Sleep(after_ms: 1000),",
            setup: "wait 1000",
            proof: "expect no event",
            ..any
        },
        "An overlay that closes at any key" => Taker {
            overlay: r#""alarm": Alarm(text: "!", wake: false, leave: [Emit("closed")]),"#,
            setup: "open alarm",
            proof: "expect event closed",
            ..any
        },
        "The panel's function keys" => Taker {
            keys: &["F1"],
            ..of_panel(r#"KEY: [Emit("function")],"#, "expect event function")
        },
        "An overlay that takes the keys" => Taker {
            overlay: r#""overlay": Overlay(text: "?", keys: {KEY: [Emit("overlay")]}),"#,
            setup: "open overlay",
            proof: "expect event overlay",
            ..any
        },
        "An editor opened from a menu" => Taker {
            keys: &["Up"],
            widget: r#"Menu(items: [Edit(label: "n", var: "n", commit: Live)]),"#,
            setup: "press select",
            proof: "expect value n 1",
            ..any
        },
        "The screen's `When` bindings" => {
            of_screen(r#"When("on", KEY): [Emit("screen_when")],"#, "expect event screen_when")
        }
        "The panel's `When` bindings" => {
            of_panel(r#"When("on", KEY): [Emit("panel_when")],"#, "expect event panel_when")
        }
        "`Any` within a `When`" => {
            of_screen(r#"When("on", Any): [Emit("any_when")],"#, "expect event any_when")
        }
        "The screen's other bindings" => {
            of_screen(r#"KEY: [Emit("screen")],"#, "expect event screen")
        }
        "The panel's other bindings" => of_panel(r#"KEY: [Emit("panel")],"#, "expect event panel"),
        "`Any`" => of_screen(r#"Any: [Emit("any")],"#, "expect event any"),
        "A widget's own use of a key" => Taker {
            keys: &["Left"],
            widget: r#"Pages(next: [KEY], pages: [Label(text: "first"), Label(text: "turned")]),"#,
            proof: "expect text turned",
            ..any
        },
        "A substitute" => Taker {
            field: "controls: Controls(keys: [Up, Left, Select, Back, F1], map: {KEY: F4}),",
            ..of_screen(r#"F4: [Emit("substitute")],"#, "expect event substitute")
        },
        "The screen's widgets" => Taker {
            keys: &["Up", "Back"],
            widget: r#"Menu(wrap: true, items: [
                Submenu(label: "outer", items: [Show(label: "inner"), Show(label: "last")]),
            ]),"#,
            setup: "press select",
            proof: "expect screen main\nexpect no text >inner",
            ..any
        },
        "Going back" => Taker { keys: &["Back"], proof: "expect screen start", ..any },
        _ => panic!("this test does not know the row {row:?}"),
    }
}

/// Whether each of `takers` takes `key`, in a panel that has them all.
fn contest<const N: usize>(takers: [Taker; N], key: &str) -> [bool; N] {
    let all = |part: fn(&Taker) -> &str| takers.iter().map(part).collect::<String>();
    let text = format!(
        r#"Ui(
            size: (16, 2),
            vars: {{"n": Number(min: 0, max: 9), "on": Bool(default: true)}},
            {}
            keys: {{ {} }},
            screens: {{
                "start": Screen(body: Label(text: "start")),
                "main": Screen(keys: {{ {} }}, body: Column([{} Spacer()])),
                {}
            }},
        )"#,
        all(|it| it.field),
        all(|it| it.panel_binding),
        all(|it| it.screen_binding),
        all(|it| it.widget),
        all(|it| it.overlay),
    );
    let source = Source::new("contest.ron", &text.replace("KEY", key));
    let outcome = compile(&source);
    let panel =
        outcome.panel.unwrap_or_else(|| panic!("{}", source.render(&outcome.diagnostics, false)));
    // The later row gets ready first, while keys still reach it.
    let setup = Vec::from_iter(takers.iter().rev().map(|it| it.setup)).join("\n");
    takers.map(|taker| {
        let script =
            Source::new("steps", &format!("open main\n{setup}\npress {key}\n{}", taker.proof));
        let steps = parse_steps(script.text(), Separator::Line, &panel)
            .unwrap_or_else(|faults| panic!("{}", script.render(&faults, false)));
        Player::start(&panel, Interpreter::new(&panel), ()).play(&steps).faults.is_empty()
    })
}

#[test]
fn each_row_takes_a_key_from_the_next() {
    let page = manual::PAGES.iter().find(|page| page.ends_with("input.md")).unwrap();
    let text = fs::read_to_string(page).unwrap();
    let table = text.lines().skip_while(|line| !line.starts_with("| Taker |")).skip(2);
    let rows = Vec::from_iter(table.map_while(|line| Some(line.split('|').nth(1)?.trim())));
    assert_eq!(rows.len(), 16, "each taker has a row");
    for pair in rows.windows(2) {
        let (first, second) = (taker(pair[0]), taker(pair[1]));
        let key = first.keys.iter().find(|key| second.keys.contains(key));
        let key = key.unwrap_or_else(|| panic!("{pair:?} have no key to compete for"));
        assert_eq!(contest([second], key), [true], "{:?} takes {key} when alone", pair[1]);
        assert_eq!(contest([first, second], key), [true, false], "{pair:?} compete for {key}");
    }
}
