//! Random frames.

use dotpanel_emulator as emulator;
use dotpanel_frame::scene::Scene;
use dotpanel_frame::{Appearance, Cell, Cursor, Glyph, Palette, Rom, Size, Source};
use fastrand::Rng;

/// With the codes that some firmware takes as a command, and one that differs between ROMs.
const LETTERS: [char; 12] = [' ', ' ', ' ', 'a', 'b', 'R', 'S', '0', '7', '|', '°', '█'];

pub struct Painter {
    pub scene: Scene<'static>,
    slots: u8,
    /// The shapes that it draws.
    shapes: Vec<Glyph>,
    pub random: Rng,
}

impl Painter {
    /// A blank frame. A module with `fixed` glyphs has no shapes but the ends of bars.
    pub fn new(size: Size, rom: &'static Rom, slots: u8, fixed: bool, seed: u64) -> Painter {
        let mut random = Rng::with_seed(seed);
        let mut shapes: Vec<_> = (1..5).map(Glyph::columns).collect();
        if !fixed {
            shapes.extend((0..8).map(|_| Glyph::new(random.u64(..).to_le_bytes())));
        }
        let mut scene = Scene::new(size);
        scene.rom = rom;
        Painter { scene, slots, shapes, random }
    }

    pub fn size(&self) -> Size {
        self.scene.frame().size()
    }

    pub fn appearance_mut(&mut self) -> &mut Appearance {
        self.scene.frame_mut().appearance_mut()
    }

    pub fn set(&mut self, cell: usize, letter: char) {
        self.scene.frame_mut().set(cell, Cell::new(letter));
    }

    pub fn fill(&mut self, letter: char) {
        (0..self.size().cells()).for_each(|cell| self.set(cell, letter));
    }

    /// Gives `count` cells random contents.
    pub fn scatter(&mut self, count: usize) {
        let cells = self.size().cells();
        let mut cell = 0;
        for _ in 0..count {
            cell = if self.random.u8(..3) == 0 {
                self.random.usize(..cells)
            } else {
                (cell + 1) % cells
            };
            if self.random.u8(..4) == 0 {
                let glyph = self.shapes[self.random.usize(..self.shapes.len())];
                self.scene.draw(cell, glyph);
            } else {
                let letter = LETTERS[self.random.usize(..LETTERS.len())];
                self.set(cell, letter);
            }
        }
    }

    /// Changes a few cells or most of them, and sometimes the cursor.
    pub fn change(&mut self) {
        let cells = self.size().cells();
        match self.random.u8(..8) {
            0 => self.fill(' '),
            1 | 2 => self.scatter(cells),
            3 => {
                let (cell, style) = (self.random.usize(..cells) as u8, self.random.u8(..4));
                let cursor = Cursor { cell, underline: style & 1 != 0, blink: style & 2 != 0 };
                self.appearance_mut().cursor = cursor;
            }
            _ => {}
        }
        let few = self.random.usize(1..5);
        self.scatter(few);
    }

    /// What each cell of the display should show.
    pub fn picture(&self) -> Vec<emulator::Cell> {
        let mut codes = vec![0; self.size().cells()];
        let palette = Palette::of(&self.scene, self.slots, &mut codes);
        let cell = |code: u8| match palette.glyph(code) {
            Some(glyph) => emulator::Cell::Dots(glyph.rows()),
            None => emulator::Cell::Rom(code),
        };
        codes.into_iter().map(cell).collect()
    }
}
