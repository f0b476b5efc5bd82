//! Everything that changes: one block of bytes, which the compiler lays out.
//!
//! The first byte says what has to be redrawn. The variables follow, and then the state of the
//! nodes. An address past the end reads as zero, and ignores writes.

mod calendar;
mod fixed;
mod list;
mod slot;
mod text;
mod var;

pub use calendar::{Date, Time};
pub use fixed::Fixed;
pub use list::ListVar;
pub use slot::{Address, Memory, Row, Slot, State, Stored};
pub use text::{Characters, TextValue, TextVar, TextWriter};
pub use var::{ABSENT, Redraw, Var};

/// The `N` bytes at `at`.
#[inline(always)]
pub fn read<const N: usize>(memory: &[u8], at: usize) -> [u8; N] {
    memory.get(at..).and_then(<[u8]>::first_chunk).map_or([0; N], |bytes| *bytes)
}

/// The byte at `at`.
#[inline(always)]
pub fn read_byte(memory: &[u8], at: usize) -> u8 {
    memory.get(at).copied().unwrap_or(0)
}

/// The two bytes at `at`. Unlike an array, a number needs no room on an AVR's stack.
#[inline(always)]
pub(crate) fn read_half(memory: &[u8], at: usize) -> u16 {
    memory.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |bytes| u16::from_le_bytes(*bytes))
}

/// The four bytes at `at`.
#[inline(always)]
pub(crate) fn read_word(memory: &[u8], at: usize) -> u32 {
    memory.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |bytes| u32::from_le_bytes(*bytes))
}

/// Stores `bytes` at `at`.
#[inline(always)]
pub fn write<const N: usize>(memory: &mut [u8], at: usize, bytes: [u8; N]) {
    if let Some(place) = memory.get_mut(at..).and_then(<[u8]>::first_chunk_mut) {
        *place = bytes;
    }
}

/// Stores a variable's `bytes` at `at`, and has its widgets redrawn if they differ.
#[inline(never)]
pub fn assign<const N: usize>(memory: &mut [u8], at: usize, bytes: [u8; N], redraw: Redraw) {
    for (offset, &byte) in bytes.iter().enumerate() {
        if let Some(place) = memory.get_mut(at.wrapping_add(offset))
            && core::mem::replace(place, byte) != byte
        {
            redraw.request(memory);
        }
    }
}

/// A block of `N` bytes that starts with `defaults`.
pub const fn block<const N: usize>(defaults: &[u8]) -> [u8; N] {
    let mut bytes = [0; N];
    let mut at = 0;
    while at < N && at < defaults.len() {
        bytes[at] = defaults[at];
        at += 1;
    }
    bytes
}
