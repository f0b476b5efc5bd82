//! The frames of a run as the contents of a controller, for senders that have no slot allocator.

use anyhow::{Result, ensure};
use dotpanel_emulator::{Bench, Cell};

use super::run::{Run, Shot};

pub type Dots = [u8; 8];

/// What no row of dots can be. It stands in a slot that has had no glyph yet.
pub const UNUSED: u8 = b'~';

#[derive(Clone)]
pub struct Image {
    /// In reading order.
    pub codes: Vec<u8>,
    pub slots: [Dots; 8],
}

impl Image {
    /// Before anything is sent.
    pub fn unknown(cells: usize) -> Image {
        Image { codes: vec![0x0F; cells], slots: [[UNUSED; 8]; 8] }
    }

    /// The slots that differ from those of `old`.
    pub fn new_glyphs<'a>(&'a self, old: &'a Image) -> impl Iterator<Item = (u8, Dots)> {
        (0..).zip(self.slots).filter(|&(slot, dots)| old.slots[usize::from(slot)] != dots)
    }
}

impl Shot {
    /// The different glyphs on the display.
    pub fn glyphs(&self) -> Vec<Dots> {
        distinct(self.cells.iter().filter_map(|cell| match cell {
            Cell::Dots(dots) => Some(*dots),
            _ => None,
        }))
    }
}

fn distinct(glyphs: impl Iterator<Item = Dots>) -> Vec<Dots> {
    glyphs.fold(Vec::new(), |mut seen, glyph| {
        seen.extend((!seen.contains(&glyph)).then_some(glyph));
        seen
    })
}

impl Run {
    /// Each glyph has a slot of its own, as it would be given by hand, and is loaded when it is
    /// first shown. With more than eight in the run, they take the slots that dotpanel chose.
    pub fn images(&self) -> Vec<Image> {
        let all = distinct(self.shots.iter().flat_map(Shot::glyphs));
        let fixed = |dots| all.iter().position(|other| *other == dots).filter(|_| all.len() <= 8);
        self.images_by(|dots, ours| fixed(dots).map_or(ours, |slot| slot as u8))
    }

    /// `slot_for` is given a cell's dots and the slot that dotpanel chose.
    pub fn images_by(&self, slot_for: impl Fn(Dots, u8) -> u8) -> Vec<Image> {
        let mut image = Image::unknown(self.display.size.cells());
        let mut images = Vec::new();
        for shot in &self.shots {
            image.codes.clone_from(&shot.codes);
            for (code, cell) in image.codes.iter_mut().zip(&shot.cells) {
                if let Cell::Dots(dots) = *cell {
                    *code = slot_for(dots, *code);
                    image.slots[usize::from(*code)] = dots;
                }
            }
            images.push(image.clone());
        }
        images
    }

    /// The time that `send` takes on `bench` to go from each of `images` to the next. Fails unless
    /// the display then shows what dotpanel's did.
    pub fn replay(
        &self,
        images: &[Image],
        bench: &Bench,
        mut send: impl FnMut(&Image, &Image) -> Result<()>,
    ) -> Result<u64> {
        let mut old = &Image::unknown(self.display.size.cells());
        for (index, (image, shot)) in images.iter().zip(&self.shots).enumerate() {
            send(old, image)?;
            let glass = bench.glass();
            ensure!(glass.display_on && glass.cells == shot.cells, "frame {index} is\n{glass}");
            if index == 0 {
                bench.take_counts();
            }
            old = image;
        }
        Ok(bench.counts().bus_ns)
    }
}
