//! The same small firmware around each panel: an I2C bus, a delay, a clock, keys and a sensor.
#![no_std]

pub mod board;
#[cfg(any(feature = "eeprom", feature = "nor-flash"))]
pub mod memory;
#[cfg(feature = "no-panic")]
pub mod parts;
#[cfg(feature = "stack")]
mod stack;
#[cfg(feature = "cpu")]
mod stopwatch;

use board::{Bus, Delay};
use dotpanel::drivers::Pcf8574;
use dotpanel::{Hd44780, Input, Key, Lcd, Panel, Ui};

pub type Display<P> = Lcd<Hd44780<Pcf8574<Bus>>, Delay, Ui<P>>;

/// A panel and its display.
pub struct Front<'a, P: Panel> {
    pub ui: &'a mut Ui<P>,
    pub lcd: &'a mut Display<P>,
}

impl<P: Panel> Front<'_, P> {
    /// With the defaults that firmware gets, so with repair.
    #[inline(always)]
    pub fn display() -> Display<P> {
        Lcd::new(Hd44780::pcf8574(Bus, 0x27), Delay)
    }

    /// The loop of a probe whose size is measured. It takes the events and calls no setter, so the
    /// figure is the panel's alone. Only the other uses of the probe run its `application`.
    #[inline(always)]
    pub fn run_measured(self, mut application: impl FnMut(&mut Ui<P>)) -> ! {
        self.run(|ui| {
            if cfg!(any(feature = "stack", feature = "no-panic")) {
                application(ui);
            }
            while let Some(event) = ui.next_event() {
                core::hint::black_box(event);
            }
        })
    }

    /// The firmware's loop. `application` sets the values and takes the events.
    #[inline(always)]
    pub fn run(self, mut application: impl FnMut(&mut Ui<P>)) -> ! {
        #[cfg(feature = "stack")]
        stack::leave_out(size_of::<Display<P>>());
        loop {
            let now = board::millis();
            if let Some(input) = input(board::keys()) {
                self.ui.input(input, now);
            }
            self.ui.tick(now);
            application(self.ui);
            if self.lcd.update(self.ui, now).is_err() {
                board::report(0);
            }
        }
    }
}

#[inline(always)]
fn input(keys: u8) -> Option<Input> {
    match keys & 7 {
        1 => Some(Input::Click(Key::Up)),
        2 => Some(Input::Click(Key::Down)),
        3 => Some(Input::Click(Key::Select)),
        4 => Some(Input::Click(Key::Back)),
        5 => Some(Input::Turn(keys.cast_signed() >> 6)),
        _ => None,
    }
}

/// Defines the program's entry. With a panel, `$front` is its [`Front`].
#[macro_export]
macro_rules! program {
    ($body:block) => {
        #[cfg_attr(target_arch = "arm", cortex_m_rt::entry)]
        #[cfg_attr(target_arch = "avr", unsafe(no_mangle))]
        fn main() -> ! $body
    };
    ($front:ident: $panel:ty => $body:block) => {
        static mut UI: dotpanel::Ui<$panel> = dotpanel::Ui::new();

        /// The display lives on the stack of `main` for good, so it is counted as static RAM.
        static mut DISPLAY_SIZED: core::mem::MaybeUninit<$crate::Display<$panel>> =
            core::mem::MaybeUninit::uninit();

        $crate::program!({
            core::hint::black_box(&raw const DISPLAY_SIZED);
            // So that its values are no constants, even if no setter is called.
            let ui = core::hint::black_box(&raw mut UI);
            // SAFETY: this runs once, and nothing else names the static.
            let ui = unsafe { &mut *ui };
            #[allow(unused_mut)]
            let mut $front = $crate::Front { ui, lcd: &mut $crate::Front::display() };
            $body
        });
    };
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "Rust" {
        safe fn a_panic_can_be_reached();
    }
    if cfg!(feature = "no-panic") {
        a_panic_can_be_reached();
    }
    loop {
        board::report(0);
    }
}
