//! Each example gives the same pictures through the macro as from its file.

use dotpanel_compiler::{Arena, Source, compile};
use dotpanel_testing::{Interpreter, Player, Separator, parse_steps};

#[track_caller]
fn assert_same<P: dotpanel::Panel>(ron: &str, steps: &str) {
    let arena = Arena::new();
    let panel = compile(&Source::read(ron.as_ref()).unwrap(), &arena).panel.unwrap();
    let script = Source::read(steps.as_ref()).unwrap();
    let mut ui = dotpanel::Ui::<P>::new();
    let mut built = Player::start(&panel, &mut ui, ());
    let mut read = Player::start(&panel, Interpreter::new(&panel), ());
    for step in parse_steps(script.text(), Separator::Line, &panel).unwrap() {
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
            assert_same::<$name::Panel>($ron, $steps);
        }
    )*};
}

examples! {
    menu8: "../../ui/menu8.ron", "../../ui/menu8.steps";
    oven: "../../ui/oven.ron", "../../ui/oven.steps";
    printer: "../../ui/printer.ron", "../../ui/printer.steps";
    radio: "../../ui/radio.ron", "../../ui/radio.steps";
    smoker: "../../ui/smoker.ron", "../../ui/smoker.steps";
    thermostat: "../../ui/thermostat.ron", "../../ui/thermostat.steps";
    timer: "../../ui/timer.ron", "../../ui/timer.steps";
}
