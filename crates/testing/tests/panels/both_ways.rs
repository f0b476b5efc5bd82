//! A panel gives the same pictures through the macro as from its file. The macro leaves out the
//! parts of the engine that it finds unused, and the command never does.

use dotpanel_compiler::{Source, compile};
use dotpanel_simulator::{Interpreter, Player, Separator, parse_steps};

#[track_caller]
fn assert_same<P: dotpanel::Panel>(ron: &Source, steps: &str) {
    let panel = compile(ron).panel.unwrap();
    let mut ui = dotpanel::Ui::<P>::new();
    let mut built = Player::start(&panel, ui.engine_mut(), ());
    let mut read = Player::start(&panel, Interpreter::new(&panel), ());
    for step in parse_steps(steps, Separator::Line, &panel).unwrap() {
        built.step(&step.action);
        read.step(&step.action);
        assert_eq!(built.picture(), read.picture(), "after `{}`", step.text);
        assert_eq!(built.take_messages(), read.take_messages(), "after `{}`", step.text);
        assert_eq!(built.due_in(), read.due_in(), "after `{}`", step.text);
    }
}

macro_rules! examples {
    ($($name:ident: $ron:literal, $steps:literal;)*) => {$(
        dotpanel::include_ui!(mod $name, $ron);

        #[test]
        fn $name() {
            let [ron, steps] = [$ron, $steps].map(|path| Source::read(path.as_ref()).unwrap());
            assert_same::<$name::Panel>(&ron, steps.text());
        }
    )*};
}

examples! {
    menu8: "../../ui/menu8.ron", "../../ui/menu8.steps";
    oven: "../../ui/oven.ron", "../../ui/oven.steps";
    printer: "../../ui/printer.ron", "../../ui/printer.steps";
    radio: "../../ui/radio.ron", "../../ui/radio.steps";
    smoker: "../../ui/smoker.ron", "../../ui/smoker.steps";
    synth: "../../ui/synth.ron", "../../ui/synth.steps";
    thermostat: "../../ui/thermostat.ron", "../../ui/thermostat.steps";
    timer: "../../ui/timer.ron", "../../ui/timer.steps";
}

fn random_steps() -> String {
    let mut rng = fastrand::Rng::with_seed(3);
    let step = |_| match rng.u8(..9) {
        0 => format!("set n {}", rng.u8(..=20)),
        1 => format!("set on {}", rng.bool()),
        2 => format!("set note {}", &"a text that is far too long to fit"[..rng.usize(1..34)]),
        3 => format!("set files {}z", "name|".repeat(rng.usize(..5))),
        4 => format!("wait {}", rng.u16(..3000)),
        5 => format!("turn {}", [-2, -1, 1, 3][rng.usize(..4)]),
        6 => format!("spin 6 {}", rng.u8(5..90)),
        _ => format!("press {}", ["select", "select", "back", "down", "right"][rng.usize(..5)]),
    };
    (0..600).map(step).collect::<Vec<_>>().join("\n")
}

/// Panels of one widget, for which the most is left out: the tree, and often the clock.
macro_rules! lone_widgets {
    ($($name:ident: [$($body:tt)*];)*) => {$(
        dotpanel::ui!(mod $name, Ui(
            size: (16, 2),
            scripts: [],
            firmware: Firmware(vars: ["n", "on", "at", "note", "files"]),
            vars: {
                "n": Number(min: 0, max: 20),
                "on": Bool(),
                "at": Time(),
                "note": Text(max: 40),
                "files": List(max: 20),
            },
            screens: { "only": Screen(body: $($body)*) },
        ));

        #[test]
        fn $name() {
            let ron = Source::new("panel.ron", <$name::Panel as dotpanel::Panel>::SOURCE);
            assert_same::<$name::Panel>(&ron, &random_steps());
        }
    )*};
}

lone_widgets! {
    label: [Label(text: "{n} {on}")];
    marquee: [Marquee(text: "{note}")];
    ticker: [Ticker(text: "{note}")];
    blink: [Blink(when: "on", show: Label(text: "{n}"))];
    spinner: [Spinner(when: "on")];
    paragraph: [Paragraph(text: "{note}", every_ms: 450)];
    pages: [Pages(every_ms: 900, next: [Right], pages: [Label(text: "a"), Label(text: "{n}")])];
    branch: [If(when: "on", show: Marquee(text: "{note}"), otherwise: Edit(var: "n"))];
    peak: [Bar(value: "n", peak: Peak())];
    sparkline: [Sparkline(value: "n", width: 4)];
    field: [Edit(var: "n", accelerate: true)];
    time_field: [Edit(var: "at")];
    timed_field: [Edit(var: "n", timeout_ms: 1000)];
    items: [Menu(items: [
        Edit(label: "N", var: "n", run: [Beep()]),
        Edit(label: "On", var: "on"),
        Button(label: "Add", run: [Add("n", 1), Emit("added")]),
    ])];
    timed_items: [Menu(items: [
        Edit(label: "N", var: "n", accelerate: true, timeout_ms: 1000),
        Edit(label: "Note", var: "note", full_screen: true),
    ])];
    submenus: [Menu(items: [
        Submenu(label: "More", items: [
            Button(label: "Back", run: [Back]),
            Button(label: "Home", visible: "on", run: [Home]),
        ]),
        Edit(label: "N", var: "n", enabled: "on"),
    ])];
    long_labels: [Menu(marquee: true, items: [
        Button(label: "A label that is far too long", run: [Emit("long")]),
        Show(label: "N", var: "n"),
    ])];
    twice: [Menu(items: [Edit(label: "N", var: "n"), Edit(label: "M", var: "n")])];
    entry_twice: [Menu(items: [Edit(label: "A", var: "at"), Edit(label: "B", var: "at")])];
    list: [Menu(items: [Each(list: "files", run: [Emit("pick")])])];
    menu_pages: [Menu(style: Pages, items: [Edit(label: "N", var: "n"), Edit(label: "At", var: "at")])];
    ring: [Menu(style: Ring, items: [Edit(label: "N", var: "n"), Edit(label: "At", var: "at")])];
}
