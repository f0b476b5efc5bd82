use super::{Bus, Family, Timing};

/// A display module: its controller, the size of its display and how the two are wired.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Module {
    pub(crate) name: &'static str,
    pub(crate) family: Family,
    pub(crate) columns: u8,
    pub(crate) rows: u8,
    pub(crate) layout: Layout,
    pub(crate) address: u8,
    pub(crate) baud: Option<u32>,
    pub(crate) timing: Timing,
    pub(crate) clear_keeps_address: bool,
    pub(crate) five_volts: bool,
    pub(crate) saves_levels: bool,
}

/// How the controller's lines are laid on the display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// Rows 2 and 3 continue lines 0 and 1, or have a second controller if the lines are too short.
    Folded,
    /// One row, whose right half is line 1.
    Split,
    /// A line for each row.
    Lines,
}

/// Where a cell gets its code.
pub(crate) struct Source {
    pub controller: usize,
    pub line: u8,
    pub position: u8,
}

impl Module {
    /// A relative with the same electronics and another size.
    pub const fn with_size(mut self, columns: u8, rows: u8) -> Self {
        (self.columns, self.rows) = (columns, rows);
        self
    }

    /// Strapped or set to another 7-bit address, for [`Bus::I2c`].
    pub const fn with_address(mut self, address: u8) -> Self {
        self.address = address;
        self
    }

    /// With this baud rate stored in place of the factory's, for [`Bus::Uart`].
    pub const fn with_baud(mut self, baud: u32) -> Self {
        self.baud = if baud == 0 { None } else { Some(baud) };
        self
    }

    /// With a faster or slower controller. The default is the slowest that the datasheet allows.
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.timing = timing;
        self
    }

    /// With a Clear that leaves the address counter where it was, as some Newhaven modules have.
    pub const fn with_clear_keeping_address(mut self) -> Self {
        self.clear_keeps_address = true;
        self
    }

    /// On a 5 V supply, where an ST7032 or ST7036 must keep its booster off.
    pub const fn with_five_volts(mut self) -> Self {
        self.five_volts = true;
        self
    }

    /// A DM-LCD1602-402 that keeps contrast and brightness in RAM. Its datasheet does not say
    /// where they are, and by default they go to its EEPROM.
    pub const fn with_volatile_levels(mut self) -> Self {
        self.saves_levels = false;
        self
    }

    /// Its name, for people.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Columns and rows.
    pub const fn size(&self) -> (u8, u8) {
        (self.columns, self.rows)
    }

    /// What the controller needs.
    pub const fn timing(&self) -> Timing {
        self.timing
    }

    pub(crate) fn controllers(&self) -> usize {
        if self.rows > 2 && self.columns > 20 { 2 } else { 1 }
    }

    pub(crate) fn size_exists(&self) -> bool {
        let splits = self.rows == 1 && self.columns.is_multiple_of(2);
        self.family.drives(self.columns, self.rows) && (self.layout != Layout::Split || splits)
    }

    pub(crate) fn suits(&self, bus: &Bus) -> bool {
        match bus.pin_map() {
            Some(pins) => self.family.has_pins() && (self.controllers() == 1 || pins.e2.is_some()),
            None => self.family.speaks(bus.link()),
        }
    }

    pub(crate) fn source(&self, column: u8, row: u8) -> Source {
        let half = self.columns / 2;
        let (controller, line, position) = match self.layout {
            Layout::Folded if self.controllers() == 2 => (usize::from(row / 2), row % 2, column),
            Layout::Folded => (0, row % 2, column + row / 2 * self.columns),
            Layout::Split => (0, column / half, column % half),
            Layout::Lines => (0, row, column),
        };
        Source { controller, line, position }
    }
}
