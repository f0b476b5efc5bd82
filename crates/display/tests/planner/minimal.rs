//! No sequence of ops is cheaper.

use dotpanel_display::{Display, Op};
use dotpanel_frame::{Cursor, Glyph, Size};
use fastrand::Rng;

use crate::model::{Counter, Geometry, Kind, Model, Tariff};
use crate::scene::{Look, Plain, Scene, alike, picture, unlike};
use crate::yardsticks::{Task, set};

/// Small relatives of the 20x4, 16x4, 20x3, 40x2 and 16x2, and rows that the counter cannot leave.
const GEOMETRIES: [Geometry; 6] = [
    Geometry::new(2, 4, 4),
    Geometry::new(2, 4, 5),
    Geometry::new(2, 3, 4),
    Geometry::new(4, 2, 4),
    Geometry::new(3, 2, 5),
    Geometry::new(3, 2, 0),
];
const BLANK: Look = Look::Rom(b' ');

fn text_task(model: &Model, new: &[Look]) -> Task {
    let old = model.screen();
    let steady = old.iter().zip(new).all(|(old, new)| old != new || *old == BLANK);
    Task {
        geometry: model.geometry,
        tariff: model.tariff,
        wrong: set(new.len(), |cell| old[cell] != new[cell]),
        wrong_after_clear: steady.then(|| set(new.len(), |cell| new[cell] != BLANK)),
        counter: if let Counter::Cell(position) = model.counter { Some(position) } else { None },
        last: model.last,
        cursor: None,
    }
}

fn scribble(scene: &mut Scene, size: Size, rng: &mut Rng) {
    let (changes, blanks) = (rng.u8(1..=4), rng.u8(..4));
    for cell in (0..size.cells()).filter(|_| rng.u8(..4) < changes).collect::<Vec<_>>() {
        let letter = if rng.u8(..4) < blanks { ' ' } else { rng.char('a'..='f') };
        scene.print(cell, &letter.to_string());
    }
}

#[test]
fn text_costs_what_an_exhaustive_search_finds() {
    let (mut rng, mut clears) = (Rng::with_seed(1), 0);
    for (geometry, tariff) in GEOMETRIES.iter().flat_map(|&g| Tariff::ALL.map(|t| (g, t))) {
        let (mut model, mut display) = (Model::new(geometry, tariff), Display::new());
        let (mut twin, mut twin_display) = (<Model>::new(geometry, tariff), Display::new());
        let mut scene = Plain(Scene::new(geometry.size));
        model.show(&mut display, &scene);
        twin.show(&mut twin_display, &scene.0);
        for _ in 0..30 {
            scribble(&mut scene.0, geometry.size, &mut rng);
            let picture = picture(&scene.0, 0);
            let task = text_task(&model, &picture);
            let cheapest = task.cheapest();
            assert_eq!(task.cheapest_by_bound(), cheapest, "the bound hides nothing");
            model.show(&mut display, &scene);
            assert_eq!(model.screen(), picture);
            assert_eq!(model.bill, cheapest, "{geometry:?} {tariff:?} {:?}", model.log);
            clears += model.count(|op| *op == Op::Clear);

            twin.show(&mut twin_display, &scene.0);
            assert_eq!(twin.log, model.log, "a panel with glyphs is planned alike");
        }
    }
    assert!(clears > 30, "only {clears} of the cases were won by a clear");
}

#[test]
fn a_visible_cursor_is_placed_for_one_address_at_most() {
    let mut rng = Rng::with_seed(2);
    for (geometry, tariff) in GEOMETRIES.iter().flat_map(|&g| Tariff::ALL.map(|t| (g, t))) {
        let (mut model, mut display) = (Model::new(geometry, tariff), Display::new());
        let mut scene = Scene::new(geometry.size);
        model.show(&mut display, &scene);
        for _ in 0..10 {
            scribble(&mut scene, geometry.size, &mut rng);
            let cell = rng.usize(..geometry.size.cells());
            scene.frame_mut().appearance_mut().cursor =
                Cursor { cell: cell as u8, underline: true, blink: false };
            let text = text_task(&model, &picture(&scene, 0)).cheapest();
            model.show(&mut display, &scene);
            assert!(matches!(model.counter, Counter::Cell(at) if geometry.cell(at) == Some(cell)));
            assert!(model.bill <= text + tariff.charge(Kind::Write, Kind::Address));
        }
    }
}

