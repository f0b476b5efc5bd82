//! The compact form of a ROM: all that firmware links.
//!
//! A table is a series of blocks, sorted by cell. A block starts with its last cell (big-endian)
//! and the length of its entries in bytes. All its cells share their high byte, so an entry is a low byte and a
//! code. A code of 0 or 1 is a step: it ends a run that began at the entry before, in which the
//! code grows by that step from cell to cell.

use super::cell_map::CellMap;
use crate::{Cell, Flash};

const HEADER: usize = 3;
const ENTRY: usize = 2;
/// The two steps.
const SAME: u8 = 0;
const COUNTING: u8 = 1;
/// A block this long takes no more entries, which keeps both scans short.
const FULL_BLOCK: usize = HEADER + 16 * ENTRY;

/// The code for `cell` in `table`.
#[inline(always)]
pub(super) fn look_up(table: Flash<'_>, cell: Cell) -> Option<u8> {
    let ([high, low], mut bytes) = (cell.bits().to_be_bytes(), table.reader());
    loop {
        if !bytes.has(HEADER) {
            return None;
        }
        let (block_high, last_low, len) = (bytes.byte(), bytes.byte(), bytes.byte());
        if block_high == high && last_low >= low {
            break;
        }
        bytes.skip(len.into())?;
    }
    // What the entry before gives for `low`, by each step.
    let (mut same, mut counted) = (0, 0);
    while bytes.has(ENTRY) {
        let (key, code) = (bytes.byte(), bytes.byte());
        if key >= low {
            return match code {
                SAME => Some(same),
                COUNTING => Some(counted),
                _ => (key == low).then_some(code),
            };
        }
        (same, counted) = (code, code.wrapping_add(low - key));
    }
    None
}

/// A table while the crate is built.
pub(super) struct Table {
    bytes: [u8; 1024],
    pub(super) len: usize,
}

impl Table {
    /// Packs all of `codes` but the characters common to every ROM.
    pub(super) const fn new(codes: &CellMap) -> Table {
        let mut table = Table { bytes: [0; 1024], len: 0 };
        let (mut block, mut last) = (0, 0);
        while let Some(first) = codes.after(last) {
            last = first;
            if Cell::from_bits(first).common_code().is_some() {
                continue;
            }
            let [high, low] = first.to_be_bytes();
            if table.len == 0 || table.bytes[block] != high || table.len - block >= FULL_BLOCK {
                block = table.len;
                table.len += HEADER;
            }
            let code = codes.get(first);
            table.push(low, code as u8);
            let step = (codes.get(first.wrapping_add(1)) != code) as u16;
            while last as u8 != 0xFF && codes.get(last + 1) == code + (last + 1 - first) * step {
                last += 1;
            }
            if last != first {
                table.push(last as u8, step as u8);
            }
            table.bytes[block] = high;
            table.bytes[block + 1] = last as u8;
            table.bytes[block + 2] = (table.len - block - HEADER) as u8;
        }
        table
    }

    /// The bytes without the spare room, when `LEN` is `self.len`.
    pub(super) const fn trimmed<const LEN: usize>(&self) -> [u8; LEN] {
        *self.bytes.first_chunk().expect("a table is no longer than its buffer")
    }

    const fn push(&mut self, low: u8, code: u8) {
        self.bytes[self.len] = low;
        self.bytes[self.len + 1] = code;
        self.len += ENTRY;
    }
}
