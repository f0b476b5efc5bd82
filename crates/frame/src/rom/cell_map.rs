//! Sorts and looks up cells while the crate is built. None of this runs on a device.

use super::reader::open;

/// No type may take 32 KiB on a 16-bit chip, even while the crate is built.
const PAGES: usize = 32;

/// A number for each cell. Direct addressing keeps const evaluation linear.
pub(crate) struct CellMap {
    /// The page for each high byte. Page 0 stays empty.
    pages: [u8; 256],
    last_page: u8,
    /// By page, then by low byte; 0 where there is none.
    values: [[u16; 256]; PAGES],
    /// By high byte, a bit for each group of 16 cells that has a value.
    groups: [u16; 256],
    /// How many cells have a value.
    pub(crate) len: usize,
}

impl CellMap {
    pub(crate) const fn new() -> CellMap {
        CellMap {
            pages: [0; 256],
            last_page: 0,
            values: [[0; 256]; PAGES],
            groups: [0; 256],
            len: 0,
        }
    }

    pub(crate) const fn get(&self, cell: u16) -> u16 {
        self.values[self.pages[cell as usize >> 8] as usize][cell as usize & 0xFF]
    }

    /// Gives `cell` a value, unless it has one. Says whether it did.
    pub(crate) const fn add(&mut self, cell: u16, value: u16) -> bool {
        let (high, low) = (cell as usize >> 8, cell as usize & 0xFF);
        if self.pages[high] == 0 {
            self.last_page += 1;
            self.pages[high] = self.last_page;
        }
        let page = self.pages[high] as usize;
        let is_new = self.values[page][low] == 0;
        if is_new {
            self.values[page][low] = value;
            self.groups[high] |= 1 << (low >> 4);
            self.len += 1;
        }
        is_new
    }

    /// The first cell with a value after `cell`.
    pub(crate) const fn after(&self, cell: u16) -> Option<u16> {
        let mut next = cell as u32 + 1;
        while next <= 0xFFFF {
            let (high, low) = ((next >> 8) as usize, (next & 0xFF) as usize);
            if self.values[self.pages[high] as usize][low] != 0 {
                return Some(next as u16);
            }
            next = match self.groups[high] >> (low >> 4) {
                0 => next | 0xFF,
                groups if groups & 1 == 0 => next | 0xF,
                _ => next,
            } + 1;
        }
        None
    }

    /// In each family of look-alikes, the first member with a value gives it to those without.
    pub(crate) const fn share_among_look_alikes(&mut self) {
        let mut start = 0;
        while FAMILIES[start] != 0 {
            let (mut end, mut value) = (start, 0);
            while FAMILIES[end] != 0 {
                if value == 0 {
                    value = self.get(FAMILIES[end]);
                }
                end += 1;
            }
            while value != 0 && start < end {
                self.add(FAMILIES[start], value);
                start += 1;
            }
            start = end + 1;
        }
    }
}

/// The cells of each family of look-alikes, with a 0 after each family.
const FAMILIES: &[u16; 1024] = &{
    let mut reader = open!("listings/look_alikes.txt");
    let mut seen = CellMap::new();
    let mut cells = [0; 1024];
    let mut len = 0;
    while reader.next_line() {
        while reader.has_word() {
            cells[len] = reader.cell().bits();
            if !seen.add(cells[len], 1) {
                reader.fail("a character is listed twice; join its two families");
            }
            len += 1;
        }
        len += 1;
    }
    cells
};
