//! Modules on which a microcontroller stands between the bus and the controller.
//!
//! A [`Firmware`] knows the commands, and [`Bridge`] paces them for the bus.

use crate::bus::serial::{AsyncWrite, Clocked, OnI2c, OnUart, Paced, Write};
use crate::driver::script::Script;
use crate::driver::{
    Appearance, AsyncLink, Capabilities, Driver, Encoded, Glyph, Layout, Link, Op,
};
use crate::driver::{Prices, Reset, Rom, Size, Transfer, Uploads};

/// The longest wait that a transfer can hold, with room for the wait of a command.
const LONGEST_NS: u32 = 4_000_000_000;
/// A glyph's definition.
const LONGEST_COMMAND: usize = 3 + Glyph::HEIGHT;
/// Starts a command.
pub(crate) const PREFIX: u8 = 0xFE;

/// The commands of a module's firmware. Messages are all of kind 0, and their waits are the
/// whole time that the module is busy.
pub trait Firmware {
    const UPLOADS: Uploads;
    const POWER_ON_MS: u32;
    /// What it is given for each byte.
    const BYTE_US: u32 = 100;
    /// The most bytes that it takes in one write, if it has a limit.
    const LONGEST_WRITE: Option<usize> = None;
    /// The settings that may go to an EEPROM, as far as they are known.
    type Stored: Copy + Default + core::fmt::Debug;

    fn prepare(&mut self, size: Size) -> Option<Layout>;

    fn capabilities(&self) -> Capabilities;

    /// One message for a write, an address or a clear.
    fn text(&self, op: Op<'_>, script: &mut Script);

    /// The start of a glyph's definition, which its rows follow, with the wait after them.
    fn glyph(&self, slot: u8, script: &mut Script);

    /// Sets again what a glyph's definition has undone.
    fn after_glyph(&self, _: &mut Script) {}

    /// From any state, the midst of a command included, to the working state.
    fn set_up(&self, reset: Reset, script: &mut Script);

    /// Takes every setting as unknown that can be sent again without harm.
    fn forget(&mut self, stored: &mut Self::Stored);

    /// What differs from the last commit.
    fn changes(&self, appearance: &Appearance, stored: Self::Stored, script: &mut Script);

    /// Takes the changes as sent.
    fn commit(&mut self, appearance: &Appearance, stored: &mut Self::Stored);
}

/// A module with a microcontroller of its own, on its bus, with the options that they all share.
/// Make one as a [`DmLcd1602_402`](crate::DmLcd1602_402), a [`SerLcd`](crate::SerLcd) or a
/// [`MatrixOrbital`](crate::MatrixOrbital).
#[derive(Debug)]
pub struct Bridge<F: Firmware, Bus> {
    pub(crate) firmware: F,
    /// A change is committed only after all its messages have arrived, so that an error loses
    /// none, and a recovery repeats none.
    pub(crate) stored: F::Stored,
    /// All waits are multiplied by this.
    patience: u8,
    rom: Option<&'static Rom>,
    pub(crate) link: Paced<Bus>,
}

impl<F: Firmware, Bus: Clocked> Bridge<F, Bus> {
    pub(crate) fn join(firmware: F, bus: Bus, rom: Option<&'static Rom>) -> Self {
        let link = Paced::new(bus, F::BYTE_US * 1000);
        Bridge { firmware, stored: F::Stored::default(), patience: 1, rom, link }
    }

    /// With all waits `factor` times as long, from 1 to 4, for a clone that loses characters.
    #[must_use]
    pub fn slower(mut self, factor: u8) -> Self {
        self.patience = factor.clamp(1, 4);
        self.link.spacing_ns = self.stretch(F::BYTE_US * 1000);
        self
    }

    /// With this ROM, whatever the panel says.
    #[must_use]
    pub fn with_rom(self, rom: &'static Rom) -> Self {
        Bridge { rom: Some(rom), ..self }
    }

    /// The bus.
    pub fn bus_mut(&mut self) -> &mut Bus {
        &mut self.link.bus
    }

    /// Gives back the bus.
    pub fn release(self) -> Bus {
        self.link.bus
    }

    fn stretch(&self, ns: u32) -> u32 {
        ns.saturating_mul(self.patience.into())
    }

    pub(crate) fn power_on_ns(&self) -> u32 {
        self.stretch(F::POWER_ON_MS * 1_000_000).min(LONGEST_NS)
    }

    /// The wait for a module that is busy for `busy_ns`: none if the next byte takes as long.
    fn wait_ns(&self, busy_ns: u32) -> u32 {
        let busy_ns = self.stretch(busy_ns);
        if busy_ns > self.link.gap_ns() { busy_ns } else { 0 }
    }

    /// Encodes the message at `step` of `write`, with `tail` after it.
    fn post(
        &self,
        step: u8,
        tail: &[u8],
        out: &mut Transfer,
        write: &dyn Fn(&mut Script),
    ) -> Option<Encoded> {
        let (message, progress) = Script::pick(step, write)?;
        out.extend(message.bytes());
        out.extend(tail);
        if F::LONGEST_WRITE.is_some_and(|most| out.bytes().len() + LONGEST_COMMAND > most) {
            out.close();
        }
        match self.wait_ns(message.wait_ns()) {
            0 => {}
            ns => out.wait(ns),
        }
        Some(progress)
    }

