//! A pixel display that stands in for a character module.
//!
//! Give a [`PixelDisplay`] the `DrawTarget` of the display's own driver.

use dotpanel_frame::typeface::RomGlyphs;
use dotpanel_frame::{Appearance, Cursor, Glyph, MAX_SLOTS, Rom, Size, rom};
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{self, Point};
use embedded_graphics_core::primitives::Rectangle;

use crate::driver::{AsyncLink, Capabilities, Driver, Encoded, Layout, Link, Op, Prices, Reset};
use crate::driver::{Transfer, Uploads};

/// The dots from one cell to the next, across.
const PITCH: u8 = Glyph::WIDTH as u8 + 1;
/// The channel of a transfer that paints the whole target. Any other transfer is one cell: its
/// column, its row and its dots.
const WIPE: u8 = 1;

/// Any `DrawTarget` of embedded-graphics as a display. Only the cells that change are drawn.
///
/// The panel is centred, at the largest whole scale that fits. A cell is 6x9 dots, or 6x8 if the
/// target is too low for that. A blinking cursor is shown as an inverted cell.
pub struct PixelDisplay<T: DrawTarget> {
    target: T,
    ink: T::Color,
    paper: T::Color,
    cell_ns: u32,
    drawn: bool,
    size: Size,
    origin: Point,
    scale: u8,
    /// The dots from one cell to the next, down.
    height: u8,
    letters: RomGlyphs,
    counter: u8,
    on: bool,
    cursor: Cursor,
    slots: [Glyph; MAX_SLOTS],
    codes: [u8; Size::MAX.cells()],
}

impl<T: DrawTarget> PixelDisplay<T> {
    /// Draws with `ink` on `paper`.
    pub fn new(target: T, ink: T::Color, paper: T::Color) -> Self {
        PixelDisplay {
            target,
            ink,
            paper,
            cell_ns: 100_000,
            drawn: false,
            size: Size::new(0, 0),
            origin: Point::zero(),
            scale: 0,
            height: 0,
            letters: RomGlyphs::of(&rom::A00),
            counter: 0,
            on: true,
            cursor: Cursor::HIDDEN,
            slots: [Glyph::BLANK; MAX_SLOTS],
            codes: [b' '; _],
        }
    }

    /// Declares how long a cell takes to draw, for updates with a budget. The default is 100 µs.
    #[must_use]
    pub fn with_cell_time_us(self, us: u16) -> Self {
        PixelDisplay { cell_ns: u32::from(us.clamp(1, 10_000)) * 1000, ..self }
    }

    /// Whether anything was drawn since the last call. If so, flush a target that has a buffer.
    pub fn take_drawn(&mut self) -> bool {
        core::mem::take(&mut self.drawn)
    }

    /// The target.
    pub fn target_mut(&mut self) -> &mut T {
        &mut self.target
    }

    /// Gives back the target.
    pub fn release(self) -> T {
        self.target
    }

    fn layout(&self) -> Layout {
        Layout::ring(self.size.columns, self.size.rows, self.size.columns)
    }

    fn encode_cell(&self, cell: u8, out: &mut Transfer) {
        let Some(&code) = self.codes.get(usize::from(cell)) else { return };
        let glyph = self.slots.get(usize::from(code)).copied();
        let mut rows = glyph.unwrap_or_else(|| self.letters.get(code)).rows();
        let cursor = if self.cursor.cell == cell { self.cursor } else { Cursor::HIDDEN };
        if cursor.underline {
            rows[Glyph::HEIGHT - 1] = Glyph::FULL_ROW;
        }
        let flip = if cursor.blink { Glyph::FULL_ROW } else { 0 };
        let (row, column) = self.layout().line_and_offset(cell);
        if row < self.size.rows {
            out.extend(&[column, row]);
            out.extend(&rows.map(|dots| if self.on { dots ^ flip } else { 0 }));
            out.close();
        }
    }

    /// Draws again the cell that loses the cursor and the one that gets it, or else all of them.
    fn show(&mut self, appearance: &Appearance, step: u8, out: &mut Transfer) -> Encoded {
        let cursor =
            if appearance.cursor.is_visible() { appearance.cursor } else { Cursor::HIDDEN };
        if step == 0 && self.on == appearance.on {
            if self.cursor == cursor {
                return Encoded::Done;
            }
            let leaves = self.cursor.is_visible() && (self.cursor.cell != cursor.cell);
            let cell = if leaves { self.cursor.cell } else { cursor.cell };
            self.cursor = if leaves { Cursor::HIDDEN } else { cursor };
            self.encode_cell(cell, out);
            return Encoded::Retry;
        }
        (self.on, self.cursor) = (appearance.on, cursor);
        self.encode_cell(step, out);
        if usize::from(step) + 1 < self.size.cells() { Encoded::More } else { Encoded::Done }
    }

