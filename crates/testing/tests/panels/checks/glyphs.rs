use dotpanel_compiler::Source;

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

#[track_caller]
fn assert_fits(body: &str, fits: bool) {
    let ron = panel("(20, 4)", 0, body);
    if fits { assert_clean(&ron) } else { assert_says(&ron, &["warning: `home` can need"]) }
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
fn eight_fit_and_nine_do_not_and_equal_shapes_count_once() {
    assert_fits(&label(0, 8), true);
    assert_fits(&label(0, 9), false);
    assert_fits(r#"Label(text: "àáâãåæçГΓ äöü оре")"#, true);
}

#[test]
fn branches_that_exclude_each_other_raise_no_alarm() {
    let (a, b) = (label(20, 5), label(30, 5));
    let apart = |one: &str, other: &str| {
        format!(r#"Column([If(when: "{one}", show: {a}), If(when: "{other}", show: {b})])"#)
    };
    assert_fits(&format!(r#"If(when: "n > 1", show: {a}, otherwise: {b})"#), true);
    assert_fits(&apart("n < 50", "n >= 50"), true);
    assert_fits(&apart("n <= 50", "n >= 50"), false);
    assert_fits(&apart("mode == 'A'", "mode != 'A' && n > 3"), true);
    assert_fits(&apart("mode == 'A'", "mode != 'A' || n > 3"), false);
    assert_fits(&apart("n > 100", "true"), true);
    assert_fits(&format!(r#"Column([Label(text: "{{mode}}"), {}])"#, label(20, 3)), true);
    assert_fits(&format!("Pages(pages: [{a}, {b}])"), true);
    assert_fits(&format!("Blink(show: {a}, otherwise: {b})"), true);
}

#[test]
fn only_a_menus_window_counts() {
    let item = |index: usize, visible: &str| {
        format!(r#"Button(label: "{}", visible: "{visible}", run: [])"#, letters(2 * index, 2))
    };
    let plain: Vec<String> = (0..20).map(|index| item(index, "true")).collect();
    assert_fits(&format!("Menu(items: [{}])", plain.join(",")), true);
    // Hiding the rows between them brings two full ones together.
    let full = |from| format!(r#"Button(label: "{}", run: [])"#, letters(from, 5));
    let gap =
        |visible: &str| format!(r#"Button(label: "-", visible: "{visible}", run: []),"#).repeat(3);
    assert_fits(&format!("Menu(items: [{}, {} {}])", full(0), gap("true"), full(5)), true);
    assert_fits(&format!("Menu(items: [{}, {} {}])", full(0), gap("n > 0"), full(5)), false);
    assert_fits(
        &format!(r#"Menu(items: [{}, Submenu(label: "-", items: [{}])])"#, full(0), full(5)),
        true,
    );
}

#[test]
fn an_open_editors_draft_counts_beside_the_committed_value() {
    assert_fits(r#"Column([Label(text: "{mode}"), Label(text: "{mode}")])"#, true);
    assert_fits(
        r#"Column([Label(text: "{mode}"), Menu(items: [Edit(label: "M", var: "mode")])])"#,
        false,
    );
}

#[test]
fn only_a_marquees_window_and_a_paragraphs_page_count() {
    let marquee = |text: String, gap| format!(r#"Marquee(text: "{text}", width: 10, gap: {gap})"#);
    let ends = format!("{}------------{}", letters(0, 5), letters(5, 4));
    assert_fits(&marquee(ends.clone(), 2), true);
    assert_fits(&marquee(ends, 1), false);
    let paragraph = |text: String| format!(r#"Paragraph(text: "{text}", height: 1)"#);
    assert_fits(&paragraph(format!("{}\\n{}", letters(0, 7), letters(7, 8))), true);
    assert_fits(&paragraph(format!("{}\\n{}", letters(0, 8), letters(8, 1))), false);
}

#[test]
fn bars_share_their_shapes_and_need_a_block_on_some_roms() {
    let bars = r#"Bar(value: "n"),"#.repeat(6);
    assert_fits(&format!("Column([Row([{bars}]), {}])", label(0, 4)), true);
    assert_fits(&format!("Column([Row([{bars}]), {}])", label(0, 5)), false);
    let both = panel(
        "(20, 4), rom: [A00, A02]",
        0,
        &format!(r#"Column([Bar(value: "n"), {}])"#, label(25, 7)),
    );
    assert_says(&both, &["9 glyphs at once on the ROM `A02`", "█"]);
    assert!(!diagnostics(&both).contains("`A00`"));
}

#[test]
fn an_overlay_counts_with_the_rows_that_it_leaves_bare() {
    let panel = |row: u8| {
        format!(
            r#"Ui(size: (8, 2), screens: {{"home": Screen(body: {},
            keys: {{Select: [Toast(text: "{}", row: {row})]}})}})"#,
            label(0, 5),
            letters(5, 5)
        )
    };
    assert_clean(&panel(1));
    assert_says(&panel(2), &["this overlay over `home` can need 10 glyphs"]);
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

#[test]
fn each_language_is_proved_and_fallbacks_can_be_allowed() {
    let said = |allowed: &str| {
        let ron = format!(
            r#"Ui(size: (20, 1), translations: {{"ru": "ru.po"}}, allow_fallbacks: [{allowed}],
            screens: {{"home": Screen(body: Label(text: "Filament"))}})"#
        );
        let po = "msgid \"Filament\"\nmsgstr \"Выгрузить филамент\"";
        diagnostics_of(&Source::new("panel.ron", &ron).with_file("ru.po", po.as_bytes()))
    };
    assert!(said(r#""en""#).contains("warning: in `ru`, `home` can need"), "{}", said(""));
    assert_eq!((said(r#""ru""#), said(r#""home""#)), (String::new(), String::new()));
    assert!(said(r#""hone""#).contains("did you mean `home`"));
}

#[test]
fn the_default_of_a_text_counts() {
    let warnings = |default: &str| {
        crate::support::diagnostics(&format!(
            r#"Ui(size: (16, 1), vars: {{"name": Text(max: 12, default: "{default}")}},
            screens: {{"home": Screen(body: Label(text: "{{name}}"))}})"#
        ))
    };
    assert_eq!(warnings("řšžčěůýá"), "");
    assert!(warnings("řšžčěůýáí").contains("can need 9 glyphs"));
}
