//! Character ROMs: which code shows which character.

mod a00;

pub use a00::A00;

use crate::{Cell, Flash};

/// The characters built into a controller.
#[derive(Debug)]
pub struct Rom {
    /// A big-endian cell and its code, sorted, for all but the characters common to every ROM.
    table: Flash<'static>,
}

impl Rom {
    /// The code that shows `cell` or its look-alike.
    pub fn encode(&self, cell: Cell) -> Option<u8> {
        cell.common_code().or_else(|| self.table.get(self.table.find(cell.bits(), 3)?))
    }
}
