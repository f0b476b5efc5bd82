//! Pixels in memory, and PNG.

use crate::Snap;
use embedded_graphics_core::pixelcolor::{Rgb888, RgbColor};
use embedded_graphics_core::prelude::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::sheet::{PAPER, Sheet};
use super::{Look, TooLarge};

/// More than most viewers open.
const MAX_PIXELS: u64 = 1 << 27;

pub struct Canvas {
    size: Size,
    /// Red, green and blue, in reading order.
    pixels: Vec<[u8; 3]>,
}

impl Canvas {
    pub fn new(size: Size) -> Canvas {
        Canvas { size, pixels: vec![parts(PAPER); size.width as usize * size.height as usize] }
    }

    pub fn fill(&mut self, area: Rectangle, colour: Rgb888) {
        let area = area.intersection(&Rectangle::new(Point::zero(), self.size));
        for y in area.rows() {
            let first = y as usize * self.size.width as usize + area.top_left.x as usize;
            self.pixels[first..][..area.size.width as usize].fill(parts(colour));
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = &[[u8; 3]]> {
        self.pixels.chunks(self.size.width as usize)
    }
}

fn parts(colour: Rgb888) -> [u8; 3] {
    [colour.r(), colour.g(), colour.b()]
}

/// `snaps` as one PNG file.
pub fn png(snaps: &[Snap], look: Look) -> Result<Vec<u8>, TooLarge> {
    let sheet = Sheet::new(snaps, look);
    let Size { width, height } = sheet.size;
    if u64::from(width) * u64::from(height) > MAX_PIXELS {
        return Err(TooLarge(format!(
            "the image would have {width} by {height} pixels, which is too many\n\
             help: use fewer snaps, or a lower `--scale`"
        )));
    }
    let mut canvas = Canvas::new(sheet.size);
    for pane in &sheet.panes {
        look.draw(pane.picture, pane.corner, |area, colour| canvas.fill(area, colour));
        sheet.draw_caption(pane, |area, colour| canvas.fill(area, colour));
    }
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgb);
    let pixels = canvas.pixels.as_flattened();
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(pixels));
    written.map_err(|error| TooLarge(error.to_string()))?;
    Ok(file)
}
