//! Every editor in one panel: its generated code, and random use of it.

use core::net::Ipv4Addr;

use dotpanel::{Date, Fixed, Input, Key, Time};
use dotpanel_compiler::{Source, compile};
use dotpanel_simulator::{Action, Interpreter, Player};

dotpanel::ui!(mod all, Ui(
    size: (20, 2),
    vars: {
        "heat": Number(min: 0, max: 300, words: {0: "Off"}, jump_to: 150, stop_at: 200, unit_from: "scale"),
        "scale": Choice(options: ["C", "F"]),
        "low": Number(min: -50, max: 300, max_from: "heat", wrap: true),
        "probe": Number(min: -9, max: 99, decimals: 1, absent: "---"),
        "count": Number(min: 0, max: 9, absent: "-"),
        "huge": Number(min: -2147483648, max: 2147483647, format: ","),
        "mask": Number(min: 0, max: 2147483647, format: "08X"),
        "timer": Number(min: 0, max: 360000, format: "%H:%M", formats: {360000: "%Hh"}),
        "alarm": Time(min: "06:00", max: "22:30", format: "%I:%M%p", absent: "Off"),
        "day": Date(min: "2024-02-29", max: "2031-07-04", format: "%a %d %b %Y"),
        "host": Ip(default: "10.0.0.1"),
        "code": Pin(digits: 9),
        "name": Text(max: 5, default: "Pit"),
        "lid": Bool(),
    },
    screens: {
        "menu": Screen(timeout_ms: 9000, keys: { Star: [Open("field")] }, body: Menu(wrap: true, items: [
            Edit(label: "Heat", var: "heat", commit: Live, accelerate: true),
            Edit(label: "Low", var: "low", commit: Leave, timeout_ms: 3000),
            Edit(label: "Probe", var: "probe", digits: true, commit: Live),
            Edit(label: "Big", var: "huge", digits: true, commit: Live),
            Edit(label: "Mask", var: "mask", digits: true, on_timeout: Save),
            Edit(label: "Timer", var: "timer", digits: true, commit: Leave),
            Edit(label: "Alarm", var: "alarm", commit: Live),
            Edit(label: "Day", var: "day", full_screen: true, commit: Live),
            Edit(label: "IP", var: "host", run: [Emit("connect")]),
            Edit(label: "PIN", var: "code"),
            Edit(label: "Name", var: "name", commit: Live, width: 3),
        ])),
        "field": Screen(
            body: Edit(var: "day", commit: Leave, timeout_ms: 2000),
            keys: { Star: [Home], Hash: [Add("heat", 7), Toggle("lid"), Cycle("count")] },
        ),
    },
));

#[test]
fn new_kinds_have_typed_getters_and_setters() {
    let mut ui = all::Ui::new();
    let vars = ui.vars_mut();
    assert_eq!((vars.probe(), vars.count(), vars.alarm()), (None, None, None));
    assert_eq!(
        (vars.host(), Some(vars.day())),
        (Ipv4Addr::new(10, 0, 0, 1), Date::new(2024, 2, 29))
    );
    vars.set_probe(Some(Fixed::from_tenths(215)));
    vars.set_count(Some(i32::MIN));
    vars.set_alarm(Time::new(7, 30, 0));
    vars.set_host(Ipv4Addr::new(192, 168, 1, 20));
    vars.set_code(42);
    assert_eq!(vars.probe().map(Fixed::tenths), Some(215));
    assert!(vars.count().is_some());
    assert_eq!(vars.alarm().map(Time::minute), Some(30));
    assert_eq!((vars.host().octets(), vars.code()), ([192, 168, 1, 20], 42));
}

#[test]
fn a_burst_of_live_changes_is_one_notice() {
    let mut ui = all::Ui::new();
    ui.input(Input::Click(Key::Select), 0);
    ui.input(Input::Turn(30), 0);
    let events: Vec<_> = std::iter::from_fn(|| ui.next_event()).collect();
    assert_eq!(events, [all::Event::Ui(all::Notice::Edited(all::Var::Heat))]);
}

#[test]
fn random_use_commits_only_allowed_values_and_is_the_same_both_ways() {
    let source = Source::new("all", <all::Panel as dotpanel::Panel>::SOURCE);
    let panel = compile(&source).panel.unwrap();
    let mut ui = all::Ui::new();
    let mut built = Player::start(&panel, ui.engine_mut(), ());
    let mut read = Player::start(&panel, Interpreter::new(&panel), ());
    let mut random = fastrand::Rng::with_seed(4);
    let mut seen = vec![std::collections::HashSet::new(); panel.model.variables.len()];
    for step in 0..8000 {
        let action = match random.u8(..20) {
            0..7 => Action::Press(Key::Select),
            7..11 => Action::Turn(random.i32(-12..=12)),
            11 => Action::Spin(random.i32(-30..=30), 10),
            12 => Action::Wait(random.u32(..10_000)),
            _ => Action::Press(Key::ALL[random.usize(..Key::ALL.len())]),
        };
        built.step(&action);
        read.step(&action);
        assert_eq!(built.picture(), read.picture(), "step {step}");
        assert_eq!(built.take_messages(), read.take_messages(), "step {step}");
        for (variable, seen) in panel.model.variables.iter().zip(&mut seen) {
            let value = built.value(variable.id.into());
            // Reading it back refuses a day or a time that does not exist.
            let parsed = variable.kind.parse(&value).unwrap();
            if let (dotpanel_compiler::model::Value::Word(word), Some((min, max))) =
                (parsed, variable.kind.range())
            {
                assert!(value == "none" || (min..=max).contains(&word), "{value} at step {step}");
            }
            seen.insert(value);
        }
        let heat = built.runner.memory.heat();
        assert!(heat == 0 || heat >= 150, "{heat} at step {step}");
    }
    for (variable, seen) in panel.model.variables.iter().zip(&seen) {
        assert!(seen.len() > 1 || variable.name == "scale", "`{}` never changed", variable.name);
    }
}

#[test]
fn an_editors_timeout_runs_across_the_wrap_of_the_clock() {
    for start in [0, (1u32 << 31) - 1000, u32::MAX - 1000] {
        let mut ui = all::Ui::new();
        ui.vars_mut().set_heat(200);
        for key in [Key::Down, Key::Select, Key::Up] {
            ui.input(Input::Click(key), start);
        }
        ui.tick(start.wrapping_add(2999));
        assert_eq!((ui.vars().low(), ui.due_in(start.wrapping_add(2999))), (0, Some(1)));
        ui.tick(start.wrapping_add(3000));
        assert_eq!(ui.vars().low(), 1);
    }
}
