//! The player's calls of its hooks, carried out on an emulated module.

use std::io::Write;

use anyhow::{Context, Result, ensure};
use dotpanel_emulator::{Bench, Line, Pin};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;

use super::header::Header;

/// What the header promises.
const LONGEST_WRITE: usize = 32;

pub struct Hooks<'h> {
    pub bench: &'h Bench,
    pub header: &'h Header,
    /// Where acknowledgements and the levels of pins go.
    pub answers: &'h mut dyn Write,
}

impl Hooks<'_> {
    /// Carries out a line of the player, and returns whether that was a hook's.
    pub fn serve(&mut self, name: &str, numbers: &[u32]) -> Result<bool> {
        match (name, numbers) {
            ("i2c", [address, rest @ ..]) => {
                // Some backlight chips do not acknowledge their reset, which the driver excuses.
                let outcome = self.bench.i2c().write(u8::try_from(*address)?, &bytes(rest)?);
                self.answer(outcome.is_ok())?;
            }
            ("spi", _) => self.bench.spi().write(&bytes(numbers)?)?,
            ("uart", _) => {
                let mut uart = self.bench.uart();
                embedded_io::Write::write_all(&mut uart, &bytes(numbers)?)?;
                embedded_io::Write::flush(&mut uart)?;
            }
            ("high", &[pin]) => self.pin(pin)?.set_high()?,
            ("low", &[pin]) => self.pin(pin)?.set_low()?,
            ("read", &[pin]) => {
                let is_high = self.pin(pin)?.is_high()?;
                self.answer(is_high)?;
            }
            ("delay", &[ns]) => self.bench.delay().delay_ns(ns),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn answer(&mut self, yes: bool) -> Result<()> {
        Ok(self.answers.write_all(if yes { b"1" } else { b"0" })?)
    }

    fn pin(&self, number: u32) -> Result<Pin> {
        const LINES: [(&str, Line); 13] = [
            ("P_PIN_E", Line::E),
            ("P_PIN_RS", Line::Rs),
            ("P_PIN_RW", Line::Rw),
            ("P_PIN_E2", Line::E2),
            ("P_PIN_BACKLIGHT", Line::Backlight),
            ("P_PIN_D7", Line::Data(7)),
            ("P_PIN_D6", Line::Data(6)),
            ("P_PIN_D5", Line::Data(5)),
            ("P_PIN_D4", Line::Data(4)),
            ("P_PIN_D3", Line::Data(3)),
            ("P_PIN_D2", Line::Data(2)),
            ("P_PIN_D1", Line::Data(1)),
            ("P_PIN_D0", Line::Data(0)),
        ];
        let named = LINES.iter().find(|(name, _)| self.header.get(name) == Some(number));
        Ok(self.bench.pin(named.with_context(|| format!("the header has no pin {number}"))?.1))
    }
}

fn bytes(numbers: &[u32]) -> Result<Vec<u8>> {
    ensure!(numbers.len() <= LONGEST_WRITE, "one write has {} bytes", numbers.len());
    Ok(numbers.iter().map(|&number| u8::try_from(number)).collect::<Result<_, _>>()?)
}
