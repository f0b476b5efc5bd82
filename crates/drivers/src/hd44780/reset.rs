//! From any state of the controller to its working state.
//!
//! The datasheet's way on four pins is the nibbles 3, 3, 3, 2. A controller that was in step reads
//! the first two as "one line", and half the display drops out for a moment. So except at start-up,
//! each nibble follows a C. A controller in step then sees four harmless addresses (C3 C3 C3 C2).
//! One that is a nibble out sees xC and 3C, which selects eight bits; and on eight bits the
//! nibbles are the datasheet's with addresses in between.

use super::{Hd44780, Variant};
use crate::bus::{Port, Strobe, power_up};
use crate::driver::instruction::{
    CLEAR, DISPLAY_OFF, EIGHT_BIT, ENTRY_MODE, FUNCTION_SET, HOME, TWO_LINES,
};
use crate::driver::{Encoded, Reset, Transfer};

const ESCORT: u8 = 0xC0;
/// The steps with the four function sets and their escorts. After them come the whole function set,
/// the display off (only at start-up), a clear or a return home, and the entry mode.
const NIBBLES: u8 = 8;
/// After the first function set, and after each of the others.
const WAKE_UP_NS: [u32; 2] = [4_100_000, 100_000];

impl<P: Port, V: Variant> Hd44780<P, V> {
    #[inline(never)]
    pub(super) fn reset(&mut self, reset: Reset, step: u8, out: &mut Transfer) -> Encoded {
        self.controls = [0; 2];
        let timing = self.timing();
        let Some(step) = power_up(&mut self.port, reset, step, timing, out) else {
            return Encoded::More;
        };
        let function = FUNCTION_SET
            | if P::EIGHT_BIT { EIGHT_BIT } else { 0 }
            | if self.two_lines { TWO_LINES } else { 0 };
        let (all, starting) = (self.all(), reset == Reset::Start);
        let byte = if step < NIBBLES && step % 2 == 0 {
            if starting || P::EIGHT_BIT {
                return Encoded::More;
            }
            ESCORT
        } else if step <= NIBBLES {
            if step < NIBBLES - 1 { function | EIGHT_BIT } else { function }
        } else if step > NIBBLES + 2 {
            ENTRY_MODE
        } else if starting {
            if step == NIBBLES + 1 { DISPLAY_OFF } else { CLEAR }
        } else if step == NIBBLES + 1 {
            return Encoded::More;
        } else {
            HOME
        };
        self.write(if step < NIBBLES { all | Strobe::LONE } else { all }, byte, out);
        if step < NIBBLES - 1 && byte != ESCORT {
            out.wait(if step == 1 {
                WAKE_UP_NS[0].max(self.timing().clear_ns())
            } else {
                WAKE_UP_NS[1]
            });
        }
        if byte == ENTRY_MODE { Encoded::Done } else { Encoded::More }
    }
}
