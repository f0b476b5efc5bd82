//! The picture that a display should show.

use crate::dots::Dots;
use crate::{Appearance, Cell, Changes, Glyph, Revision, Size};

/// Dots that a widget made while drawing, such as the end of a bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The dots.
    pub glyph: Glyph,
    /// Whether a full block, not a blank, is shown when no slot is left.
    pub solid: bool,
}

impl Shape {
    pub(crate) fn fallback(&self) -> Cell {
        if self.solid { Cell::BLOCK } else { Cell::BLANK }
    }
}

/// The length of a stored shape: its glyph, and whether it is solid.
const SHAPE: usize = Glyph::WIDTH + 1;

/// Cells in reading order, the shapes that they use, and the [`Appearance`].
///
/// An owned frame is a `Frame<[u8; N]>`, and a reference to it coerces to `&Frame`. The bytes hold
/// the low half of each cell, then the high halves, then the shapes. A frame that shows only ASCII
/// has the first part alone, and so takes one byte for each cell.
#[derive(Debug)]
#[repr(C)]
pub struct Frame<Bytes: ?Sized = [u8]> {
    size: Size,
    cells: u8,
    unseen: core::cell::Cell<Changes>,
    revision: core::cell::Cell<u16>,
    appearance: Appearance,
    bytes: Bytes,
}

impl<const N: usize> Frame<[u8; N]> {
    /// A blank frame. `N` comes from [`Frame::bytes_for`], or is `size.cells()` for ASCII alone.
    pub const fn new(size: Size) -> Self {
        let mut bytes = [0; N];
        let mut cell = 0;
        while cell < size.cells() && cell < N {
            bytes[cell] = b' ';
            cell += 1;
        }
        Frame {
            size,
            cells: cell as u8,
            unseen: core::cell::Cell::new(Changes::ALL),
            revision: core::cell::Cell::new(0),
            appearance: Appearance::DEFAULT,
            bytes,
        }
    }
}

impl<Bytes: Clone> Clone for Frame<Bytes> {
    /// No display has seen any of the copy.
    fn clone(&self) -> Self {
        let (unseen, revision) = (Changes::ALL.into(), self.revision.clone());
        Frame { unseen, revision, bytes: self.bytes.clone(), ..*self }
    }
}

impl Frame {
    /// Enough bytes for any frame.
    pub const MAX_BYTES: usize = Frame::bytes_for(Size::MAX, Cell::MAX_SHAPES);

    /// The bytes needed for any character, and for `shapes` different shapes at once.
    pub const fn bytes_for(size: Size, shapes: usize) -> usize {
        2 * size.cells() + shapes * SHAPE
    }

    /// The size in cells.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The number of cells that it has bytes for.
    #[inline(always)]
    pub(crate) fn cell_count(&self) -> usize {
        self.cells.into()
    }

    /// The cell at `index` in reading order; a blank past the end.
    pub fn cell(&self, index: usize) -> Cell {
        let cells = usize::from(self.cells);
        match self.bytes.get(index) {
            Some(&low) if index < cells => {
                let high = self.bytes.get(cells + index).copied().unwrap_or(0);
                Cell::from_bits(u16::from_le_bytes([low, high]))
            }
            _ => Cell::BLANK,
        }
    }

    /// Changes the cell at `index` in reading order. Past the end, nothing happens.
    pub fn set(&mut self, index: usize, cell: Cell) {
        if index >= self.cells.into() {
            return;
        }
        let (mut column, mut row) = (index as u8, 0);
        // The bound keeps the optimiser from turning the loop into a division.
        while column >= self.size.columns && row < self.size.rows {
            (column, row) = (column - self.size.columns, row + 1);
        }
        self.open_row(row);
        self.store(index, cell);
    }

    /// Notes that `row` is about to change, and gives the index of its first cell.
    #[inline(always)]
    pub fn open_row(&mut self, row: u8) -> u8 {
        *self.unseen.get_mut() |= Changes::row(row);
        row.wrapping_mul(self.size.columns)
    }

    /// [`Frame::set`] in a row that has been [opened](Frame::open_row).
    #[inline(always)]
    pub fn store(&mut self, index: usize, cell: Cell) {
        let ([low, high], cells) = (cell.bits().to_le_bytes(), usize::from(self.cells));
        if index >= cells {
            return;
        }
        if let Some(place) = self.bytes.get_mut(cells + index) {
            *place = high;
            self.bytes[index] = low;
        } else if let Some(place) = self.bytes.get_mut(index) {
            *place = if high == 0 { low } else { b'?' };
        }
    }

