//! The picture that a display should show.

use crate::dots::{self, Dots};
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
    /// As a frame holds it.
    #[inline(always)]
    pub fn to_stored(self) -> StoredShape {
        let [a, b, c, d, e] = self.glyph.to_dots();
        [a, b, c, d, e, self.solid.into()]
    }

    /// The cell that shows it, if it is all dark or all lit.
    #[inline(always)]
    pub fn as_cell(self) -> Option<Cell> {
        dots::is_even(&self.glyph.to_dots()).map(Shape::plain)
    }

    #[inline(always)]
    fn plain(solid: bool) -> Cell {
        if solid { Cell::BLOCK } else { Cell::BLANK }
    }
}

const SHAPE: usize = Glyph::WIDTH + 1;
/// The dots of a [`Shape`], and whether it is solid.
pub type StoredShape = [u8; SHAPE];

/// Cells in reading order, the shapes that they use, and the [`Appearance`].
///
/// An owned frame is a `Frame<[u8; N]>`, and a reference to it coerces to `&Frame`. The bytes hold
/// the low half of each cell, then the high halves, then the shapes. A frame that shows only Latin-1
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
    /// A blank frame. `N` comes from [`Frame::bytes_for`], or is `size.cells()` for Latin-1 alone.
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
        self.cell_of(self.cell_count(), index)
    }

    /// The same, for a caller to whom the number of `cells` is a constant.
    #[inline(always)]
    pub(crate) fn cell_of(&self, cells: usize, index: usize) -> Cell {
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
        self.store(self.cell_count(), index, cell);
    }

    /// Notes that `row` is about to change.
    #[inline(always)]
    pub fn open_row(&mut self, row: u8) {
        *self.unseen.get_mut() |= Changes::row(row);
    }

    /// [`Frame::set`] in a row that has been [opened](Frame::open_row), for a caller to whom the
    /// number of `cells` is a constant.
    #[inline(always)]
    pub fn store(&mut self, cells: usize, index: usize, cell: Cell) {
        let [low, high] = cell.bits().to_le_bytes();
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

    /// Blanks a frame of so many `cells`.
    #[inline(always)]
    pub fn clear(&mut self, cells: usize) {
        *self.unseen.get_mut() |= Changes::ROWS;
        for (index, byte) in self.bytes.iter_mut().enumerate().take(2 * cells) {
            // Two loops would link `memset`.
            *byte = if index < cells { b' ' } else { 0 };
        }
    }

    /// Shows `shape` in the cell at `index`, or its fallback if the frame has no room for it.
    pub fn set_shape(&mut self, index: usize, shape: Shape) {
        self.set(index, Cell::BLANK);
        let cell =
            shape.as_cell().unwrap_or_else(|| self.keep(self.cell_count(), &shape.to_stored()));
        self.set(index, cell);
    }

    /// The cell for `shape` in a frame of so many `cells`, or its fallback if there is no room. It
    /// must be put to use before the next is kept, and have no [`Shape::as_cell`].
    #[inline(always)]
    pub fn keep(&mut self, cells: usize, shape: &StoredShape) -> Cell {
        let [dots @ .., solid] = shape;
        let Some((halves, shapes)) = self.bytes.split_at_mut_checked(2 * cells) else {
            return Shape::plain(*solid != 0);
        };
        let shapes: &mut [StoredShape] = shapes.as_chunks_mut().0;
        let is_same = |&index: &usize| {
            let [other @ .., other_solid] = &shapes[index];
            dots::differing_rows(other, dots) == 0 && other_solid == solid
        };
        let is_free = |&index: &usize| {
            !(0..cells).any(|cell| halves[cell] == index as u8 && halves[cells + cell] == 0)
        };
        let mut all = 0..shapes.len().min(Cell::MAX_SHAPES);
        let Some(index) = all.clone().find(is_same).or_else(|| all.find(is_free)) else {
            return Shape::plain(*solid != 0);
        };
        if let Some([other @ .., other_solid]) = shapes.get_mut(index) {
            dots::overwrite(other, dots);
            *other_solid = *solid;
        }
        Cell::from_bits(index as u16)
    }

    /// The shape that `cell` stands for.
    #[inline]
    pub fn shape(&self, cell: Cell) -> Option<Shape> {
        let (&dots, fallback) = self.shape_dots(self.cell_count(), cell)?;
        Some(Shape { glyph: Glyph::from_dots(dots), solid: fallback == Cell::BLOCK })
    }

    /// The same as it is stored in a frame of so many `cells`, with its fallback.
    #[inline(always)]
    pub(crate) fn shape_dots(&self, cells: usize, cell: Cell) -> Option<(&Dots, Cell)> {
        let shapes: &[StoredShape] = self.bytes.get(2 * cells..)?.as_chunks().0;
        let [dots @ .., solid] = shapes.get(cell.shape_index()?)?;
        Some((dots, Shape::plain(*solid != 0)))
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
    #[inline(always)]
    pub fn changed_since(&self, seen: &mut Revision) -> Changes {
        let revision = |count| Revision::new(core::ptr::from_ref(self).addr(), count);
        let (unseen, known) = (self.unseen.get(), *seen == revision(self.revision.get()));
        if unseen != Changes::NONE {
            self.unseen.set(Changes::NONE);
            self.revision.set(self.revision.get().wrapping_add(1));
        }
        *seen = revision(self.revision.get());
        if known { unseen } else { Changes::ALL }
    }

    /// The code of the cell at `index` of a [plain](crate::Source::PLAIN) frame, which has it.
    #[inline(always)]
    pub fn plain_code(&self, index: usize) -> Option<u8> {
        self.bytes.get(index).copied()
    }

    /// The [`Cell::common_code`] at `index`, in a frame of so many `cells` that is not plain.
    #[inline(always)]
    pub(crate) fn common_code(&self, cells: usize, index: usize) -> Option<u8> {
        if self.bytes.get(cells + index).is_some_and(|&high| high != 0) {
            return None;
        }
        Cell::ascii(*self.bytes.get(index)?).common_code()
    }
}
