//! A controller's own I2C interface, on which a control byte says what follows.

use super::Interface;
use crate::bus::serial::{Clocked, OnI2c};
use crate::driver::timing::Timing;
use crate::driver::{Appearance, AsyncLink, Encoded, Link, Opening, Prices, Reset, Transfer};

/// One instruction follows, then another control byte.
const ONE_INSTRUCTION: u8 = 0x80;
/// One byte of data follows, then another control byte.
const ONE_DATUM: u8 = 0xC0;
/// All that follows is data.
const ALL_DATA: u8 = 0x40;

/// A controller's own I2C interface.
#[derive(Debug)]
pub struct ControlBytes<I2c> {
    /// Whether the open transfer can take nothing but data.
    streaming: bool,
    /// From a reset to the end of the appearance after it.
    resetting: bool,
    /// Whether the backlight chip took its last write.
    pub(crate) lamp_answers: bool,
    bus: OnI2c<I2c>,
}

/// The densest framing that the controller keeps up with. It never stretches the clock.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Framing {
    /// One control byte for a run of data.
    Stream,
    /// A control byte for each byte.
    Pairs,
    /// A transfer for each byte, and then this wait.
    Single(u32),
}

impl<I2c> ControlBytes<I2c> {
    pub(crate) const fn new(i2c: I2c, address: u8) -> Self {
        ControlBytes {
            streaming: false,
            resetting: false,
            lamp_answers: false,
            bus: OnI2c::new(i2c, address),
        }
    }

    #[inline(always)]
    pub(crate) fn set_clock_hz(&mut self, hz: u32) {
        self.bus.set_clock_hz(hz);
    }

    /// Gives back the bus.
    pub fn release(self) -> I2c {
        self.bus.release()
    }

    fn framing(&self, busy_ns: u32) -> Framing {
        let byte_ns = self.bus.byte_ns();
        if busy_ns <= byte_ns {
            Framing::Stream
        } else if busy_ns <= byte_ns << 1 {
            Framing::Pairs
        } else {
            Framing::Single(busy_ns.saturating_sub(byte_ns.wrapping_mul(3)))
        }
    }

    /// A transfer's channel is the address of a backlight, or 0 for the controller.
    fn address(&self, transfer: &Transfer) -> u8 {
        if transfer.channel() == 0 { self.bus.address } else { transfer.channel() }
    }

    /// A backlight chip must not keep the text away, and some do not acknowledge their reset. So
    /// its failure counts only when it is news, and never in the recovery that follows.
    fn excuse_lamp<E>(&mut self, transfer: &Transfer, outcome: Result<(), E>) -> Result<(), E> {
        if transfer.channel() == 0 {
            return outcome;
        }
        let answered = core::mem::replace(&mut self.lamp_answers, outcome.is_ok());
        if answered && !self.resetting { outcome } else { Ok(()) }
    }
}

impl<I2c> Interface for ControlBytes<I2c> {
    fn write(
        &mut self,
        data: bool,
        byte: u8,
        busy_ns: u32,
        usual_ns: u32,
        out: &mut Transfer,
    ) -> Encoded {
        let framing = self.framing(usual_ns);
        let streaming = self.streaming && !out.is_empty();
        if streaming && !data || !streaming && out.room() < 2 {
            return Encoded::Retry;
        }
        self.streaming = data && framing != Framing::Pairs;
        match (data, self.streaming) {
            _ if streaming => {}
            (false, _) => out.push(ONE_INSTRUCTION),
            (true, false) => out.push(ONE_DATUM),
            (true, true) => out.push(ALL_DATA),
        }
        out.push(byte);
        if busy_ns > usual_ns {
            out.wait(busy_ns);
        } else if let Framing::Single(rest_ns) = framing {
            out.wait(rest_ns);
        }
        Encoded::Done
    }

    fn prices(&self, timing: Timing) -> Prices {
        let (byte_ns, lone) = (self.bus.byte_ns(), self.bus.duration_ns(2));
        let (write, address) = match self.framing(timing.instruction_ns()) {
            Framing::Stream => (byte_ns, self.bus.duration_ns(3)),
            Framing::Pairs => (byte_ns << 1, byte_ns << 1),
            Framing::Single(rest_ns) => (lone.wrapping_add(rest_ns), lone.wrapping_add(rest_ns)),
        };
        let mut prices = Prices::flat(write, address, lone.wrapping_add(timing.clear_ns()));
        if write == byte_ns {
            let opening = Opening { in_place: self.bus.duration_ns(1), elsewhere: address };
            (prices.opening, prices.after_clear) = (opening, opening);
        } else if write < lone {
            prices.transfer = self.bus.transfer_ns();
            prices.full_transfer = byte_ns.wrapping_mul(Transfer::MAX as u32);
        }
        prices
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        self.bus.duration_ns(transfer.bytes().len())
    }

    fn wake(&mut self, reset: Reset, _: u8, timing: Timing, out: &mut Transfer) -> Encoded {
        self.resetting = true;
        self.await_power(reset, timing, out)
    }

    fn light(&mut self, _: &Appearance, _: &mut Transfer) -> Encoded {
        self.resetting = false;
        Encoded::Done
    }
}

impl<I2c: embedded_hal::i2c::I2c> Link for ControlBytes<I2c> {
    type Error = I2c::Error;

    fn send(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), I2c::Error> {
        let outcome = self.bus.i2c.write(self.address(transfer), transfer.bytes());
        self.excuse_lamp(transfer, outcome)
    }
}

impl<I2c: embedded_hal_async::i2c::I2c> AsyncLink for ControlBytes<I2c> {
    type Error = I2c::Error;

    async fn send(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), I2c::Error> {
        let outcome = self.bus.i2c.write(self.address(transfer), transfer.bytes()).await;
        self.excuse_lamp(transfer, outcome)
    }
}
