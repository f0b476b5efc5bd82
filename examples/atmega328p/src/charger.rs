//! A charger with twenty stored packs, on the same board. A lamp stands in for its power stage.
#![no_std]
#![no_main]

mod board;

use board::{Clock, Delay, OnChipEeprom, Pin, Port};
use charger::Event;
use dotpanel::drivers::Parallel;
use dotpanel::input::Button;
use dotpanel::settings::{Blocking, Eeprom, Settings};
use dotpanel::{Fixed, Hd44780, Key, Lcd};
use embedded_hal::digital::OutputPin;

dotpanel::include_ui!(mod charger, "../../ui/charger.ron");

type Display = Lcd<Hd44780<Parallel<Pin, Pin, [Pin; 4], 4>>, Delay, charger::Ui>;
type Store = Settings<charger::Panel, Eeprom<Blocking<OnChipEeprom>, false>>;

// An AVR needs long code to reach more than 63 bytes up its stack. So `main` holds the large values,
// or they are static, and other functions do the work.
struct Parts {
    buttons: [Button<Pin>; 4],
    ui: charger::Ui,
}

static mut PARTS: Parts = Parts {
    buttons: [
        button(0, Key::Up),
        button(1, Key::Down),
        button(2, Key::Select),
        button(3, Key::Back),
    ],
    ui: charger::Ui::new(),
};

const fn button(bit: u8, key: Key) -> Button<Pin> {
    Button::new(Pin::input(Port::C, bit), key)
}

#[inline(never)]
fn display() -> Display {
    let (rs, enable) = (Pin::output(Port::B, 0), Pin::output(Port::B, 1));
    let data = |bit| Pin::output(Port::D, bit);
    Lcd::new(Hd44780::parallel4(rs, enable, [data(4), data(5), data(6), data(7)]), Delay)
}

#[inline(never)]
fn store() -> Store {
    // No firmware of this product has written the first format.
    Settings::new(Eeprom::new(OnChipEeprom, 0..OnChipEeprom::BYTES).without_format_1())
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    // SAFETY: `main` runs once, and nothing else names `PARTS`.
    let parts = unsafe { &mut *core::hint::black_box(&raw mut PARTS) };
    let (mut clock, mut lcd, mut settings) = (Clock::start(), display(), store());
    Port::C.pull_up(0b1111);
    // This memory cannot fail, and the packs fit it. A damaged value gives its default.
    let _ = settings.load(&mut parts.ui);
    loop {
        let now = clock.millis();
        // Not sooner, since `Back` may yet restore the pack.
        if parts.work(now) {
            let _ = settings.save(&parts.ui);
        }
        let _ = lcd.update(&parts.ui, now);
    }
}

impl Parts {
    /// Runs the panel, and returns whether the user has asked to save.
    #[inline(never)]
    fn work(&mut self, now: u32) -> bool {
        if let Some(input) = self.buttons.iter_mut().find_map(|button| button.poll(now)) {
            self.ui.input(input, now);
        }
        self.ui.tick(now);
        while let Some(event) = self.ui.next_event() {
            let vars = self.ui.vars_mut();
            let amps = match event {
                Event::Charge => vars.packs_charge(vars.slot() as u16),
                Event::Discharge => vars.packs_drain(vars.slot() as u16),
                Event::Stop => Fixed::from_word(0),
                Event::Save => return true,
                Event::Ui(_) => continue,
            };
            vars.set_amps(amps);
            let Ok(()) = Pin::output(Port::B, 5).set_state((event != Event::Stop).into());
        }
        false
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
