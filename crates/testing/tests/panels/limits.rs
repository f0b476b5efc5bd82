//! Each limit of the manual is met, and is refused one step further.

use dotpanel_testing::play;

use crate::support::*;

const LABEL: &str = r#"Label(text: "a")"#;

fn panel(vars: &str, body: &str) -> String {
    format!(r#"Ui(size: (8, 2), vars: {{{vars}}}, screens: {{"home": Screen(body: {body})}})"#)
}

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + core + &close.repeat(depth)
}

fn many(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| each(index) + ",").collect()
}

#[track_caller]
fn assert_refused(ron: &str, words: &str) {
    let said = diagnostics(ron);
    let errors = said.lines().filter(|line| line.starts_with("error")).count();
    assert!(errors == 1 && said.contains(words) && said.len() < 3000, "{said:.3000}");
}

#[track_caller]
fn assert_limit(limit: usize, words: &str, ron: impl Fn(usize) -> String) {
    let said = diagnostics(&ron(limit));
    assert!(!said.contains("error"), "{said:.3000}");
    assert_refused(&ron(limit + 1), words);
}

#[test]
fn nesting() {
    let flag = r#""b": Bool()"#;
    let kinds: [(usize, &dyn Fn(usize) -> String); 4] = [
        (30, &|depth| nested("Column([", LABEL, "])", depth)),
        (60, &|depth| nested(r#"If(when: "b", show: "#, LABEL, ")", depth)),
        (29, &|depth| {
            format!("Menu(items: [{}])", nested(r#"Submenu(label: "s", items: ["#, "", "])", depth))
        }),
        (28, &|depth| {
            let run = nested(r#"If(when: "b", run: ["#, "Back", "])", depth);
            format!(r#"Menu(items: [Button(label: "a", run: [{run}])])"#)
        }),
    ];
    for (limit, body) in kinds {
        assert_limit(limit, "64 open brackets", |depth| panel(flag, &body(depth)));
        run(&panel(flag, &body(limit)), &"set b true; press select;".repeat(limit + 1));
        assert_refused(&panel(flag, &body(50_000)), "nested too deeply");
    }
    for (open, close) in [("(", ")"), ("!", "")] {
        let when = |depth| nested(open, "b", close, depth);
        let ron = |depth| panel(flag, &format!(r#"If(when: "{}", show: {LABEL})"#, when(depth)));
        assert_limit(16, "at most 16", ron);
        assert_refused(&ron(8000), "at most 16");
    }
}

dotpanel::include_ui!(mod deepest, "tests/panels/deepest.ron");

#[test]
fn the_deepest_panel_compiles_and_runs_as_firmware() {
    let snaps = play(&mut deepest::Ui::new(), &"press select;".repeat(28));
    assert_eq!(snaps.pictures[0].1.rows(), [">Bottom "]);
    let snaps = play(&mut deepest::Ui::new(), "set b true; open ifs");
    assert_eq!(snaps.pictures[0].1.rows(), ["Bottom  "]);
}

#[test]
fn texts_and_names() {
    assert_limit(16_384, "at most 16384", |length| {
        panel("", &format!(r#"Paragraph(text: "{}", every_ms: 1)"#, "a".repeat(length)))
    });
    assert_limit(255, "at most 255", |length| {
        panel(&format!(r#""{}": Bool()"#, "é".repeat(length)), LABEL)
    });
    assert_limit(4096, "1 to 4096", |max| panel(&format!(r#""t": Text(max: {max})"#), LABEL));
}

#[test]
fn counts() {
    let choice =
        |count| format!(r#""c": Choice(options: [{}])"#, many(count, |it| format!("\"o{it}\"")));
    assert_limit(4096, "at most 4096", |count| panel(&choice(count), LABEL));
    assert_limit(125, "within 500000", |uses| {
        let when = "c == 'o0' &&".repeat(uses);
        panel(&choice(4000), &format!(r#"If(when: "{when} true", show: {LABEL})"#))
    });
    assert_limit(62, "within 64 terms", |terms| {
        let when = vec!["b"; terms].join("&&");
        panel(r#""b": Bool()"#, &format!(r#"If(when: "({when}) == b", show: {LABEL})"#))
    });
    assert_limit(255, "at most 255", |count| {
        let run = many(count, |_| r#"Emit("e")"#.into());
        panel("", &format!(r#"Menu(items: [Button(label: "a", run: [{run}])])"#))
    });
    assert_limit(16, "at most 16", |count| {
        panel("", LABEL)
            .replace("(8, 2)", &format!("[{}]", many(count, |it| format!("({}, 1)", it + 1))))
    });
    let languages = many(64, |it| format!(r#""l{it}": "a.po""#));
    let ron = panel("", LABEL).replace("vars", &format!("translations: {{{languages}}}, vars"));
    assert_refused(&ron, "at most 64");
    let bools = |count| many(count, |it| format!(r#""b{it}": Bool()"#));
    let last = |count: usize| format!(r#"Label(text: "{{b{}}}")"#, count - 1);
    assert_limit(8192, "too many variables", |count| panel(&bools(count), &last(count)));
    let screens = many(8193, |it| format!(r#""s{it}": 0"#));
    assert_refused(&format!("Ui(size: (8, 1), screens: {{{screens}}})"), "at most 8192");
    assert_refused(&panel("", &format!("Menu(items: [{}])", "0,".repeat(30_001))), "at most 30000");
    assert_refused(&panel("", &format!("Row([{}])", "0,".repeat(1_000_000))), "at most 1000000");
}

#[test]
fn repeats_cannot_multiply_without_bound() {
    let each =
        |name: &str, inner: &str| format!(r#"Repeat(name: "{name}", to: 256, each: {inner})"#);
    let cube = each("a", &each("b", &each("c", "Spacer()")));
    assert_refused(&panel("", &format!("Row([{cube}])")), "too large");
    let words = |name: &str, next: &str, inner: &str| {
        format!(r#"Repeat(name: "{name}", over: ["{}"], each: {inner})"#, next.repeat(5000))
    };
    let inner = words("c", "x", &format!(r#"Label(text: "{}")"#, "$a".repeat(5000)));
    assert_refused(&panel("", &format!("Row([{}])", words("a", "$c", &inner))), "too large");
}

#[test]
fn of_very_many_faults_the_first_are_shown_and_errors_come_before_warnings() {
    let labels = |text: &str| many(800, |_| format!(r#"Label(text: "{text}")"#));
    let cases = format!("Pages(pages: [{}{}])", labels("語"), labels("{x}"));
    let ron = panel("", &cases);
    let said = diagnostics(&ron);
    assert_eq!(said.matches("error: unknown variable `x`").count(), 500);
    assert!(
        said.contains("error: there are more problems than these 500") && !said.contains("warning")
    );
    let column = ron.chars().position(|it| it == '語').unwrap() + 1;
    assert!(diagnostics(&ron.replace("{x}", "")).contains(&format!("panel.ron:1:{column}\n")));
    let column = ron[..ron.find("{x}").unwrap()].chars().count() + 2;
    assert!(said.contains(&format!("panel.ron:1:{column}\n")), "{said:.600}");
}
