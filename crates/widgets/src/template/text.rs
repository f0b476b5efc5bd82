//! Text that is known at build time.

use dotpanel_frame::{Cell, Flash};

use super::{Print, Sink};

/// Constant cells: one byte for ASCII, two up to U+7EFF, and three above.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a>(pub Flash<'a>);

/// Marks the high byte of a cell that takes two.
const WIDE: u8 = 0x80;
/// Comes before a cell whose high byte has no room for that mark.
const ESCAPE: u8 = 0xFF;

impl Text<'_> {
    /// The bytes for one cell.
    pub fn encode(cell: Cell) -> impl Iterator<Item = u8> {
        let [high, low] = cell.bits().to_be_bytes();
        let (bytes, skip) = match cell.bits() {
            ..0x80 => ([0, 0, low], 2),
            0x80..0x7F00 => ([0, WIDE | high, low], 1),
            _ => ([ESCAPE, high, low], 0),
        };
        bytes.into_iter().skip(skip)
    }
}

impl Print for Text<'_> {
    fn print(&self, _: &[i32], out: &mut dyn Sink) {
        self.write(out);
    }
}

impl Text<'_> {
    pub(crate) fn write(&self, out: &mut dyn Sink) {
        // The bytes that the present cell still needs after its first.
        let (mut high, mut needed) = (0, 0u8);
        for byte in self.0.iter() {
            if needed == 0 && byte >= WIDE {
                (high, needed) = (byte ^ WIDE, if byte == ESCAPE { 2 } else { 1 });
            } else if needed == 2 {
                (high, needed) = (byte, 1);
            } else {
                out.put(Cell::from_bits(u16::from_be_bytes([high, byte])));
                (high, needed) = (0, 0);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cell_survives_encoding() {
        for cell in (0..=u16::MAX).map(Cell::from_bits) {
            let cells = [cell, Cell::BLANK];
            let bytes: heapless::Vec<u8, 4> = cells.into_iter().flat_map(Text::encode).collect();
            let mut decoded = heapless::Vec::<Cell, 2>::new();
            Text(Flash::new(&bytes)).write(&mut |cell| decoded.push(cell).unwrap());
            assert_eq!(decoded, cells);
        }
    }
}
