//! A charger with twenty stored packs, on the same board. A lamp stands in for its power stage.
#![no_std]
#![no_main]

mod board;

use board::{Clock, Delay, OnChipEeprom, Pin, Port};
use charger::Event;
use dotpanel::input::Button;
use dotpanel::settings::{Eeprom, Settings};
use dotpanel::{Fixed, Hd44780, Key, Lcd};
use embedded_hal::digital::OutputPin;

dotpanel::include_ui!(mod charger, "../../ui/charger.ron");

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut clock = Clock::start();
    let (rs, enable) = (Pin::output(Port::B, 0), Pin::output(Port::B, 1));
    let data = [4, 5, 6, 7].map(|bit| Pin::output(Port::D, bit));
    let mut lcd = Lcd::new(Hd44780::parallel4(rs, enable, data), Delay);
    let mut buttons = [(0, Key::Up), (1, Key::Down), (2, Key::Select), (3, Key::Back)]
        .map(|(bit, key)| Button::new(Pin::pulled_up(Port::C, bit), key));
    let mut power = Pin::output(Port::B, 5);

    // On the stack, the defaults of all packs would take their RAM a second time.
    static mut UI: charger::Ui = charger::Ui::new();
    // SAFETY: `main` runs once, and nothing else names `UI`.
    let ui = unsafe { &mut *core::hint::black_box(&raw mut UI) };
    let mut settings = Settings::new(Eeprom::new(OnChipEeprom, 0..OnChipEeprom::BYTES).without_format_1());
    // This memory cannot fail, and the packs fit it. A damaged value gives its default.
    let _ = settings.load(ui);
    loop {
        let now = clock.millis();
        if let Some(input) = buttons.iter_mut().find_map(|button| button.poll(now)) {
            ui.input(input, now);
        }
        ui.tick(now);
        while let Some(event) = ui.next_event() {
            let vars = ui.vars_mut();
            let amps = match event {
                Event::Charge => vars.packs_charge(vars.slot() as u16),
                Event::Discharge => vars.packs_drain(vars.slot() as u16),
                Event::Stop => Fixed::from_word(0),
                Event::Ui(_) => continue,
            };
            vars.set_amps(amps);
            let Ok(()) = power.set_state((event != Event::Stop).into());
        }
        let _ = settings.update(ui, now);
        let _ = lcd.update(ui, now);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
