//! The search for a display that is not at its usual I2C address.

use std::collections::BTreeSet;
use std::fmt;

use dotpanel_drivers::probe::{ADDRESSES, Found, Kind};
use dotpanel_emulator::{Bench, Bus};

use super::Port;

/// Where a display was found.
pub struct Location {
    pub address: u8,
    /// The name of its bus, if its chip is certainly not the one that was expected.
    pub bus: Option<&'static str>,
}

/// As the flags that name it.
impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "--address {:#04x}", self.address)?;
        self.bus.map_or(Ok(()), |bus| write!(formatter, " --bus {bus}"))
    }
}

/// Looks on `port` for the display that `bench` emulates. `None` to keep to the usual address: either
/// that answers, or nothing does, which the first write will report. With `any_backpack`, one with
/// another chip will do.
pub fn locate(
    port: &mut dyn Port,
    bench: &Bench,
    any_backpack: bool,
) -> Result<Option<Location>, String> {
    let Some(usual) = bench.i2c_address().filter(|&usual| port.identify(usual).is_none()) else {
        return Ok(None);
    };
    let others = BTreeSet::from_iter(ADDRESSES.iter().copied().filter(|&address| address != usual));
    let found: Vec<Found> =
        others.into_iter().filter_map(|address| port.identify(address)).collect();
    let suitable: Vec<Location> =
        found.iter().filter_map(|it| suit(bench, it, any_backpack)).collect();
    if suitable.len() == 1 || found.is_empty() {
        return Ok(suitable.into_iter().next());
    }
    let list: Vec<String> = found.iter().map(describe).collect();
    let (which, help) = match suitable.len() {
        0 => ("this module cannot be any of", "check `--module` and `--bus`, or give `--address`"),
        _ => ("this module could be several of", "give the display's to `--address`"),
    };
    Err(format!(
        "nothing answers at the usual I2C address {usual:#04x}, and {which} the chips that do: {}\n\
         help: {help}",
        list.join(", ")
    ))
}

/// `found` as the display of `bench`, if it can be that.
fn suit(bench: &Bench, found: &Found, any_backpack: bool) -> Option<Location> {
    let (address, chip) = (found.address, bus_of(found.kind));
    let (expected, in_range) = match bench.bus() {
        Bus::Pcf8574 { .. } => ("pcf8574", matches!(address, 0x20..=0x27 | 0x38..=0x3F)),
        Bus::Mcp23008 { .. } => ("mcp23008", matches!(address, 0x20..=0x27)),
        Bus::Mcp23017 { .. } => ("mcp23017", matches!(address, 0x20..=0x27)),
        bus => {
            // A module that stores its address could be anything that answers.
            let can_be_at = |address| Bench::new(bench.module().with_address(address), bus).is_ok();
            ("i2c", can_be_at(address) && !can_be_at(0) && chip.is_none())
        }
    };
    let bus = chip.filter(|&chip| chip != expected);
    (in_range && (bus.is_none() || any_backpack)).then_some(Location { address, bus })
}

fn bus_of(kind: Kind) -> Option<&'static str> {
    match kind {
        Kind::Pcf8574 => Some("pcf8574"),
        Kind::Mcp23008 => Some("mcp23008"),
        Kind::Mcp23017 => Some("mcp23017"),
        _ => None,
    }
}

fn describe(found: &Found) -> String {
    match bus_of(found.kind) {
        Some(bus) => format!("{:#04x} (`{bus}`)", found.address),
        None => format!("{:#04x}", found.address),
    }
}
