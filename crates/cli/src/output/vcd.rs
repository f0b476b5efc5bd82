//! `--format vcd`: the host's serial bus bit by bit, and the module's parallel pins.

use std::io::{self, Write};

use dotpanel_emulator::{Bench, Bus, Pins, Wire};
use vcd::{IdCode, TimescaleUnit, Writer};

/// The trace starts with every line at rest for this long.
const LEAD_NS: u64 = 10_000;

/// A value change dump of a bench. Its time is the driver's: a `wait` step adds none.
pub struct Trace<W: Write> {
    writer: Writer<W>,
    bench: Bench,
    /// Each line's name, code and level.
    lines: Vec<(String, IdCode, bool)>,
    /// Changes that have yet to be written: the time, the line and the level.
    changes: Vec<(u64, usize, bool)>,
    written_ns: u64,
    /// When the serial bus has sent all that it was given.
    free_ns: u64,
    /// The level at which an SPI clock rests.
    rest: bool,
}

impl<W: Write> Trace<W> {
    /// Writes the header, and has `bench` record from now on.
    pub fn start(bench: &Bench, out: W) -> io::Result<Self> {
        bench.record_wire();
        bench.record_pins();
        // The 74HC595 and the SerLCD take mode 0, and every other SPI module mode 3.
        let rest = bench.bus() == Bus::Spi && bench.module().name() != "SerLCD";
        let (bus, lowest_pin): (&[(&str, bool)], _) = match bench.bus() {
            Bus::Parallel8 => (&[], Some(0)),
            Bus::Parallel4 => (&[], Some(4)),
            Bus::Uart => (&[("tx", true)], None),
            Bus::Spi if bench.module().name().starts_with("ST") => {
                (&[("cs", true), ("sck", rest), ("mosi", false), ("rs", false)], None)
            }
            Bus::Spi => (&[("cs", true), ("sck", rest), ("mosi", false)], None),
            Bus::Hc595 { .. } => (&[("cs", true), ("sck", rest), ("mosi", false)], Some(4)),
            Bus::I2c => (&[("scl", true), ("sda", true)], None),
            _ => (&[("scl", true), ("sda", true)], Some(4)),
        };
        let mut names: Vec<_> = bus.iter().map(|&(name, high)| (name.to_owned(), high)).collect();
        if let Some(lowest) = lowest_pin {
            let controls = ["rs", "rw", "e", "e2"].into_iter().take(2 + bench.states().len());
            let pins = controls.map(str::to_owned).chain((lowest..8).map(|bit| format!("d{bit}")));
            names.extend(pins.map(|name| (name, false)));
        }

        let mut writer = Writer::new(out);
        writer.timescale(1, TimescaleUnit::NS)?;
        writer.add_module("display")?;
        let mut lines = Vec::new();
        for (name, high) in names {
            let code = writer.add_wire(1, &name)?;
            lines.push((name, code, high));
        }
        writer.upscope()?;
        writer.enddefinitions()?;
        writer.timestamp(0)?;
        lines.iter().try_for_each(|&(_, code, high)| writer.change_scalar(code, high))?;
        let (bench, changes) = (bench.clone(), Vec::new());
        Ok(Trace { writer, bench, lines, changes, written_ns: 0, free_ns: 0, rest })
    }

