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
        let (mut index, mut pending, mut bits) = (0, 0u8, 0u16);
        while let Some(byte) = self.0.get(index) {
            index += 1;
            (pending, bits) = match (pending, byte) {
                (0, ESCAPE) => (2, 0),
                (0, WIDE..) => (1, u16::from(byte ^ WIDE)),
                (0, _) => (0, u16::from(byte)),
                _ => (pending - 1, bits << 8 | u16::from(byte)),
            };
            if pending == 0 {
                out.put(Cell::from_bits(bits));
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
