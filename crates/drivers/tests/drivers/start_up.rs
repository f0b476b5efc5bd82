//! Start-up, geometries and wiring.

use dotpanel_emulator::Start;
use dotpanel_frame::Glyph;

use crate::scene::{Scene, backpack, on_each_bus, quiet};

#[test]
fn starts_from_any_state_of_the_controller() {
    for (start, unwired) in Start::all().flat_map(|start| [(start, 0), (start, 0xF)]) {
        for size in [(16, 2), (8, 1), (40, 4)] {
            on_each_bus!(
                size,
                |setup: Setup| setup.start(start).unwired_bits(unwired),
                |bench, module| {
                    let mut scene = Scene::new(size.0, size.1);
                    scene
                        .print(0, "Hi")
                        .draw(size.0 as usize * size.1 as usize - 1, Glyph::columns(2));
                    quiet(&bench, module).update(&scene, 0).unwrap();
                    scene.assert_on(&bench);
                    bench.assert_no_violations();
                }
            );
        }
    }
}

#[test]
fn text_follows_a_glyph_upload() {
    let (bench, mut lcd, mut scene) = backpack(16, 2);
    lcd.update(scene.print(0, "A"), 0).unwrap();
    lcd.update(scene.draw(5, Glyph::columns(3)), 0).unwrap();
    lcd.update(scene.print(1, "B"), 0).unwrap();
    scene.assert_on(&bench);
}
