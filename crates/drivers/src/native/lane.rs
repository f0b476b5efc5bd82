//! How a byte reaches a controller.

use dotpanel_frame::{Appearance, Rom, Size};

use crate::hd44780::instruction::ENTRY_MODE;
use crate::{Adjusted, Timing, Transfer};
use crate::{Capabilities, Driver, Encoded, Hd44780, Op, Port, Prices, Reset, Strobe};

/// A way to write instructions and data. It only encodes; it is also a `Link` to send.
pub trait Lane: Sized {
    /// Writes a byte that keeps the controller busy for `busy_ns`, where most take `usual_ns`.
    /// The answer is `Done`, or `Retry` with nothing written.
    fn write(
        &mut self,
        data: bool,
        byte: u8,
        busy_ns: u32,
        usual_ns: u32,
        out: &mut Transfer,
    ) -> Encoded;

    fn prices(&self, timing: Timing) -> Prices;

    fn duration_ns(&self, transfer: &Transfer) -> u32;

    /// One step from any state to one in which the controller takes whole bytes.
    fn wake(&mut self, reset: Reset, _step: u8, timing: Timing, out: &mut Transfer) -> Encoded {
        if reset == Reset::Recover {
            let busy_ns = timing.instruction_ns();
            self.write(false, ENTRY_MODE, busy_ns, busy_ns, out);
        }
        if reset != Reset::Repair {
            out.wait(timing.power_on_ns());
        }
        Encoded::Done
    }

    fn with_timing(self, _: Timing) -> Self {
        self
    }

    fn prepare(&mut self, _: Size, _: &'static Rom) -> Option<()> {
        Some(())
    }

    /// Switches a backpack's light. The answer is `Done`, or `Retry` to be asked again.
    fn light(&mut self, _: &Appearance, _: &mut Transfer) -> Encoded {
        Encoded::Done
    }

    /// What that light can do.
    fn capabilities(&self) -> Capabilities {
        Capabilities::NONE
    }
}

/// A whole byte for the only controller.
pub(super) fn strobe(data: bool, byte: u8) -> Strobe {
    Strobe { flags: Strobe::FIRST | if data { Strobe::DATA } else { 0 }, byte }
}

/// The pins of a controller that wakes as an HD44780 does.
impl<P: Port> Lane for Hd44780<P, Adjusted> {
    fn write(&mut self, data: bool, byte: u8, busy_ns: u32, _: u32, out: &mut Transfer) -> Encoded {
        self.port_mut().write(strobe(data, byte), busy_ns, out);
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
