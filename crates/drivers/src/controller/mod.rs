//! Relatives of the HD44780 with a serial interface or with instructions of their own.
//!
//! A [`Chip`] knows what to send, an [`Interface`] how a byte reaches it, and [`Controller`] joins them.

mod pins;

use crate::bus::native::{ControlBytes, Interface};
use crate::driver::instruction::{
    self, ADDRESS, CLEAR, DISPLAY_OFF, ENTRY_MODE, GLYPH_ADDRESS, HOME,
};
use crate::driver::script::{Message, Script};
use crate::driver::timing::Timing;
use crate::driver::{Appearance, Capabilities, Driver, Encoded, Layout, Op, Prices, Reset, Rom};
use crate::driver::{Commands, Raw, Size, Transfer, forward_link};

// The kinds of message in a chip's script. Any other is the I2C address of a backlight.
const COMMAND: u8 = 0;
const DATA: u8 = 1;
/// An instruction that takes as long as a clear.
const SLOW: u8 = 2;

impl Script {
    pub(crate) fn commands(&mut self, bytes: &[u8]) -> &mut Script {
        bytes.iter().fold(self, |script, &byte| script.put(COMMAND, &[byte]))
    }

    pub(crate) fn data(&mut self, byte: u8) -> &mut Script {
        self.put(DATA, &[byte])
    }
}

/// What sets a controller apart from the HD44780.
pub trait Chip {
    /// The controller's slowest times.
    const TIMING: Timing;
    /// Whether a glyph's address takes its top bit from where the counter was.
    const GLYPHS_FOLLOW_COUNTER: bool = false;

    /// Gets ready for a display of `size`, or refuses.
    fn prepare(&mut self, size: Size) -> Option<Layout>;

    /// The instruction that moves the address counter to `position` of the layout.
    fn address(&self, position: u8) -> u8;

    /// The chip's own code for `code` of its ROM's table.
    fn own_code(&self, code: u8) -> u8 {
        code
    }

    /// Whether a clear blanks the cells. If not, [`Chip::set_up`] must do so at the start.
    fn clears(&self) -> bool {
        true
    }

    /// Fixes whatever the length of [`Chip::set_up`] depends on, since a budget may part its steps.
    fn begin_reset(&mut self) {}

    /// From any state to the plain instruction set, with all that was last committed in force.
    fn set_up(&self, reset: Reset, script: &mut Script);

    /// What differs from the last commit, besides the display control.
    fn changes(&self, _: &Appearance, _: &mut Script) {}

    /// Takes the changes as sent.
    fn commit(&mut self, _: &Appearance) {}

    /// See [`Driver::has_news`].
    fn has_news(&self) -> bool {
        false
    }

    /// Adds what the chip can do.
    fn add_capabilities(&self, _: &mut Capabilities) {}
}

/// A relative of the HD44780 on its bus, with the options that they all share. Make one through
/// its alias, such as [`RgbLcd`](crate::RgbLcd), [`St7032`](crate::St7032) or
/// [`Us2066`](crate::Us2066).
#[derive(Debug)]
#[repr(C)]
pub struct Controller<C, I> {
    /// The last display control, or 0 if it is not known.
    control: u8,
    /// The step of a reset at which the chip's script starts, or 0 while the interface is waking.
    woken: u8,
    timing: Timing,
    rom: Option<&'static Rom>,
    pub(crate) chip: C,
    pub(crate) interface: I,
}

impl<C: Chip, I: Interface> Controller<C, I> {
    pub(crate) fn join(chip: C, interface: I, rom: Option<&'static Rom>) -> Self {
        let (timing, interface) = (C::TIMING, interface.with_timing(C::TIMING));
        Controller { control: 0, woken: 0, timing, rom, chip, interface }
    }

    /// The waits in use.
    pub fn timing(&self) -> Timing {
        self.timing
    }

    /// With other waits. Start from [`Controller::timing`].
    #[must_use]
    pub fn with_timing(self, timing: Timing) -> Self {
        Controller { timing, interface: self.interface.with_timing(timing), ..self }
    }

    /// With this ROM, whatever the panel says.
    #[must_use]
    pub fn with_rom(self, rom: &'static Rom) -> Self {
        Controller { rom: Some(rom), ..self }
    }

    /// The bus.
    pub fn bus_mut(&mut self) -> &mut I {
        &mut self.interface
    }

    /// Gives back the bus.
    pub fn release(self) -> I {
        self.interface
    }

    fn write(&mut self, kind: u8, byte: u8, out: &mut Transfer) -> Encoded {
        let usual_ns = self.timing.instruction_ns();
        let busy_ns = if kind == SLOW { self.timing.clear_ns() } else { usual_ns };
        self.interface.write(kind == DATA, byte, busy_ns, usual_ns, out)
    }

    /// Whether `message` could join `out`.
    fn post(&mut self, message: &Message, out: &mut Transfer) -> bool {
        match (message.kind, message.bytes()) {
            (kind @ ..=SLOW, &[byte]) if self.write(kind, byte, out) == Encoded::Done => {}
            (address, bytes) if address > SLOW && out.is_empty() => {
                out.set_channel(address);
                out.extend(bytes);
                out.close();
            }
            _ => return false,
        }
        if message.wait_us != 0 {
            out.wait(message.wait_ns());
        }
        true
    }

