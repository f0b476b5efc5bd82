//! What must hold of all widgets together.

use dotpanel_compiler::{Source, compile};
use dotpanel_simulator::{Interpreter, Player, Runner, Separator, parse_steps};
use dotpanel_testing::Picture;

use super::panel;
use crate::support::*;

const EVERYTHING: &str = include_str!("everything.ron");
dotpanel::include_ui!(mod everything, "tests/panels/widgets/everything.ron");

fn random_steps(seed: u64, count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let screens = ["timed", "timed", "bars", "stripes", "meters", "digits", "tall", "toast"];
    let step = |_| match random.u8(0..12) {
        0 => format!("open {}", random.choice(screens).unwrap()),
        1 | 2 => format!("set a {}", random.i32(-60..=60)),
        3 | 4 => format!("set b {}", random.i32(-5..=105)),
        5 => format!("set on {}", random.bool()),
        6 => format!("set note {}", "lorem ips-um ".repeat(random.usize(0..5))),
        7 => format!("press {}", random.choice(["right", "down", "up", "back"]).unwrap()),
        _ => format!("wait {}", random.u32(0..1500)),
    };
    (0..count).map(step).collect::<Vec<_>>().join(";")
}

/// The picture and the next due time after each step, with the clock starting at `start`.
fn pictures(built_in: bool, start: u32, steps: &str) -> Vec<(Picture, Option<u32>)> {
    fn film(
        panel: &dotpanel_compiler::Panel,
        mut runner: impl Runner,
        start: u32,
        steps: &str,
    ) -> Vec<(Picture, Option<u32>)> {
        runner.engine_mut().tick(start);
        let mut player = Player::start(panel, runner, ());
        let steps = parse_steps(steps, Separator::Semicolon, panel).unwrap();
        let shot = |step: &dotpanel_simulator::Step| {
            player.step(&step.action);
            (player.picture(), player.due_in())
        };
        steps.iter().map(shot).collect()
    }
    let panel = compile(&Source::new("everything.ron", EVERYTHING)).panel.unwrap();
    match built_in {
        true => film(&panel, everything::Ui::new().engine_mut(), start, steps),
        false => film(&panel, Interpreter::new(&panel), start, steps),
    }
}

/// The macro's frame has room for just the shapes that the compiler counted; the other has 32.
#[test]
fn the_macro_draws_the_same_as_the_file() {
    let steps = random_steps(1, 1500);
    for (nth, (built, read)) in
        pictures(true, 0, &steps).iter().zip(pictures(false, 0, &steps)).enumerate()
    {
        assert_eq!(*built, read, "step {nth}");
    }
}

#[test]
fn timed_widgets_and_time_outs_run_the_same_across_the_clocks_overflow() {
    for screen in ["timed", "meters", "digits", "tall"] {
        let steps = format!(
            "open {screen}; set b 90; set b 9; {}{}",
            "wait 130;".repeat(40),
            random_steps(2, 30)
        );
        let from_zero = pictures(false, 0, &steps);
        for start in [(1 << 31) - 1234, u32::MAX - 1234, u32::MAX] {
            assert!(pictures(false, start, &steps) == from_zero, "{screen} from {start}");
        }
    }
}

#[test]
fn nothing_changes_before_the_time_that_the_panel_says_is_due() {
    let mut ui = everything::Ui::new();
    let (mut shown, mut due, mut changes) = (Picture::of(&ui), 0, 0);
    for now in (0..6000).step_by(10) {
        // This changes nothing, but forces a redraw.
        ui.vars_mut().set_on(false);
        ui.vars_mut().set_on(true);
        ui.tick(now);
        if shown != Picture::of(&ui) {
            assert!(now >= due, "changed at {now}, due at {due}");
            (shown, changes) = (Picture::of(&ui), changes + 1);
        }
        due = now + ui.due_in(now).unwrap();
    }
    assert!(changes > 30);
}

#[test]
fn widgets_at_rest_ask_for_no_tick() {
    let body = r#"Column([
        Row([Blink(when: "off", show: Label(text: "x")), Marquee(text: "much too long", mode: Once)]),
        Pages(every_ms: 10, pages: [Bar(value: "n", peak: Peak()), Page(show: Spinner(), visible: "off")]),
        Paragraph(text: "fits", every_ms: 10),
    ])"#;
    let ron = panel((8, 3), r#""off": Bool(), "n": Number(min: 0, max: 9)"#, body);
    let panel = compile(&Source::new("", &ron)).panel.unwrap();
    let mut player = Player::start(&panel, Interpreter::new(&panel), ());
    for step in parse_steps("set n 9; set n 0; wait 9000", Separator::Semicolon, &panel).unwrap() {
        player.step(&step.action);
    }
    assert_eq!(player.due_in(), None);
}

#[test]
fn no_widget_draws_outside_its_area() {
    let vars = r#""s": Text(max: 90), "n": Number(min: 0, max: 9)"#;
    for widget in [
        r#"Label(text: "{s}", align: Right)"#,
        r#"Label(text: "{n}{s}", align: Center)"#,
        r#"Marquee(text: "{s}", gap: 0)"#,
        r#"Marquee(text: "{s}", mode: Bounce, align: Right)"#,
        r#"Ticker(text: "{s}")"#,
        r#"Paragraph(text: "{s}", every_ms: 500, align: Right)"#,
        r#"BigDigits(text: "{n}{s}")"#,
        r#"Bar(value: "n", style: Outlined, base: 8)"#,
        r#"Meter(values: ["n", "n"], thickness: 2)"#,
        r#"Sparkline(value: "n", width: 4, height: 2, style: Line)"#,
    ] {
        let body = format!(
            r#"Column([Label(text: ""), Row([Spacer(width: 1),
                If(when: "true", show: {widget}, otherwise: Paragraph(text: "", width: 4)),
                Spacer(width: 1)]), Label(text: "")])"#
        );
        let steps =
            "set n 2147483647; set s Vraiment beaucoup trop long pour vingt colonnes; wait 2300";
        let shown = rows(&panel((6, 4), vars, &body), steps);
        assert_eq!([&shown[0], &shown[3]], ["      "; 2], "{widget}");
        assert!(
            shown.iter().all(|row| row.starts_with(' ') && row.ends_with(' ')),
            "{widget}: {shown:?}"
        );
        assert_ne!(shown[1].trim(), "", "{widget}");
    }
}

#[test]
fn a_shorter_number_leaves_no_stale_digit_and_a_longer_one_is_never_cut() {
    for widget in ["Label", "Marquee", "Ticker", "Paragraph"] {
        let ron = panel(
            (3, 1),
            r#""n": Number(min: 0, max: 999)"#,
            &format!(r#"{widget}(text: "{{n}}")"#),
        );
        assert_eq!(rows(&ron, "set n 100; set n 99"), ["99 "], "{widget}");
        assert_eq!(rows(&ron, "set n 1000"), ["###"], "{widget}");
    }
}
