//! The screen ends right, and shows nothing else on the way.

use dotpanel_display::Display;
use dotpanel_frame::Glyph;
use fastrand::Rng;

use crate::model::{COPIED, Geometry, Model, ROWS, Tariff, WHOLE};
use crate::scene::{Look, Scene, Small, alike, picture, unlike};

fn is_steady(old: Look, now: Look, new: Look) -> bool {
    let rows = |look| if let Look::Dots(glyph) = look { Some(Glyph::rows(glyph)) } else { None };
    let mixed = match (rows(old), rows(now), rows(new)) {
        (Some(old), Some(now), Some(new)) => (0..8).all(|y| now[y] == old[y] || now[y] == new[y]),
        _ => false,
    };
    now == old || now == new || old != new && (mixed || now == Look::Rom(b' '))
}

fn scribble(scene: &mut Scene, cells: usize, rng: &mut Rng) {
    if rng.u8(..6) == 0 {
        scene.print(0, &" ".repeat(cells));
    }
    for _ in 0..rng.u8(..12) {
        let cell = rng.usize(..cells);
        match rng.u8(..4) {
            0 => scene.print(cell, ["x", "  ", "123", "°C"][rng.usize(..4)]),
            1 => scene.draw(cell, unlike(rng.u8(..8))),
            _ => scene.draw(cell, alike(rng.u8(..8))),
        };
    }
}

fn random_frames<const MODE: u8>() {
    let sizes = [(16, 2, 40), (20, 4, 40), (16, 4, 40), (4, 2, 40), (20, 4, 0)];
    for (seed, tariff) in (0..30).zip(Tariff::ALL.into_iter().cycle()) {
        let mut rng = Rng::with_seed(seed);
        let (columns, rows, line) = sizes[seed as usize % sizes.len()];
        let geometry = Geometry::new(columns, rows, line);
        let (mut model, mut display) = (Model::<MODE>::new(geometry, tariff), Display::new());
        model.slots = *rng.choice(&[0, 1, 6, 8, 8, 8]).unwrap();
        let (mut scene, cells) = (Scene::new(geometry.size), geometry.size.cells());
        model.show(&mut display, &scene);
        for _ in 0..60 {
            scribble(&mut scene, cells, &mut rng);
            let (old, new) = (model.screen(), picture(&scene, model.slots));
            model.show(&mut display, &scene);
            assert_eq!(model.screen(), new, "seed {seed}");
            for (op, screen) in &model.log {
                let steady = (0..cells).all(|cell| is_steady(old[cell], screen[cell], new[cell]));
                assert!(steady, "seed {seed}, after {op:?}");
            }
        }
    }
}

#[test]
fn with_glyphs_sent_by_the_row() {
    random_frames::<ROWS>();
}

#[test]
fn with_glyphs_sent_whole() {
    random_frames::<WHOLE>();
}

#[test]
fn with_glyphs_copied_into_cells() {
    random_frames::<COPIED>();
}

#[test]
fn following_the_changed_parts_sends_what_following_the_whole_frame_does() {
    for seed in 0..12 {
        let mut rng = Rng::with_seed(seed);
        let geometry = Geometry::new(40, 4, 0);
        let slots = [2, 8][seed as usize % 2];
        let [mut parts, mut whole] = [(); 2].map(|()| {
            let mut model = Model::<ROWS>::new(geometry, Tariff::BACKPACK);
            model.slots = slots;
            (model, Display::new())
        });
        let mut scene = Scene::new(geometry.size);
        for _ in 0..100 {
            let cell = rng.usize(..8) * 21;
            match rng.u8(..3) {
                0 => scene.print(cell + rng.usize(..3), ["1", "22", "°", " "][rng.usize(..4)]),
                _ => scene.draw(cell + rng.usize(..2), alike(rng.u8(..10))),
            };
            parts.0.show(&mut parts.1, &scene);
            // No display has seen any part of a copy.
            whole.0.show(&mut whole.1, &scene.clone());
            assert_eq!(parts.0.log, whole.0.log, "seed {seed}");
            assert_eq!(parts.0.screen(), picture(&scene, slots), "seed {seed}");
        }
    }
}

fn small_beside_large<const MODE: u8>() {
    let sizes = [(16, 2, 40), (8, 4, 40), (5, 3, 12), (4, 2, 4), (8, 4, 0)];
    for (seed, tariff) in (0..30).zip(Tariff::ALL.into_iter().cycle()) {
        let mut rng = Rng::with_seed(seed);
        let (columns, rows, line) = sizes[seed as usize % sizes.len()];
        let (geometry, slots) = (Geometry::new(columns, rows, line), rng.u8(..=8));
        let [mut small, mut large] = [(); 2].map(|()| Model::<MODE>::new(geometry, tariff));
        (small.slots, large.slots) = (slots, slots);
        let (mut small_display, mut large_display) = (Display::new(), Display::new());
        let mut scene = Small(Scene::new(geometry.size));
        for _ in 0..60 {
            scribble(&mut scene.0, geometry.size.cells(), &mut rng);
            large.show(&mut large_display, &scene.0);
            small.show(&mut small_display, &scene);
            assert_eq!(small.log, large.log, "seed {seed}");
            assert_eq!(small.screen(), picture(&scene.0, slots), "seed {seed}");
        }
    }
}

#[test]
fn a_small_frame_gets_the_same_ops_without_the_shortcuts_of_a_large_one() {
    small_beside_large::<ROWS>();
    small_beside_large::<WHOLE>();
    small_beside_large::<COPIED>();
}
