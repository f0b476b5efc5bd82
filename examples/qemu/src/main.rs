//! The oven on a Cortex-M0. QEMU has no display and no knob, so the firmware follows a script and
//! prints its bus traffic, in the form that `dotpanel render --format json` has.
#![no_std]
#![no_main]

mod wire;

use dotpanel::{Hd44780, Input, Key, Lcd, Repair};
use wire::Wire;

dotpanel::include_ui!(mod oven, "../../ui/oven.ron");

enum Step {
    Look,
    Temperature(i32),
    Wait(u32),
    Knob(Input),
}

const CLICK: Step = Step::Knob(Input::Click(Key::Select));

/// The steps of `ui/oven.steps`.
const SCRIPT: &[(&str, Step)] = &[
    ("start", Step::Look),
    ("set temp 150", Step::Temperature(150)),
    ("snap warming", Step::Look),
    ("wait 1400", Step::Wait(1400)),
    ("snap scrolled", Step::Look),
    ("press select", CLICK),
    ("turn 1", Step::Knob(Input::Turn(1))),
    ("press select", CLICK),
    ("turn 2", Step::Knob(Input::Turn(2))),
    ("press select", CLICK),
    ("snap setpoint", Step::Look),
    ("turn -1", Step::Knob(Input::Turn(-1))),
    ("press select", CLICK),
    ("snap started", Step::Look),
];

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Lcd::new(Hd44780::pcf8574(Wire, 0x27), Wire).with_repair(Repair::OFF);
    let mut ui = oven::Ui::new();
    let (mut now, mut heating_to) = (0, None);
    for (name, step) in SCRIPT {
        wire::begin(name);
        let mut until = now;
        match *step {
            Step::Look => {}
            Step::Temperature(celsius) => ui.vars_mut().set_temp(celsius),
            Step::Wait(ms) => until += ms,
            Step::Knob(input) => ui.input(input, now),
        }
        loop {
            ui.tick(now);
            while let Some(event) = ui.next_event() {
                match event {
                    oven::Event::Start => heating_to = Some(ui.vars().setpoint()),
                    oven::Event::Stop => heating_to = None,
                    _ => {}
                }
            }
            lcd.update(&ui, now).expect("printing cannot fail");
            if now == until {
                break;
            }
            now = ui.due_in(now).map_or(until, |ms| until.min(now + ms));
        }
        wire::end();
    }
    assert_eq!(heating_to, Some(190));
    semihosting::process::exit(0)
}
