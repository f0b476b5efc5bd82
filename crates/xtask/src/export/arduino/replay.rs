//! The harness's output, sent to an emulated display at the times that simavr gives.

use anyhow::{Context, Result, ensure};
use dotpanel_emulator::{Bench, Bus, Glass, Line, Module};
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;

use crate::firmware::rendered::Rendered;

/// The pins of the sketch that an export writes.
const SELECT: u64 = 10;
const RS: u64 = 5;
const ENABLE: u64 = 6;
const D4: u64 = 7;

/// The picture at each `show`. No rule of the module may be broken.
pub fn pictures(said: &str, bus: Bus) -> Result<Vec<Glass>> {
    let bench = Bench::new(Module::hd44780(16, 2), bus)?;
    let (mut pictures, mut shifted) = (Vec::new(), Vec::new());
    let idle_until = |ns: u64| bench.idle_ns(ns.saturating_sub(bench.now_ns()));
    for line in said.lines() {
        let mut words = line.split(' ');
        let word = words.next().unwrap_or_default();
        let numbers = Vec::from_iter(words.map_while(|it| it.parse::<u64>().ok()));
        match (word, &numbers[..]) {
            ("i2c", &[ns, ref bytes @ ..]) => {
                // An emulator that had fallen behind would hide a bus that is too fast.
                ensure!(ns >= bench.now_ns(), "the bus is faster than the driver takes it to be");
                idle_until(ns);
                bench.i2c().write(0x27, &Vec::from_iter(bytes.iter().map(|&it| it as u8)))?;
            }
            ("spi", &[_, byte]) => shifted.push(byte as u8),
            ("pin", &[ns, SELECT, 0]) if bus == Bus::HC595 => {
                ensure!(shifted.is_empty(), "bytes were sent with no module selected");
                idle_until(ns);
            }
            ("pin", &[_, SELECT, 1]) if !shifted.is_empty() => {
                bench.spi().write(&std::mem::take(&mut shifted))?;
            }
            ("pin", &[ns, number, level]) if bus == Bus::Parallel4 => {
                let mut pin = match number {
                    RS => bench.pin(Line::Rs),
                    ENABLE => bench.pin(Line::E),
                    _ => (bench.data4().into_iter().nth((number - D4) as usize))
                        .context("the sketch set a pin that is not wired")?,
                };
                idle_until(ns);
                pin.set_state((level != 0).into())?;
            }
            ("show", _) => pictures.push(bench.glass()),
            _ => {}
        }
    }
    ensure!(bench.violations().is_empty(), "rules were broken: {:?}", bench.broken_rules());
    Ok(pictures)
}

/// Checks that the sketch showed the picture of each of `steps`.
pub fn compare(said: &str, bus: Bus, steps: &[Rendered]) -> Result<()> {
    let shown = pictures(said, bus)?;
    ensure!(shown.len() == steps.len(), "{} pictures, not {}", shown.len(), steps.len());
    for (shown, Rendered { step, glass, .. }) in shown.iter().zip(steps) {
        ensure!(shown == glass, "after `{step}` the sketch shows\n{shown}not\n{glass}");
    }
    Ok(())
}
