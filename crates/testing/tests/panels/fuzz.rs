//! Seeded damage to each kind of file. Nothing may panic, and whatever is accepted must run.
//!
//! `DOTPANEL_FUZZ=100` makes the runs a hundred times as long.

use dotpanel_compiler::{Diagnostic, Severity, Source, compile, extract};
use dotpanel_simulator::{Action, Interpreter, Player, Separator, parse_steps};
use dotpanel_testing::Snapshot;
use fastrand::Rng;

const OVEN: &str = include_str!("../../../../ui/oven.ron");
const PANELS: &[&str] = &[
    OVEN,
    include_str!("../../../../ui/timer.ron"),
    include_str!("../../../../ui/radio.ron"),
    include_str!("widgets/everything.ron"),
];
const VARS: &str = r#""n": Number(min: -9, max: 99, decimals: 1, unit: "V"), "b": Bool(), "t": Text(max: 4),
    "c": Choice(options: ["x", "é"]), "d": Date(), "at": Time(absent: "-"), "ip": Ip()"#;
const SIGNS: &[&str] = &[
    "(", ")", "[", "]", "{", "}", "{{", ",", ":", ";", "=", "\"", "'", "\\", "\\\n", "\\u{e9}",
    "/*", "//", "#", "r#\"", "\n", "\r", " ", "\u{A0}", "\0", "é", "\u{301}", "\u{FE0F}", "🔥",
    "-", ".", "%", "!", "&&", "<", "^", "|", "$n", "None", "Some(",
];
const NUMBERS: &[&str] = &[
    "0",
    "1",
    "-1",
    "2",
    "9",
    "40",
    "255",
    "256",
    "65535",
    "65536",
    "86400000",
    "2147483647",
    "-2147483648",
    "0.5",
    "1e99",
];
const WALK: &str = "press select; turn 2; press select; wait 1500; press down; press select;\
    turn -3; hold select 1200; press back; press right; press up";

/// `text` with a few pieces changed, dropped or copied.
fn mutated(text: &str, random: &mut Rng) -> String {
    let mut text = text.to_owned();
    for _ in 0..random.usize(1..3) {
        let mut piece = |most: usize| {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            start..text.ceil_char_boundary(start + random.usize(..most))
        };
        let (place, other) = (piece(4), text[piece(30)].to_owned());
        let digits = text[place.start..].find(|it: char| it.is_ascii_digit());
        match (random.u8(..6), digits.map(|at| place.start + at)) {
            (0, _) => text.replace_range(place, ""),
            (1, _) => text.insert_str(place.start, &other),
            (2 | 3, Some(start)) => {
                let end = text.len() - text[start..].trim_start_matches(char::is_numeric).len();
                text.replace_range(start..end, random.choice(NUMBERS).unwrap());
            }
            _ => text.replace_range(place, random.choice(SIGNS).unwrap()),
        }
    }
    text
}

/// Gives `accepts` damaged `samples`. It must accept some and refuse some, or the run shows little.
#[track_caller]
fn fuzz(samples: &[&str], rounds: usize, accepts: impl Fn(&str) -> bool) {
    let rounds = rounds * std::env::var("DOTPANEL_FUZZ").map_or(1, |it| it.parse().unwrap());
    let (mut random, mut accepted) = (Rng::with_seed(8), 0);
    for _ in 0..rounds {
        let text = mutated(random.choice(samples).unwrap(), &mut random);
        match std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| accepts(&text))) {
            Ok(verdict) => accepted += usize::from(verdict),
            Err(_) => panic!("on this input:\n{text}"),
        }
    }
    assert!((rounds / 50..rounds).contains(&accepted), "{accepted} of {rounds} were accepted");
}

fn assert_placed(source: &Source, faults: &[Diagnostic]) {
    assert!(faults.iter().any(|fault| fault.severity == Severity::Error));
    for fault in faults {
        assert!(fault.span.end <= fault.file.as_deref().unwrap_or(source).text().len() + 1);
        assert!(fault.render(source, false).contains("help: "));
    }
}

