//! The forms that every panel uses: variables, templates, layout, conditions and basic widgets.

use crate::support::*;

const OVEN: &str = include_str!("../../../../ui/oven.ron");

fn panel(size: (u8, u8), vars: &str, body: &str) -> String {
    format!(r#"Ui(size: {size:?}, vars: {{{vars}}}, screens: {{"home": Screen(body: {body})}})"#)
}

#[test]
fn the_oven_starts() {
    let end = run(OVEN, "set temp 150; press select; press select");
    assert_eq!(end.rows, ["♨150/180° ███   ", "Crème brûlée for"]);
    assert_eq!((end.screen.as_str(), end.var("running")), ("home", "true"));
    assert_eq!(end.events, ["start"]);
    assert!(end.picture.spots[0].glyph.is_some());
    assert_eq!(diagnostics(OVEN), "");
}

#[test]
fn templates_print_as_rust_does() {
    let show = |template: &str, value: i32| {
        let body = format!(r#"Row([Label(text: "[{template}]")])"#);
        let ron = panel((20, 1), r#""n": Number(min: -999, max: 999)"#, &body);
        rows(&ron, &format!("set n {value}"))[0].trim_end().to_owned()
    };
    for n in [-999, -42, -1, 0, 7, 999] {
        assert_eq!(show("{n}", n), format!("[{n}]"));
        assert_eq!(show("{n:>5}", n), format!("[{n:>5}]"));
        assert_eq!(show("{n:<5}", n), format!("[{n:<5}]"));
        assert_eq!(show("{n:^6}", n), format!("[{n:^6}]"));
        assert_eq!(show("{n:5}", n), format!("[{n:5}]"));
        assert_eq!(show("{n:03}", n), format!("[{n:03}]"));
        assert_eq!(show("{n:+}", n), format!("[{n:+}]"));
        assert_eq!(show("{n:+06}", n), format!("[{n:+06}]"));
        assert_eq!(show("{n:*>6}", n), format!("[{n:*>6}]"));
        assert_eq!(show("{{{n}}}", n), format!("[{{{n}}}]"));
    }
}

#[test]
fn decimals_are_exact() {
    let vars = r#""v": Number(min: -2, max: 21474836.47, decimals: 2)"#;
    let ron = panel((12, 1), vars, r#"Label(text: "{v}")"#);
    for (typed, shown) in [("0.3", "0.30"), ("-0.05", "-0.05"), ("21474836.47", "21474836.47")] {
        let end = run(&ron, &format!("set v {typed}"));
        assert_eq!((end.rows[0].trim_end(), end.var("v")), (shown, shown));
    }
}

#[test]
fn a_number_defaults_to_the_limit_nearest_zero() {
    let vars = r#""a": Number(min: 5, max: 9), "b": Number(min: -9, max: -5), "c": Number(min: -1, max: 1)"#;
    assert_eq!(rows(&panel((8, 1), vars, r#"Label(text: "{a} {b} {c}")"#), ""), ["5 -5 0  "]);
}

#[test]
fn a_number_that_outgrows_its_field_fills_it_with_marks() {
    let body = r#"Row([Label(text: "{n:>3}"), Label(text: "|")])"#;
    let ron = panel((6, 1), r#""n": Number(min: 0, max: 100)"#, body);
    assert_eq!(rows(&ron, "set n 999"), ["999|  "]);
    assert_eq!(rows(&ron, "set n 1000"), ["###|  "]);
    assert_eq!(rows(&ron, "set n -100"), ["###|  "]);
    assert_eq!(rows(&ron, "set n 1000; set n 9"), ["  9|  "]);
}

#[test]
fn a_label_reserves_its_widest_text() {
    let vars = r#""mode": Choice(options: ["a", "b"], labels: ["On", "Standby"])"#;
    let ron = panel((10, 1), vars, r#"Row([Label(text: "{mode}"), Label(text: "|")])"#);
    assert_eq!(rows(&ron, ""), ["On     |  "]);
    assert_eq!(rows(&ron, "set mode b"), ["Standby|  "]);
}

#[test]
fn centring_gives_the_odd_cell_to_the_right() {
    let body = r#"Column([Label(text: "ab", align: Center), Label(text: "ab", align: Right)])"#;
    assert_eq!(rows(&panel((5, 2), "", body), ""), [" ab  ", "   ab"]);
}

#[test]
fn earlier_children_get_what_does_not_divide() {
    let across = r#"Row([Spacer(), Label(text: "a"), Spacer(), Label(text: "b"), Spacer()])"#;
    assert_eq!(rows(&panel((10, 1), "", across), ""), ["   a   b  "]);
    let down = r#"Column([Spacer(), Label(text: "a"), Spacer()])"#;
    assert_eq!(rows(&panel((1, 4), "", down), ""), [" ", " ", "a", " "]);
}

#[test]
fn an_if_reserves_its_larger_branch_and_leaves_nothing_behind() {
    let body = r#"Row([If(when: "on", show: Label(text: "long"), otherwise: Label(text: "s")), Label(text: "|")])"#;
    let ron = panel((6, 1), r#""on": Bool()"#, body);
    assert_eq!(rows(&ron, "set on true"), ["long| "]);
    assert_eq!(rows(&ron, "set on true; set on false"), ["s   | "]);
}

#[test]
fn conditions_bind_as_in_rust() {
    let vars = r#""a": Bool(), "b": Bool(default: true), "n": Number(min: -5, max: 5, decimals: 1, default: 1.5),
        "m": Number(min: 0, max: 9, default: 2), "mode": Choice(options: ["x", "y"], default: "y")"#;
    let cases = [
        ("b || a && a", true),
        ("(b || a) && a", false),
        ("!a && !(n > 1.5)", true),
        ("n >= 1.5 && n <= 1.5 && n != -1", true),
        ("n < m", true),
        ("2 < n", false),
        ("mode == 'y'", true),
        ("mode != 'y'", false),
    ];
    for (when, holds) in cases {
        let body = format!(r#"If(when: "{when}", show: Label(text: "y"))"#);
        assert_eq!(rows(&panel((1, 1), vars, &body), "") == ["y"], holds, "{when}");
    }
}

#[test]
fn a_bar_lights_columns_rounded_down() {
    let ron = panel((4, 1), r#""n": Number(min: -10, max: 30)"#, r#"Bar(value: "n")"#);
    for (value, shown) in
        [(-99, "    "), (-9, "    "), (-8, "▏   "), (7, "█▌  "), (29, "███▊"), (99, "████")]
    {
        assert_eq!(rows(&ron, &format!("set n {value}")), [shown], "{value}");
    }
    let vars = r#""n": Number(min: -2147483648, max: 2147483647)"#;
    let ron = panel((4, 1), vars, r#"Bar(value: "n")"#);
    assert_eq!(rows(&ron, "set n -1"), ["█▊  "]);
    assert_eq!(rows(&ron, "set n 0"), ["██  "]);
    assert_eq!(rows(&ron, "set n 2147483646"), ["███▊"]);
}

#[test]
fn a_marquee_rests_moves_loops_and_rests_again() {
    let ron = panel((4, 1), r#""t": Text(max: 9, default: "abcdef")"#, r#"Marquee(text: "{t}")"#);
    let moments = [(999, "abcd"), (1000, "bcde"), (1399, "bcde"), (1400, "cdef"), (3000, "   a")];
    let looped = [(4199, " abc"), (4200, "abcd"), (5199, "abcd"), (5200, "bcde")];
    for (ms, shown) in moments.into_iter().chain(looped) {
        assert_eq!(rows(&ron, &format!("wait {ms}")), [shown], "{ms} ms");
    }
    assert_eq!(rows(&ron, "wait 1400; set t abcdef"), ["cdef"], "the same text goes on");
    assert_eq!(rows(&ron, "wait 1400; set t uvwxyz; wait 999"), ["uvwx"], "another starts again");
    assert_eq!(rows(&ron, "set t abcd; wait 5000"), ["abcd"], "text that fits is still");
}

#[test]
fn text_set_at_run_time_is_clipped() {
    let body = r#"Row([Label(text: "{t}", width: 3), Label(text: "|")])"#;
    let end = run(&panel((5, 1), r#""t": Text(max: 6)"#, body), "set t abcdefgh");
    assert_eq!((end.rows[0].as_str(), end.var("t")), ("abc| ", "abcdef"));
}

#[test]
fn bars_give_way_first_and_then_the_last_letters() {
    let body = r#"Column([Bar(value: "n"), Label(text: "àáâãèéêëì")])"#;
    let ron = panel((9, 2), r#""n": Number(min: 0, max: 45, default: 6)"#, body);
    assert_eq!(rows(&ron, ""), ["█        ", "àáâãèéêëi"]);
}

#[test]
fn choices_compare_by_the_names_of_their_options() {
    let vars = r#""a": Choice(options: ["x", "y"]), "b": Choice(options: ["y", "z", "x"])"#;
    let ron = panel((8, 2), vars, r#"If(when: "a == b", show: Label(text: "same"))"#);
    for (steps, row) in
        [("", ""), ("set a y", "same"), ("set b x", "same"), ("set a y; set b z", "")]
    {
        assert_eq!(rows(&ron, steps)[0].trim_end(), row, "{steps}");
    }
}

#[test]
fn an_edited_text_needs_room_only_for_its_widest_value() {
    let ron = |max: u8| {
        panel(
            (8, 2),
            &format!(r#""t": Text(max: {max})"#),
            r#"Menu(items: [Edit(label: "ab", var: "t")])"#,
        )
    };
    assert_eq!(rows(&ron(4), "set t WXYZ")[0], ">ab WXYZ");
    assert_eq!(rows(&ron(4), "set t Z")[0], ">ab    Z");
    assert!(rows(&ron(4), "set t WXYZ; press select")[0].starts_with("*ab "));
    assert_eq!(rows(&ron(5), "set t VWXYZ")[0], ">ab VWXY");
}

#[test]
fn an_edited_number_may_fill_its_row() {
    let vars = r#""n": Number(min: -1000, max: 9)"#;
    let ron = panel((8, 2), vars, r#"Menu(items: [Edit(label: "a", var: "n")])"#);
    assert_eq!(rows(&ron, "")[0], ">a     0");
}
