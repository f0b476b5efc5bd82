//! Parallel pins as a controller's interface.

use crate::bus::native::Interface;
use crate::bus::{Port, Strobe};
use crate::driver::{
    Appearance, Capabilities, Driver, Encoded, Op, Prices, Reset, Rom, Size, Transfer,
};
use crate::hd44780::{Adjusted, Hd44780, Timing};

/// The pins of a controller that wakes as an HD44780 does.
impl<P: Port> Interface for Hd44780<P, Adjusted> {
    fn write(&mut self, data: bool, byte: u8, busy_ns: u32, _: u32, out: &mut Transfer) -> Encoded {
        self.port_mut().write(Strobe::whole(data, byte), busy_ns, out);
        Encoded::Done
    }

    fn prices(&self, _: Timing) -> Prices {
        Driver::prices(self)
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        Driver::duration_ns(self, transfer)
    }

    fn wake(&mut self, reset: Reset, step: u8, _: Timing, out: &mut Transfer) -> Encoded {
        self.encode(Op::Reset(reset), step, out)
    }

    fn with_timing(self, timing: Timing) -> Self {
        Hd44780::with_timing(self, timing)
    }

    fn prepare(&mut self, size: Size, rom: &'static Rom) -> Option<()> {
        Driver::prepare(self, size, rom).map(drop)
    }

    fn light(&mut self, appearance: &Appearance, out: &mut Transfer) -> Encoded {
        self.port_mut().light(appearance, 0, out)
    }

    fn capabilities(&self) -> Capabilities {
        Driver::capabilities(self)
    }
}
