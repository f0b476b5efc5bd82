//! A display that is started a second time, as C firmware can.

use dotpanel_display::Display;
use dotpanel_frame::Glyph;

use crate::model::{AT_START, Geometry, Model, ROWS, Tariff};
use crate::scene::{Look, Scene};

fn on_another_module<const MODE: u8>() {
    let geometry = Geometry::new(16, 2, 40);
    let (mut scene, mut display) = (Scene::new(geometry.size), Display::new());
    scene.draw(0, Glyph::columns(1));
    for _ in 0..2 {
        let mut model = Model::<MODE>::new(geometry, Tariff::ALL[0]);
        model.show(&mut display, &scene);
        assert_eq!(model.screen()[0], Look::Dots(Glyph::columns(1)));
        display.renew();
    }
}

#[test]
fn a_renewed_display_loads_its_glyphs_again() {
    on_another_module::<ROWS>();
    on_another_module::<AT_START>();
}
