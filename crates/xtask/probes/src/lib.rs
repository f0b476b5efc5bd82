//! The same small firmware around each panel: an I2C bus, a delay, a clock, keys and a sensor.
#![no_std]

pub mod board;
#[cfg(feature = "stack")]
mod stack;
#[cfg(feature = "cpu")]
mod stopwatch;

use core::mem::MaybeUninit;

use board::{Bus, Delay};
use dotpanel::drivers::Pcf8574;
use dotpanel::{Hd44780, Input, Key, Lcd, Panel, Ui};

/// All the memory of a panel and its display.
pub struct Front<P: Panel> {
    pub ui: Ui<P>,
    pub lcd: Lcd<Hd44780<Pcf8574<Bus>>, Delay, Ui<P>>,
}

impl<P: Panel> Front<P> {
    /// With the defaults that firmware gets, so with repair.
    #[inline(always)]
    pub fn new(place: &mut MaybeUninit<Self>) -> &mut Self {
        place.write(Front { ui: Ui::new(), lcd: Lcd::new(Hd44780::pcf8574(Bus, 0x27), Delay) })
    }

    /// The firmware's loop. `application` sets the values and takes the events.
    #[inline(always)]
    pub fn run(&mut self, mut application: impl FnMut(&mut Ui<P>)) -> ! {
        loop {
            let now = board::millis();
            if let Some(input) = input(board::keys()) {
                self.ui.input(input, now);
            }
            self.ui.tick(now);
            application(&mut self.ui);
            if self.lcd.update(&self.ui, now).is_err() {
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

/// Defines the program's entry. With a panel, `$front` is its [`Front`], in static RAM.
#[macro_export]
macro_rules! program {
    ($body:block) => {
        #[cfg_attr(target_arch = "arm", cortex_m_rt::entry)]
        #[cfg_attr(target_arch = "avr", unsafe(no_mangle))]
        fn main() -> ! $body
    };
    ($front:ident: $panel:ty => $body:block) => {
        static mut FRONT: core::mem::MaybeUninit<$crate::Front<$panel>> = core::mem::MaybeUninit::uninit();

        $crate::program!({
            let place = &raw mut FRONT;
            // SAFETY: this runs once, and nothing else names the static.
            let $front = $crate::Front::new(unsafe { &mut *place });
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
