use std::collections::BTreeSet;

use super::{dots, panel, slots};
use crate::support::*;

const VARS: &str = r#""t": Number(min: -9.9, max: 99.9, decimals: 1), "s": Text(max: 20)"#;

#[test]
fn every_digit_and_the_minus_look_different_at_both_heights() {
    for height in [2, 4] {
        let ron =
            panel((3, height), VARS, &format!(r#"BigDigits(text: "{{s}}", height: {height})"#));
        let looks: BTreeSet<_> =
            "0123456789-".chars().map(|c| dots(&ron, &format!("set s {c}"))).collect();
        assert_eq!(looks.len(), 11);
    }
}

#[test]
fn all_characters_together_take_at_most_five_slots() {
    for (height, most) in [(2, 5), (4, 4)] {
        let ron = panel(
            (40, height),
            VARS,
            &format!(r#"BigDigits(text: "-23:45.6789", height: {height})"#),
        );
        assert_eq!(slots(&run(&ron, "").picture), most);
    }
}

#[test]
fn a_neighbour_stands_beside_the_widest_value_and_never_moves() {
    let ron =
        panel((13, 2), VARS, r#"Row([BigDigits(text: "{t}°", align: Right), Label(text: "C")])"#);
    assert_eq!(rows(&ron, "set t 1.0"), ["      █ █▒█°C", "      █▒█▒█  "]);
    assert_eq!(rows(&ron, "set t -7.1"), ["▒▒▒ ▒▒█   █°C", "      █▒  █  "]);
}

#[test]
fn a_number_that_outgrows_its_digits_shows_marks_and_never_another_number() {
    let ron = panel((11, 2), VARS, r#"BigDigits(text: "{t}")"#);
    assert_eq!(rows(&ron, "set t 100.0"), ["###########"; 2]);
    let text = panel((7, 2), VARS, r#"BigDigits(text: "{s}")"#);
    assert_eq!(rows(&text, "set s 123"), ["#######"; 2]);
}

#[test]
fn a_time_of_day_fits_in_fifteen_cells() {
    let ron = panel((15, 2), r#""now": Time()"#, r#"BigDigits(text: "{now}")"#);
    assert_eq!(rows(&ron, "set now 10:47"), ["  █ █▒█▒█▒█ ▒▒█", "  █ █▒█▒  █   █"]);
}
