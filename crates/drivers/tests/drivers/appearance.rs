//! The light, the display's switch and the cursor are diffed like cells.

use dotpanel_drivers::Hd44780;
use dotpanel_emulator::{Bench, Bus, Line, Module};
use dotpanel_frame::{Colour, Cursor, Glyph};

use crate::scene::{Probing, backpack, blank, on_each_bus, quiet};

#[test]
fn a_backpack_switches_its_light_with_one_byte_and_ignores_what_it_lacks() {
    let (bench, mut lcd, mut scene) = backpack(16, 2);
    assert!(lcd.capabilities().backlight && !lcd.capabilities().colour);
    for (level, bytes) in [(0, 2), (0, 0), (1, 2), (200, 0)] {
        let appearance = scene.frame_mut().appearance_mut();
        (appearance.backlight, appearance.contrast) = (level, level);
        appearance.colour = Colour::new(level, 0, 9);
        lcd.update(&scene, 0).unwrap();
        assert_eq!(bench.glass().backlight.is_on(), level != 0);
        assert_eq!(bench.take_counts().bytes, bytes, "with the I2C address");
    }
}

#[test]
fn a_gpio_pin_switches_the_light() {
    let bench = Bench::new(Module::hd44780(16, 2), Bus::Parallel4).unwrap();
    let module = Hd44780::parallel4(bench.pin(Line::Rs), bench.pin(Line::E), bench.data4());
    let mut lcd = quiet(&bench, module.with_backlight(bench.pin(Line::Backlight)));
    let mut scene = blank(16, 2);
    for level in [255, 0, 9] {
        scene.frame_mut().appearance_mut().backlight = level;
        lcd.update(scene.print(0, &level.to_string()), 0).unwrap();
        assert_eq!(bench.glass().backlight.is_on(), level != 0);
    }
    bench.assert_no_violations();
}

#[test]
fn the_display_goes_off_and_on_with_one_instruction() {
    let (bench, mut lcd, mut scene) = backpack(16, 2);
    for (on, instructions) in [(false, 1), (false, 0), (true, 1)] {
        scene.frame_mut().appearance_mut().on = on;
        lcd.update(&scene, 0).unwrap();
        assert_eq!(
            (bench.glass().display_on, bench.take_counts().instructions),
            (on, instructions)
        );
    }
}

#[test]
fn there_is_one_cursor_and_it_returns_to_its_cell_after_text_and_glyphs() {
    for size in [(16, 1), (20, 4), (40, 4)] {
        on_each_bus!(size, |setup: Setup| setup, |bench, module| {
            let mut rng = fastrand::Rng::with_seed(5);
            let (mut lcd, mut scene) = (quiet(&bench, module), blank(size.0, size.1));
            for step in 0..30 {
                let cell = rng.u8(..size.0 * size.1);
                let cursor = Cursor { cell, underline: rng.bool(), blink: rng.bool() };
                scene.frame_mut().appearance_mut().cursor = cursor;
                lcd.update(scene.scribble(&mut rng), 0).unwrap();
                lcd.update(scene.draw(0, Glyph::new([step; 8])), 0).unwrap();
                scene.assert_on(&bench);
                let shown = bench.glass().cursors.into_iter().map(|shown| Cursor {
                    cell: shown.row * size.0 + shown.column,
                    underline: shown.underline,
                    blink: shown.blink,
                });
                assert!(shown.eq(cursor.is_visible().then_some(cursor)));

                bench.take_counts();
                scene.frame_mut().appearance_mut().cursor = cursor;
                lcd.update(&scene, 0).unwrap();
                assert_eq!(bench.counts().bus_ns, 0);
            }
        });
    }
}
