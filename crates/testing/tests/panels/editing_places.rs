//! Editors with a cursor: digits, times, dates, addresses, PINs and text.

use crate::editing::{edited, menu};
use crate::support::*;

/// The row with the cursor, with its cell in brackets.
#[track_caller]
fn pointed(ron: &str, steps: &str) -> String {
    let end = run(ron, steps);
    let cursor = end.picture.appearance.cursor;
    assert!(cursor.underline, "no cursor in {:?}", end.rows);
    let (cell, columns) = (usize::from(cursor.cell), end.rows[0].chars().count());
    let marked = end.rows[cell / columns].chars().enumerate().map(|(column, character)| {
        if column == cell % columns { format!("[{character}]") } else { character.to_string() }
    });
    marked.collect::<String>().trim_start_matches("*N").trim().to_owned()
}

/// Steps for a knob alone: at each place, a turn and a press.
fn dialled(turns: &[i32]) -> String {
    turns.iter().map(|turn| format!("turn {turn}; press select")).collect::<Vec<_>>().join("; ")
}

fn typed(digits: &str) -> String {
    digits.chars().map(|digit| format!("press {digit}")).collect::<Vec<_>>().join("; ")
}

const RADIO: &str = r#"Ui(size: (16, 1), vars: {
    "hertz": Number(min: 100000, max: 30000000, default: 9999500, format: ",/10"),
}, screens: {
    "home": Screen(body: Edit(var: "hertz", commit: Live, steps: [500, 10, 1000000])),
    "other": Screen(body: Label(text: "Other")),
})"#;

#[test]
fn a_digit_carries_into_the_next_under_the_cursor() {
    assert_eq!(pointed(RADIO, ""), "9,999,[5]0");
    assert_eq!(pointed(RADIO, "turn 1"), "10,000,[0]0");
    assert_eq!(pointed(RADIO, "press select; turn -1; wait 5000"), "9,999,4[9]");
    assert_eq!(pointed(RADIO, "press select; press select; turn 99"), "3[0],000,00");
    assert_eq!(pointed(RADIO, "press select; press select; press select"), "9,999,[5]0");
    assert_eq!(run(RADIO, "turn 2").var("hertz"), "10000500");
}

#[test]
fn a_live_field_follows_the_firmware_again_after_a_second() {
    assert_eq!(pointed(RADIO, "turn 1; set hertz 7074000; wait 999"), "10,000,[0]0");
    assert_eq!(pointed(RADIO, "press select; set hertz 7074000"), "7,074,0[0]");
    assert_eq!(pointed(RADIO, "turn 1; wait 1000; set hertz 7074000"), "7,074,[0]0");
}

#[test]
fn the_cursor_goes_when_its_editor_does() {
    let hidden = |ron: &str, steps: &str| !run(ron, steps).picture.appearance.cursor.is_visible();
    assert!(hidden(RADIO, "open other"));
    for end in ["press back", "press select; press select", "set hide true", "wait 60000"] {
        assert!(hidden(&menu("Time()", ""), &format!("press select; {end}")));
    }
}

#[test]
fn digits_pass_the_point_the_sign_and_the_unit() {
    let ron = menu(
        r#"Number(min: -20, max: 20, decimals: 1, unit: " mm", default: -12.5)"#,
        "digits: true",
    );
    assert_eq!(pointed(&ron, "press select"), "-[1]2.5 mm");
    assert_eq!(pointed(&ron, "press select; press right; press right; press right"), "-12.[5] mm");
    assert_eq!(pointed(&ron, "press select; press right; press left; turn 2"), "[ ]7.5 mm");
    assert_eq!(
        run(&ron, &format!("press select; {}; press select", typed("034"))).var("n"),
        "-3.4"
    );
}

#[test]
fn typing_may_pass_through_values_out_of_range() {
    let oven = "Number(min: 50, max: 250, default: 180)";
    assert_eq!(edited(oven, "digits: true", &format!("{}; press select", typed("210"))), "210");
    assert_eq!(edited(oven, "digits: true, commit: Live", &typed("2")), "180");
    assert_eq!(edited(oven, "digits: true, commit: Leave", "press 2; open next"), "250");
}

#[test]
fn a_duration_steps_by_what_it_shows() {
    let timer = r#"Number(min: 0, max: 35940, format: "%-H:%M")"#;
    assert_eq!(edited(timer, "", "turn 61; press select"), "3660");
    assert_eq!(edited(timer, "digits: true", &dialled(&[2, -1])), "7140");
}

