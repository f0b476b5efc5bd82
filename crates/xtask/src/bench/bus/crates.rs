//! Other Rust drivers behind a PCF8574. They keep no shadow, so each new frame is written whole.

use anyhow::{Context, Result, anyhow};
use dotpanel_emulator::{Bench, Bus, Module, Setup, Timing};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use hd44780_driver::HD44780;
use i2c_character_display::{CharacterDisplayPCF8574T, LcdDisplayType};
use liquid_crystal::prelude::{Bus4Bits, LCD20X4, LiquidCrystal, Text};

use super::image::Image;
use super::run::Run;

const ADDRESS: u8 = 0x27;

/// The bus time of a run, or `None` if the crate cannot show it.
type Redraw = fn(&Run, &[Image], &Bench) -> Result<Option<u64>>;

pub const CRATES: [(&str, Redraw); 3] = [
    ("i2c-character-display", i2c_character_display),
    ("liquid_crystal", liquid_crystal),
    ("hd44780-driver", hd44780_driver),
];

/// The time of each of [`CRATES`].
pub fn times(run: &Run) -> Result<Vec<Option<u64>>> {
    let images = run.images();
    let time = |&(name, redraw): &(&'static str, Redraw)| {
        // They are paced for a typical oscillator, and some leave the power-on wait to the user.
        let module = Module::hd44780(20, 4).with_timing(Timing::TYPICAL);
        let bench = Setup::new(module, Bus::PCF8574).build()?;
        bench.idle_ms(50);
        redraw(run, &images, &bench).context(name)
    };
    CRATES.iter().map(time).collect()
}

/// The rows as these crates take them: a character for each code.
fn rows(image: &Image) -> impl Iterator<Item = (u8, String)> {
    (0..).zip(image.codes.chunks(20).map(|row| row.iter().copied().map(char::from).collect()))
}

fn refused<E>(_: E) -> anyhow::Error {
    anyhow!("the driver returned an error")
}

fn i2c_character_display(run: &Run, images: &[Image], bench: &Bench) -> Result<Option<u64>> {
    let mut lcd =
        CharacterDisplayPCF8574T::new(bench.i2c(), LcdDisplayType::Lcd20x4, bench.delay());
    lcd.init().map_err(refused)?;
    // Its start-up does not wait for its last instruction.
    bench.idle_ms(2);
    let redraw = |old: &Image, new: &Image| {
        for (slot, dots) in new.new_glyphs(old) {
            lcd.create_char(slot, dots).map_err(refused)?;
        }
        for (row, text) in rows(new) {
            lcd.set_cursor(0, row).and_then(|lcd| lcd.print(&text)).map_err(refused)?;
        }
        Ok(())
    };
    run.replay(images, bench, redraw).map(Some)
}

fn liquid_crystal(run: &Run, images: &[Image], bench: &Bench) -> Result<Option<u64>> {
    let (delay, mut bus) = (&mut bench.delay(), liquid_crystal::I2C::new(bench.i2c(), ADDRESS));
    let mut lcd = LiquidCrystal::new(&mut bus, Bus4Bits, LCD20X4);
    lcd.begin(delay);
    let redraw = |old: &Image, new: &Image| {
        for (slot, dots) in new.new_glyphs(old) {
            lcd.custom_char(delay, &dots, slot);
        }
        for (row, text) in rows(new) {
            lcd.set_cursor(delay, row.into(), 0).write(delay, Text(&text));
        }
        Ok(())
    };
    run.replay(images, bench, redraw).map(Some)
}

fn hd44780_driver(run: &Run, images: &[Image], bench: &Bench) -> Result<Option<u64>> {
    if run.shots.iter().any(|shot| !shot.glyphs().is_empty()) {
        return Ok(None);
    }
    let delay = &mut Old(bench.delay());
    let mut lcd = HD44780::new_i2c(Old(bench.i2c()), ADDRESS, delay).map_err(refused)?;
    let redraw = |_: &Image, new: &Image| {
        for (address, codes) in [0x00, 0x40, 0x14, 0x54].into_iter().zip(new.codes.chunks(20)) {
            lcd.set_cursor_pos(address, delay).map_err(refused)?;
            lcd.write_bytes(codes, delay).map_err(refused)?;
        }
        Ok(())
    };
    run.replay(images, bench, redraw).map(Some)
}

/// A handle behind the traits of embedded-hal 0.2.
struct Old<T>(T);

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
