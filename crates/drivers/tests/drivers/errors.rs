//! A bus error is returned, and the next update mends what it left.

use dotpanel_drivers::Error;
use dotpanel_emulator::Fault;
use dotpanel_frame::Glyph;

use crate::scene::{Probing, backpack, blank, full, on_each_bus, quiet};

#[test]
fn an_error_at_any_byte_is_returned_and_the_next_update_is_right() {
    for during_start_up in [true, false] {
        on_each_bus!((8, 2), |setup: Setup| setup, |bench, module| {
            let (mut lcd, mut errors) = (quiet(&bench, module), 0);
            for after in 0.. {
                let mut scene = blank(8, 2);
                if during_start_up {
                    lcd = quiet(&bench, lcd.release().0);
                } else {
                    lcd.update(scene.print(0, "Old"), 0).unwrap();
                }
                scene.print(5, "Hello").draw(0, Glyph::new([after as u8 % 30 + 1; 8]));
                bench.inject(Fault::BusError { after });
                let result = lcd.update(&scene, 0);
                if bench.fault_is_pending() {
                    break;
                }
                assert!(matches!(result, Err(Error::Bus(_))));
                assert_eq!(
                    lcd.due_in(0),
                    Some(250),
                    "a loose cable must not keep the firmware awake"
                );
                lcd.update(&scene, 0).unwrap();
                scene.assert_on(&bench);
                errors += 1;
            }
            assert!(errors > 50);
        });
    }
}

#[test]
fn a_dead_bus_fails_each_update_at_once() {
    let (bench, mut lcd, mut scene) = backpack(16, 2);
    bench.inject(Fault::BusHang);
    for now in 0..5 {
        assert!(lcd.update(scene.print(0, "Hi"), now).is_err());
    }
    assert_eq!(bench.counts().delay_ns, 0);
}

#[test]
fn a_module_that_is_plugged_in_again_comes_back_with_the_next_update() {
    let (bench, mut lcd, _) = backpack(20, 4);
    let mut scene = full(20, 4, 8);
    lcd.update(&scene, 0).unwrap();
    bench.inject(Fault::Unplug);
    assert!(lcd.update(scene.print(30, "!"), 0).is_err());
    bench.mend();
    lcd.update(&scene, 0).unwrap();
    scene.assert_on(&bench);
    bench.assert_no_violations();
}

#[test]
fn invalidating_rewrites_a_module_that_lost_its_power() {
    let (bench, mut lcd, _) = backpack(16, 2);
    let scene = full(16, 2, 2);
    lcd.update(&scene, 0).unwrap();
    bench.inject(Fault::BrownOut);
    lcd.invalidate();
    assert_eq!(lcd.due_in(0), Some(0));
    lcd.update(&scene, 0).unwrap();
    scene.assert_on(&bench);
}