/// Whether `source` and `steps` are sound. If so, they are run.
fn runs(source: &Source, steps: &str) -> bool {
    let outcome = compile(source);
    let Some(panel) = outcome.panel else {
        assert_placed(source, &outcome.diagnostics);
        return false;
    };
    panel.to_rust(&Default::default());
    let script = Source::new("steps", steps);
    let steps = parse_steps(script.text(), Separator::Semicolon, &panel);
    let Ok(steps) = steps.map_err(|faults| assert_placed(&script, &faults)) else { return false };
    let is_quick = |action: &Action| match *action {
        Action::Wait(ms) | Action::Hold(_, ms) => ms < 70_000,
        Action::Turn(detents) => detents.abs() < 300,
        Action::Spin(detents, ms) => detents.abs() < 300 && ms < 300,
        _ => true,
    };
    let mut player = Player::start(&panel, Interpreter::new(&panel), ());
    for step in steps.iter().filter(|step| is_quick(&step.action)) {
        _ = player.perform(step);
    }
    assert_eq!(player.picture().rows().len(), usize::from(panel.size.rows));
    true
}

fn shows(body: &str) -> bool {
    let ron =
        format!(r#"Ui(size: (40, 1), vars: {{{VARS}}}, screens: {{"a": Screen(body: {body})}})"#);
    let steps = "set n -214748364.8; set t éé; set c é; set at 23:59; set n 9.9; wait 1500";
    runs(&Source::new("panel.ron", &ron), steps)
}

#[test]
fn panels() {
    fuzz(PANELS, 150, |ron| runs(&Source::new("panel.ron", ron), WALK));
}

#[test]
fn templates() {
    let samples = [
        "{n:*>+7.1u} {{{b:^5}}}",
        "{t:.2}{c:<3}{n:06}",
        "{d:%d.%m.%Y} {at:%H:%M}",
        "{n:#06X}{n:8,/10} {ip}",
    ];
    fuzz(&samples, 300, |text| shows(&format!("Marquee(text: {text:?}, width: 9)")));
}

#[test]
fn conditions() {
    let samples =
        ["b && !(n >= 1.5 || c == 'é')", "(b == (n < 2)) != true", "at > '07:30' && 3 < n"];
    fuzz(&samples, 300, |when| shows(&format!(r#"If(when: {when:?}, show: Label(text: "é"))"#)));
}

#[test]
fn steps() {
    let samples = [
        "set temp 150; press select; turn -2; snap a; hold back 900",
        "open main; spin 5 20; keydown up; wait 300; keyup up; close main",
        "expect text a; expect value temp 1; expect row 1 |a|; lang en",
    ];
    fuzz(&samples, 150, |steps| runs(&Source::new("oven.ron", OVEN), steps));
}

#[test]
fn translations() {
    fuzz(&[include_str!("translations/boiler.de.po")], 60, |po| {
        let source = Source::new("boiler.ron", include_str!("translations/boiler.ron"))
            .with_file("boiler.de.po", po.as_bytes())
            .with_file("boiler.ru.po", include_bytes!("translations/boiler.ru.po"));
        source.render(&extract(&source).diagnostics, false);
        runs(&source, &format!("lang de; {WALK}"))
    });
}

#[test]
fn snapshots() {
    let read = |text: &str| {
        let source = Source::new("snapshot", text);
        Snapshot::read(&source).map_err(|fault| assert_placed(&source, &[*fault.diagnostic]))
    };
    let sample = include_str!("version1.snapshot");
    let original = read(sample).unwrap();
    fuzz(&[sample], 1000, |text| {
        let Ok(damaged) = read(text) else { return false };
        assert!(damaged.differences(&read(&damaged.to_string()).unwrap()).is_empty());
        damaged.differences(&original).iter().all(|it| !it.describe("snapshot").is_empty())
    });
}