    fn draw(&mut self, transfer: &Transfer) -> Result<(), T::Error> {
        self.drawn = true;
        if transfer.channel() == WIPE {
            return self.target.clear(self.paper);
        }
        let [column, row, rows @ ..] = transfer.bytes() else { return Ok(()) };
        let (scale, ink, paper) = (self.scale, self.ink, self.paper);
        let far = |cells: u8, pitch: u8| i32::from(cells) * i32::from(pitch) * i32::from(scale);
        let x = self.origin.x.saturating_add(far(*column, PITCH));
        let y = self.origin.y.saturating_add(far(*row, self.height));
        let [width, height] = [Glyph::WIDTH, Glyph::HEIGHT].map(|n| n as u32 * u32::from(scale));
        let lines = rows.iter().flat_map(|&dots| (0..scale).map(move |_| dots));
        let colours = lines.flat_map(|dots| {
            let line =
                (0..Glyph::WIDTH).map(move |x| if dots << x & 0x10 != 0 { ink } else { paper });
            line.flat_map(move |colour| (0..scale).map(move |_| colour))
        });
        let area = Rectangle::new(Point::new(x, y), geometry::Size::new(width, height));
        self.target.fill_contiguous(&area, colours)
    }
}

impl<T: DrawTarget> Driver for PixelDisplay<T> {
    const UPLOADS: Uploads = Uploads::Copied;

    #[inline]
    fn prepare(&mut self, size: Size, rom: &'static Rom) -> Option<Layout> {
        let room = self.target.bounding_box();
        // The last cells need no gap after them.
        let width = (u32::from(size.columns) * u32::from(PITCH)).checked_sub(1)?;
        let height = |pitch: u8| Some(u32::from(size.rows.checked_sub(1)?) * u32::from(pitch) + 8);
        self.height = if height(9)? <= room.size.height { 9 } else { 8 };
        let height = height(self.height)?;
        let spare = |scale: u8| {
            let across = room.size.width.checked_sub(width * u32::from(scale))?;
            Some((scale, across, room.size.height.checked_sub(height * u32::from(scale))?))
        };
        let (scale, across, down) = (1..=u8::MAX).map_while(spare).last()?;
        let Point { x, y } = room.top_left;
        self.origin = Point::new(
            x.saturating_add_unsigned(across >> 1),
            y.saturating_add_unsigned(down >> 1),
        );
        (self.size, self.scale, self.letters) = (size, scale, RomGlyphs::of(rom));
        (size.cells() <= self.codes.len()).then(|| self.layout())
    }

    fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::NONE;
        (capabilities.on_off, capabilities.cursor) = (true, true);
        capabilities
    }

    fn prices(&self) -> Prices {
        let mut prices = Prices::flat(self.cell_ns, 0, Prices::NEVER);
        prices.opening.in_place = Prices::NEVER;
        prices
    }

    fn encode(&mut self, op: Op<'_>, step: u8, out: &mut Transfer) -> Encoded {
        match op {
            Op::Reset(Reset::Repair) => {}
            Op::Reset(_) | Op::Clear => {
                (self.codes, self.cursor) = ([b' '; _], Cursor::HIDDEN);
                out.set_channel(WIPE);
                out.push(0);
                out.close();
            }
            Op::Appearance(appearance) => return self.show(appearance, step, out),
            Op::Address(position) => self.counter = position,
            Op::Glyph { slot, glyph } => self.slots[usize::from(slot) % MAX_SLOTS] = glyph,
            Op::Write(code) => {
                if let Some(kept) = self.codes.get_mut(usize::from(self.counter)) {
                    *kept = code;
                }
                if self.on {
                    self.encode_cell(self.counter, out);
                }
                let next = self.counter.wrapping_add(1);
                self.counter = if usize::from(next) < self.size.cells() { next } else { 0 };
            }
            _ => {}
        }
        Encoded::Done
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        let cells = if transfer.channel() == WIPE { self.size.cells() as u32 } else { 1 };
        self.cell_ns.saturating_mul(cells)
    }
}

impl<T: DrawTarget> Link for PixelDisplay<T> {
    type Error = T::Error;

    fn send(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), T::Error> {
        self.draw(transfer)
    }
}

/// Drawing never yields, since a `DrawTarget` is blocking.
impl<T: DrawTarget> AsyncLink for PixelDisplay<T> {
    type Error = T::Error;

    async fn send(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), T::Error> {
        self.draw(transfer)
    }
}
