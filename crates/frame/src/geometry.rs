//! Sizes and rectangles, in cells.

/// The size of a display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    /// Cells in a row.
    pub columns: u8,
    /// Rows of cells.
    pub rows: u8,
}

impl Size {
    /// The largest character display made.
    pub const MAX: Size = Size::new(40, 4);

    /// A size of `columns` by `rows`.
    pub const fn new(columns: u8, rows: u8) -> Size {
        Size { columns, rows }
    }

    /// The number of cells.
    pub const fn cells(self) -> usize {
        self.columns as usize * self.rows as usize
    }

    /// The whole display as an area.
    #[doc(hidden)]
    pub const fn area(self) -> Area {
        Area { column: 0, row: 0, width: self.columns, height: self.rows }
    }
}

/// A rectangle of cells. Columns and rows count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    /// The leftmost column.
    pub column: u8,
    /// The top row.
    pub row: u8,
    /// The number of columns.
    pub width: u8,
    /// The number of rows.
    pub height: u8,
}
