//! What the datasheets offer beyond a panel: raw instructions, and the ST7032's bias and oscillator.

use std::fmt::Debug;

use dotpanel::Hd44780;
use dotpanel::drivers::driver::{AsyncLink, Commands, Link};
use dotpanel::drivers::{DmLcd1602_431, Raw, RgbLcd, St7032};
use dotpanel_emulator::{Bench, Bus, Fault, Line, Module, Setup, Start, block_on};

use crate::page::{assert_shows, bench, page_of, quiet};

const SHIFT_RIGHT: Raw = Raw::Instruction(0x1C);
/// The form of it with the bit that does not count.
const HOME: Raw = Raw::Instruction(0x03);

fn takes_raw_bytes<M>(bench: &Bench, module: M)
where
    M: Commands<Command = Raw> + Link<Error: Debug> + AsyncLink<Error: Debug>,
{
    let (columns, rows) = bench.module().size();
    let (mut lcd, page) = (quiet(bench, module), page_of(columns, rows, "Hi"));
    let top_row = || bench.glass().text()[0].trim_end().to_owned();
    lcd.update(&page, 0).unwrap();
    for raw in [HOME, Raw::Data(b'P'), SHIFT_RIGHT] {
        lcd.command(raw).unwrap();
    }
    block_on(lcd.command_async(SHIFT_RIGHT)).unwrap();
    assert_eq!(top_row(), "  Pi");
    lcd.update(&page, 0).unwrap();
    assert_eq!(top_row(), "Hi");
    bench.assert_no_violations();
}

#[test]
fn each_datasheets_module_takes_raw_bytes_and_the_panel_comes_back() {
    let it = bench(Module::dm_lcd1601_412(), Bus::Parallel4);
    let pins = Hd44780::parallel4(it.pin(Line::Rs), it.pin(Line::E), it.data4());
    takes_raw_bytes(&it, pins.dm_lcd1601_412());
    let it = bench(Module::dm_cog1602_702(), Bus::Parallel8);
    let pins = Hd44780::polled8(it.pin(Line::Rs), it.pin(Line::Rw), it.pin(Line::E), it.data8());
    takes_raw_bytes(&it, pins.dm_cog1602_702());
    let it = bench(Module::hd44780(20, 4), Bus::PCF8574);
    takes_raw_bytes(&it, Hd44780::pcf8574(it.i2c(), 0x27));
    let it = bench(Module::dm_lcd1602_431(), Bus::I2c);
    takes_raw_bytes(&it, DmLcd1602_431::new(it.i2c(), 0x3C));
    let it = bench(Module::lcd1602_rgb(), Bus::I2c);
    takes_raw_bytes(&it, RgbLcd::new(it.i2c()));
}

#[test]
fn a_raw_byte_first_brings_the_controller_in_step() {
    for start in Start::all() {
        let bench = Setup::new(Module::hd44780(16, 2), Bus::PCF8574).start(start).build().unwrap();
        let mut lcd = quiet(&bench, Hd44780::pcf8574(bench.i2c(), 0x27));
        for raw in [Raw::Instruction(0x01), Raw::Instruction(0x0C), Raw::Data(b'A')] {
            lcd.command(raw).unwrap();
        }
        assert_shows(&bench, &["A", ""]);
        lcd.update(&page_of(16, 2, "Hi"), 0).unwrap();
        assert_shows(&bench, &["Hi", ""]);
    }
}

#[test]
fn the_bias_and_the_oscillator_of_an_st7032_are_set_and_repaired() {
    let bench = bench(Module::st7032(16, 2), Bus::I2c);
    let module = St7032::i2c(bench.i2c(), 0x3E).with_quarter_bias(true).with_oscillator(7);
    let mut lcd = dotpanel::Lcd::new(module, bench.delay());
    for now in [0, 10_000] {
        lcd.update(&page_of(16, 2, "Hi"), now).unwrap();
        let extension = bench.states().remove(0).extension;
        assert_eq!((extension.quarter_bias, extension.oscillator), (true, 7));
        bench.inject(Fault::BrownOut);
        bench.idle_ms(10_000);
    }
}

#[test]
fn an_external_contrast_leaves_the_booster_and_the_follower_off() {
    let bench = bench(Module::st7032(16, 2), Bus::I2c);
    let mut lcd = quiet(&bench, St7032::i2c(bench.i2c(), 0x3E).with_external_contrast());
    lcd.update(&page_of(16, 2, "Hi"), 0).unwrap();
    let state = bench.states().remove(0);
    assert_eq!((state.extension.booster, state.extension.powered), (false, false));
    assert_eq!((state.display_on, state.code_at(0)), (true, Some(b'H')));
    assert!(!lcd.capabilities().contrast);
}
