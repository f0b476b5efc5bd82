//! The parallel pins of controllers that do not wake as an HD44780 does.

use super::native::Interface;
use super::{Port, Strobe, power_up};
use crate::driver::timing::Timing;
use crate::driver::{Encoded, Prices, Reset, Transfer, forward_link};

/// So many zeros in a row select eight bits on a WS0010.
const ZEROS: u8 = 5;

/// The pins of an OLED controller. With `RESYNC` it gets in step by a run of zeros, as a WS0010
/// does. Without, its width is strapped, as a US2066's is.
#[derive(Debug)]
pub struct OledPins<P, const RESYNC: bool>(pub(crate) P);

impl<P, const RESYNC: bool> OledPins<P, RESYNC> {
    /// The port.
    pub fn port_mut(&mut self) -> &mut P {
        &mut self.0
    }

    /// Gives back the port.
    pub fn release(self) -> P {
        self.0
    }
}

impl<P: Port, const RESYNC: bool> Interface for OledPins<P, RESYNC> {
    fn write(&mut self, data: bool, byte: u8, busy_ns: u32, _: u32, out: &mut Transfer) -> Encoded {
        self.0.write(Strobe::whole(data, byte), busy_ns, out);
        Encoded::Done
    }

    fn prices(&self, timing: Timing) -> Prices {
        self.0.prices(timing.instruction_ns(), timing.clear_ns())
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        self.0.duration_ns(transfer)
    }

    /// After the zeros, a 2 selects four bits. The HD44780's 3s could cut the power.
    fn wake(&mut self, reset: Reset, step: u8, timing: Timing, out: &mut Transfer) -> Encoded {
        let Some(step) = power_up(&mut self.0, reset, step, timing, out) else {
            return Encoded::More;
        };
        if !RESYNC || P::EIGHT_BIT && step == ZEROS {
            return Encoded::Done;
        }
        let (byte, busy_ns, progress) = match step {
            ..ZEROS => (0, timing.instruction_ns(), Encoded::More),
            // With the last zero, it may make a Return Home.
            _ => (0x20, timing.clear_ns(), Encoded::Done),
        };
        self.0.write(Strobe { flags: Strobe::FIRST | Strobe::LONE, byte }, busy_ns, out);
        progress
    }
}

forward_link!([const RESYNC: bool] P in OledPins<P, RESYNC>, 0);
