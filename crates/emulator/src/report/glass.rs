use std::fmt;

/// What a person would see.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Glass {
    /// The number of columns.
    pub columns: u8,
    /// The cells in reading order. They keep their content while the display is off.
    pub cells: Vec<Cell>,
    /// The visible cursors. Each controller of a 40x4 has its own.
    pub cursors: Vec<Cursor>,
    /// Whether the whole display is on, and has the supply that it needs to show anything.
    pub display_on: bool,
    /// The backlight, or a VFD's brightness.
    pub backlight: Backlight,
    /// The contrast in the module's own units, if software sets it. An OLED's brightness.
    pub contrast: Option<u8>,
    /// The row that is drawn twice as high, over the row below it.
    pub double_height: Option<u8>,
    /// The lit icon segments of an ST7032 or ST7036, five to an address.
    pub icons: [u8; 16],
    /// Which of an OLED's character ROMs is in use, counted from 0.
    pub font: u8,
    /// Whether a US2066 or PCF2119 shows its cells mirrored, inverted or six dots wide.
    pub distorted: bool,
}

/// What one cell shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cell {
    /// The character ROM's shape for this code. Where a ROM has an ASCII character at another code,
    /// as a PCF2119R and ROM A of a US2066 do, the two codes are exchanged, so that ASCII always
    /// reads as ASCII. [`Bench::codes`](crate::Bench::codes) has what was written.
    Rom(u8),
    /// A shape from CGRAM: top row first, bit 4 leftmost.
    Dots([u8; 8]),
    /// Nothing: in its present mode the controller does not drive this cell.
    Undriven,
}

/// A visible cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    /// Its column.
    pub column: u8,
    /// Its row.
    pub row: u8,
    /// Whether the cell is underlined.
    pub underline: bool,
    /// Whether the cell blinks.
    pub blink: bool,
}

/// The state of the backlight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Backlight {
    /// Red, green and blue after any dimming, 0 to 255. A one-colour light has all three equal.
    pub rgb: [u8; 3],
    /// If it blinks: the period in milliseconds, and the lit share of it in 256ths.
    pub blink: Option<(u16, u8)>,
}

impl Backlight {
    pub(crate) const fn steady(rgb: [u8; 3]) -> Self {
        Self { rgb, blink: None }
    }

    pub(crate) const fn switched(on: bool) -> Self {
        Self::steady([if on { 255 } else { 0 }; 3])
    }

    /// Whether it gives any light.
    pub fn is_on(&self) -> bool {
        self.rgb != [0; 3]
    }
}

impl Glass {
    /// The cell at `column` and `row`, if there is one.
    pub fn cell(&self, column: u8, row: u8) -> Option<Cell> {
        self.rows().nth(row.into())?.get(usize::from(column)).copied()
    }

    /// The rows, top first.
    pub fn rows(&self) -> impl Iterator<Item = &[Cell]> {
        self.cells.chunks(self.columns.into())
    }

    /// The first visible cursor.
    pub fn cursor(&self) -> Option<Cursor> {
        self.cursors.first().copied()
    }

    /// The rows for a quick assertion, knowing no ROM: codes 0x20 to 0x7E as ASCII, other codes
    /// as `�` and CGRAM shapes as `▒`. A display that is off is blank.
    pub fn text(&self) -> Vec<String> {
        let letter = |cell: &Cell| match *cell {
            _ if !self.display_on => ' ',
            Cell::Rom(code @ 0x20..=0x7E) => char::from(code),
            Cell::Rom(_) => char::REPLACEMENT_CHARACTER,
            Cell::Dots(_) => '▒',
            Cell::Undriven => ' ',
        };
        self.rows().map(|row| row.iter().map(letter).collect()).collect()
    }
}

impl fmt::Display for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text().iter().try_for_each(|row| writeln!(f, "|{row}|"))
    }
}
