//! A `DrawTarget` as a display.

use std::convert::Infallible;

use dotpanel::drivers::{Glyph, PixelDisplay, rom};
use dotpanel::{Cursor, Error, Lcd, Repair};
use dotpanel_emulator::{Bench, Bus, Delay, Module};
use dotpanel_frame::{MAX_SLOTS, Palette, Shape, Source, typeface::rom_glyph};
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;

use crate::page::{Page, page_of};

/// It starts with every dot lit, and panics at a dot outside it.
struct Screen {
    lit: Vec<Vec<bool>>,
    drawn: usize,
}

impl OriginDimensions for Screen {
    fn size(&self) -> Size {
        Size::new(self.lit[0].len() as u32, self.lit.len() as u32)
    }
}

impl DrawTarget for Screen {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(at, colour) in pixels {
            self.lit[at.y as usize][at.x as usize] = colour.is_on();
            self.drawn += 1;
        }
        Ok(())
    }
}

type Oled = Lcd<PixelDisplay<Screen>, Delay, Page>;

fn oled(width: usize, height: usize) -> Oled {
    let screen = Screen { lit: vec![vec![true; width]; height], drawn: 0 };
    let delay = Bench::new(Module::hd44780(8, 1), Bus::Parallel4).unwrap().delay();
    Lcd::new(PixelDisplay::new(screen, BinaryColor::On, BinaryColor::Off), delay)
        .with_repair(Repair::OFF)
}

/// The dots that each cell of `page` should show.
fn glyphs(page: &Page) -> Vec<Glyph> {
    let mut codes = vec![0; page.frame().size().cells()];
    let palette = Palette::of(page, MAX_SLOTS as u8, &mut codes);
    let dots = |code| palette.glyph(code).unwrap_or(rom_glyph(&rom::A00, code));
    let mut glyphs: Vec<_> = codes.into_iter().map(dots).collect();
    let look = page.frame().appearance();
    let mut rows = glyphs[usize::from(look.cursor.cell)].rows();
    rows[7] |= if look.cursor.underline { 0x1F } else { 0 };
    glyphs[usize::from(look.cursor.cell)] =
        Glyph::new(rows.map(|row| if look.cursor.blink { !row } else { row }));
    if !look.on {
        glyphs.fill(Glyph::BLANK);
    }
    glyphs
}

/// Checks every dot of the screen, for cells that start at `origin` and are `pitch` dots high.
#[track_caller]
fn assert_drawn(lcd: &mut Oled, page: &Page, origin: (usize, usize), pitch: usize, scale: usize) {
    let (glyphs, columns) = (glyphs(page), usize::from(page.frame().size().columns));
    for (y, line) in lcd.module_mut().target_mut().lit.iter().enumerate() {
        for (x, &lit) in line.iter().enumerate() {
            let inside = x.checked_sub(origin.0).zip(y.checked_sub(origin.1));
            let wanted = inside.map(|(x, y)| (x / scale, y / scale)).is_some_and(|(x, y)| {
                let glyph = glyphs.get(y / pitch * columns + x / 6).filter(|_| x / 6 < columns);
                glyph.is_some_and(|glyph| glyph.is_lit(x % 6, y % pitch))
            });
            assert_eq!(lit, wanted, "at {x}, {y}");
        }
    }
}

#[test]
fn a_panel_is_centred_at_the_largest_scale_that_fits() {
    let cases = [
        ((128, 64), (20, 4), (4, 14), 9, 1),
        ((128, 32), (20, 4), (4, 0), 8, 1),
        ((128, 64), (8, 2), (17, 15), 9, 2),
    ];
    for ((width, height), (columns, rows), origin, pitch, scale) in cases {
        let (mut lcd, page) = (oled(width, height), page_of(columns, rows, &"Ag°█".repeat(20)));
        lcd.update(&page, 0).unwrap();
        assert_drawn(&mut lcd, &page, origin, pitch, scale);
    }
    let too_wide = oled(128, 64).update(&page_of(40, 2, ""), 0);
    assert_eq!(too_wide, Err(Error::Size { columns: 40, rows: 2 }));
}

#[test]
fn only_changed_cells_are_drawn() {
    let (mut lcd, mut page) = (oled(47, 17), page_of(8, 2, ""));
    let mut random = fastrand::Rng::with_seed(1);
    lcd.update(&page, 0).unwrap();
    for _ in 0..300 {
        let before = glyphs(&page);
        for _ in 0..random.u8(..6) {
            let (cell, glyph) = (random.usize(..16), Glyph::new([random.u8(1..14); 8]));
            match random.bool() {
                true => page.frame_mut().set_shape(cell, Shape { glyph, solid: false }),
                false => _ = page.print(cell, &random.char('a'..='c').to_string()),
            }
        }
        lcd.module_mut().target_mut().drawn = 0;
        lcd.module_mut().take_drawn();
        lcd.update(&page, 0).unwrap();
        assert_drawn(&mut lcd, &page, (0, 0), 9, 1);
        let changed = before.iter().zip(glyphs(&page)).filter(|(old, new)| *old != new).count();
        assert_eq!(lcd.module_mut().target_mut().drawn, changed * 40);
        assert_eq!(lcd.module_mut().take_drawn(), changed != 0);
    }
}

#[test]
fn the_cursor_moves_and_the_picture_goes_off_and_on() {
    let (mut lcd, mut page) = (oled(47, 17), page_of(8, 2, "Cursor on pixels"));
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let look = page.frame_mut().appearance_mut();
        look.cursor =
            Cursor { cell: random.u8(..3) * 7, underline: random.bool(), blink: random.bool() };
        look.on = random.u8(..4) != 0;
        let glyph = Glyph::new([random.u8(1..14); 8]);
        page.frame_mut().set_shape(random.usize(..16), Shape { glyph, solid: false });
        lcd.update(&page, 0).unwrap();
        assert_drawn(&mut lcd, &page, (0, 0), 9, 1);
    }
}
