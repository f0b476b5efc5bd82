//! Slots are used sparingly, and glyphs are uploaded seldom.

use dotpanel_display::{Display, Op};
use dotpanel_frame::{Cell, Flash, Glyph, Letter};
use fastrand::Rng;

use crate::model::{AT_START, Geometry, Model, ROWS, Tariff, WHOLE};
use crate::scene::{Look, Scene, alike, picture, unlike};
use crate::yardsticks::clairvoyant;

fn started<const MODE: u8>() -> (Model<MODE>, Display<Scene>, Scene) {
    let geometry = Geometry::new(20, 4, 40);
    let (mut model, mut display) = (Model::new(geometry, Tariff::BACKPACK), Display::new());
    let scene = Scene::new(geometry.size);
    model.show(&mut display, &scene);
    (model, display, scene)
}

fn rows_sent(model: &Model) -> usize {
    model.count(|op| matches!(op, Op::GlyphRow(_)))
}

#[test]
fn equal_shapes_share_a_slot_and_stay_loaded() {
    let (mut model, mut display, mut scene) = started::<ROWS>();
    model.show(&mut display, scene.draw(0, unlike(0)).draw(50, unlike(0)).print(9, "█°"));
    assert_eq!(rows_sent(&model), 8);
    for other in 1..8 {
        model.show(&mut display, scene.print(50, " ").draw(0, unlike(other)));
    }
    model.show(&mut display, scene.draw(7, unlike(0)));
    assert_eq!(rows_sent(&model), 0);
}

#[test]
fn a_bar_that_moves_a_pixel_costs_two_instructions_once_loaded() {
    let (mut model, mut display, mut scene) = started::<ROWS>();
    // Every slot holds something older.
    (0..8).for_each(|icon| _ = scene.draw(40 + usize::from(icon), alike(icon)));
    model.show(&mut display, &scene);
    scene.print(44, "    ");
    for lit in (1..100usize).chain((0..100).rev()) {
        (0..20).for_each(|cell| {
            _ = scene.draw(cell, Glyph::columns(lit.saturating_sub(cell * 5).min(5) as u8))
        });
        model.show(&mut display, &scene);
        assert!(lit <= 5 || model.log.len() <= 2, "at {lit}: {:?}", model.log);
    }
}

#[test]
fn an_animation_is_redefined_in_place_only_when_that_is_cheaper() {
    for (cells, glyphs, ops) in
        [(1, alike as fn(u8) -> Glyph, 11), (2, alike, 2), (8, unlike, 18), (9, unlike, 9)]
    {
        let (mut model, mut display, mut scene) = started::<ROWS>();
        for phase in 0..2 {
            (0..cells).for_each(|cell| _ = scene.draw(cell, glyphs(phase)));
            model.show(&mut display, &scene);
        }
        assert_eq!(model.log.len(), ops, "{cells} cells");
    }
}

/// Each workload is the glyphs of its frames, by cell.
fn workloads() -> Vec<(&'static str, Vec<Vec<u8>>)> {
    let mut rng = Rng::with_seed(4);
    let items: [&[u8]; 12] = [
        &[0, 1],
        &[2],
        &[0, 3],
        &[4, 1],
        &[5],
        &[6, 0],
        &[7, 2],
        &[8],
        &[1, 9],
        &[10, 0],
        &[11, 4],
        &[3],
    ];
    let window = |top: usize| items[top..top + 4].concat();
    let mut top = 0usize;
    let wander = |_| {
        top = top.saturating_add_signed(rng.isize(-1..=1)).min(8);
        window(top)
    };
    let screens: [&[u8]; 4] = [&[0, 1, 2, 3, 4], &[5, 6, 7], &[8, 9, 5], &[10, 11]];
    vec![
        (
            "a menu down and up",
            (0..64).map(|step: usize| window((step % 16).abs_diff(8))).collect(),
        ),
        ("a menu at random", (0..300).map(wander).collect()),
        ("a menu round and round", (0..72).map(|step| window(step % 9)).collect()),
        (
            "a bar beside five icons",
            (0..100).map(|step| vec![0, 1, 2, 3, 4, 5 + step % 4]).collect(),
        ),
        ("a spinner of ten phases", (0..100).map(|step| vec![step % 10]).collect()),
        ("a spinner beside an icon", (0..96).map(|step| vec![0, 1 + step % 8]).collect()),
        (
            "a home screen and three others",
            (0..60).map(|step| screens[step % 2 * (1 + step / 2 % 3)].to_vec()).collect(),
        ),
        (
            "one screen's bar after another's",
            (0..240).map(|step| vec![step / 60 * 4 + step % 4, 20, 21]).collect(),
        ),
    ]
}

#[test]
fn uploads_are_within_a_quarter_of_an_allocator_that_knows_the_future() {
    let mut misses = Vec::new();
    for (name, frames) in workloads() {
        let (mut model, mut display, mut scene) = started::<WHOLE>();
        let mut uploads = 0;
        for frame in &frames {
            scene.print(0, &" ".repeat(20));
            (0..).zip(frame).for_each(|(cell, &glyph)| _ = scene.draw(cell, unlike(glyph)));
            model.show(&mut display, &scene);
            uploads += model.count(|op| matches!(op, Op::Glyph { .. }));
        }
        let fewest = clairvoyant(&frames);
        println!("{name}: {uploads} uploads against {fewest}");
        if uploads * 4 > fewest * 5 {
            misses.push(name);
        }
    }
    assert_eq!(misses, [""; 0]);
}

#[test]
fn a_module_that_takes_glyphs_only_at_start_up_gets_icons_then_letters_then_bars() {
    let letter = |character, number, fallback| Letter {
        cell: Cell::new(character),
        glyph: unlike(number),
        fallback: Cell::new(fallback),
    };
    let table = |letters: &[Letter]| Flash::new(Letter::table::<Vec<u8>>(letters).leak());
    let geometry = Geometry::new(16, 2, 40);
    let (mut model, mut display) =
        (Model::<AT_START>::new(geometry, Tariff::BACKPACK), Display::new());
    model.slots = 4;
    let mut scene = Scene::new(geometry.size);
    scene.font.icons = table(&[letter('♨', 1, '*')]);
    scene.font.letters = table(&[letter('é', 2, 'e'), letter('ż', 3, 'z')]);
    model.show(&mut display, scene.print(0, "Hi"));
    assert_eq!(model.screen(), picture(&scene, 4));

    scene.print(0, "żé♨").draw(3, Glyph::columns(1)).draw(4, Glyph::columns(2));
    model.show(&mut display, &scene);
    assert_eq!(model.count(|op| matches!(op, Op::Glyph { .. })), 0);
    let loaded = [unlike(3), unlike(2), unlike(1), Glyph::columns(1)].map(Look::Dots);
    assert_eq!(model.screen()[..5], [&loaded[..], &[Look::Rom(b' ')]].concat());
}
