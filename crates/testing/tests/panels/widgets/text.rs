//! Text that is longer than its room.

use super::{film, panel};
use crate::support::*;

const NOTE: &str = r#""note": Text(max: 200), "n": Number(min: 0, max: 99)"#;

fn note(size: (u8, u8), widget: &str, fields: &str) -> String {
    panel(size, NOTE, &format!(r#"{widget}(text: "{{note}}", {fields})"#))
}

#[test]
fn lines_break_at_blanks_and_hyphens_and_within_words_that_are_too_long() {
    let ron = note((8, 3), "Paragraph", "");
    for (text, lines) in [
        ("Load the filament", ["Load the", "filament", "        "]),
        ("one     two three", ["one     ", "two     ", "three   "]),
        ("a self-test", ["a self- ", "test    ", "        "]),
        ("it was -120", ["it was  ", "-120    ", "        "]),
        ("a 0123456789 b", ["a       ", "01234567", "89 b    "]),
    ] {
        assert_eq!(rows(&ron, &format!("set note {text}")), lines);
    }
}

#[test]
fn a_line_break_ends_a_line_and_adds_no_blank_one_to_a_full_line() {
    let ron = panel((4, 4), "", r#"Paragraph(text: "abcd \nef\n\ng\n", align: Right)"#);
    assert_eq!(rows(&ron, ""), ["abcd", "  ef", "    ", "   g"]);
    assert_eq!(diagnostics(&ron), "");
}

#[test]
fn no_character_is_lost_or_repeated_over_the_pages() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..60 {
        let size = (random.u8(2..=40), random.u8(1..=4));
        let character = |_| char::from(random.choice(*b"abcdefg-  ").unwrap());
        let text: String = (0..70).map(character).collect();
        let (ron, mut read) = (note(size, "Paragraph", ""), String::new());
        for page in 0.. {
            let shown = rows(&ron, &format!("set note x{text}x; turn {page}")).concat();
            read += &shown;
            if !shown.ends_with('↓') {
                break;
            }
            assert!(page < 100);
        }
        assert_eq!(read.replace([' ', '↓'], ""), format!("x{text}x").replace(' ', ""), "{size:?}");
    }
}

#[test]
fn keys_pass_on_to_a_menu_after_the_last_page() {
    let body = r#"Column([Paragraph(text: "Heat the bed?", height: 1),
        Menu(items: [Button(label: "Yes", run: []), Button(label: "No", run: [])])])"#;
    let ron = panel((9, 2), "", body);
    assert_eq!(rows(&ron, ""), ["Heat the↓", ">Yes     "]);
    assert_eq!(rows(&ron, "turn 1"), ["bed?     ", ">Yes     "]);
    assert_eq!(rows(&ron, "turn 2"), ["bed?     ", ">No      "]);
}

#[test]
fn new_words_start_on_the_first_page_but_a_ticking_number_does_not() {
    let ron = panel((4, 1), NOTE, r#"Paragraph(text: "{note} {n}", every_ms: 1000, more: ' ')"#);
    let steps = [
        "set note Wait",
        "wait 1000",
        "set n 10",
        "wait 1000",
        "wait 1500; set note Cool",
        "wait 999",
    ];
    assert_eq!(film(&ron, &steps), ["Wait", "0   ", "10  ", "Wait", "Cool", "Cool"]);
}

#[test]
fn a_text_that_differs_a_little_starts_afresh() {
    let marquee = note((4, 1), "Marquee", "pause_ms: 500, step_ms: 100");
    let paragraph = note((5, 1), "Paragraph", "every_ms: 500, more: ' '");
    for (ron, old, new, start) in [
        (&marquee, "Track 001", "Track 170", "Trac"),
        (&marquee, "Track AAB", "Track BHA", "Trac"),
        (&paragraph, "Track AAB", "Track BHA", "Track"),
        (&paragraph, "Track aab", "Track bha", "Track"),
    ] {
        let shown = film(ron, &[&format!("set note {old}; wait 600"), &format!("set note {new}")]);
        assert!(shown[0] != start && shown[1] == start, "{old} to {new}: {shown:?}");
    }
}

#[test]
fn a_bouncing_marquee_rests_at_both_ends() {
    let ron = note((3, 1), "Marquee", "mode: Bounce, pause_ms: 500, step_ms: 100");
    let steps = [
        "set note abcde; wait 499",
        "wait 1",
        "wait 100",
        "wait 499",
        "wait 1",
        "wait 100",
        "wait 499",
        "wait 1",
    ];
    assert_eq!(film(&ron, &steps), ["abc", "bcd", "cde", "cde", "bcd", "abc", "abc", "bcd"]);
}

#[test]
fn a_one_shot_marquee_stays_at_the_end_until_its_text_changes() {
    let ron = note((3, 1), "Marquee", "mode: Once, pause_ms: 500, step_ms: 100");
    let steps = [
        "set note abcde; wait 500",
        "wait 9000",
        "wait 4294957800; set n 1",
        "set note vwxyz",
        "wait 500",
    ];
    assert_eq!(film(&ron, &steps), ["bcd", "cde", "cde", "vwx", "wxy"]);
}

#[test]
fn a_marquee_with_no_pause_never_rests() {
    let steps = ["set note abcde", "wait 100", "wait 100", "wait 100", "wait 100", "wait 100"];
    for (fields, expected) in [
        ("gap: 1", ["bcd", "cde", "de ", "e a", " ab", "bcd"]),
        ("mode: Bounce", ["abc", "bcd", "cde", "bcd", "abc", "bcd"]),
        ("mode: Once", ["abc", "bcd", "cde", "cde", "cde", "cde"]),
    ] {
        let ron = note((3, 1), "Marquee", &format!("{fields}, pause_ms: 0, step_ms: 100"));
        assert_eq!(film(&ron, &steps), expected, "{fields}");
    }
}

#[test]
fn a_marquee_is_centred_only_while_its_text_is_short() {
    let ron = note((5, 1), "Marquee", "align: Center");
    let steps = ["set note abcdefg; wait 1000", "set note ab", "set note abcdefg"];
    assert_eq!(film(&ron, &steps), ["bcdef", " ab  ", "abcde"]);
}

#[test]
fn a_ticker_shows_the_end() {
    assert_eq!(
        film(&note((4, 1), "Ticker", ""), &["set note CQ", "set note CQ DX"]),
        ["CQ  ", "Q DX"]
    );
}

#[test]
fn a_voicing_mark_stays_on_the_line_of_its_letter() {
    let ron = panel((3, 2), "", r#"Paragraph(text: "ｱｲｶﾞｷ")"#);
    assert_eq!(rows(&ron, ""), ["ｱｲ ", "ｶﾞｷ"]);
}
