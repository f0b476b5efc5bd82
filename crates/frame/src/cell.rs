//! One cell of a frame, in 16 bits.

/// A character, or one of the frame's [`Shape`](crate::Shape)s.
///
/// The value is the character's code point, with two exceptions that use numbers which are never
/// text: shapes take the place of the control codes, and emoji that of the surrogates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell(u16);

const FIRST_EMOJI: u32 = 0x1_F300;
const FIRST_SURROGATE: u16 = 0xD800;
const SURROGATES: u16 = 0x800;

impl Cell {
    /// An empty cell.
    pub const BLANK: Cell = Cell::new(' ');
    /// A cell with every dot lit.
    pub const BLOCK: Cell = Cell::new('█');
    /// What stands for a character that a cell cannot hold.
    pub const UNKNOWN: Cell = Cell(0xFFFD);
    /// How many different shapes a frame can hold.
    pub const MAX_SHAPES: usize = 0x20;

    /// The cell for `character`. Control codes become blanks; characters past U+FFFF that are not
    /// emoji become [`Cell::UNKNOWN`].
    pub const fn new(character: char) -> Cell {
        let code = character as u32;
        if code < Cell::MAX_SHAPES as u32 {
            Cell(b' ' as u16)
        } else if code <= u16::MAX as u32 {
            Cell(code as u16)
        } else if code.wrapping_sub(FIRST_EMOJI) < SURROGATES as u32 {
            Cell(FIRST_SURROGATE + (code - FIRST_EMOJI) as u16)
        } else {
            Cell::UNKNOWN
        }
    }

    /// The cell for a printable ASCII character.
    pub const fn ascii(byte: u8) -> Cell {
        Cell(byte as u16)
    }

    /// The cell that [`Cell::bits`] gave.
    pub const fn from_bits(bits: u16) -> Cell {
        Cell(bits)
    }

    /// The cell as a number, for storage.
    pub const fn bits(self) -> u16 {
        self.0
    }

    /// The character, unless the cell holds a shape.
    pub const fn character(self) -> Option<char> {
        let emoji = self.0.wrapping_sub(FIRST_SURROGATE);
        if self.shape_index().is_some() {
            None
        } else if emoji < SURROGATES {
            char::from_u32(FIRST_EMOJI + emoji as u32)
        } else {
            char::from_u32(self.0 as u32)
        }
    }

    /// The code of a character that every ROM holds at its ASCII position.
    #[inline(always)]
    pub const fn common_code(self) -> Option<u8> {
        // Printable ASCII up to `z`, without the backslash.
        let common = (self.0 as usize).wrapping_sub(0x20) <= 0x5A && self.0 != 0x5C;
        if common { Some(self.0 as u8) } else { None }
    }

    pub(crate) const fn shape_index(self) -> Option<usize> {
        if (self.0 as usize) < Cell::MAX_SHAPES { Some(self.0 as usize) } else { None }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn characters_and_emoji_come_back_unchanged() {
        for character in [' ', 'A', 'é', '♨', 'ｱ', '\u{E000}', '🌀', '🔥', '\u{1FAFF}'] {
            assert_eq!(Cell::new(character).character(), Some(character));
        }
    }

    #[test]
    fn text_never_turns_into_a_shape() {
        assert_eq!(Cell::new('\0'), Cell::BLANK);
        assert_eq!(Cell::new('\n'), Cell::BLANK);
        assert_eq!(Cell::new('𝄞'), Cell::UNKNOWN);
    }
}
