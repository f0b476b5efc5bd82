use super::{Bus, Timing};

/// A display module: its controller, the size of its glass and how the two are wired.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Module {
    pub(crate) name: &'static str,
    pub(crate) cols: u8,
    pub(crate) rows: u8,
    pub(crate) layout: Layout,
    pub(crate) timing: Timing,
    pub(crate) clear_keeps_address: bool,
}

/// How the controller's lines are laid on the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// Rows 2 and 3 continue lines 0 and 1.
    Folded,
    /// One row, whose right half is line 1.
    Split,
    /// Two rows for each of two controllers.
    Stacked,
}

/// Where a cell gets its code.
pub(crate) struct Source {
    pub controller: usize,
    pub line: u8,
    pub position: u8,
}

impl Module {
    /// An HD44780 module of up to 40x4. A 16x1 is linear; over 80 cells take two controllers.
    pub const fn hd44780(cols: u8, rows: u8) -> Self {
        Self {
            name: "HD44780",
            cols,
            rows,
            layout: if rows > 2 && cols > 20 { Layout::Stacked } else { Layout::Folded },
            timing: Timing::SLOWEST,
            clear_keeps_address: false,
        }
    }

    /// The DM-LCD1601-412, or any other 16x1 whose right half starts at address 0x40.
    pub const fn dm_lcd1601_412() -> Self {
        Self { name: "DM-LCD1601-412", layout: Layout::Split, ..Self::hd44780(16, 1) }
    }

    /// The DM-COG1602-702, taken as a plain HD44780.
    pub const fn dm_cog1602_702() -> Self {
        Self { name: "DM-COG1602-702", ..Self::hd44780(16, 2) }
    }

    /// With a faster or slower controller. The default is the slowest that the datasheet allows.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.timing = timing;
        self
    }

    /// With a Clear that leaves the address counter where it was, as some Newhaven modules have.
    #[must_use]
    pub const fn with_clear_keeping_address(mut self) -> Self {
        self.clear_keeps_address = true;
        self
    }

    /// Columns and rows.
    pub const fn size(&self) -> (u8, u8) {
        (self.cols, self.rows)
    }

    /// What the controller needs.
    pub const fn timing(&self) -> Timing {
        self.timing
    }

    pub(crate) fn controllers(&self) -> usize {
        if self.layout == Layout::Stacked { 2 } else { 1 }
    }

    pub(crate) fn size_exists(&self) -> bool {
        (1..=40).contains(&self.cols) && (1..=4).contains(&self.rows)
    }

    pub(crate) fn suits(&self, bus: &Bus) -> bool {
        self.controllers() == 1 || bus.pin_map().is_none_or(|pins| pins.e2.is_some())
    }

    pub(crate) fn source(&self, col: u8, row: u8) -> Source {
        let half = self.cols / 2;
        let (controller, line, position) = match self.layout {
            Layout::Folded => (0, row % 2, col + row / 2 * self.cols),
            Layout::Split => (0, col / half, col % half),
            Layout::Stacked => (usize::from(row / 2), row % 2, col),
        };
        Source { controller, line, position }
    }
}
