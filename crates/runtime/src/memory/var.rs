//! Variables.

use super::{assign, read_byte, read_word};
use crate::program::{Encoding, Field, Format};

/// The value of an optional variable that has none.
pub const ABSENT: i32 = i32::MIN;

/// The address of a variable. Booleans and choices take a byte, and other single values four.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Var(pub usize);

reference!(Var: Var);

impl Var {
    /// Whether it takes one byte, and not four.
    #[inline(always)]
    pub(crate) fn is_byte(self, format: &Format) -> bool {
        self.0 < format.first_word
    }

    /// Its value.
    #[inline(always)]
    pub fn value(self, format: &Format, memory: &[u8]) -> i32 {
        if self.is_byte(format) {
            read_byte(memory, self.0).into()
        } else {
            read_word(memory, self.0).cast_signed()
        }
    }

    /// Changes it, and asks for `redraw` if it held another value.
    #[inline(always)]
    pub fn assign(self, format: &Format, memory: &mut [u8], value: i32, redraw: Redraw) {
        if self.is_byte(format) {
            assign(memory, self.0, [value as u8], redraw);
        } else {
            assign(memory, self.0, value.to_le_bytes(), redraw);
        }
    }
}

/// What has to be redrawn. The compiler gives each variable some bits, and each widget that shows it
/// one of them. A bit that others share costs only a needless redraw.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Redraw(pub u8);

impl Redraw {
    /// Nothing.
    pub const NONE: Redraw = Redraw(0);
    /// The whole display, with all its timers.
    pub const ALL: Redraw = Redraw(u8::MAX);
    /// How many bits there are for variables. The last is set only in [`Redraw::ALL`].
    pub const GROUPS: usize = 7;

    /// What `memory` asks for.
    #[inline(always)]
    pub fn pending(memory: &[u8]) -> Redraw {
        Redraw(memory.first().copied().unwrap_or(0))
    }

    /// Asks for it in the next tick.
    #[inline(always)]
    pub fn request(self, memory: &mut [u8]) {
        if let Some(pending) = memory.first_mut() {
            *pending |= self.0;
        }
    }

    /// Takes what `memory` asks for.
    #[inline(always)]
    pub(crate) fn take(memory: &mut [u8]) -> Redraw {
        Redraw(memory.first_mut().map_or(0, core::mem::take))
    }
}

impl Field for Redraw {
    const ENCODING: Encoding = Encoding::Byte;

    #[inline(always)]
    fn from_raw(raw: u32) -> Redraw {
        Redraw(raw as u8)
    }

    fn raw(self) -> u32 {
        self.0.into()
    }
}
