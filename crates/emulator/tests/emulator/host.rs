//! The least that a careful host does, for the tests to build on.

use dotpanel_emulator::{Bench, Bus, Line, Module, PinMap, Setup};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use embedded_io::Write;

pub const PIN_BUSES: [Bus; 6] =
    [Bus::Parallel4, Bus::Parallel8, Bus::PCF8574, Bus::MCP23008, Bus::MCP23017, Bus::HC595];

/// Drives a module over whichever bus the bench has.
pub struct Host {
    pub bench: Bench,
    /// Which of E and E2 to strobe.
    pub enables: (bool, bool),
}

pub fn port(map: PinMap, rs: bool, (e, e2): (bool, bool), data: u8) -> u16 {
    let at = |bit: Option<u8>, high: bool| bit.map_or(0, |bit| u16::from(high) << bit);
    let data = (0..4).map(|n| at(Some(map.data[n]), data >> (4 + n) & 1 == 1)).sum::<u16>();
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

    pub fn i2c(&self, address: u8, bytes: &[u8]) {
        self.bench.i2c().write(address, bytes).unwrap();
    }

    /// Sends bytes to a serial bridge, waiting `gap_ns` after each.
    pub fn stream(&self, bytes: &[u8], gap_ns: u32) {
        for &byte in bytes {
            match self.bench.bus() {
                Bus::I2c => self.i2c(self.bench.i2c_address().unwrap(), &[byte]),
                Bus::Spi => self.bench.spi().write(&[byte]).unwrap(),
                _ => {
                    self.bench.uart().write_all(&[byte]).unwrap();
                    self.bench.uart().flush().unwrap();
                }
            }
            self.wait_ns(gap_ns);
        }
    }

    pub fn strobe(&self, rs: bool, data: u8) {
        for enables in [(false, false), self.enables, (false, false)] {
            let bytes = |map| port(map, rs, enables, data).to_le_bytes();
            match self.bench.bus() {
                Bus::Pcf8574 { address, pins } => self.i2c(address, &[bytes(pins)[0]]),
                Bus::Mcp23008 { address, pins } => self.i2c(address, &[0x09, bytes(pins)[0]]),
                Bus::Mcp23017 { address, pins, .. } => self.i2c(address, &[0x13, bytes(pins)[1]]),
                Bus::Hc595 { pins } => self.bench.spi().write(&[bytes(pins)[0]]).unwrap(),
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
        match self.bench.bus() {
            Bus::I2c => self.i2c(self.bench.i2c_address().unwrap(), &[u8::from(rs) << 6, byte]),
            Bus::Spi if self.bench.module().name() == "US2066" => {
                let (low, high) = ((byte & 15).reverse_bits(), (byte >> 4).reverse_bits());
                self.bench.spi().write(&[if rs { 0xFA } else { 0xF8 }, low, high]).unwrap();
            }
            Bus::Spi => {
                self.set(Line::Rs, rs);
                self.bench.spi().write(&[byte]).unwrap();
            }
            Bus::Parallel8 => self.strobe(rs, byte),
            _ => [byte, byte << 4].into_iter().for_each(|half| self.strobe(rs, half)),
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

    /// Waits for the module to power on, and makes an expander's pins outputs.
    pub fn wake(&self) {
        self.wait_ns(2_000_000_000);
        match self.bench.bus() {
            Bus::Mcp23008 { address, .. } => self.i2c(address, &[0x00, 0]),
            Bus::Mcp23017 { address, .. } => {
                self.i2c(address, &[0x05, 0]);
                self.i2c(address, &[0x00, 0x1F, 0]);
            }
            _ => {}
        }
    }

    pub fn awake(module: Module, bus: Bus) -> Self {
        let host = Self::new(Setup::new(module, bus));
        host.wake();
        host
    }

    pub fn start(&self) {
        self.wake();
        if matches!(self.bench.bus(), Bus::I2c | Bus::Spi) {
            return self.commands(&[0x38, 0x01, 0x06, 0x0C]);
        }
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

/// The rows of the display without their trailing blanks.
pub fn rows(bench: &Bench) -> Vec<String> {
    bench.glass().text().iter().map(|row| row.trim_end().to_owned()).collect()
}
