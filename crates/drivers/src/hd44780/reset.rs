//! From any state of the controller to its working state.
//!
//! The datasheet's way on four pins is the nibbles 3, 3, 3, 2. A controller that was in step reads
//! the first two as "one line", and half the display drops out for a moment. So except at start-up,
//! each nibble follows a C. A controller in step then sees four harmless addresses (C3 C3 C3 C2).
//! One that is a nibble out sees xC and 3C, which selects eight bits; and on eight bits the
//! nibbles are the datasheet's with addresses in between.

use dotpanel_frame::{Flash, flash};

use super::{Hd44780, Variant};
use crate::bus::{Port, Strobe, power_up};
use crate::driver::instruction::{
    CLEAR, DISPLAY_OFF, EIGHT_BIT, ENTRY_MODE, FUNCTION_SET, HOME, TWO_LINES,
};
use crate::driver::{Encoded, Reset, Transfer};

const ESCORT: u8 = 0xC0;
const SKIP: u8 = 0;
const WIDE: u8 = FUNCTION_SET | EIGHT_BIT;
/// The instruction of each step: at start-up, and at other times.
const SEQUENCES: [[u8; 2]; 12] = [
    [SKIP, ESCORT],
    [WIDE, WIDE],
    [SKIP, ESCORT],
    [WIDE, WIDE],
    [SKIP, ESCORT],
    [WIDE, WIDE],
    [SKIP, ESCORT],
    [FUNCTION_SET, FUNCTION_SET],
    [FUNCTION_SET, FUNCTION_SET],
    [DISPLAY_OFF, SKIP],
    [CLEAR, HOME],
    [ENTRY_MODE, ENTRY_MODE],
];
static STEPS: Flash<'static> = flash!(SEQUENCES.as_flattened());
/// So many of the steps send a lone nibble.
const NIBBLES: u8 = 8;
/// After the first function set, and after the next two.
const WAKE_UP_NS: [u32; 2] = [4_100_000, 100_000];

impl<P: Port, V: Variant> Hd44780<P, V> {
    #[inline(never)]
    pub(super) fn reset(&mut self, reset: Reset, step: u8, out: &mut Transfer) -> Encoded {
        self.controls = [0; 2];
        let timing = self.timing();
        let Some(step) = power_up(&mut self.port, reset, step, timing, out) else {
            return Encoded::More;
        };
        let index = 2 * usize::from(step) + usize::from(reset != Reset::Start);
        let instruction = STEPS.get(index).unwrap_or(ENTRY_MODE);
        if instruction == SKIP || instruction == ESCORT && P::EIGHT_BIT {
            return Encoded::More;
        }
        let mut byte = instruction;
        if instruction & FUNCTION_SET != 0 {
            byte |= if P::EIGHT_BIT { EIGHT_BIT } else { 0 };
            byte |= if self.two_lines { TWO_LINES } else { 0 };
        }
        self.write(self.all() | if step < NIBBLES { Strobe::LONE } else { 0 }, byte, out);
        if instruction == WIDE {
            out.wait(if step == 1 { WAKE_UP_NS[0].max(timing.clear_ns()) } else { WAKE_UP_NS[1] });
        }
        if instruction == ENTRY_MODE { Encoded::Done } else { Encoded::More }
    }
}
