//! The least that a careful host does, for the tests to build on.

use dotpanel_emulator::{Bench, Bus, Line, Module, PinMap, Setup};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;

/// Drives an HD44780's pins over whichever bus the bench has.
pub struct Host {
    pub bench: Bench,
    /// Which of E and E2 to strobe.
    pub enables: (bool, bool),
}

pub fn port(map: PinMap, rs: bool, (e, e2): (bool, bool), data: u8) -> u8 {
    let at = |bit: Option<u8>, high: bool| bit.map_or(0, |bit| u8::from(high) << bit);
    let data = (0..4).map(|n| at(Some(map.data[n]), data >> (4 + n) & 1 == 1)).sum::<u8>();
    let light = at(map.backlight, !map.backlight_active_low);
    data | light | at(Some(map.rs), rs) | at(Some(map.e), e) | at(map.e2, e2)
}

impl Host {
    pub fn new(setup: Setup) -> Self {
        Self { bench: setup.build().unwrap(), enables: (true, true) }
    }

    pub fn started(module: Module, bus: Bus) -> Self {
        let host = Self::new(Setup::new(module, bus));
        host.start();
        host
    }

    pub fn set(&self, line: Line, high: bool) {
        self.bench.pin(line).set_state(high.into()).unwrap();
    }

    pub fn set_data(&self, data: u8) {
        let first = if self.bench.bus() == Bus::Parallel8 { 0 } else { 4 };
        (first..8).for_each(|bit| self.set(Line::Data(bit), data >> bit & 1 == 1));
    }

    pub fn wait_ns(&self, ns: u32) {
        self.bench.delay().delay_ns(ns);
    }

    pub fn strobe(&self, rs: bool, data: u8) {
        for enables in [(false, false), self.enables, (false, false)] {
            let byte = |map| port(map, rs, enables, data);
            match self.bench.bus() {
                Bus::Pcf8574 { address, pins } => {
                    self.bench.i2c().write(address, &[byte(pins)]).unwrap();
                }
                _ => {
                    self.set(Line::Rs, rs);
                    self.set_data(data);
                    self.set(Line::E, enables.0);
                    self.set(Line::E2, enables.1);
                    self.wait_ns(450);
                }
            }
        }
    }

    /// Sends a byte and does not wait for it to execute.
    pub fn send(&self, rs: bool, byte: u8) {
        self.strobe(rs, byte);
        if self.bench.bus() != Bus::Parallel8 {
            self.strobe(rs, byte << 4);
        }
    }

    pub fn commands(&self, bytes: &[u8]) {
        for &byte in bytes {
            self.send(false, byte);
            self.wait_ns(if byte < 4 { 6_200_000 } else { 62_000 });
        }
    }

    pub fn data(&self, bytes: &[u8]) {
        for &byte in bytes {
            self.send(true, byte);
            self.wait_ns(62_000);
        }
    }

    pub fn start(&self) {
        self.wait_ns(50_000_000);
        for wait in [4_100_000, 100_000, 100_000] {
            self.strobe(false, 0x30);
            self.wait_ns(wait);
        }
        let eight_bit = self.bench.bus() == Bus::Parallel8;
        if !eight_bit {
            self.strobe(false, 0x20);
            self.wait_ns(62_000);
        }
        self.commands(&[if eight_bit { 0x38 } else { 0x28 }, 0x08, 0x01, 0x06, 0x0C]);
    }
}

/// The rows of the glass without their trailing blanks.
pub fn rows(bench: &Bench) -> Vec<String> {
    bench.glass().text().iter().map(|row| row.trim_end().to_owned()).collect()
}
