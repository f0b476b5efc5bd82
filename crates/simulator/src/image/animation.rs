//! GIF.

use std::io::{self, Write};
use std::ops::Range;

use embedded_graphics_core::prelude::{Point, Size};
use gif::{Encoder, EncodingError, Frame, Repeat};

use super::Look;
use super::camera::Shot;
use super::canvas::Canvas;

/// Browsers slow down a frame that is shorter than this many hundredths of a second.
const LEAST_DELAY: u64 = 2;

/// Writes `film` as a GIF that loops, and tells `progress` how many of its shots are done.
pub fn gif(
    film: &[Shot],
    look: Look,
    out: &mut impl Write,
    progress: impl FnMut(usize),
) -> io::Result<()> {
    encode(film, look, out, progress).map_err(|error| match error {
        EncodingError::Io(error) => error,
        other => io::Error::other(other),
    })
}

fn encode(
    film: &[Shot],
    look: Look,
    out: &mut impl Write,
    mut progress: impl FnMut(usize),
) -> Result<(), EncodingError> {
    let size = film.first().map_or(Size::zero(), |(picture, _)| look.size(picture));
    let mut encoder = Encoder::new(out, size.width as u16, size.height as u16, &[])?;
    encoder.set_repeat(Repeat::Infinite)?;

    // Delays come from the running total, so that rounding does not add up to a drift.
    let (mut clock_ms, mut written, mut before) = (0, 0, None);
    for (index, (picture, time)) in film.iter().enumerate() {
        progress(index);
        clock_ms += time;
        let mut delay = (clock_ms + 5) / 10 - written;
        if delay < LEAST_DELAY && index + 1 < film.len() {
            continue;
        }
        written += delay;
        let mut canvas = Canvas::new(size);
        look.draw(picture, Point::zero(), |area, colour| canvas.fill(area, colour));
        let mut frame = difference(before.as_ref(), &canvas, size);
        loop {
            frame.delay = u16::try_from(delay.max(LEAST_DELAY)).unwrap_or(u16::MAX);
            encoder.write_frame(&frame)?;
            delay = delay.saturating_sub(frame.delay.into());
            if delay == 0 {
                break;
            }
            frame = difference(Some(&canvas), &canvas, size);
        }
        before = Some(canvas);
    }
    encoder.into_inner().map(drop)
}

/// A frame with the rows of `after` from the first that has changed to the last.
fn difference(before: Option<&Canvas>, after: &Canvas, size: Size) -> Frame<'static> {
    let rows: Range<usize> = before.map_or(0..size.height as usize, |before| {
        let pairs = before.rows().zip(after.rows()).enumerate();
        let mut changed = pairs.filter(|(_, (old, new))| old != new).map(|(row, _)| row);
        let first = changed.next().unwrap_or(0);
        first..changed.last().unwrap_or(first) + 1
    });
    // A picture has four colours.
    let mut palette: Vec<[u8; 3]> = Vec::new();
    let pixels = after.rows().take(rows.end).skip(rows.start).flatten().map(|colour| {
        palette.iter().position(|known| known == colour).unwrap_or_else(|| {
            palette.push(*colour);
            palette.len() - 1
        }) as u8
    });
    let pixels: Vec<u8> = pixels.collect();
    let (width, height) = (size.width as u16, rows.len() as u16);
    let mut frame = Frame::from_palette_pixels(width, height, pixels, palette.as_flattened(), None);
    frame.top = rows.start as u16;
    frame
}
