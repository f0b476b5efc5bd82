//! How values are shown, set and compared.

use crate::support::*;

fn panel(vars: &str, text: &str) -> String {
    format!(
        r#"Ui(size: (24, 1), vars: {{ {vars} }}, screens: {{
            "home": Screen(body: Row([Label(text: "{text}"), Label(text: "|")])),
        }})"#
    )
}

/// Checks the label `text` at each value of the variable `n`. The bar marks its reserved width.
#[track_caller]
fn shows(declaration: &str, text: &str, cases: &[(&str, &str)]) {
    let ron = panel(&format!(r#""n": {declaration}"#), text);
    assert_eq!(diagnostics(&ron), "");
    for (value, expected) in cases {
        assert_eq!(rows(&ron, &format!("set n {value}"))[0].trim_end(), *expected, "at {value}");
    }
}

#[test]
fn the_largest_unit_of_a_duration_takes_all_that_is_left() {
    let seconds = "Number(min: 0, max: 359999)";
    shows(seconds, "{n:%H:%M:%S}", &[("0", "00:00:00|"), ("359999", "99:59:59|")]);
    shows(seconds, "{n:%-M:%S}", &[("5400", "90:00  |"), ("61", "1:01   |")]);
    shows(seconds, "{n:%-dd %_Hh}", &[("90000", "1d  1h|")]);
    shows("Number(min: -99, max: 99, decimals: 2)", "{n:%M:%S.%f}", &[("-61.05", "-01:01.05|")]);
}

#[test]
fn the_format_follows_the_range() {
    let left = r#"Number(min: 0, max: 3596400, format: "%H:%M", formats: {360000: "%Hh"}, absent: "--:--")"#;
    shows(left, "{n:>5}", &[("359940", "99:59|"), ("360000", " 100h|"), ("none", "--:--|")]);
}

#[test]
fn a_number_that_outgrows_any_notation_shows_an_overflow_mark() {
    shows("Number(min: 0, max: 999)", "{n}", &[("1000", "###|")]);
    shows("Number(min: 0, max: 5999)", "{n:%M:%S}", &[("6000", "#####|"), ("-1", "#####|")]);
    shows("Number(min: 0, max: 255)", "{n:02X}", &[("256", "##|")]);
    shows("Number(min: 0, max: 9999)", "{n:,}", &[("10000", "#####|")]);
    shows(r#"Number(min: 0, max: 999, absent: "-")"#, "{n}", &[("1000", "###|")]);
}

#[test]
fn other_bases_follow_rust() {
    for value in [0, 9, 10, 255, 4096, 65535] {
        let expected = format!("{value:#06x} {value:04X} {value:>6o}|");
        let text = "{n:#06x} {n:04X} {n:>6o}";
        shows("Number(min: 0, max: 65535)", text, &[(&value.to_string(), &expected)]);
    }
    shows("Number(min: 0, max: 255)", "{n:09_b}", &[("37", "0010_0101|")]);
}

#[test]
fn digits_are_grouped_from_the_point() {
    let cases = [("-2147483648", "-2,147,483,648|"), ("999", "999           |")];
    shows("Number(min: -2147483648, max: 2147483647)", "{n:,}", &cases);
    shows("Number(min: 0, max: 9999, decimals: 4)", "{n:+'}", &[("1234.5", "+1'234.5000|")]);
}

#[test]
fn hidden_digits_take_their_separator_with_them() {
    let hertz = "Number(min: 0, max: 99999999)";
    shows(hertz, "{n:>9,/10}", &[("14074009", "14,074,00|"), ("7074000", " 7,074,00|")]);
    shows(hertz, "{n:,/1000}", &[("14074999", "14,074|"), ("5", "0     |")]);
    shows("Number(min: 0, max: 99, decimals: 1)", "{n:/10}", &[("21.9", "21|")]);
}

#[test]
fn a_word_replaces_a_value_and_its_unit() {
    let fan = r#"Number(min: 0, max: 100, unit: "%", words: {0: "Off", -1: "Fault"})"#;
    shows(fan, "{n:u}", &[("0", "Off  |"), ("-1", "Fault|"), ("100", "100% |")]);
    shows(fan, "{n:03}", &[("0", "Off  |"), ("7", "007  |")]);
    shows(fan, "{n:d}", &[("0", "0  |")]);
}

#[test]
fn the_unit_follows_a_choice() {
    let vars = r#""n": Number(min: 0, max: 500, unit_from: "scale"),
        "scale": Choice(options: ["C", "F"], labels: ["°C", "°F"])"#;
    let ron = panel(vars, "{n:u}");
    assert_eq!(rows(&ron, "set n 225")[0].trim_end(), "225°C|");
    assert_eq!(rows(&ron, "set n 225; set scale F")[0].trim_end(), "225°F|");
}

#[test]
fn clocks_have_twelve_hours_or_twenty_four() {
    let cases = [
        ("00:05", "00:05 12:05 AM|"),
        ("12:00", "12:00 12:00 PM|"),
        ("13:07:59", "13:07  1:07 PM|"),
    ];
    shows("Time()", "{n} {n:%_I:%M %p}", &cases);
}

#[test]
fn dates_addresses_and_pins_have_their_own_notations() {
    shows("Date()", "{n:%a %-d %b %y}", &[("2028-02-29", "Tue 29 Feb 28|")]);
    shows("Date()", "{n}", &[("2028-02-09", "2028-02-09|")]);
    shows(
        "Ip()",
        "{n}",
        &[("192.168.1.20", "192.168.1.20   |"), ("128.0.0.0", "128.0.0.0      |")],
    );
    shows("Pin()", "{n} {n:d}", &[("0042", "**** 0042|")]);
}

#[test]
fn each_kind_gives_back_what_set_took() {
    for (declaration, value) in [
        ("Time()", "23:59:59"),
        (r#"Time(absent: "--:--")"#, "none"),
        ("Date()", "0001-01-01"),
        ("Ip()", "255.0.10.1"),
        ("Pin(digits: 9)", "000000007"),
        (r#"Number(min: 0, max: 9, absent: "-")"#, "none"),
    ] {
        let ron = panel(&format!(r#""n": {declaration}"#), "{n}");
        assert_eq!(run(&ron, &format!("set n {value}")).var("n"), value);
    }
}

#[test]
fn an_absent_value_is_neither_less_nor_greater() {
    let holds = |when: &str, steps: &str| {
        let ron = format!(
            r#"Ui(size: (8, 1), vars: {{
                "n": Number(min: 0, max: 9, absent: "-"), "m": Number(min: 0, max: 9),
                "now": Time(), "alarm": Time(default: "07:00", absent: "Off"),
            }}, screens: {{ "home": Screen(body: If(when: "{when}", show: Label(text: "y"))) }})"#
        );
        rows(&ron, steps)[0].starts_with('y')
    };
    assert!(holds("n == 'none' && n != 3 && !(n < 5) && !(n >= 5) && !(m > n)", ""));
    assert!(holds("n != 'none' && n < 5", "set n 4"));
    assert!(holds("now >= alarm && '07:01' > now", "set now 07:00"));
    assert!(!holds("now >= alarm", "set now 07:00; set alarm none"));
}

#[test]
fn what_shows_as_zero_has_no_minus_and_keeps_its_room() {
    let small = "Number(min: -5, max: 5, decimals: 3)";
    shows(small, "{n:/10}", &[("-0.009", "0.00 |"), ("-0.01", "-0.01|")]);
    shows(small, "{n:+/100}", &[("-0.099", "+0.0|"), ("-0.1", "-0.1|")]);
    shows(small, "{n:06/10}", &[("-0.009", " 00.00|"), ("0", " 00.00|"), ("-0.01", "-00.01|")]);
    shows("Number(min: -9, max: 9)", "{n:/10}", &[("-9", "0 |")]);
    let seconds = "Number(min: -7200, max: 0, decimals: 1)";
    shows(seconds, "{n:%H:%M}", &[("-59.9", "00:00 |"), ("-60", "-00:01|")]);
    shows(seconds, "{n:%M:%S}", &[("-0.9", "00:00  |"), ("-1", "-00:01 |")]);
    shows(seconds, "{n:%M:%S.%f}", &[("-0.1", "-00:00.1 |")]);
    shows("Number(min: -30, max: 0)", "{n:%H:%M}", &[("-30", "00:00 |")]);
}

dotpanel::ui!(mod trim, Ui(
    size: (12, 1),
    vars: {"n": Number(min: -99, max: 99, decimals: 2, default: -0.09)},
    screens: {"a": Screen(body: Label(text: "{n:/10} {n:%M:%S}"))},
));

#[test]
fn firmware_shows_no_minus_before_zero() {
    let row = |steps| dotpanel_testing::play(&mut trim::Ui::new(), steps).pictures[0].1.rows();
    assert_eq!([row(""), row("set n -1")], [["0.0 00:00   "], ["-1.0 -00:01 "]]);
}
