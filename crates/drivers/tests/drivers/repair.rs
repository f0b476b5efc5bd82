//! Noise is mended in time, unseen, and with little of the bus.

use dotpanel_drivers::{Driver, Hd44780, Lcd, Link, Repair};
use dotpanel_emulator::{Bench, Delay, Fault, HalfSent};

use crate::scene::{Probing, Scene, backpack, full, on_each_bus};

/// Updates at each moment that one is due, for `ms`.
fn run<M: Driver + Link>(
    lcd: &mut Lcd<M, Delay, Scene>,
    bench: &Bench,
    scene: &Scene,
    now: &mut u32,
    mut ms: u32,
) {
    loop {
        let failed = lcd.update(scene, *now).is_err();
        let pause = lcd.due_in(*now).unwrap_or(u32::MAX).max(if failed { 20 } else { 0 });
        assert_ne!(pause, 0, "an update left work to do");
        bench.idle_ms(pause.min(ms));
        *now = now.wrapping_add(pause.min(ms));
        let Some(left) = ms.checked_sub(pause) else { return };
        ms = left;
    }
}

fn is_mended(scene: &Scene, bench: &Bench) -> bool {
    let glass = bench.glass();
    scene.is_on(bench) && glass.cursors.is_empty() && glass.backlight.is_on()
}

#[test]
fn any_fault_is_gone_within_ten_seconds_by_default() {
    for size in [(16, 1), (16, 2), (20, 4), (40, 4)] {
        on_each_bus!(size, |setup: Setup| setup, |bench, module| {
            let mut rng = fastrand::Rng::with_seed(6);
            let (mut lcd, mut scene) = (Lcd::new(module, bench.delay()), full(size.0, size.1, 8));
            // The clock wraps on the way.
            let mut now = u32::MAX - 100_000;
            for seed in 0..60 {
                run(&mut lcd, &bench, &scene, &mut now, rng.u32(..8000));
                let fault = Fault::from_seed(seed);
                bench.inject(fault);
                for _ in 0..4 {
                    run(&mut lcd, &bench, scene.scribble(&mut rng), &mut now, 10);
                }
                bench.mend();
                run(&mut lcd, &bench, &scene, &mut now, 9960);
                assert!(is_mended(&scene, &bench), "{fault:?} on {bench:?}:\n{}", bench.glass());
            }
        });
    }
}

#[test]
fn one_round_restores_modes_shift_and_any_half_sent_byte() {
    for (nibble, rs, unwired) in (0..64).map(|n| (n % 16, n & 16 != 0, n / 32 * 0xF)) {
        on_each_bus!((20, 4), |setup: Setup| setup.unwired_bits(unwired), |bench, module| {
            let (mut lcd, scene) = (Lcd::new(module, bench.delay()), full(20, 4, 3));
            lcd.update(&scene, 0).unwrap();
            bench.tamper(|state| {
                (state.shift, state.blink, state.two_lines) = (7, true, false);
                (state.increment, state.shift_on_write, state.eight_bit) = (false, true, false);
                state.half_sent = Some(HalfSent { nibble, rs, rw: false });
                state.cgram.reverse();
            });
            // Only the clock moves, and a single late update catches up.
            lcd.update(&scene, 10_000).unwrap();
            assert!(is_mended(&scene, &bench), "{nibble} {rs} on {bench:?}");
        });
    }
}

#[test]
fn repair_changes_nothing_on_a_sound_display_and_keeps_its_timing() {
    for size in [(16, 1), (20, 4), (40, 4)] {
        on_each_bus!(size, |setup: Setup| setup.unwired_bits(0), |bench, module| {
            let (mut lcd, scene) = (Lcd::new(module, bench.delay()), full(size.0, size.1, 8));
            lcd.update(&scene, 0).unwrap();
            let glass = bench.glass();
            bench.record_history();
            run(&mut lcd, &bench, &scene, &mut 0, 10_000);
            let history = bench.take_history();
            assert!(history.len() > 64 + scene.cells());
            assert!(history.iter().all(|step| *step == glass));
            bench.assert_no_violations();
        });
    }
}

#[test]
fn repair_takes_at_most_1_5_percent_of_the_bus_in_small_slices() {
    let (bench, _, _) = backpack(16, 2);
    let mut lcd = Lcd::new(Hd44780::pcf8574(bench.i2c(), 0x27), bench.delay());
    let scene = full(16, 2, 8);
    lcd.update(&scene, 0).unwrap();
    bench.take_counts();
    let slice = |now| {
        lcd.update(&scene, now).unwrap();
        bench.take_counts().bus_ns
    };
    let slices: Vec<_> = (0..100_000).step_by(10).map(slice).collect();
    let (all, longest) = (slices.iter().sum::<u64>(), *slices.iter().max().unwrap());
    println!("{all} ns in 100 s, at most {longest} ns at once");
    assert!((1..=1_500_000_000).contains(&all) && longest <= 12_500_000);
}

#[test]
fn the_repair_time_can_be_chosen() {
    for ms in [0, 100, 1000, 3_600_000] {
        let (bench, lcd, _) = backpack(20, 4);
        let mut lcd = Lcd::new(lcd.release().0, bench.delay()).with_repair(Repair::within_ms(ms));
        let (scene, mut now) = (full(20, 4, 8), 0);
        for phase in 0..20 {
            run(&mut lcd, &bench, &scene, &mut now, phase * (ms / 20));
            bench.inject(Fault::Scramble);
            run(&mut lcd, &bench, &scene, &mut now, ms.max(2));
            assert!(is_mended(&scene, &bench), "within {ms} ms");
        }
    }
}

#[test]
fn a_pause_keeps_the_bus_silent_until_repair_resumes() {
    let (bench, lcd, scene) = backpack(16, 2);
    let (mut lcd, mut now) = (Lcd::new(lcd.release().0, bench.delay()), 0);
    lcd.update(&scene, now).unwrap();
    lcd.pause_repair();
    bench.inject(Fault::Scramble);
    bench.take_counts();
    lcd.update(&scene, 60_000).unwrap();
    assert_eq!((bench.counts().bytes, lcd.due_in(60_000)), (0, None));

    now = 70_000;
    lcd.resume_repair(now);
    run(&mut lcd, &bench, &scene, &mut now, 2000);
    assert!(is_mended(&scene, &bench));
}
