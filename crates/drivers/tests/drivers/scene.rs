//! Frames for tests, and the displays that show them.

use dotpanel_drivers::{Driver, Hd44780, Lcd, Link, Pcf8574, Repair};
use dotpanel_emulator::{self as emulator, Bench, Bus, Delay, I2c, Module};
use dotpanel_frame::{Glyph, MAX_SLOTS, Palette, Size, Source, scene};

pub type Scene = scene::Scene<'static>;

pub fn blank(columns: u8, rows: u8) -> Scene {
    Scene::new(Size::new(columns, rows))
}

/// Text in every cell, and `glyphs` different glyphs.
pub fn full(columns: u8, rows: u8, glyphs: u8) -> Scene {
    let mut scene = blank(columns, rows);
    scene.print(0, &"abcdefghijklmnopqrstuvw".repeat(7));
    (1..=glyphs).for_each(|glyph| _ = scene.draw(usize::from(glyph - 1), Glyph::new([glyph; 8])));
    scene
}

/// What these tests do with a scene.
pub trait Probing: Source + Sized {
    /// Changes a few cells, or now and then all of them, to text and glyphs.
    fn scribble(&mut self, rng: &mut fastrand::Rng) -> &mut Self;

    fn cells(&self) -> usize {
        self.frame().size().cells()
    }

    /// What each cell of the display should show.
    fn picture(&self) -> Vec<emulator::Cell> {
        let mut codes = vec![0; self.cells()];
        let palette = Palette::of(self, MAX_SLOTS as u8, &mut codes);
        let cell = |code: u8| match palette.glyph(code) {
            Some(glyph) => emulator::Cell::Dots(glyph.rows()),
            None => emulator::Cell::Rom(code),
        };
        codes.into_iter().map(cell).collect()
    }

    fn is_on(&self, bench: &Bench) -> bool {
        let glass = bench.glass();
        glass.cells == self.picture() && glass.display_on
    }

    #[track_caller]
    fn assert_on(&self, bench: &Bench) {
        assert!(self.is_on(bench), "{bench:?} shows another picture:\n{}", bench.glass());
    }
}

impl Probing for Scene {
    fn scribble(&mut self, rng: &mut fastrand::Rng) -> &mut Scene {
        if rng.u8(..6) == 0 {
            self.print(0, &" ".repeat(self.cells()));
        }
        for _ in 0..rng.u8(..12) {
            let (cell, dots) = (rng.usize(..self.cells()), rng.u8(1..7));
            match rng.u8(..4) {
                0 => self.draw(cell, Glyph::new([dots; 8])),
                1 => self.draw(cell, Glyph::new([1, 2, dots, 4, 5, dots & 1, 7, 8])),
                _ => self.print(cell, ["x", "  ", "1234", "°C"][rng.usize(..4)]),
            };
        }
        self
    }
}

/// `module` without repair.
pub fn quiet<M: Driver + Link>(bench: &Bench, module: M) -> Lcd<M, Delay, Scene> {
    Lcd::new(module, bench.delay()).with_repair(Repair::OFF)
}

/// A blank scene on a started display behind the usual backpack, without repair.
pub fn backpack(columns: u8, rows: u8) -> (Bench, Lcd<Hd44780<Pcf8574<I2c>>, Delay, Scene>, Scene) {
    let bench = Bench::new(Module::hd44780(columns, rows), Bus::PCF8574).unwrap();
    let mut lcd = quiet(&bench, Hd44780::pcf8574(bench.i2c(), 0x27));
    let scene = blank(columns, rows);
    lcd.update(&scene, 0).unwrap();
    bench.take_counts();
    (bench, lcd, scene)
}

/// Whether each cell of `now` is its old or its new self, or if it changes, blank or a mix of rows.
pub fn is_steady(old: &[emulator::Cell], now: &[emulator::Cell], new: &[emulator::Cell]) -> bool {
    use emulator::Cell::{Dots, Rom};
    old.iter().zip(now).zip(new).all(|((old, now), new)| match (old, now, new) {
        (Dots(old), Dots(now), Dots(new)) => (0..8).all(|y| now[y] == old[y] || now[y] == new[y]),
        _ => now == old || now == new || old != new && *now == Rom(b' '),
    })
}

/// Runs `$body` with an HD44780 of `$size` on each bus, from a setup that `$adjust` has changed.
macro_rules! on_each_bus {
    ($size:expr, $adjust:expr, |$bench:ident, $module:ident| $body:block) => {{
        use dotpanel_drivers::{Hd44780, PinMap};
        use dotpanel_emulator::{self as emulator, Bus, Line, Module, Setup};
        let (columns, rows): (u8, u8) = $size;
        let build = |bus| $adjust(Setup::new(Module::hd44780(columns, rows), bus)).build().unwrap();
        if columns > 20 && rows > 2 {
            let $bench = build(Bus::Pcf8574 { address: 0x27, pins: emulator::PinMap::YWROBOT_40X4 });
            let $module = Hd44780::pcf8574($bench.i2c(), 0x27).with_pins(PinMap::YWROBOT_40X4);
            $body
            let $bench = build(Bus::Parallel4);
            let $module = Hd44780::parallel4($bench.pin(Line::Rs), $bench.pin(Line::E), $bench.data4())
                .with_second_enable($bench.pin(Line::E2));
            $body
        } else {
            let $bench = build(Bus::PCF8574);
            let $module = Hd44780::pcf8574($bench.i2c(), 0x27);
            $body
            let $bench = build(Bus::Parallel4);
            let $module = Hd44780::parallel4($bench.pin(Line::Rs), $bench.pin(Line::E), $bench.data4());
            $body
            let $bench = build(Bus::Parallel8);
            let $module = Hd44780::parallel8($bench.pin(Line::Rs), $bench.pin(Line::E), $bench.data8());
            $body
        }
    }};
}
pub(crate) use on_each_bus;