    /// Writes what has happened since the last call.
    pub fn catch_up(&mut self) -> io::Result<()> {
        for event in self.bench.take_wire() {
            let from = event.at_ns.max(self.free_ns);
            match event.wire {
                Wire::I2c { address, bytes } => self.i2c(from, address << 1, &bytes),
                Wire::I2cRead { address, bytes } => self.i2c(from, address << 1 | 1, &bytes),
                Wire::Spi(bytes) => self.spi(from, &bytes),
                Wire::Uart(bytes) => self.uart(from, &bytes),
                Wire::Pins(pins) if self.bench.bus() == Bus::Spi => self.set(from, "rs", pins.rs),
                _ => {}
            }
        }
        if self.bench.bus() != Bus::Spi {
            self.bench.take_pins().into_iter().for_each(|(at, pins)| self.pins(at, pins));
        }
        self.changes.sort_by_key(|&(at, ..)| at);
        for (at, line, high) in std::mem::take(&mut self.changes) {
            let (_, code, level) = &mut self.lines[line];
            if std::mem::replace(level, high) == high {
                continue;
            }
            if at + LEAD_NS > self.written_ns {
                self.written_ns = at + LEAD_NS;
                self.writer.timestamp(self.written_ns)?;
            }
            self.writer.change_scalar(*code, high)?;
        }
        Ok(())
    }

    /// Writes the rest.
    pub fn finish(mut self) -> io::Result<()> {
        self.catch_up()?;
        self.writer.timestamp(self.written_ns.max(self.bench.now_ns()) + 2 * LEAD_NS)
    }

    /// A line that this bus lacks is left out.
    fn set(&mut self, at: u64, name: &str, high: bool) {
        if let Some(line) = self.lines.iter().position(|(known, ..)| known == name) {
            self.changes.push((at, line, high));
        }
    }

    /// The time of each quarter of a bit from `from` on. The bus is busy for `bits`.
    fn quarters(&mut self, from: u64, bits: usize) -> impl Fn(usize) -> u64 + use<W> {
        let hz = u64::from(self.bench.clock_hz());
        self.free_ns = from + bits as u64 * 1_000_000_000 / hz;
        move |quarter| from + quarter as u64 * 250_000_000 / hz
    }

    fn pins(&mut self, at: u64, pins: Pins) {
        for (name, high) in [("rs", pins.rs), ("rw", pins.rw), ("e", pins.e), ("e2", pins.e2)] {
            self.set(at, name, high);
        }
        for (bit, name) in ["d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7"].into_iter().enumerate()
        {
            self.set(at, name, pins.data >> bit & 1 != 0);
        }
    }

    fn i2c(&mut self, from: u64, first: u8, bytes: &[u8]) {
        let time = self.quarters(from, 11 + 9 * bytes.len());
        self.set(time(2), "sda", false);
        // Each byte is acknowledged, and a stop begins like a zero.
        let acknowledged = |byte| most_significant_first(byte).chain([false]);
        let bits = [first].into_iter().chain(bytes.iter().copied()).flat_map(acknowledged);
        let mut at = 0;
        for high in bits.chain([false]) {
            at += 4;
            self.set(time(at), "scl", false);
            self.set(time(at + 1), "sda", high);
            self.set(time(at + 2), "scl", true);
        }
        self.set(time(at + 3), "sda", true);
    }

    fn spi(&mut self, from: u64, bytes: &[u8]) {
        let time = self.quarters(from, 8 * bytes.len());
        // The select line rests for a moment between two transfers that touch.
        let margin = (time(1) - from) / 2;
        self.set(from + margin, "cs", false);
        for (bit, high) in bytes.iter().copied().flat_map(most_significant_first).enumerate() {
            self.set(time(4 * bit + 1), "sck", false);
            self.set(time(4 * bit + 1), "mosi", high);
            self.set(time(4 * bit + 3), "sck", true);
        }
        self.set(self.free_ns - margin, "sck", self.rest);
        self.set(self.free_ns, "cs", true);
    }

    fn uart(&mut self, from: u64, bytes: &[u8]) {
        let time = self.quarters(from, 10 * bytes.len());
        let framed = |&byte: &u8| (0..10).map(move |bit| (0x200 | u16::from(byte) << 1) >> bit & 1);
        for (bit, level) in bytes.iter().flat_map(framed).enumerate() {
            self.set(time(4 * bit), "tx", level != 0);
        }
    }
}

fn most_significant_first(byte: u8) -> impl Iterator<Item = bool> {
    (0..8).map(move |bit| byte << bit & 0x80 != 0)
}
