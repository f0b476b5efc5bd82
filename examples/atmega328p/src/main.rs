//! An HD44780 on four data pins, and four buttons to ground. README.md has the wiring.
#![no_std]
#![no_main]

mod board;

use board::{Clock, Delay, OnChipEeprom, Pin, Port};
use dotpanel::input::Button;
use dotpanel::settings::{Eeprom, Settings};
use dotpanel::{Hd44780, Key, Lcd};
use embedded_hal::digital::OutputPin;
use incubator::{Event, Notice, Var};

dotpanel::include_ui!(mod incubator, "panel.ron");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut clock = Clock::start();
    let (rs, enable) = (Pin::output(Port::B, 0), Pin::output(Port::B, 1));
    let data = [4, 5, 6, 7].map(|bit| Pin::output(Port::D, bit));
    let mut lcd = Lcd::new(Hd44780::parallel4(rs, enable, data), Delay);
    let mut buttons = [(0, Key::Up), (1, Key::Down), (2, Key::Select), (3, Key::Back)]
        .map(|(bit, key)| Button::new(Pin::input(Port::C, bit), key));
    Port::C.pull_up(0b1111);
    let mut lamp = Pin::output(Port::B, 5);

    let mut ui = incubator::Ui::new();
    let mut settings = Settings::new(Eeprom::new(OnChipEeprom, 0..OnChipEeprom::BYTES));
    // This memory cannot fail, and the settings fit it. A damaged value gives its default.
    let _ = settings.load(&mut ui);
    loop {
        let now = clock.millis();
        // One input in each round, which is what the queue of events is sized for.
        if let Some(input) = buttons.iter_mut().find_map(|button| button.poll(now)) {
            ui.input(input, now);
        }
        ui.tick(now);
        while let Some(event) = ui.next_event() {
            if event == Event::Ui(Notice::Edited(Var::Lamp)) {
                let Ok(()) = lamp.set_state(ui.vars().lamp().into());
            }
        }
        let _ = settings.update(&ui, now);
        // These pins cannot fail, and the panel fits the module.
        let _ = lcd.update(&ui, now);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
