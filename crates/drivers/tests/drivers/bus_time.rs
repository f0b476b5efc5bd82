//! What updates cost on a 20x4 behind a PCF8574 at 100 kHz.

use dotpanel_drivers::{Driver, Hd44780, Prices};
use dotpanel_emulator::{Bus, Module, Setup, Wire};

use crate::scene::{Probing, Scene, backpack, blank, full, quiet};

#[test]
fn seven_steps_down_a_menu_and_seven_up_take_at_most_135_ms() {
    let items = [
        "Temperature",
        "Fan speed",
        "Timer",
        "Backlight",
        "Contrast",
        "Language",
        "Sound",
        "Factory reset",
    ];
    let (bench, mut lcd, mut scene) = backpack(20, 4);
    let mut top = 0;
    for (step, marked) in (0..8usize).chain((0..7).rev()).enumerate() {
        top = top.clamp(marked.saturating_sub(3), marked);
        for (row, item) in items[top..top + 4].iter().enumerate() {
            let marker = if top + row == marked { '>' } else { ' ' };
            scene.print(row * 20, &format!("{marker}{item:19}"));
        }
        lcd.update(&scene, 0).unwrap();
        if step == 0 {
            bench.take_counts();
        }
    }
    println!("{:?}", bench.counts());
    assert!(bench.counts().bus_ns <= 135_000_000, "{:?}", bench.counts());
}

#[test]
fn a_full_redraw_takes_at_most_30_5_ms_in_transfers_of_64_bytes() {
    let (bench, mut lcd, mut scene) = backpack(20, 4);
    bench.record_wire();
    for letter in ["a", "b"] {
        lcd.update(scene.print(0, &letter.repeat(80)), 0).unwrap();
        let counts = bench.take_counts();
        println!("{counts:?}");
        assert!(counts.bus_ns <= 30_500_000, "{counts:?}");
    }
    let fits = |wire| matches!(wire, Wire::I2c { bytes, .. } if bytes.len() <= 64);
    assert!(bench.take_wire().into_iter().all(|event| fits(event.wire)));
}

#[test]
fn one_digit_takes_at_most_two_instructions_and_no_change_none() {
    let (bench, mut lcd, _) = backpack(20, 4);
    let mut scene = full(20, 4, 3);
    lcd.update(&scene, 0).unwrap();
    for cell in (0..80).map(|step| step * 7 % 80).chain(0..80) {
        lcd.update(scene.print(cell, "3"), 0).unwrap();
        bench.take_counts();
        lcd.update(scene.print(cell, "4"), 0).unwrap();
        assert_eq!(bench.take_counts().instructions, 2);
        lcd.update(scene.print(cell, "4"), 1_000_000).unwrap();
        assert_eq!(bench.take_counts().bus_ns, 0);
    }
    assert_eq!(lcd.due_in(0), None);
}

#[test]
fn the_address_counter_is_followed_from_start_up_across_rows_and_round_its_wrap() {
    let (bench, mut lcd, mut scene) = backpack(20, 4);
    for (row, letter) in [(0, "a"), (2, "b"), (1, "c"), (3, "d"), (0, "e")] {
        lcd.update(scene.print(row * 20, &letter.repeat(20)), 0).unwrap();
        assert_eq!(bench.take_counts().instructions, 20);
        scene.assert_on(&bench);
    }
}

/// The planner is only as good as its prices.
#[test]
fn the_quoted_prices_are_what_the_wire_takes() {
    for hz in [50_000, 100_000, 400_000] {
        let bench = Setup::new(Module::hd44780(20, 4), Bus::PCF8574).clock_hz(hz).build().unwrap();
        let mut lcd = quiet(&bench, Hd44780::pcf8574(bench.i2c(), 0x27).with_clock_hz(hz));
        let mut scene = blank(20, 4);
        lcd.update(&scene, 0).unwrap();
        let mut check = |scene: &Scene, quote: fn(Prices) -> u32| {
            let quoted = quote(lcd.module().prices());
            bench.take_counts();
            lcd.update(scene, 0).unwrap();
            assert_eq!(bench.counts().bus_ns, u64::from(quoted), "at {hz} Hz");
        };
        check(scene.print(2, "a"), |p| p.opening.elsewhere + p.write + p.transfer);
        check(scene.print(3, "c"), |p| p.opening.in_place + p.write + p.transfer);
        check(scene.print(4, "d").print(9, "e"), |p| 2 * p.write + p.jump + p.transfer);
        check(scene.print(10, &"f".repeat(10)).print(40, &"g".repeat(20)), |p| {
            30 * p.write + (30 * p.write).div_ceil(p.full_transfer) * p.transfer
        });
        check(scene.print(0, &" ".repeat(80)).print(30, "h"), |p| {
            p.clear + p.after_clear.elsewhere + p.write + p.transfer
        });
    }
}

/// The first is planned in 16 bits, and the second in 32.
#[test]
fn the_standard_clock_is_planned_like_a_declared_one_of_100_khz() {
    for (columns, rows) in [(16, 2), (20, 4), (40, 2)] {
        let (standard_bench, mut standard, mut scene) = backpack(columns, rows);
        let (bench, ..) = backpack(columns, rows);
        let mut declared =
            quiet(&bench, Hd44780::pcf8574(bench.i2c(), 0x27).with_clock_hz(100_000));
        declared.update(&scene, 0).unwrap();
        bench.take_counts();
        let (mut rng, mut clears) = (fastrand::Rng::with_seed(10), 0);
        for frame in 0..300 {
            if frame % 10 == 0 {
                scene.print(0, &"abc de".repeat(rng.usize(..14)));
            }
            standard.update(scene.scribble(&mut rng), 0).unwrap();
            declared.update(&scene, 0).unwrap();
            let counts = bench.take_counts();
            assert_eq!(standard_bench.take_counts(), counts, "in frame {frame}");
            clears += counts.clears;
        }
        assert!(clears > 10, "only {clears} of the frames were begun with a clear");
    }
}
