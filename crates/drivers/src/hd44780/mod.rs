//! The HD44780 and its clones: nearly every LCD with 14 or 16 pins in a row.
//!
//! Choose the constructor of [`Hd44780`] by the wiring: `pcf8574` for the usual I2C backpack,
//! `parallel4` for GPIO pins. [`Timing`] lengthens the waits for a slow clone, and a [`Fitted`] is a
//! ready-made module of known size and ROM.

mod backpacks;
mod fitted;
mod pins;
mod reset;
mod variant;

pub use fitted::Fitted;
pub use variant::{Adjusted, Variant};

pub use crate::bus::backpack::Standard;
use crate::bus::{Port, Strobe};
use crate::driver::instruction::{self, ADDRESS, CLEAR, GLYPH_ADDRESS, LINE};
pub use crate::driver::timing::Timing;
use crate::driver::{Appearance, Capabilities, Driver, Encoded, Layout, Op, Prices, Rom, Size};
use crate::driver::{Commands, Raw, Transfer, forward_link};

/// The bits of a display control that show the cursor.
const CURSOR: u8 = 0x03;

/// An HD44780 or a clone, from 8x1 to 40x4. The size and the ROM are the panel's.
#[derive(Debug)]
#[repr(C, align(4))]
#[must_use]
pub struct Hd44780<P, V = Standard> {
    /// The last display control of each controller, or 0 if it is not known.
    controls: [u8; 2],
    /// The first cell of the second controller, or 0 if there is none.
    second: u8,
    /// The controllers that text goes to, as in a [`Strobe`].
    selected: u8,
    two_lines: bool,
    variant: V,
    port: P,
}

impl<P> Hd44780<P> {
    /// The controller behind `port`.
    #[inline(always)]
    pub const fn new(port: P) -> Self {
        Hd44780::of(Standard, port)
    }
}

impl<P, V: Variant> Hd44780<P, V> {
    #[inline(always)]
    const fn of(variant: V, port: P) -> Self {
        Hd44780 { controls: [0; 2], second: 0, selected: 0, two_lines: false, variant, port }
    }

    /// With other waits.
    pub fn with_timing(self, timing: Timing) -> Hd44780<P, Adjusted> {
        Hd44780::of(Adjusted { timing, ..self.variant.settings() }, self.port)
    }

    /// For a module of one row that is addressed as two halves, as most 16x1 are. Without this,
    /// the right half of such a module stays blank.
    pub fn split(self) -> Hd44780<P, Adjusted> {
        Hd44780::of(Adjusted { split: true, ..self.variant.settings() }, self.port)
    }

    /// For a clone whose clear leaves the address counter where it was.
    pub fn clear_keeps_address(self) -> Hd44780<P, Adjusted> {
        Hd44780::of(Adjusted { clear_keeps_address: true, ..self.variant.settings() }, self.port)
    }

    /// The port.
    pub fn port_mut(&mut self) -> &mut P {
        &mut self.port
    }

    /// Gives back the port.
    pub fn release(self) -> P {
        self.port
    }

    /// The same controller behind a changed port.
    fn map_port<Q>(self, change: impl FnOnce(P) -> Q) -> Hd44780<Q, V> {
        Hd44780::of(self.variant, change(self.port))
    }

    #[inline(always)]
    fn timing(&self) -> Timing {
        self.variant.settings().timing
    }
}

impl<P: Port, V: Variant> Hd44780<P, V> {
    fn has_second(&self) -> bool {
        self.port.has_second_enable() && self.second != 0
    }

    fn all(&self) -> u8 {
        if self.has_second() { Strobe::FIRST | Strobe::SECOND } else { Strobe::FIRST }
    }

    fn write(&mut self, flags: u8, byte: u8, out: &mut Transfer) {
        let slow = flags & Strobe::DATA == 0 && byte <= instruction::HOME;
        let busy_ns = if slow { self.timing().clear_ns() } else { self.timing().instruction_ns() };
        self.port.write(Strobe { flags, byte }, busy_ns, out);
    }

