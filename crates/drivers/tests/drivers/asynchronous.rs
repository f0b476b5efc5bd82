//! The async loop.

use dotpanel_drivers::{Budget, Lcd};
use dotpanel_emulator::{block_on, poll_at_most};
use dotpanel_frame::Glyph;

use crate::scene::{Probing, blank, full, on_each_bus, quiet};

#[test]
fn async_traffic_is_the_same_as_blocking() {
    let budget = Budget::micros(3000);
    let [blocking, asynchronous] = [false, true].map(|is_async| {
        let mut wires = Vec::new();
        on_each_bus!((20, 4), |setup: Setup| setup, |bench, module| {
            let mut rng = fastrand::Rng::with_seed(8);
            let (mut lcd, mut scene) = (Lcd::new(module, bench.delay()), blank(20, 4));
            bench.record_wire();
            for now in (0..10_000).step_by(500) {
                scene.scribble(&mut rng);
                if is_async {
                    block_on(lcd.update_within_async(&scene, now, budget)).unwrap();
                    block_on(lcd.update_async(&scene, now)).unwrap();
                } else {
                    lcd.update_within(&scene, now, budget).unwrap();
                    lcd.update(&scene, now).unwrap();
                }
                scene.assert_on(&bench);
            }
            wires.push(bench.take_wire());
        });
        wires
    });
    assert!(blocking == asynchronous);
}

#[test]
fn an_update_may_be_dropped_at_any_point() {
    for during_start_up in [true, false] {
        on_each_bus!((16, 2), |setup: Setup| setup, |bench, module| {
            bench.set_yielding(true);
            let mut lcd = quiet(&bench, module);
            for polls in 1.. {
                let mut scene = full(16, 2, 0);
                if during_start_up {
                    lcd = quiet(&bench, lcd.release().0);
                } else {
                    block_on(lcd.update_async(&scene, 0)).unwrap();
                }
                scene.print(0, &" ".repeat(32)).print(14, "Hello");
                scene.draw(3, Glyph::new([polls as u8 % 30 + 1; 8]));
                if poll_at_most(polls, lcd.update_async(&scene, 0)).is_some() {
                    assert!(polls > 3);
                    break;
                }
                block_on(lcd.update_async(&scene, 0)).unwrap();
                scene.assert_on(&bench);
            }
        });
    }
}