    fn reset(&mut self, reset: Reset, step: u8, out: &mut Transfer) -> Encoded {
        if step == 0 {
            (self.control, self.woken) = (0, 0);
            self.chip.begin_reset();
        }
        if self.woken == 0 {
            if self.interface.wake(reset, step, self.timing, out) == Encoded::Done {
                self.woken = step.wrapping_add(1);
            }
            return Encoded::More;
        }
        let picked = Script::pick(step.wrapping_sub(self.woken), |script| {
            self.chip.set_up(reset, script);
            if reset == Reset::Start {
                script.commands(&[DISPLAY_OFF]);
            }
            let clears = reset == Reset::Start && self.chip.clears();
            script.put(SLOW, &[if clears { CLEAR } else { HOME }]);
            script.commands(&[ENTRY_MODE]);
        });
        let Some((message, progress)) = picked else { return Encoded::Done };
        if self.post(&message, out) { progress } else { Encoded::Retry }
    }

    fn show(&mut self, appearance: &Appearance, step: u8, out: &mut Transfer) -> Encoded {
        if let Some((message, _)) = Script::pick(step, |all| self.chip.changes(appearance, all)) {
            return if self.post(&message, out) { Encoded::More } else { Encoded::Retry };
        }
        self.chip.commit(appearance);
        if self.interface.light(appearance, out) != Encoded::Done {
            return Encoded::Retry;
        }
        let control = instruction::display_control(appearance);
        if control != self.control && self.write(COMMAND, control, out) != Encoded::Done {
            return Encoded::Retry;
        }
        self.control = control;
        Encoded::Done
    }
}

impl<C, I2c> Controller<C, ControlBytes<I2c>> {
    /// Declares the bus's clock, which the driver paces itself by. The default is 100 kHz.
    #[must_use]
    #[inline(always)]
    pub fn with_clock_hz(mut self, hz: u32) -> Self {
        self.interface.set_clock_hz(hz);
        self
    }
}

impl<C: Chip, I: Interface> Driver for Controller<C, I> {
    #[inline]
    fn prepare(&mut self, size: Size, rom: &'static Rom) -> Option<Layout> {
        self.interface.prepare(size, rom)?;
        self.chip.prepare(size)
    }

    fn capabilities(&self) -> Capabilities {
        let mut capabilities = self.interface.capabilities();
        (capabilities.on_off, capabilities.cursor) = (true, true);
        self.chip.add_capabilities(&mut capabilities);
        capabilities
    }

    fn prices(&self) -> Prices {
        let mut prices = self.interface.prices(self.timing);
        if !self.chip.clears() {
            prices.clear = Prices::NEVER;
        }
        prices
    }

    fn encode(&mut self, op: Op<'_>, step: u8, out: &mut Transfer) -> Encoded {
        let (kind, byte) = match op {
            Op::Write(code) => (DATA, self.chip.own_code(code)),
            Op::GlyphRow(dots) => (DATA, dots),
            Op::Address(position) => (COMMAND, self.chip.address(position)),
            Op::GlyphAddress(_) if C::GLYPHS_FOLLOW_COUNTER && step == 0 => {
                let written = self.write(COMMAND, ADDRESS, out) == Encoded::Done;
                return if written { Encoded::More } else { Encoded::Retry };
            }
            Op::GlyphAddress(row) => (COMMAND, GLYPH_ADDRESS | row),
            Op::Clear => (SLOW, CLEAR),
            Op::Reset(reset) => return self.reset(reset, step, out),
            Op::Appearance(appearance) => return self.show(appearance, step, out),
            _ => return Encoded::Done,
        };
        self.write(kind, byte, out)
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        self.interface.duration_ns(transfer)
    }

    fn rom(&self) -> Option<&'static Rom> {
        self.rom
    }

    fn has_news(&self) -> bool {
        self.chip.has_news()
    }
}

impl<C: Chip, I: Interface> Commands for Controller<C, I> {
    type Command = Raw;

    fn encode_command(&mut self, raw: Raw, out: &mut Transfer) {
        match raw {
            Raw::Instruction(byte) => {
                self.write(if raw.is_slow() { SLOW } else { COMMAND }, byte, out)
            }
            Raw::Data(byte) => self.write(DATA, byte, out),
        };
    }
}

forward_link!([C] I in Controller<C, I>, interface);

/// The layout of a 16x2, if that is the size.
pub(crate) fn only_16x2(size: Size) -> Option<Layout> {
    (size == Size::new(16, 2)).then_some(Layout::ring(16, 2, instruction::LINE))
}

/// The layout of a display whose rows are an HD44780's two lines, whole or folded.
pub(crate) fn two_or_four_rows(Size { columns, rows }: Size) -> Option<Layout> {
    let fits = matches!((columns, rows), (..=40, 2) | (..=20, 3 | 4));
    fits.then_some(Layout::ring(columns, 2, instruction::LINE))
}