/// The price of `ops` after `last`, which becomes the kind of the last of them.
fn bill(ops: &[(Op<'_>, Vec<Look>)], tariff: Tariff, last: &mut Kind) -> u32 {
    let kinds = ops.iter().map(|(op, _)| match op {
        Op::Write(_) | Op::GlyphRow(_) => Kind::Write,
        Op::Clear => Kind::Clear,
        _ => Kind::Address,
    });
    kinds.map(|kind| tariff.charge(std::mem::replace(last, kind), kind)).sum()
}

#[test]
fn vacating_uploading_and_writing_each_cost_what_an_exhaustive_search_finds() {
    let (mut rng, mut vacated) = (Rng::with_seed(3), 0);
    let is_upload = |(op, _): &(Op<'_>, _)| matches!(op, Op::GlyphAddress(_) | Op::GlyphRow(_));
    for (geometry, tariff) in GEOMETRIES.iter().flat_map(|&g| Tariff::ALL.map(|t| (g, t))) {
        let (mut model, mut display) = (Model::new(geometry, tariff), Display::new());
        model.slots = 2;
        let (mut scene, cells) = (Scene::new(geometry.size), geometry.size.cells());
        model.show(&mut display, scene.draw(0, alike(0)).draw(1, alike(1)));
        for _ in 0..15 {
            scribble(&mut scene, geometry.size, &mut rng);
            for _ in 0..rng.u8(..4) {
                let mut rows = alike(rng.u8(..2)).rows();
                rows[rng.usize(..8)] = 0;
                scene.draw(rng.usize(..cells), Glyph::new(rows));
            }
            let picture = picture(&scene, 2);
            let (old_codes, old_glyphs, old_counter) =
                (model.codes.clone(), model.glyphs, model.counter);
            let mut task = text_task(&model, &picture);
            let (after_clear, mut last) = (task.wrong_after_clear, model.last);
            model.show(&mut display, &scene);
            assert_eq!(model.screen(), picture);
            let Some(first) = model.log.iter().position(is_upload) else {
                assert_eq!(model.bill, task.cheapest());
                continue;
            };
            let end = model.log.iter().rposition(is_upload).unwrap() + 1;

            let redefined =
                |code: u8| old_glyphs.get(code as usize) != model.glyphs.get(code as usize);
            let in_the_way =
                |cell: usize| redefined(old_codes[cell]) && old_codes[cell] != model.codes[cell];
            (task.wrong, task.wrong_after_clear) = (set(cells, in_the_way), after_clear.map(|_| 0));
            assert_eq!(bill(&model.log[..first], tariff, &mut last), task.cheapest());
            vacated += usize::from(first != 0);

            let (old, new) = (old_glyphs.as_flattened(), model.glyphs.as_flattened());
            let rows = Task {
                geometry: Geometry::new(17, 1, 0),
                wrong: set(16, |row| old[row] != new[row]),
                wrong_after_clear: None,
                counter: match old_counter {
                    Counter::Row(row) if first == 0 => Some(row),
                    _ => None,
                },
                last,
                ..task
            };
            assert_eq!(bill(&model.log[first..end], tariff, &mut last), rows.cheapest());

            let wrong = set(cells, |cell| model.log[end - 1].1[cell] != picture[cell]);
            let text = Task { wrong, wrong_after_clear: after_clear, counter: None, last, ..task };
            assert_eq!(bill(&model.log[end..], tariff, &mut last), text.cheapest());
        }
    }
    assert!(vacated > 50, "only {vacated} of the cases had to vacate a slot");
}

#[test]
fn an_unchanged_frame_sends_nothing() {
    let geometry = Geometry::new(16, 2, 40);
    let (mut model, mut display) = (<Model>::new(geometry, Tariff::BACKPACK), Display::new());
    let mut scene = Scene::new(geometry.size);
    for sends in [true, false] {
        model.show(&mut display, scene.print(3, "Hello").draw(0, unlike(1)));
        assert_eq!(!model.log.is_empty(), sends);
    }
}
