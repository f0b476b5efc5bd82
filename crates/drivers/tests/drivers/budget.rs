//! Updates with a time budget.

use dotpanel_drivers::{Budget, Hd44780, Lcd, Progress};
use dotpanel_emulator::{Bench, Bus, Cell, Fault, Module};
use dotpanel_frame::Glyph;
use dotpanel_frame::scene::Plain;

use crate::scene::{Probing, backpack, blank, full, is_steady, on_each_bus, quiet};

/// The longest indivisible operation at 100 kHz: five bytes in a transfer of their own, and the
/// short wait that belongs to an instruction.
const OPERATION_NS: u64 = 560_000 + 100_000;

#[test]
fn no_update_overruns_by_more_than_one_operation_and_all_stays_steady() {
    for (us, size) in [(0, (16, 2)), (500, (40, 4)), (2000, (20, 4)), (7000, (20, 4))] {
        on_each_bus!(size, |setup: Setup| setup, |bench, module| {
            let mut rng = fastrand::Rng::with_seed(7);
            let (mut lcd, mut scene) = (quiet(&bench, module), blank(size.0, size.1));
            // The first round is the start-up.
            for _ in 0..20 {
                let old = scene.picture();
                let new = scene.scribble(&mut rng).picture();
                let done = (0..2000).any(|_| {
                    let progress = lcd.update_within(&scene, 0, Budget::micros(us)).unwrap();
                    assert!(bench.take_counts().bus_ns <= u64::from(us) * 1000 + OPERATION_NS);
                    progress == Progress::Done
                });
                assert!(done);
                scene.assert_on(&bench);
                assert!(bench.take_history().iter().all(|now| is_steady(&old, &now.cells, &new)));
                bench.record_history();
            }
            bench.assert_no_violations();
        });
    }
}

#[test]
fn a_row_that_never_rests_starves_neither_the_others_nor_repair() {
    let bench = Bench::new(Module::hd44780(20, 4), Bus::PCF8574).unwrap();
    let mut lcd = Lcd::new(Hd44780::pcf8574(bench.i2c(), 0x27), bench.delay());
    let mut scene = Plain(blank(20, 4));
    for tick in 0..1400 {
        scene.0.print(0, &(tick % 10).to_string().repeat(20));
        match tick {
            100 => _ = scene.0.print(60, "last"),
            120 | 1300 => assert!(bench.glass().text()[3].starts_with("last ")),
            300 => bench.inject(Fault::Scramble),
            _ => {}
        }
        lcd.update_within(&scene, tick * 10, Budget::micros(2000)).unwrap();
    }
    lcd.update(&scene, 14_000).unwrap();
    scene.0.assert_on(&bench);
}

#[test]
fn a_glyph_that_never_rests_is_shown_and_starves_no_text() {
    let (bench, mut lcd, mut scene) = backpack(20, 4);
    scene.print(60, "last");
    for tick in 1..30 {
        lcd.update_within(scene.draw(0, Glyph::new([tick; 8])), 0, Budget::micros(1000)).unwrap();
    }
    assert!(bench.glass().text()[3].starts_with("last "));
    assert!(matches!(bench.glass().cells[0], Cell::Dots(_)));
    lcd.update(&scene, 0).unwrap();
    scene.assert_on(&bench);
}

#[test]
fn long_waits_can_pass_on_the_callers_clock() {
    on_each_bus!((20, 4), |setup: Setup| setup, |bench, module| {
        let (mut lcd, mut scene) = (Lcd::new(module, bench.delay()), full(20, 4, 2));
        let now = || (u32::MAX - 20).wrapping_add((bench.now_ns() / 1_000_000) as u32);
        let budget = Budget::micros(100_000).without_sleep();
        bench.record_wire();
        // Start-up, a clear and a round of repair.
        for text in ["Start", &" ".repeat(80)] {
            let (end, mut updates) = (bench.now_ns() + 8_000_000_000, 0);
            scene.print(0, text);
            while bench.now_ns() < end {
                lcd.update_within(&scene, now(), budget).unwrap();
                bench.idle_ms(lcd.due_in(now()).unwrap());
                updates += 1;
            }
            assert!(updates < 100);
            scene.assert_on(&bench);
        }
        let is_long = |wire| matches!(wire, emulator::Wire::Delay(1_000_000..));
        assert!(!bench.take_wire().into_iter().any(|event| is_long(event.wire)));
        bench.assert_no_violations();
    });
}

#[test]
fn an_update_without_a_budget_keeps_a_wait_that_was_handed_back() {
    let bench = Bench::new(Module::hd44780(16, 2), Bus::PCF8574).unwrap();
    let (mut lcd, scene) = (quiet(&bench, Hd44780::pcf8574(bench.i2c(), 0x27)), full(16, 2, 1));
    let progress = lcd.update_within(&scene, 0, Budget::micros(1000).without_sleep());
    assert_eq!((progress, bench.now_ns()), (Ok(Progress::Pending), 0));
    lcd.update(&scene, 0).unwrap();
    scene.assert_on(&bench);
    bench.assert_no_violations();
}

#[test]
fn a_budget_that_is_never_used_up_changes_no_traffic() {
    let [without, with] = [None, Some(Budget::micros(4_000_000))].map(|budget| {
        let mut wires = Vec::new();
        on_each_bus!((20, 4), |setup: Setup| setup, |bench, module| {
            let mut rng = fastrand::Rng::with_seed(9);
            let (mut lcd, mut scene) = (Lcd::new(module, bench.delay()), blank(20, 4));
            bench.record_wire();
            for now in (0..20_000).step_by(500) {
                scene.scribble(&mut rng);
                match budget {
                    Some(budget) => _ = lcd.update_within(&scene, now, budget).unwrap(),
                    None => lcd.update(&scene, now).unwrap(),
                }
            }
            scene.assert_on(&bench);
            wires.push(bench.take_wire());
        });
        wires
    });
    assert!(without == with);
}
