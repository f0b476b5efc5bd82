//! A backlight chip that is absent or faulty must not keep the text away.

use std::cell::Cell;
use std::fmt::Debug;

use dotpanel::drivers::RgbLcd;
use dotpanel::drivers::driver::{Driver, Link};
use dotpanel::{Colour, Lcd};
use dotpanel_emulator::{self as emulator, Bench, Bus, BusError, Module};
use embedded_hal::i2c::{ErrorType, I2c, Operation};

use crate::page::{assert_shows, bench, page_of, quiet};

const CONTROLLER: u8 = 0x3E;

/// A bus on which the lamp refuses the writes that `refuses` picks.
struct Faulty<F>(emulator::I2c, F);

impl<F> ErrorType for Faulty<F> {
    type Error = BusError;
}

impl<F: Fn(&[u8]) -> bool> I2c for Faulty<F> {
    fn transaction(&mut self, address: u8, all: &mut [Operation<'_>]) -> Result<(), BusError> {
        match all {
            [Operation::Write(bytes)] if address != CONTROLLER && self.1(bytes) => {
                Err(BusError::DataNack)
            }
            _ => self.0.transaction(address, all),
        }
    }
}

fn shows_text_without_its_lamp<M: Driver + Link<Error: Debug>>(make: fn(emulator::I2c) -> M) {
    let bench = bench(Module::aip31068(16, 2), Bus::I2c);
    let mut lcd = Lcd::new(make(bench.i2c()), bench.delay());
    for (now, text, backlight) in [(0, "Hi", 255), (1, "Ho", 9), (10_000, "Ha", 0)] {
        let mut page = page_of(16, 2, text);
        page.frame_mut().appearance_mut().backlight = backlight;
        lcd.update(&page, now).unwrap();
        assert_shows(&bench, &[text, ""]);
    }
}

#[test]
fn every_board_shows_text_without_its_lamp() {
    shows_text_without_its_lamp(RgbLcd::new);
    shows_text_without_its_lamp(RgbLcd::grove);
    shows_text_without_its_lamp(RgbLcd::grove_v5);
    shows_text_without_its_lamp(RgbLcd::dfrobot_v2);
    shows_text_without_its_lamp(RgbLcd::dfrobot_v1_1);
    shows_text_without_its_lamp(RgbLcd::waveshare);
}

fn light(bench: &Bench) -> [u8; 3] {
    bench.glass().backlight.rgb
}

#[test]
fn a_lamp_that_dies_is_reported_once_and_repaired_when_it_is_back() {
    let (bench, dead) = (bench(Module::lcd1602_rgb(), Bus::I2c), Cell::new(false));
    let module = RgbLcd::new(Faulty(bench.i2c(), |_: &[u8]| dead.get()));
    let (mut lcd, mut page) = (Lcd::new(module, bench.delay()), page_of(16, 2, "Hi"));
    lcd.update(&page, 0).unwrap();
    dead.set(true);
    let failed = [10, 10, 20, 30].map(|red| {
        page.frame_mut().appearance_mut().colour = Colour::new(red, 0, 0);
        lcd.update(page.print(0, &red.to_string()), 0).is_err()
    });
    assert_eq!(failed, [true, false, false, false]);
    assert_shows(&bench, &["30", ""]);
    assert!(!lcd.module().lamp_answers());
    dead.set(false);
    lcd.update(&page, 10_000).unwrap();
    assert_eq!(light(&bench), [30, 0, 0]);
    assert!(lcd.module().lamp_answers());
}

#[test]
fn a_lamp_that_fails_only_when_lit_lets_the_first_update_through() {
    let bench = bench(Module::dfrobot_rgb_v2(), Bus::I2c);
    let module = RgbLcd::dfrobot_v2(Faulty(bench.i2c(), |bytes: &[u8]| bytes[1] != 0));
    quiet(&bench, module).update(&page_of(16, 2, "Hi"), 0).unwrap();
    assert_shows(&bench, &["Hi", ""]);
}

#[test]
fn a_red_alarm_leaves_a_dfrobot_v1_1_lit() {
    let bench = bench(Module::dfrobot_lcd1602_v1_1(), Bus::I2c);
    let mut page = page_of(16, 2, "Hot");
    page.frame_mut().appearance_mut().colour = Colour::new(255, 0, 0);
    quiet(&bench, RgbLcd::dfrobot_v1_1(bench.i2c())).update(&page, 0).unwrap();
    assert_eq!(light(&bench), [255; 3]);
}
