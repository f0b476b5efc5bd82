//! How a byte reaches a controller.

use crate::driver::instruction::ENTRY_MODE;
use crate::driver::timing::Timing;
use crate::driver::{Appearance, Capabilities, Encoded, Prices, Reset, Rom, Size, Transfer};

/// A way to write instructions and data. It only encodes; it is also a `Link` to send.
pub trait Interface: Sized {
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
        self.await_power(reset, timing, out)
    }

    /// All that [`Interface::wake`] takes where bytes are always whole.
    fn await_power(&mut self, reset: Reset, timing: Timing, out: &mut Transfer) -> Encoded {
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

    /// Ends each appearance, and switches a backpack's light. The answer is `Done`, or `Retry` to be asked again.
    fn light(&mut self, _: &Appearance, _: &mut Transfer) -> Encoded {
        Encoded::Done
    }

    /// What that light can do.
    fn capabilities(&self) -> Capabilities {
        Capabilities::NONE
    }
}
