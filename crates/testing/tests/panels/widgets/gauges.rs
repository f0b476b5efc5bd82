//! Bars, meters and sparklines.

use super::{dots, panel, slots};
use crate::support::*;

fn number(min: i32, max: i32) -> String {
    format!(r#""v": Number(min: {min}, max: {max})"#)
}

/// A row of dots through the middle of a bar.
fn section(ron: &str, steps: &str) -> String {
    dots(ron, steps).remove(3)
}

/// The lit dots in each cell's middle column.
fn heights(ron: &str, steps: &str) -> Vec<usize> {
    let dots = dots(ron, steps);
    let lit = |x: usize| dots.iter().filter(|row| row.as_bytes()[x] == b'#').count();
    (2..dots[0].len()).step_by(5).map(lit).collect()
}

#[test]
fn an_outlined_bar_fills_its_box() {
    let ron = panel((3, 1), &number(0, 11), r#"Bar(value: "v", style: Outlined)"#);
    let (edge, sides, fill) = ("###############", "#.............#", "#.#####.......#");
    assert_eq!(dots(&ron, "set v 5"), [edge, sides, fill, fill, fill, fill, sides, edge]);
    assert_eq!(section(&ron, ""), sides);
    assert_eq!(section(&ron, "set v 99"), "#.###########.#");
}

#[test]
fn a_centre_zero_bar_is_symmetrical() {
    let ron = panel((4, 1), &number(-100, 100), r#"Bar(value: "v", origin: 0)"#);
    assert_eq!(section(&ron, "set v 35"), "..........###.......");
    for value in [1, 9, 10, 55, 100, i32::MAX] {
        let mirrored: String = section(&ron, &format!("set v -{value}")).chars().rev().collect();
        assert_eq!(mirrored, section(&ron, &format!("set v {value}")));
    }
    let marked =
        panel((2, 1), &number(i32::MIN, i32::MAX), r#"Bar(value: "v", origin: 0, base: 1)"#);
    assert_eq!(section(&marked, ""), "....##....");
    assert_eq!(section(&marked, "set v -2147483648"), "######....");
}

#[test]
fn stripes_and_own_characters_step() {
    let striped = panel((2, 1), &number(0, 6), r#"Bar(value: "v", style: Striped)"#);
    assert_eq!(section(&striped, "set v 5"), "#.#.##.#..");
    let own = panel((4, 1), &number(0, 8), r#"Bar(value: "v", style: Steps(".-="))"#);
    assert_eq!(rows(&own, "set v 3"), ["=-.."]);
}

#[test]
fn a_peak_holds_from_when_the_bar_drops_and_then_sinks() {
    let ron =
        panel((2, 1), &number(0, 10), r#"Bar(value: "v", peak: Peak(hold_ms: 500, fall_ms: 100))"#);
    for (steps, expected) in [
        ("wait 499", "##......#."),
        ("wait 500", "##.....#.."),
        ("wait 799", "##...#...."),
        ("wait 799; set v 7; set v 0; wait 499", "......#..."),
        ("wait 5000", "##........"),
    ] {
        assert_eq!(
            section(&ron, &format!("set v 9; wait 9000; set v 2; {steps}")),
            expected,
            "{steps}"
        );
    }
}

#[test]
fn a_meter_rises_over_its_rows_from_its_base() {
    let body = r#"Meter(values: ["v", "v"], thickness: 2, gap: 1, base: 1, style: Narrow)"#;
    let ron = panel((5, 2), &number(0, 16), body);
    assert_eq!(heights(&ron, ""), [1, 1, 0, 1, 1]);
    assert_eq!(heights(&ron, "set v 11"), [11, 11, 0, 11, 11]);
    assert_eq!(dots(&ron, "set v 11")[4..6], [".".repeat(25), ".###..###.......###..###.".into()]);
}

#[test]
fn sixteen_bands_with_peaks_never_run_out_of_slots() {
    let vars: Vec<_> = (0..16).map(|n| format!(r#""b{n}": Number(min: 0, max: 16)"#)).collect();
    let names: Vec<_> = (0..16).map(|n| format!("b{n}")).collect();
    let ron = panel((16, 2), &vars.join(","), &format!("Meter(values: {names:?}, peak: Peak())"));
    let set = |level: fn(usize) -> usize| -> String {
        (0..16).map(|n| format!("set b{n} {};", level(n))).collect()
    };
    let steps = set(|_| 16) + &set(|n| n);
    let expected: Vec<_> = (0..16).map(|level| level + usize::from(level <= 8)).collect();
    assert_eq!(heights(&ron, &steps), expected);
    assert_eq!(slots(&run(&ron, &steps).picture), 8);
}

const TREND: &str = r#"Ui(size: (6, 1), vars: {"v": Number(min: 1, max: 8)}, screens: {
    "home": Screen(body: Label(text: "")),
    "trend": Screen(body: Sparkline(value: "v", width: 6, every_ms: 100)),
})"#;

#[test]
fn a_sparkline_records_while_another_screen_shows() {
    let steps = "set v 2; wait 100; set v 5; wait 200; open trend; press back; set v 8; open trend";
    assert_eq!(heights(TREND, steps), [0, 0, 2, 5, 5, 8]);
    assert_eq!(heights(TREND, &format!("{steps}; wait 300; set v 3")), [5, 5, 8, 8, 8, 3]);
}

#[test]
fn a_sparkline_records_under_a_dialog() {
    let ron = TREND
        .replace("every_ms: 100))", r#"every_ms: 100), keys: {Select: [Overlay(text: "?")]})"#);
    let steps =
        "open trend; press select; set v 4; wait 100; set v 7; wait 100; set v 2; press back";
    assert_eq!(heights(&ron, steps), [0, 0, 0, 4, 7, 2]);
}

#[test]
fn a_line_joins_its_samples() {
    let ron = panel((1, 1), &number(0, 7), r#"Sparkline(value: "v", width: 1, style: Line)"#);
    let expected = [".....", ".....", ".....", "...#.", "...##", "...##", "...#.", ".##.."];
    let steps = "wait 2000; set v 4; wait 1000; set v 2";
    assert_eq!(dots(&ron, steps), expected);
}
