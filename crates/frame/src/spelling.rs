//! Text as it is typed, where one character is not always one cell.

use crate::{Cell, Flash};

/// How a panel turns the text that its firmware sets into cells.
#[derive(Clone, Copy, Debug)]
pub struct Spelling<'a> {
    /// Icons whose character does not fit in a [`Cell`]. They borrow the cells from
    /// [`Font::FIRST_BORROWED`](crate::Font::FIRST_BORROWED) on.
    pub borrowed: &'a [char],
    /// The letters that a combining mark makes of others, in groups. A group has the mark
    /// (big-endian), the high bytes of its plain and its marked letters, the number of pairs, and
    /// then the low bytes of each pair.
    pub joins: Flash<'a>,
    /// Whether a voiced katakana is a letter and a mark, as a ROM with katakana has it.
    pub splits_kana: bool,
}

const GROUP_HEADER: usize = 5;

impl Spelling<'_> {
    /// Each character is its own cell.
    pub const NONE: Spelling<'static> =
        Spelling { borrowed: &[], joins: Flash::EMPTY, splits_kana: false };

    /// The letter that the combining `mark` makes of `plain`.
    pub fn join(&self, plain: Cell, mark: char) -> Option<Cell> {
        let [high, low] = plain.bits().to_be_bytes();
        let mut group = 0;
        loop {
            let first = group + GROUP_HEADER;
            let end = first + 2 * usize::from(self.joins.get(group + 4)?);
            if u32::from(self.joins.key(group)?) == u32::from(mark)
                && self.joins.get(group + 2)? == high
            {
                let mut pair = first;
                while pair < end {
                    if self.joins.get(pair)? == low {
                        let bytes = [self.joins.get(group + 3)?, self.joins.get(pair + 1)?];
                        return Some(Cell::from_bits(u16::from_be_bytes(bytes)));
                    }
                    pair += 2;
                }
            }
            group = end;
        }
    }

    /// Whether `character` takes no cell of its own: an accent that belongs to the letter before
    /// it, a soft hyphen, a joiner, a mark of direction, or a choice of an emoji's style.
    pub const fn is_invisible(character: char) -> bool {
        matches!(
            character as u32,
            0xAD | 0x300..=0x36F | 0x200B..=0x200F | 0x202A..=0x202E | 0x2060..=0x2069
                | 0xFE00..=0xFE0F | 0xFEFF
        )
    }

    /// The mark that takes a cell in place of a combining voicing mark.
    pub const fn spacing_mark(character: char) -> Option<char> {
        match character {
            '\u{3099}' => Some('ﾞ'),
            '\u{309A}' => Some('ﾟ'),
            _ => None,
        }
    }
}
