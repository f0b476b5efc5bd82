//! What the text of an expression means, and that no text upsets the parser.
//!
//! `DOTPANEL_FUZZ=100` makes the random run a hundred times as long.

use dotpanel_compiler::{Severity, Source, model_of};
use fastrand::Rng;

/// A panel in which `result` has the `value`, after the `vars`.
fn panel(vars: &str, kind: &str, value: &str) -> Source {
    let result = format!(r#""result": {kind} value: {value:?})"#);
    let screens = r#"{"home": Screen(body: Spacer())}"#;
    Source::new(
        "panel.ron",
        &format!("Ui(size: (8, 1), screens: {screens}, vars: {{{vars} {result}}})"),
    )
}

/// Checks that each of `truths` holds with the defaults of the `vars`, and that its opposite does not.
#[track_caller]
fn assert_hold(vars: &str, truths: &[&str]) {
    for (value, word) in truths.iter().flat_map(|it| [(it.to_string(), 1), (format!("!({it})"), 0)])
    {
        let source = panel(vars, "Bool(", &value);
        let (model, faults) = model_of(&source);
        assert!(faults.is_empty(), "{}", source.render(&faults, false));
        let result = model.unwrap().declared().last().unwrap().default.word();
        assert_eq!(result, Some(word), "{value}");
    }
}

fn numbers(all: &[(&str, i32)]) -> String {
    let one = |(name, value): &(&str, i32)| {
        format!("{name:?}: Number(min: -99, max: 99, default: {value}),")
    };
    all.iter().map(one).collect()
}

#[test]
fn the_longest_declared_name_wins_over_operators() {
    let vars = numbers(&[
        ("fan", 10),
        ("speed", 3),
        ("fan-speed", 50),
        ("fan speed", 60),
        ("+5V", 4),
        ("-12V", 11),
        ("a/b", 7),
        ("load %", 8),
        ("2nd", 9),
        ("t[0]", 12),
        ("x, y", 13),
        ("°C", 14),
    ]);
    assert_hold(
        &vars,
        &[
            "fan-speed == 50 && fan - speed == 7 && fan -speed == 7 && fan-speed-speed == 47",
            "fan speed==60",
            "+5V == 4 && -12V == 11 && - -12V == -11 && fan -12 == -2",
            "a/b == 7 && load % == 8 && load % % 5 == 3",
            "2nd == 9 && t[0] == 12 && °C == 14",
            "x, y == 13 && max(x, y, 1) == 13",
        ],
    );
}

#[test]
fn a_name_may_hold_brackets_and_signs_where_they_mean_nothing_else() {
    let vars = numbers(&[("lim", 1), ("lim (low)", 5), ("in&out", 7), ("a", 2), ("a>lim", 50)]);
    let value = "if a>lim { lim (low) + in&out * (lim) } else { 0 }";
    let model = model_of(&panel(&vars, "Number(", value)).0.unwrap();
    assert_eq!(model.declared().last().unwrap().default.word(), Some(12));
}

#[test]
fn a_declared_name_wins_over_keywords_and_a_function_needs_its_bracket() {
    let vars = numbers(&[("min", 1), ("abs", -2), ("in", 3), ("match", 4), ("if", 5), ("else", 6)]);
    let truths = ["min == 1", "min(min, abs) == -2", "abs(abs) == 2", "in in [3]", "match < if"];
    assert_hold(&vars, &truths);
    assert_hold(&vars, &["else > if", "max (in, min) == in"]);
    let vars = numbers(&[("iffy", 1), ("inlet", 2), ("if only", 3), ("minimum", 4)]);
    assert_hold(&vars, &["if iffy in [1] { inlet } else { if only } == 2", "minimum > if only"]);
}

#[test]
fn a_sign_belongs_to_a_number_only_where_no_operator_can_stand() {
    let truths =
        ["5 -3 == 2", "5-3 == 2", "5 - -3 == 8", "n > -3", "n == +2", "−3 < n", "n−3 == −1"];
    assert_hold(&numbers(&[("n", 2)]), &truths);
    assert_hold(
        "",
        &["25e-1 == 2.5", "1e+1-1 == 9", "0x1e-1 == 29", "1_000 == 1e3", ".5 * 2 == 1"],
    );
}

#[test]
fn an_option_may_hold_apostrophes_and_signs() {
    let options = r#"["it's", "5'", "a && b", "x', y", "[1]"]"#;
    for option in ["it's", "5'", "a && b", "x', y", "[1]"] {
        let vars = format!(r#""c": Choice(options: {options}, default: "{option}"),"#);
        assert_hold(&vars, &[&format!("c == '{option}'"), &format!("'{option}'==c && true")]);
    }
    let vars = format!(r#""c": Choice(options: {options}),"#);
    assert_hold(&vars, &["c in ['5'', 'it's']", "match c { '5'' | '[1]' => false, _ => true }"]);
}

#[test]
fn operators_bind_as_in_rust() {
    assert_hold(
        "",
        &[
            "2 + 3 * 4 == 14 && (2 + 3) * 4 == 20",
            "10 - 4 - 3 == 3 && 24 / 4 / 3 == 2 && 2 * 7 % 4 == 2",
            "-7 % 4 == -3 && 7 % -4 == 3 && floor(-7 / 2) == -4",
            "true || true && false",
            "!false == true",
            "1 + 1 in [2] && 1 / 3 * 3 == 1",
        ],
    );
}

const VARS: &str = r#""n": Number(min: -9, max: 99, decimals: 1), "fan speed": Number(min: 0, max: 2),
    "é-b": Bool(), "t": Text(max: 4), "c": Choice(options: ["x", "it's"]), "at": Time(absent: "-"),
    "ip": Ip(), "big": Number(min: -2147483648, max: 2147483647), "l": List(max: 2),
    "p": Records(count: 3, fields: {"a b": Number(min: 0, max: 9), "t": Text(max: 2)}),"#;
/// Each is a number, with `¦` between its tokens.
const SAMPLES: &[&str] = &[
    "(¦n¦ * ¦9¦ / ¦5¦)¦ + ¦32¦ - ¦fan speed¦ % ¦2",
    "min¦(¦abs¦(¦-¦n¦)¦, ¦floor¦(¦big¦ / ¦1e3¦)¦, ¦p¦[¦fan speed¦]¦.¦a b¦)",
    "if ¦é-b¦ && ¦!¦(¦t¦ == ¦''¦)¦ { ¦1¦ } ¦else ¦if ¦at¦ > ¦'07:30'¦ { ¦n¦ } ¦else ¦{ ¦2.5¦ }",
    "match ¦c¦ { ¦'x'¦ | ¦'it's'¦ => ¦draft¦(¦n¦)¦, ¦_¦ => ¦{¦0¦}¦ }",
    "if ¦c¦ in ¦[¦'x'¦]¦ || ¦p¦[¦0¦]¦.¦t¦ != ¦t¦ { ¦1¦ } ¦else ¦{ ¦n¦ / ¦big¦ }",
];
const OTHERS: &[&str] = &[
    "'",
    "\"",
    "\\",
    "\n",
    "\u{A0}",
    "\0",
    "\u{301}",
    "🔥",
    "−",
    "=",
    "&",
    "?",
    "ip",
    "l",
    "result",
    "true",
    "'none'",
    "editing",
    "0",
    "1e-38",
    "1e38",
    "1e2147483647",
    "0x",
    "-2147483648",
    "170141183460469231731687303715884105726",
    "9223372036854775807",
    "((((((((((((((((",
];

#[test]
fn no_text_panics_and_every_fault_lies_within_it() {
    let rounds = 2000 * std::env::var("DOTPANEL_FUZZ").map_or(1, |it| it.parse().unwrap());
    let tokens = Vec::from_iter(SAMPLES.iter().flat_map(|it| it.split('¦')).chain(OTHERS.to_vec()));
    let (mut rng, mut accepted) = (Rng::with_seed(4), 0);
    for _ in 0..rounds {
        let mut parts = Vec::from_iter(rng.choice(SAMPLES).unwrap().split('¦'));
        for _ in 0..rng.choice([1, 1, 1, 2, 3, 20]).unwrap() {
            let (at, new) = (rng.usize(..=parts.len()), rng.choice(&tokens).copied());
            let end = parts.len().min(at + rng.usize(..3));
            parts.splice(at..end, new.filter(|_| rng.u8(..4) > 0));
        }
        let source = panel(VARS, r#"Number(min: 0, max: 9, absent: "-","#, &parts.concat());
        let text = source.text();
        let within = text.find("value: ").unwrap() + "value: ".len()..=text.len() - ")})".len();
        let Ok((_, faults)) = std::panic::catch_unwind(|| model_of(&source)) else {
            panic!("on this input:\n{text}")
        };
        for fault in &faults {
            let (span, said) = (fault.span, fault.render(&source, false));
            assert!(within.contains(&span.start) && within.contains(&span.end), "{said}");
            assert!(text.get(span.start..span.end).is_some() && said.contains("help: "), "{said}");
        }
        accepted += usize::from(faults.iter().all(|it| it.severity != Severity::Error));
    }
    assert!((rounds / 50..rounds / 2).contains(&accepted), "{accepted} of {rounds} were accepted");
}
