//! A display that is started a second time, as C firmware can.

use dotpanel_display::Display;

use crate::model::{AT_START, Geometry, Model, ROWS, Tariff};
use crate::scene::{Scene, picture};

fn on_another_module<const MODE: u8>() {
    let geometry = Geometry::new(16, 2, 40);
    let (mut scene, mut display) = (Scene::new(geometry.size), Display::new());
    scene.print(0, "Čeština");
    for _ in 0..2 {
        let mut model = Model::<MODE>::new(geometry, Tariff::ALL[0]);
        model.show(&mut display, &scene);
        assert!(model.glyphs != [[0x15; 8]; 8], "no glyph was loaded");
        if MODE == ROWS {
            assert_eq!(model.screen(), picture(&scene, 8));
        }
        display.renew();
    }
}

#[test]
fn a_renewed_display_loads_its_glyphs_again() {
    on_another_module::<ROWS>();
    on_another_module::<AT_START>();
}
