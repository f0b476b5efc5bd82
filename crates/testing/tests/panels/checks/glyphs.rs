use super::{assert_clean, assert_says};
use crate::support::*;

/// Letters that `A00` lacks.
const LETTERS: &str =
    "àáâãåæçèéêëìíîïòóôõøùúûýÿāăąćĉċčďēĕėęěĝğġģĥĩīĭįĵķĺļľńņňōŏőŕŗřśŝşšţťũūŭůűųŵŷźżž";

fn letters(from: usize, count: usize) -> String {
    LETTERS.chars().skip(from).take(count).collect()
}

/// A panel with the `Bool`s `b0` to `b{flags - 1}`, a number and a choice.
fn panel(size: &str, flags: usize, body: &str) -> String {
    let flags: String = (0..flags).map(|it| format!(r#""b{it}": Bool(), "#)).collect();
    format!(
        r#"Ui(size: {size}, firmware: Firmware(vars: ["n", "mode"]),
        vars: {{{flags} "n": Number(min: 0, max: 100),
            "mode": Choice(options: ["A", "B"], labels: ["àáâãå", "èéêëì"])}},
        screens: {{"home": Screen(body: {body})}})"#
    )
}

fn label(from: usize, count: usize) -> String {
    format!(r#"Label(text: "{}")"#, letters(from, count))
}

#[test]
fn the_warning_names_the_glyphs_and_shows_what_gives_way() {
    let body = r#"Column([Label(text: "{mode}"), If(when: "n > 50", show: Label(text: "àá żółć")), Bar(value: "n")])"#;
    assert_says(
        &panel("(20, 4)", 0, body),
        &[
            "warning: `home` can need 12 glyphs at once on the ROM `A00`",
            "è é ê ë ì à á ż ó ł ć and 1 more for partly lit cells of bars",
            "`mode` is B, `n` is 51",
            "`àá żółć` shows as `àá żolc`",
            "shows as blank or full",
        ],
    );
    assert_eq!(rows(&panel("(20, 4)", 0, body), "set mode B; set n 51")[1].trim(), "àá żolc");
}

#[test]
fn many_independent_conditions_are_proved_without_trying_them_all() {
    let icon = |it: usize| {
        format!(
            r#"If(when: "b{it}", show: {}, otherwise: {}),"#,
            label(20 + it % 2, 1),
            label(22, 1)
        )
    };
    let row = |from: usize| format!("Row([{}]),", (from..from + 40).map(icon).collect::<String>());
    let body = format!(r#"Column([{} {} {} Label(text: "{{mode}}")])"#, row(0), row(40), row(80));
    assert_clean(&panel("(40, 4)", 120, &body));

    let pair = |it: usize| {
        let side = |not, from| format!(r#"If(when: "{not}b{it}", show: {}),"#, label(from, 1));
        side("", 2 * it) + &side("!", 2 * it + 1)
    };
    assert_clean(&panel("(40, 4)", 8, &format!("Row([{}])", (0..8).map(pair).collect::<String>())));

    let item = |it: usize| {
        format!(r#"Button(label: "{}", visible: "b{it}", run: []),"#, letters(it % 70, 2))
    };
    let menu = format!("Menu(items: [{}])", (0..300).map(item).collect::<String>());
    assert_clean(&panel("(20, 4)", 300, &menu));
}

#[test]
fn a_search_that_gives_up_never_passes() {
    // Nine rows never show together, since nine pigeons do not fit in eight holes.
    let pigeon = |it: usize| {
        let alone = |hole: usize| {
            let others = (0..9).filter(|&other| other != it);
            let others: String =
                others.map(|other| format!(" && !b{}", other * 8 + hole)).collect();
            format!("(b{}{others})", it * 8 + hole)
        };
        let when = (0..8).map(alone).collect::<Vec<_>>().join(" || ");
        format!(r#"If(when: "{when}", show: {}),"#, label(it, 1))
    };
    let body = format!("Row([{}])", (0..9).map(pigeon).collect::<String>());
    assert_says(&panel("(20, 4)", 72, &body), &["warning: `home` has too many tangled conditions"]);
}
