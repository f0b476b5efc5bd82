//! Which driver goes with which emulator.

use dotpanel_compiler::unknown_name;
use dotpanel_drivers::{Hd44780, Repair};
use dotpanel_emulator::{Bench, Bus, Line, Module, Setup};
use dotpanel_frame::Size;

use super::{AnyLcd, boxed};

const BUSES: &[(&str, Bus)] =
    &[("pcf8574", Bus::PCF8574), ("parallel4", Bus::Parallel4), ("parallel8", Bus::Parallel8)];

/// A module and its bus, by the names that the command takes. What is `None` has its default.
#[derive(Clone, Debug, Default)]
pub struct Wiring {
    /// The module.
    pub module: Option<String>,
    /// The bus.
    pub bus: Option<String>,
    /// The bus clock or the baud rate.
    pub clock_hz: Option<u32>,
    /// The time within which repair removes any corruption. By default there is no repair.
    pub heal_ms: Option<u32>,
}

impl Wiring {
    pub(super) fn connect<'p>(
        &self,
        size: Size,
    ) -> Result<(Bench, Box<dyn AnyLcd<'p> + 'p>), String> {
        let module = named("module", self.module.as_deref(), &[("hd44780", Module::hd44780)])?;
        let bus = named("bus", self.bus.as_deref(), BUSES)?;
        let setup = Setup::new(module(size.columns, size.rows), bus);
        let setup = self.clock_hz.map_or(setup, |hz| setup.clock_hz(hz));
        let bench = setup.build().map_err(|error| error.to_string())?;
        let repair = self.heal_ms.map_or(Repair::OFF, Repair::within_ms);
        let (rs, enable, second) =
            (|| bench.pin(Line::Rs), || bench.pin(Line::E), || bench.pin(Line::E2));
        let lcd = match bus {
            Bus::Parallel4 => {
                let driver = Hd44780::parallel4(rs(), enable(), bench.data4());
                boxed(driver.with_second_enable(second()), &bench, repair)
            }
            Bus::Parallel8 => {
                let driver = Hd44780::parallel8(rs(), enable(), bench.data8());
                boxed(driver.with_second_enable(second()), &bench, repair)
            }
            _ => boxed(
                Hd44780::pcf8574(bench.i2c(), 0x27).with_clock_hz(bench.clock_hz()),
                &bench,
                repair,
            ),
        };
        Ok((bench, lcd))
    }
}

/// The entry called `name`, or the first.
fn named<T: Copy>(kind: &str, name: Option<&str>, entries: &[(&str, T)]) -> Result<T, String> {
    let Some(name) = name else { return Ok(entries[0].1) };
    let found = entries.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    found.map(|&(_, entry)| entry).ok_or_else(|| {
        let problem = unknown_name(kind, name, entries.iter().map(|&(known, _)| known));
        format!("{}\nhelp: {}", problem.cause, problem.cure)
    })
}