    /// Sends the display controls that differ, and then the light.
    fn show(&mut self, appearance: &Appearance, step: u8, out: &mut Transfer) -> Encoded {
        let control = instruction::display_control(appearance);
        let wanted = match appearance.cursor.cell >= self.second {
            _ if !self.has_second() => [control; 2],
            false => [control, control & !CURSOR],
            true => [control & !CURSOR, control],
        };
        let (enables, control) = if self.controls[0] != wanted[0] {
            self.controls[0] = wanted[0];
            if wanted[0] == wanted[1] {
                self.controls[1] = wanted[1];
            }
            (if wanted[0] == wanted[1] { self.all() } else { Strobe::FIRST }, wanted[0])
        } else if self.has_second() && self.controls[1] != wanted[1] {
            self.controls[1] = wanted[1];
            (Strobe::SECOND, wanted[1])
        } else {
            return self.port.light(appearance, step, out);
        };
        self.write(enables, control, out);
        Encoded::Retry
    }
}

impl<P: Port, V: Variant> Driver for Hd44780<P, V> {
    #[inline(always)]
    fn prepare(&mut self, size: Size, _: &'static Rom) -> Option<Layout> {
        let Size { columns, rows } = size;
        let halves = self.variant.settings().split && rows == 1;
        (self.two_lines, self.second) = (rows > 1 || halves, 0);
        if columns > LINE
            || rows > 4
            || self.variant.settings().split && (rows > 1 || columns % 2 != 0)
        {
            return None;
        }
        let width = if halves { columns / 2 } else { columns };
        let (lines, line) = if self.two_lines { (2, LINE) } else { (1, 2 * LINE) };
        if rows > 2 && columns > LINE / 2 {
            self.second = self.port.has_second_enable().then_some(2 * columns)?;
        }
        Some(Layout::ring(width, lines, line).with_second_controller(self.second))
    }

    fn capabilities(&self) -> Capabilities {
        let mut capabilities = self.port.capabilities();
        (capabilities.on_off, capabilities.cursor) = (true, true);
        capabilities
    }

    fn prices(&self) -> Prices {
        let mut prices = self.port.prices(self.timing().instruction_ns(), self.timing().clear_ns());
        if self.variant.settings().clear_keeps_address {
            prices.after_clear.in_place = Prices::NEVER;
        }
        prices
    }

    #[inline(always)]
    fn small_prices(&self) -> Option<Prices> {
        if V::IS_STANDARD { self.port.small_prices() } else { None }
    }

    fn encode(&mut self, op: Op<'_>, step: u8, out: &mut Transfer) -> Encoded {
        let selected = if self.has_second() { self.selected } else { Strobe::FIRST };
        let (flags, byte) = match op {
            Op::Write(code) => (selected | Strobe::DATA, code),
            Op::Address(at) if self.two_lines => (selected, instruction::two_line_address(at)),
            Op::Address(position) => (selected, ADDRESS | position),
            Op::Clear => (selected, CLEAR),
            Op::GlyphAddress(row) => (self.all(), GLYPH_ADDRESS | row),
            Op::GlyphRow(dots) => (self.all() | Strobe::DATA, dots),
            Op::Reset(reset) => return self.reset(reset, step, out),
            Op::Appearance(appearance) => return self.show(appearance, step, out),
            Op::Select(controller) => {
                if self.has_second() {
                    self.selected = if controller == 0 { Strobe::FIRST } else { Strobe::SECOND };
                }
                return Encoded::Done;
            }
            _ => return Encoded::Done,
        };
        self.write(flags, byte, out);
        Encoded::Done
    }

    #[inline(always)]
    fn encode_text(&mut self, codes: &[u8], out: &mut Transfer) -> usize {
        let busy_ns = self.timing().instruction_ns();
        if self.has_second() { 0 } else { self.port.write_text(codes, busy_ns, out) }
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        self.port.duration_ns(transfer)
    }
}

impl<P: Port, V: Variant> Commands for Hd44780<P, V> {
    type Command = Raw;

    /// Both controllers of a 40x4 get it.
    fn encode_command(&mut self, raw: Raw, out: &mut Transfer) {
        let strobe = match raw {
            Raw::Instruction(byte) => Strobe { flags: self.all(), byte },
            Raw::Data(byte) => Strobe { flags: self.all() | Strobe::DATA, byte },
        };
        let timing = self.timing();
        let busy_ns = if raw.is_slow() { timing.clear_ns() } else { timing.instruction_ns() };
        self.port.write(strobe, busy_ns, out);
    }
}

forward_link!([V] P in Hd44780<P, V>, port);
