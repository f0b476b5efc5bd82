//! Several pictures on one image, each under its name.

use crate::{Picture, Snap};
use dotpanel_frame::typeface::letter;
use embedded_graphics_core::pixelcolor::{Rgb888, RgbColor};
use embedded_graphics_core::prelude::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::Look;
use super::dots::{BEZEL, CELL, dots_of};

pub const PAPER: Rgb888 = Rgb888::WHITE;
/// A sheet grows sideways too once it has this many rows.
const USUAL_ROWS: usize = 4;

pub struct Sheet<'s> {
    pub look: Look,
    pub size: Size,
    pub panes: Vec<Pane<'s>>,
    /// The pixels in a dot of a caption.
    pub caption_scale: u32,
}

pub struct Pane<'s> {
    pub name: &'s str,
    pub picture: &'s Picture,
    pub corner: Point,
    /// The room for the name. A lone picture has none.
    pub caption: Option<Rectangle>,
}

impl<'s> Sheet<'s> {
    /// Lays `snaps` out in reading order.
    pub fn new(snaps: &'s [Snap], look: Look) -> Sheet<'s> {
        let count = snaps.len();
        let one = snaps.first().map_or(Size::zero(), |(_, picture)| look.size(picture));
        let caption_scale = (look.scale / 2).max(1);
        let (gap, heading) = match count {
            0 | 1 => (0, 0),
            _ => (3 * look.scale, (CELL.height + 2) * caption_scale),
        };
        let columns = count.div_ceil(USUAL_ROWS).min(count.isqrt()).max(1) as u32;
        let pitch = one + Size::new(gap, gap + heading);
        let panes = (0..).zip(snaps).map(|(index, (name, picture))| {
            let place = Size::new(index % columns, index / columns).component_mul(pitch);
            let top = Point::zero() + place + Size::new_equal(gap);
            let caption = (count > 1).then(|| Rectangle::new(top, Size::new(one.width, heading)));
            Pane { name, picture, corner: top + Size::new(0, heading), caption }
        });
        let grid = Size::new(columns, (count as u32).div_ceil(columns));
        let size = grid.component_mul(pitch) + Size::new_equal(gap);
        Sheet { look, size, panes: panes.collect(), caption_scale }
    }

    /// Draws the name of `pane` in the displays' typeface. One that is too long ends in dots.
    pub fn draw_caption(&self, pane: &Pane<'_>, mut fill: impl FnMut(Rectangle, Rgb888)) {
        let Some(area) = pane.caption else { return };
        let scale = self.caption_scale;
        let room = (area.size.width / (CELL.width * scale)) as usize;
        let mut text: Vec<char> = pane.name.chars().collect();
        if text.len() > room {
            text.splice(room.saturating_sub(2).., ['.', '.']);
        }
        for (column, character) in (0..).zip(text) {
            let Some(letter) = letter(character).or(letter('?')) else { continue };
            for (offset, _) in dots_of(letter.glyph).filter(|&(_, lit)| lit) {
                let corner = area.top_left + (offset + CELL.x_axis() * column) * scale;
                fill(Rectangle::new(corner, Size::new_equal(scale)), BEZEL);
            }
        }
    }
}
