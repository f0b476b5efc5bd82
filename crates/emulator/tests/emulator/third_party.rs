//! Drivers that were written for real displays, by other people, test the emulator.

use dotpanel_emulator::{Bench, Bus, Cell, Line, Module, Pin, PinMap, Rule, Setup, Timing};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use hd44780_driver::HD44780;
use i2c_character_display::{
    AdafruitLCDBackpack, CharacterDisplayAIP31068, CharacterDisplayDualHD44780,
    CharacterDisplayPCF8574T, CharacterDisplayST7032i, LcdDisplayType,
};
use liquid_crystal::prelude::{Bus4Bits, CustomChar, LCD20X4, LiquidCrystal, Text};

use crate::host::rows;

const GLYPH: [u8; 8] = [1, 2, 4, 8, 16, 8, 4, 2];

/// These drivers are paced for a typical oscillator, and some leave the power-on wait to the user.
fn typical(module: Module, bus: Bus) -> Bench {
    let bench = Setup::new(module.with_timing(Timing::TYPICAL), bus).build().unwrap();
    bench.idle_ms(50);
    bench
}

/// A handle behind the traits of embedded-hal 0.2.
struct Old<T>(T);

impl embedded_hal_02::digital::v2::OutputPin for Old<Pin> {
    type Error = dotpanel_emulator::BusError;

    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.0.set_high()
    }
}

impl<T: I2c> embedded_hal_02::blocking::i2c::Write for Old<T> {
    type Error = T::Error;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Self::Error> {
        self.0.write(address, bytes)
    }
}

impl<T: DelayNs> embedded_hal_02::blocking::delay::DelayUs<u16> for Old<T> {
    fn delay_us(&mut self, us: u16) {
        self.0.delay_us(us.into());
    }
}

impl<T: DelayNs> embedded_hal_02::blocking::delay::DelayMs<u8> for Old<T> {
    fn delay_ms(&mut self, ms: u8) {
        self.0.delay_ms(ms.into());
    }
}

#[test]
fn hd44780_driver_draws_on_pins_and_on_a_pcf8574() {
    macro_rules! draws {
        ($bench:ident, $new:ident($($argument:expr),*)) => {{
            let delay = &mut Old($bench.delay());
            let mut lcd = HD44780::$new($($argument,)* delay).unwrap();
            lcd.write_str("Hello", delay).unwrap();
            lcd.set_cursor_pos(0x42, delay).unwrap();
            lcd.write_str("world", delay).unwrap();
            assert_eq!(rows(&$bench), ["Hello", "  world"], "{:?}", $bench);
        }};
    }
    let module = Module::hd44780(16, 2);
    let bench = typical(module, Bus::Parallel4);
    let [d4, d5, d6, d7] = bench.data4().map(Old);
    let [rs, e] = [Line::Rs, Line::E].map(|line| Old(bench.pin(line)));
    draws!(bench, new_4bit(rs, e, d4, d5, d6, d7));

    let bench = typical(module, Bus::Parallel8);
    let [d0, d1, d2, d3, d4, d5, d6, d7] = bench.data8().map(Old);
    let [rs, e] = [Line::Rs, Line::E].map(|line| Old(bench.pin(line)));
    draws!(bench, new_8bit(rs, e, d0, d1, d2, d3, d4, d5, d6, d7));

    let bench = typical(module, Bus::PCF8574);
    draws!(bench, new_i2c(Old(bench.i2c()), 0x27));
    // It waits 2 ms after the first wake-up strobe, where the datasheet asks for 4.1 ms.
    assert_eq!(bench.broken_rules(), [Rule::WakeUpWait]);
}

#[test]
fn liquid_crystal_draws_text_and_a_glyph_on_a_20x4() {
    let bench = typical(Module::hd44780(20, 4), Bus::PCF8574);
    let (delay, mut bus) = (&mut bench.delay(), liquid_crystal::I2C::new(bench.i2c(), 0x27));
    let mut lcd = LiquidCrystal::new(&mut bus, Bus4Bits, LCD20X4);
    lcd.begin(delay);
    lcd.custom_char(delay, &GLYPH, 3);
    for (row, text) in ["one", "two", "three", "four"].into_iter().enumerate() {
        lcd.set_cursor(delay, row, 1).write(delay, Text(text));
    }
    lcd.write(delay, CustomChar(3));
    assert_eq!(rows(&bench), [" one", " two", " three", " four▒"]);
    assert_eq!(bench.glass().cell(5, 3), Some(Cell::Dots(GLYPH)));
}

#[test]
fn i2c_character_display_draws_on_five_kinds_of_module() {
    macro_rules! draws {
        ($driver:ident, $size:ident, $module:expr, $bus:expr) => {{
            let bench = typical($module, $bus);
            let last = bench.module().size().1 - 1;
            let mut lcd = $driver::new(bench.i2c(), LcdDisplayType::$size, bench.delay());
            lcd.init().unwrap();
            // Its start-up does not wait for Clear, and would lose the first half of what follows.
            bench.idle_ms(2);
            lcd.create_char(1, GLYPH).unwrap();
            lcd.set_cursor(0, 0).unwrap().print("Hello").unwrap();
            lcd.set_cursor(2, last).unwrap().print("world").unwrap();
            let rows = rows(&bench);
            assert_eq!([&rows[0], &rows[usize::from(last)]], ["Hello", "  world"], "{bench:?}");
            assert_eq!(bench.states()[0].cgram[8..16], GLYPH, "{bench:?}");
        }};
    }
    let dual = Bus::Pcf8574 { address: 0x27, pins: PinMap::YWROBOT_40X4 };
    draws!(CharacterDisplayPCF8574T, Lcd20x4, Module::hd44780(20, 4), Bus::PCF8574);
    draws!(AdafruitLCDBackpack, Lcd16x2, Module::hd44780(16, 2), Bus::MCP23008);
    draws!(CharacterDisplayDualHD44780, Lcd40x4, Module::hd44780(40, 4), dual);
    draws!(CharacterDisplayAIP31068, Lcd16x2, Module::lcd1602_rgb(), Bus::I2c);
    draws!(CharacterDisplayST7032i, Lcd16x2, Module::st7032(16, 2), Bus::I2c);
}