    /// Shows `shape` in the cell at `index`, or its fallback if the frame has no room for it.
    pub fn set_shape(&mut self, index: usize, shape: Shape) {
        self.set(index, Cell::BLANK);
        let cell = match shape.glyph {
            Glyph::BLANK => Cell::BLANK,
            Glyph::BLOCK => Cell::BLOCK,
            _ => self.keep(shape),
        };
        self.set(index, cell);
    }

    /// The cell for `shape`, which is neither blank nor full, or its fallback if there is no room.
    /// It must be put to use before the next is kept.
    pub fn keep(&mut self, shape: Shape) -> Cell {
        let mut count = 0;
        while let Some(stored) = self.shape(Cell::from_bits(count)) {
            if stored == shape {
                return Cell::from_bits(count);
            }
            count += 1;
        }
        let used = self.shapes_in_use();
        let Some(index) = (0..count).find(|&index| used.wrapping_shr(index.into()) & 1 == 0) else {
            return shape.fallback();
        };
        let start = self.shape_start(index.into());
        if let Some(stored) = self.bytes.get_mut(start..).and_then(<[u8]>::first_chunk_mut) {
            let [a, b, c, d, e] = shape.glyph.to_dots();
            *stored = [a, b, c, d, e, shape.solid.into()];
        }
        Cell::from_bits(index)
    }

    /// The shape that `cell` stands for.
    #[inline]
    pub fn shape(&self, cell: Cell) -> Option<Shape> {
        let (&dots, fallback) = self.shape_dots(cell)?;
        Some(Shape { glyph: Glyph::from_dots(dots), solid: fallback == Cell::BLOCK })
    }

    /// The same as it is stored, with its fallback.
    #[inline(always)]
    pub(crate) fn shape_dots(&self, cell: Cell) -> Option<(&Dots, Cell)> {
        let start = self.shape_start(cell.shape_index()?);
        let [dots @ .., solid]: &[u8; SHAPE] = self.bytes.get(start..)?.first_chunk()?;
        Some((dots, if *solid != 0 { Cell::BLOCK } else { Cell::BLANK }))
    }

    /// The light, the contrast and the cursor.
    pub fn appearance(&self) -> &Appearance {
        &self.appearance
    }

    /// Changes the light, the contrast or the cursor.
    pub fn appearance_mut(&mut self) -> &mut Appearance {
        *self.unseen.get_mut() |= Changes::APPEARANCE;
        &mut self.appearance
    }

    /// Where this may be another picture than at `seen`, which is then brought up to date.
    /// Several displays can follow one frame, and one display several frames.
    #[inline]
    pub fn changed_since(&self, seen: &mut Revision) -> Changes {
        let revision = |count| Revision::new(core::ptr::from_ref(self).addr(), count);
        let (mut changes, mut count) = (self.unseen.get(), self.revision.get());
        let known = *seen == revision(count);
        if changes != Changes::NONE {
            count = count.wrapping_add(1);
            self.unseen.set(Changes::NONE);
            self.revision.set(count);
        } else if known {
            return changes;
        }
        if !known {
            changes = Changes::ALL;
        }
        *seen = revision(count);
        changes
    }

    /// The code of the cell at `index` of a [plain](crate::Source::PLAIN) frame, which has it.
    #[inline(always)]
    pub fn plain_code(&self, index: usize) -> Option<u8> {
        self.bytes.get(index).copied()
    }

    /// The [`Cell::common_code`] at `index`, in a frame of so many `cells` that is not plain.
    #[inline(always)]
    pub(crate) fn common_code(&self, cells: usize, index: usize) -> Option<u8> {
        if *self.bytes.get(cells + index)? != 0 {
            return None;
        }
        Cell::ascii(*self.bytes.get(index)?).common_code()
    }

    /// The low halves of the cells, and what follows them.
    #[inline(always)]
    fn halves(&self) -> (&[u8], &[u8]) {
        self.bytes.split_at_checked(self.cells.into()).unwrap_or_default()
    }

    fn shape_start(&self, index: usize) -> usize {
        2 * usize::from(self.cells) + index * SHAPE
    }

    /// A bit for each shape that a cell shows.
    fn shapes_in_use(&self) -> u32 {
        let ((low, high), mut used) = (self.halves(), 0);
        for (index, &low) in low.iter().enumerate() {
            if usize::from(low) < Cell::MAX_SHAPES && high.get(index) == Some(&0) {
                used |= 1 << low;
            }
        }
        used
    }
}
