//! Start-up, geometries and wiring.

use dotpanel_drivers::{Error, Hd44780, PinMap, Timing};
use dotpanel_emulator::{self as emulator, Bench, Bus, Line, Module, Rule, Setup, Start};
use dotpanel_frame::Glyph;

use crate::scene::{Probing, backpack, blank, full, on_each_bus, quiet};

#[test]
fn starts_from_any_state_of_the_controller() {
    for (start, unwired) in Start::all().flat_map(|start| [(start, 0), (start, 0xF)]) {
        for size in [(16, 2), (8, 1), (40, 4)] {
            on_each_bus!(
                size,
                |setup: self::Setup| setup.start(start).unwired_bits(unwired),
                |bench, module| {
                    let mut scene = blank(size.0, size.1);
                    scene
                        .print(0, "Hi")
                        .draw(size.0 as usize * size.1 as usize - 1, Glyph::columns(2));
                    quiet(&bench, module).update(&scene, 0).unwrap();
                    scene.assert_on(&bench);
                    bench.assert_no_violations();
                }
            );
        }
    }
}

#[test]
fn text_follows_a_glyph_upload() {
    let (bench, mut lcd, mut scene) = backpack(16, 2);
    lcd.update(scene.print(0, "A"), 0).unwrap();
    lcd.update(scene.draw(5, Glyph::columns(3)), 0).unwrap();
    lcd.update(scene.print(1, "B"), 0).unwrap();
    scene.assert_on(&bench);
}

#[test]
fn the_lower_rows_start_where_the_width_says() {
    for (columns, third, fourth) in [(16, 0x10, 0x50), (20, 0x14, 0x54)] {
        let (bench, mut lcd, mut scene) = backpack(columns, 4);
        let width = usize::from(columns);
        lcd.update(scene.print(2 * width, "3").print(3 * width, "4"), 0).unwrap();
        let state = &bench.states()[0];
        assert_eq!([state.code_at(third), state.code_at(fourth)], [Some(b'3'), Some(b'4')]);
    }
}

#[test]
fn a_16x1_shows_whole_whether_split_or_linear() {
    let mut scene = blank(16, 1);
    scene.print(0, "0123456789ABCDEF");
    let split = Bench::new(Module::dm_lcd1601_412(), Bus::PCF8574).unwrap();
    quiet(&split, Hd44780::pcf8574(split.i2c(), 0x27).split()).update(&scene, 0).unwrap();
    scene.assert_on(&split);
    assert_eq!(split.states()[0].code_at(0x40), Some(b'8'));

    let (linear, mut lcd, _) = backpack(16, 1);
    lcd.update(&scene, 0).unwrap();
    scene.assert_on(&linear);
}

#[test]
fn each_pin_map_shows_text_and_is_lit() {
    let own = PinMap::new(7, 0, [4, 3, 2, 1]).and_then(|map| map.backlight(5)).unwrap();
    let own_board = emulator::PinMap {
        rs: 7,
        rw: Some(6),
        e: 0,
        data: [4, 3, 2, 1],
        backlight: Some(5),
        ..emulator::PinMap::YWROBOT
    };
    for (map, pins) in [
        (PinMap::YWROBOT, emulator::PinMap::YWROBOT),
        (PinMap::LCM1602, emulator::PinMap::LCM1602),
        (PinMap::MJKDZ, emulator::PinMap::MJKDZ),
        (PinMap::LCDXIO, emulator::PinMap::LCDXIO),
        (own, own_board),
    ] {
        let bench =
            Bench::new(Module::hd44780(16, 2), Bus::Pcf8574 { address: 0x3F, pins }).unwrap();
        let scene = full(16, 2, 1);
        quiet(&bench, Hd44780::pcf8574(bench.i2c(), 0x3F).with_pins(map))
            .update(&scene, 0)
            .unwrap();
        scene.assert_on(&bench);
        assert!(bench.glass().backlight.is_on());
        bench.assert_no_violations();
    }
}

