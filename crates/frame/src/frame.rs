//! The picture that should be on the glass.

use core::ops::Range;

use crate::{Appearance, Cell, Changes, Glyph, Revision, Size, Strip};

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

/// The mark in a stored shape's first row for [`Shape::solid`].
const SOLID: u8 = 0x80;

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
        2 * size.cells() + shapes * Glyph::HEIGHT
    }

    /// The size in cells.
    pub fn size(&self) -> Size {
        self.size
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
        self.strip(index..index.wrapping_add(1)).set(0, cell);
    }

    /// Those of `cells` that the frame has, to change them.
    #[inline]
    pub fn strip(&mut self, cells: Range<usize>) -> Strip<'_> {
        let (first, end) = (cells.start, cells.end.min(self.cells.into()));
        match self.bytes.split_at_mut_checked(self.cells.into()) {
            Some((low, high)) if first < end => {
                *self.unseen.get_mut() |= Changes::of(first..end);
                let skipped = first.min(high.len());
                Strip { low: &mut low[first..end], high: &mut high[skipped..] }
            }
            _ => Strip::default(),
        }
    }

    /// Shows `shape` in the cell at `index`, or its fallback if the frame has no room for it.
    pub fn set_shape(&mut self, index: usize, shape: Shape) {
        self.set(index, Cell::BLANK);
        let cell = if shape.glyph == Glyph::BLANK {
            Cell::BLANK
        } else if shape.glyph == Glyph::BLOCK {
            Cell::BLOCK
        } else {
            self.store(shape).unwrap_or(shape.fallback())
        };
        self.set(index, cell);
    }

    /// The shape that `cell` stands for.
    pub fn shape(&self, cell: Cell) -> Option<Shape> {
        let start = self.shape_start(cell.shape_index()?);
        let rows: &[u8; Glyph::HEIGHT] = self.bytes.get(start..)?.first_chunk()?;
        Some(Shape { glyph: Glyph::new(*rows), solid: rows[0] & SOLID != 0 })
    }

    /// The light, the contrast and the cursor.
    pub fn appearance(&self) -> &Appearance {
        &self.appearance
    }

    /// Changes the light, the contrast or the cursor.
    pub fn appearance_mut(&mut self) -> &mut Appearance {
        *self.unseen.get_mut() |= Changes::FIRST;
        &mut self.appearance
    }

    /// Where this may be another picture than at `seen`, which is then brought up to date.
    /// Several displays can follow one frame, and one display several frames.
    #[inline]
    pub fn changed_since(&self, seen: &mut Revision) -> Changes {
        let revision = || Revision::new(core::ptr::from_ref(self).addr(), self.revision.get());
        let (unseen, up_to_date) = (self.unseen.get(), *seen == revision());
        if unseen == Changes::NONE && up_to_date {
            return Changes::NONE;
        }
        self.unseen.set(Changes::NONE);
        if unseen != Changes::NONE {
            self.revision.update(|count| count.wrapping_add(1));
        }
        *seen = revision();
        if up_to_date { unseen } else { Changes::ALL }
    }

    /// Copies to `codes` the [`Cell::common_code`]s from the cell `first` on, and returns how many
    /// it copied. It may stop early, and does so at the first cell that has none.
    #[inline(never)]
    pub(crate) fn copy_common(&self, first: usize, codes: &mut [u8]) -> usize {
        let cells = usize::from(self.cells);
        if first >= cells || self.bytes.len() < 2 * cells {
            return 0;
        }
        let (low, high) = (&self.bytes[first..cells], &self.bytes[cells + first..2 * cells]);
        let len = codes.len().min(low.len());
        let mut index = 0;
        while index < len && high[index] == 0 && Cell::ascii(low[index]).common_code().is_some() {
            codes[index] = low[index];
            index += 1;
        }
        index
    }

    /// The code of the cell at `index` of a [plain](crate::Source::PLAIN) frame, which has it.
    #[inline(always)]
    pub fn plain_code(&self, index: usize) -> Option<u8> {
        self.bytes.get(index).copied()
    }

    /// The low half of every cell.
    pub(crate) fn low_bytes(&self) -> &[u8] {
        self.bytes.get(..usize::from(self.cells)).unwrap_or(&[])
    }

    fn shape_start(&self, index: usize) -> usize {
        2 * usize::from(self.cells) + index * Glyph::HEIGHT
    }

    /// Finds an equal shape, or else overwrites one that no cell uses.
    fn store(&mut self, shape: Shape) -> Option<Cell> {
        let entries = (0..Cell::MAX_SHAPES as u16).map(Cell::from_bits);
        let mut entries = entries.map_while(|cell| Some((cell, self.shape(cell)?)));
        if let Some((cell, _)) = entries.find(|(_, stored)| *stored == shape) {
            return Some(cell);
        }
        let mut used = 0u32;
        for (index, &low) in self.low_bytes().iter().enumerate() {
            if usize::from(low) < Cell::MAX_SHAPES && self.cell(index).shape_index().is_some() {
                used |= 1 << low;
            }
        }
        let free = (0..Cell::MAX_SHAPES).find(|index| used >> index & 1 == 0)?;
        let start = self.shape_start(free);
        let rows: &mut [u8; Glyph::HEIGHT] = self.bytes.get_mut(start..)?.first_chunk_mut()?;
        *rows = *shape.glyph.rows();
        if shape.solid {
            rows[0] |= SOLID;
        }
        Some(Cell::from_bits(free as u16))
    }
}
