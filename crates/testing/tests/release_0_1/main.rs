//! A program, a panel and a snapshot, frozen at release 0.1. Do not edit this folder: if it stops
//! compiling or passing, the change breaks users.

use dotpanel::input::Buttons;
use dotpanel::ufmt::{self, uwrite};
use dotpanel::{Budget, Fixed, Hd44780, Input, Key, Lcd, Progress, Repair};
use dotpanel_emulator::{Bench, Bus, Module};
use dotpanel_testing::{Picture, play};

dotpanel::include_ui!(mod boiler, "tests/release_0_1/panel.ron");

use boiler::{Event, Language, Mode, Notice, Screen, Var};

#[test]
fn the_steps_give_the_stored_snapshot() {
    play(&mut boiler::Ui::new(), include_str!("panel.steps"))
        .assert_matches("tests/release_0_1/panel.snapshot");
}

#[test]
fn the_firmware_runs() {
    let bench = Bench::new(Module::hd44780(16, 2), Bus::PCF8574).unwrap();
    let module = Hd44780::pcf8574(bench.i2c(), 0x27);
    let mut lcd = Lcd::new(module, bench.delay()).with_repair(Repair::OFF);
    let mut buttons = Buttons::new([Key::Select]);
    let mut ui = boiler::Ui::new();
    ui.vars_mut().set_temp(Fixed::from_word(215));
    ui.vars_mut().set_mode(Mode::Eco);
    ui.vars_mut().set_plans_len(300);
    uwrite!(ui.vars_mut().write_note(), "Boiler {}", 2).unwrap();
    ui.set_language(Language::En);

    for now in 0..200 {
        if let Some(input) = buttons.update((50..120).contains(&now).into(), now) {
            ui.input(input, now);
        }
        ui.tick(now);
        lcd.update(&ui, now).unwrap();
    }
    assert_eq!(ui.screen(), Screen::Main);

    let select = Input::Click(Key::Select);
    for input in [select, Input::Turn(-1), select, Input::Turn(5)] {
        ui.input(input, 200);
    }
    ui.tick(200);
    ui.fill_rows(|list, index, row| {
        assert_eq!(list, Var::Plans);
        uwrite!(row, "Plan {}", index).unwrap();
    });
    while lcd.update_within(&ui, 200, Budget::micros(2000)).unwrap() == Progress::Pending {}
    assert_eq!(bench.glass().text(), [" Plan 1         ", ">Plan 2         "]);
    bench.assert_no_violations();

    ui.input(select, 300);
    ui.tick(300);
    assert_eq!(ui.next_event(), Some(Event::Ui(Notice::Edited(Var::Goal))));
    assert_eq!(ui.next_event(), Some(Event::Plan { index: 2 }));
    assert_eq!((ui.vars().goal(), ui.vars().lamp()), (55, false));
    assert_eq!(Picture::of(&ui).rows(), ["♨21.5 ██        ", "Boiler 2        "].map(String::from));
    assert_eq!((ui.due_in(300), lcd.due_in(300)), (None, None));
}
