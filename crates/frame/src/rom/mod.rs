//! Character ROMs: which code shows which character.
//!
//! A controller cannot say which ROM it has, so the panel or the module names it.
//!
//! ```
//! # use dotpanel_frame::{Cell, rom};
//! # assert_eq!(rom::A00.encode(Cell::new('°')), Some(0xDF));
//! # assert_eq!(rom::A02.encode(Cell::new('°')), Some(0xB0));
//! # assert_eq!(rom::A00.encode(Cell::new('é')), None);
//! assert_eq!(rom::A02.character(0xB0), Some('°'));
//! assert_eq!(rom::A00.character(0x5C), Some('¥'));
//! ```

pub(crate) mod cell_map;
mod excerpt;
pub(crate) mod listing;
pub(crate) mod reader;
mod table;

use crate::{Cell, Flash};
pub use excerpt::Excerpt;
use listing::Listing;
use reader::open;

/// The characters built into a controller.
pub struct Rom {
    table: Flash<'static>,
    /// Its place in [`ALL`]. Whatever else is known of a ROM is found by this number and not by a
    /// pointer, so that it is linked only when used.
    pub(crate) index: u8,
    /// The code of [`Cell::BLOCK`], or 0. As a constant, it spares firmware the way round.
    block: u8,
}

macro_rules! roms {
    ($($(#[$doc:meta])* $index:literal: $name:ident = $file:literal;)*) => {
        $(
            $(#[$doc])*
            pub static $name: Rom = Rom {
                table: crate::flash!(&LISTINGS[$index].table.trimmed::<{ LISTINGS[$index].table.len }>()),
                index: $index,
                block: LISTINGS[$index].block,
            };
        )*

        /// Every ROM.
        pub static ALL: &[&Rom] = &[$(&$name),*];

        /// Their names, in the same order.
        pub const NAMES: &[&str] = &[$(stringify!($name)),*];
        pub(crate) const LISTINGS: &[&Listing] = &[$(&const { Listing::read(open!($file)) }),*];
    };
}

roms! {
    /// The HD44780's Japanese ROM, and the ST7066U-0A: ASCII without `\` and `~`, katakana, some
    /// Greek, and `ä ö ü ñ`. Most modules have this one.
    0: A00 = "listings/a00.txt";
    /// The HD44780's European ROM: most of Latin-1, Cyrillic capitals and arrows. No full block.
    1: A02 = "listings/a02.txt";
    /// The ST7066U's European ROM: Western accents and Greek. No full block.
    2: ST7066U_0B = "listings/st7066u_0b.txt";
    /// The ST7032's usual ROM: ASCII without `\` and `~`, katakana and Western accents. No full
    /// block.
    3: ST7032_0D = "listings/st7032_0d.txt";
    /// The English and Russian ROM of Winstar and others: ASCII without `\ { | } ~`, and Russian
    /// in both cases. No full block is known for sure.
    4: CYRILLIC = "listings/cyrillic.txt";
    /// ROM A of the US2066: Western, Czech and Turkish accents, Greek, arrows and a full block. The
    /// chip has `$ @ [ ] ^ _` at other codes than this table, and its driver exchanges them.
    5: US2066_A = "listings/us2066_a.txt";
    /// ROM B of the US2066: the letters of Latin-1, and Russian and Central European capitals. No
    /// full block.
    6: US2066_B = "listings/us2066_b.txt";
    /// ROM C of the US2066: ASCII without `\` and `~`, katakana and Western accents. No full block.
    7: US2066_C = "listings/us2066_c.txt";
    /// Only what every ROM has: ASCII without `\ { | } ~`. For a module whose ROM is not known;
    /// every other character takes a glyph.
    8: ASCII = "listings/ascii.txt";
}

impl Rom {
    /// The code of [`Cell::BLOCK`].
    #[inline(always)]
    pub(crate) fn block(&self) -> Option<u8> {
        (self.block != 0).then_some(self.block)
    }

    /// The code that shows `cell` or its look-alike; the lowest, if the ROM has it twice.
    #[doc(hidden)]
    #[inline(always)]
    pub fn encode(&self, cell: Cell) -> Option<u8> {
        cell.common_code().or_else(|| table::look_up(self.table, cell))
    }

    /// The character that `code` shows. None for a glyph's code, and for one that is blank,
    /// differs between makers or has no character in Unicode.
    pub fn character(&self, code: u8) -> Option<char> {
        let cells = &LISTINGS.get(usize::from(self.index))?.cells;
        Cell::from_bits(u16::from_be_bytes(cells[usize::from(code)])).character()
    }

    /// Its place in [`ALL`].
    #[doc(hidden)]
    pub fn index(&self) -> u8 {
        self.index
    }

    /// The bytes of the table that firmware links.
    #[doc(hidden)]
    pub fn table_len(&self) -> usize {
        self.table.len()
    }

    /// The name as a panel writes it, such as `A00`.
    pub fn name(&self) -> &'static str {
        NAMES.get(usize::from(self.index)).copied().unwrap_or_default()
    }
}

impl PartialEq for Rom {
    fn eq(&self, other: &Rom) -> bool {
        self.index == other.index
    }
}

impl Eq for Rom {}

impl core::fmt::Debug for Rom {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.write_str(self.name())
    }
}