#[test]
fn a_pin_map_that_uses_a_bit_twice_is_refused() {
    assert_eq!(PinMap::new(0, 0, [4, 5, 6, 7]), None);
    assert_eq!(PinMap::new(0, 8, [4, 5, 6, 7]), None);
    assert_eq!(PinMap::YWROBOT.backlight(4), None);
    assert_eq!(PinMap::YWROBOT.second_enable(3), None);
}

#[test]
fn data_pins_may_be_a_tuple() {
    let bench = Bench::new(Module::hd44780(16, 2), Bus::Parallel4).unwrap();
    let data: (_, _, _, _) = bench.data4().into();
    let scene = full(16, 2, 1);
    let module = Hd44780::parallel4(bench.pin(Line::Rs), bench.pin(Line::E), data);
    quiet(&bench, module).update(&scene, 0).unwrap();
    scene.assert_on(&bench);
}

#[test]
fn a_size_that_the_wiring_cannot_show_is_refused_in_silence() {
    for (columns, rows) in [(40, 4), (41, 1), (8, 5), (0, 2)] {
        let (bench, mut lcd, scene) = backpack(16, 2);
        assert_eq!(lcd.update(&blank(columns, rows), 0), Err(Error::Size { columns, rows }));
        assert_eq!(bench.counts().bytes, 0);
        assert_eq!(lcd.update(&scene, 0), Ok(()));
    }
}

#[test]
fn text_lands_at_the_origin_on_a_module_whose_clear_keeps_the_address() {
    let module = Module::hd44780(16, 2).with_clear_keeping_address();
    let bench = Setup::new(module, Bus::PCF8574).start(Start::FourBit).build().unwrap();
    bench.tamper(|state| state.address = 0x45);
    let mut scene = full(16, 2, 0);
    // Start-up is safe without being told.
    quiet(&bench, Hd44780::pcf8574(bench.i2c(), 0x27)).update(&scene, 0).unwrap();
    scene.assert_on(&bench);

    let mut lcd = quiet(&bench, Hd44780::pcf8574(bench.i2c(), 0x27).clear_keeps_address());
    lcd.update(scene.print(0, &" ".repeat(32)).print(1, &"x".repeat(20)), 0).unwrap();
    bench.take_counts();
    lcd.update(scene.print(0, &" ".repeat(32)).print(0, "A"), 0).unwrap();
    assert_eq!(bench.counts().clears, 1);
    scene.assert_on(&bench);
}

#[test]
fn a_slow_clone_needs_longer_waits_and_can_have_them() {
    let slow = emulator::Timing::SLOWEST.executing_in(5_000_000, 250_000, 250_000);
    let longer = Timing::DEFAULT.clear_us(5000).instruction_us(250);
    for (timing, keeps_up) in [(Timing::DEFAULT, false), (longer, true)] {
        for bus in [Bus::PCF8574, Bus::Parallel4] {
            let bench = Bench::new(Module::hd44780(16, 2).with_timing(slow), bus).unwrap();
            let scene = full(16, 2, 2);
            if bus == Bus::Parallel4 {
                let module =
                    Hd44780::parallel4(bench.pin(Line::Rs), bench.pin(Line::E), bench.data4());
                quiet(&bench, module.with_timing(timing)).update(&scene, 0).unwrap();
            } else {
                let module = Hd44780::pcf8574(bench.i2c(), 0x27);
                quiet(&bench, module.with_timing(timing)).update(&scene, 0).unwrap();
            }
            assert_eq!(scene.is_on(&bench) && bench.violations().is_empty(), keeps_up);
        }
    }
}

#[test]
fn the_backpack_is_paced_for_the_declared_clock() {
    for hz in [10_000, 50_000, 100_000, 400_000, 1_000_000, 3_400_000, 10_000_000] {
        let bench = Setup::new(Module::hd44780(20, 4), Bus::PCF8574).clock_hz(hz).build().unwrap();
        let scene = full(20, 4, 8);
        let module = Hd44780::pcf8574(bench.i2c(), 0x27).with_clock_hz(hz);
        quiet(&bench, module).update(&scene, 0).unwrap();
        scene.assert_on(&bench);
        // Above its rating, only the backpack's own chip has cause to complain.
        assert!(bench.broken_rules().iter().all(|&rule| rule == Rule::ClockTooFast), "{hz} Hz");
    }
}
