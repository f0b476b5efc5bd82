//! A module as the search sees it: a price list, and the path of the address counter.

use dotpanel_frame::Size;

/// The kinds of op, for what the next one costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Write,
    Address,
    Clear,
}

/// A price for each kind of op, and for changing between data and instructions.
#[derive(Clone, Copy, Debug)]
pub struct Tariff {
    pub write: u32,
    pub address: u32,
    pub clear: u32,
    pub switch: u32,
}

impl Tariff {
    pub const BACKPACK: Tariff = Tariff { write: 360, address: 360, clear: 2560, switch: 90 };
    pub const ALL: [Tariff; 6] = [
        Tariff::BACKPACK,
        Tariff { write: 62, address: 62, clear: 2200, switch: 0 },
        Tariff { write: 100, address: 300, clear: 350, switch: 0 },
        Tariff { write: 10, address: 75, clear: 20, switch: 7 },
        Tariff { write: 50, address: 10, clear: 60, switch: 3 },
        Tariff { write: 9, address: 0, clear: 1, switch: 0 },
    ];

    pub fn charge(&self, last: Kind, kind: Kind) -> u32 {
        let switch = if (last == Kind::Write) == (kind == Kind::Write) { 0 } else { self.switch };
        switch + [self.write, self.address, self.clear][kind as usize]
    }
}

/// Two lines of `line` positions, or separate rows if `line` is 0.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    pub size: Size,
    pub line: u8,
}

impl Geometry {
    pub const fn new(columns: u8, rows: u8, line: u8) -> Geometry {
        Geometry { size: Size::new(columns, rows), line }
    }

    pub fn positions(&self) -> u8 {
        if self.line == 0 { (self.size.columns + 1) * self.size.rows } else { 2 * self.line }
    }

    pub fn cell(&self, position: u8) -> Option<usize> {
        let Size { columns, rows } = self.size;
        let start = |row: u8| match self.line {
            0 => row * (columns + 1),
            line => row % 2 * line + row / 2 * columns,
        };
        let row = (0..rows).find(|&row| (start(row)..start(row) + columns).contains(&position))?;
        Some(usize::from(row * columns + (position - start(row))))
    }

    /// Where the counter is after a write at `position`, if that is known.
    pub fn next(&self, position: u8) -> Option<u8> {
        let next = (position + 1) % self.positions();
        (self.line != 0 || self.cell(next).is_some()).then_some(next)
    }
}