    /// Encodes every message of `write`, of which only the last may have a wait.
    pub(crate) fn post_all(&self, out: &mut Transfer, write: &dyn Fn(&mut Script)) {
        let mut step = 0u8;
        while self.post(step, &[], out, write) == Some(Encoded::More) {
            step = step.wrapping_add(1);
        }
    }

    fn reset(&mut self, reset: Reset, step: u8, out: &mut Transfer) -> Option<Encoded> {
        self.firmware.forget(&mut self.stored);
        let Some(step) = step.checked_sub(1) else {
            if reset == Reset::Recover {
                self.post(0, &[], out, &|script| self.firmware.text(Op::Address(0), script));
            }
            if reset != Reset::Repair {
                out.wait(self.power_on_ns());
            }
            return Some(Encoded::More);
        };
        self.post(step, &[], out, &|script| {
            self.firmware.set_up(reset, script);
            if reset == Reset::Start {
                self.firmware.text(Op::Clear, script);
            }
        })
    }

    fn show(&mut self, appearance: &Appearance, step: u8, out: &mut Transfer) -> Encoded {
        let changes = |script: &mut Script| self.firmware.changes(appearance, self.stored, script);
        if self.post(step, &[], out, &changes).is_some() {
            return Encoded::More;
        }
        self.firmware.commit(appearance, &mut self.stored);
        Encoded::Done
    }

    /// The time of the first message of `write` and `tail` more bytes, in a longer transfer.
    fn price(&self, tail: usize, write: &dyn Fn(&mut Script)) -> u32 {
        let Some((message, _)) = Script::pick(0, write) else { return 0 };
        let bytes = self.link.byte_ns().saturating_mul((message.bytes().len() + tail) as u32);
        match self.wait_ns(message.wait_ns()) {
            0 => bytes,
            ns => bytes.saturating_add(ns).saturating_add(self.link.transfer_ns()),
        }
    }
}

impl<F: Firmware, I2c> Bridge<F, OnI2c<I2c>> {
    /// Declares the bus's clock, which the driver paces itself by.
    #[must_use]
    #[inline(always)]
    pub fn with_clock_hz(mut self, hz: u32) -> Self {
        self.link.bus.set_clock_hz(hz);
        self
    }
}

impl<F: Firmware, Uart> Bridge<F, OnUart<Uart>> {
    /// Declares the baud rate that the UART and the module are set to. It changes neither.
    #[must_use]
    #[inline(always)]
    pub fn with_baud(mut self, baud: u32) -> Self {
        self.link.bus.set_baud(baud);
        self
    }

    /// For a UART whose `flush` returns while its FIFO of so many `bytes` may still be full, as
    /// embassy-rp's buffered one does with 32. The driver then waits for them to leave.
    #[must_use]
    pub fn with_unflushed_fifo(mut self, bytes: u8) -> Self {
        // One more is in the shift register.
        self.link.bus.unflushed = bytes.saturating_add(1);
        self
    }
}

impl<F: Firmware, Bus: Clocked> Driver for Bridge<F, Bus> {
    const UPLOADS: Uploads = F::UPLOADS;

    fn prepare(&mut self, size: Size, _: &'static Rom) -> Option<Layout> {
        self.firmware.prepare(size)
    }

    fn capabilities(&self) -> Capabilities {
        self.firmware.capabilities()
    }

    fn prices(&self) -> Prices {
        // Below 2400 baud, a whole frame would overflow; only the prices' ratios matter.
        let shift = if self.link.byte_ns() > 5_000_000 { 3 } else { 0 };
        let [write, address, clear] = [Op::Write(b' '), Op::Address(0), Op::Clear]
            .map(|op| self.price(0, &|script| self.firmware.text(op, script)) >> shift);
        let mut prices = Prices::flat(write, address, clear);
        prices.glyph = self.price(Glyph::HEIGHT, &|script| self.firmware.glyph(0, script)) >> shift;
        prices.transfer = self.link.transfer_ns();
        prices.full_transfer = write.wrapping_mul(Transfer::MAX as u32);
        prices
    }

    fn encode(&mut self, op: Op<'_>, step: u8, out: &mut Transfer) -> Encoded {
        let firmware = &self.firmware;
        let progress = match op {
            Op::Reset(reset) => self.reset(reset, step, out),
            Op::Appearance(appearance) => Some(self.show(appearance, step, out)),
            Op::Glyph { slot, glyph } => {
                let rows: &[u8] = if step == 0 { &glyph.rows() } else { &[] };
                self.post(step, rows, out, &|script| {
                    firmware.glyph(slot, script);
                    firmware.after_glyph(script);
                })
            }
            _ => self.post(0, &[], out, &|script| firmware.text(op, script)),
        };
        progress.unwrap_or(Encoded::Done)
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        self.link.duration_ns(transfer.bytes().len())
    }

    fn rom(&self) -> Option<&'static Rom> {
        self.rom
    }
}

impl<F: Firmware, Bus: Clocked + Write> Link for Bridge<F, Bus> {
    type Error = Bus::Error;

    fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Bus::Error> {
        self.link.send(transfer.bytes(), delay)
    }
}

impl<F: Firmware, Bus: Clocked + AsyncWrite> AsyncLink for Bridge<F, Bus> {
    type Error = Bus::Error;

    async fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Bus::Error> {
        self.link.send_async(transfer.bytes(), delay).await
    }
}

/// The byte that prints `code`. The prefix cannot be printed, and is blank in the usual ROM.
pub(crate) fn printable(code: u8) -> u8 {
    if code == PREFIX { b' ' } else { code }
}