#[test]
fn the_parts_of_a_time_go_round_without_carry() {
    assert_eq!(edited(r#"Time(default: "23:59:42")"#, "", &dialled(&[2, 1])), "01:00:00");
    assert_eq!(edited(r#"Time(format: "%H:%M:%S")"#, "", &dialled(&[-1, -1, -1])), "23:59:59");
    assert_eq!(edited("Time()", "", &format!("{}; press select", typed("0799"))), "07:59:00");
    let twelve = menu(r#"Time(format: "%-I:%M %p", absent: "Off")"#, "");
    assert_eq!(pointed(&twelve, "press select; turn 13"), "[1]:00 PM");
}

#[test]
fn february_has_29_days_in_leap_years_only() {
    let date = r#"Date(min: "1900-01-01", max: "2400-12-31", default: "2000-01-31")"#;
    for (years, expected) in
        [(0, "2000-02-29"), (23, "2023-02-28"), (24, "2024-02-29"), (100, "2100-02-28")]
    {
        assert_eq!(edited(date, "", &dialled(&[years, 1, 0])), expected);
    }
    assert_eq!(edited(date, "", &dialled(&[23, 1, 1])), "2023-02-01");
    assert_eq!(edited(date, "", &dialled(&[24, 1, -29])), "2024-02-29");
    assert_eq!(edited(date, "", &dialled(&[-101, -1, 0])), "2400-12-31");
    assert_eq!(edited(date, "", &format!("{}; press select", typed("20270231"))), "2027-02-28");
}

#[test]
fn a_date_is_edited_from_the_year_down_in_any_format() {
    let ron = menu(r#"Date(format: "%-d %b %y")"#, "");
    assert_eq!(pointed(&ron, "press select; turn 28"), "1 Jan 2[8]");
    assert_eq!(pointed(&ron, "press select; press select; turn -1"), "1 De[c] 00");
    assert_eq!(pointed(&ron, "press select; press select; press select"), "[1] Jan 00");
}

#[test]
fn each_byte_of_an_address_goes_round_by_itself() {
    let address = r#"Ip(default: "127.255.0.9")"#;
    assert_eq!(edited(address, "", &dialled(&[1, 1, -1, 1])), "128.0.255.10");
    assert_eq!(
        edited(address, "", &format!("{}; press select", typed("192168999001"))),
        "192.168.255.1"
    );
    assert_eq!(edited(address, "", &dialled(&[1, 1, 0, -9])), "128.0.0.0");
    assert_eq!(pointed(&menu(address, ""), "press select; press right"), "127.25[5].000.009");
}

#[test]
fn a_pin_starts_from_zero_and_shows_one_digit() {
    let pin = r#"Pin(default: "7391")"#;
    assert_eq!(pointed(&menu(pin, ""), "press select"), "[0]***");
    assert_eq!(pointed(&menu(pin, ""), "press select; turn 4; press select; press down"), "*[9]**");
    assert_eq!(edited(pin, "", &dialled(&[0, -1, 12, 4])), "0924");
    assert_eq!(edited(pin, "", &format!("{}; press select", typed("0042"))), "0042");
    assert_eq!(edited(pin, "", "turn 1; press select; wait 60000"), "7391");
    let field = format!(
        r#"Ui(size: (8, 1), vars: {{"n": {pin}}}, screens: {{"home": Screen(body: Edit(var: "n"))}})"#
    );
    assert_eq!(pointed(&field, ""), "[0]***");
}

const NAME: &str = r#"Text(max: 4, default: "AC")"#;

#[test]
fn a_knob_alone_changes_appends_erases_and_ends_text() {
    assert_eq!(edited(NAME, "", &dialled(&[0, 0, 0])), "AC");
    assert_eq!(edited(NAME, "", &dialled(&[1, 0, 4, 0])), "BCD");
    assert_eq!(edited(NAME, "", &dialled(&[0, -3])), "A");
    assert_eq!(edited(NAME, "", &dialled(&[0, 0, -1, 3, 1, 0])), "ABA");
    assert_eq!(edited(NAME, "", &dialled(&[0, 0, 1, 2, 0])), "ACAB");
    assert_eq!(edited(NAME, "", &dialled(&[-1])), "");
}

#[test]
fn cancelling_restores_text_even_if_it_was_live() {
    assert_eq!(edited(NAME, "commit: Live", &dialled(&[1, 1, 1])), "BDA");
    assert_eq!(edited(NAME, "commit: Live", &format!("{}; press back", dialled(&[1, 1, 1]))), "AC");
    assert_eq!(edited(NAME, "commit: Leave", "turn 1; set n zzzz; open next"), "BC");
}

#[test]
fn long_text_scrolls_under_the_cursor() {
    let ron = menu(r#"Text(max: 32, default: "Kitchen")"#, r#"width: 4, characters: "Ké1""#);
    assert_eq!(pointed(&ron, "press select; turn 1"), "[é]itc");
    let to_end = format!("press select; {}", ["press right"; 9].join("; "));
    assert_eq!(pointed(&ron, &to_end), "hen[↵]");
    assert_eq!(
        run(&ron, &format!("{to_end}; press 1; press 2; press select")).var("n"),
        "Kitchen1"
    );
}

#[test]
fn an_editor_with_a_cursor_needs_only_up_down_and_select() {
    let steps = "press down; press select; press up; press up; press select";
    assert_eq!(edited("Time()", "", steps), "23:02:00");
    assert_eq!(edited("Pin(digits: 2)", "", steps), "92");
    assert_eq!(edited(NAME, "", "press up; press select; press select; press select"), "BC");
}
