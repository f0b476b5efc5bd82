//! What only one controller or backpack does, and faults that users of other drivers have met.

use dotpanel::drivers::{DmLcd1602_431, PinMap, PollError, RgbLcd, St7032, St7036};
use dotpanel::drivers::{Us2066, Us2066Rom, Ws0010, Ws0010Font, rom};
use dotpanel::{Budget, Colour, Error, Hd44780, Lcd, Progress};
use dotpanel_emulator::{self as emulator, Bus, Button, Fault, Line, Module, Setup};
use dotpanel_emulator::{Timing, Wire, block_on};
use dotpanel_simulator::View;
use dotpanel_testing::Picture;

use crate::page::{assert_shows, bench, page_of, quiet};

#[test]
fn the_right_half_of_a_split_16x1_starts_at_0x40() {
    let bench = bench(Module::dm_lcd1601_412(), Bus::Parallel8);
    let pins = Hd44780::parallel8(bench.pin(Line::Rs), bench.pin(Line::E), bench.data8());
    quiet(&bench, pins.dm_lcd1601_412()).update(&page_of(16, 1, "0123456789ABCDEF"), 0).unwrap();
    assert_shows(&bench, &["0123456789ABCDEF"]);
    assert_eq!(bench.states()[0].ddram[40], b'8');
}

#[test]
fn a_ready_made_module_refuses_another_size_and_sends_nothing() {
    let bench = bench(Module::dm_cog1602_702(), Bus::PCF8574);
    let mut lcd = quiet(&bench, Hd44780::pcf8574(bench.i2c(), 0x27).dm_cog1602_702());
    assert_eq!(lcd.update(&page_of(20, 2, "Hi"), 0), Err(Error::Size { columns: 20, rows: 2 }));
    assert_eq!(bench.counts().bus_ns, 0);
}

#[test]
fn the_431_answers_at_each_of_its_four_addresses() {
    for address in 0x3C..=0x3F {
        let bench = bench(Module::dm_lcd1602_431().with_address(address), Bus::I2c);
        let mut lcd = quiet(&bench, DmLcd1602_431::new(bench.i2c(), address));
        lcd.update(&page_of(16, 2, "Hi"), 0).unwrap();
        assert_shows(&bench, &["Hi", ""]);
    }
}

#[test]
fn an_aip31068_gets_control_bytes_as_dense_as_it_can_take() {
    let cases: [(u32, &[&[u8]]); 3] = [
        (100_000, &[b"\x80\xC3\x40Hi"]),
        (200_000, &[b"\x80\xC3\xC0H\xC0i"]),
        (400_000, &[b"\x80\xC3", b"\x40H", b"\x40i"]),
    ];
    for (hz, transfers) in cases {
        let bench = Setup::new(Module::lcd1602_rgb(), Bus::I2c).clock_hz(hz).build().unwrap();
        let mut lcd = quiet(&bench, RgbLcd::new(bench.i2c()).with_clock_hz(hz));
        let mut page = page_of(16, 2, "");
        lcd.update(&page, 0).unwrap();
        bench.record_wire();
        lcd.update(page.print(19, "Hi"), 0).unwrap();
        let wire: Vec<_> = bench.take_wire().into_iter().map(|event| event.wire).collect();
        let sent = transfers.iter().map(|bytes| Wire::I2c { address: 0x3E, bytes: bytes.to_vec() });
        assert_eq!(wire, sent.collect::<Vec<_>>());
        assert_shows(&bench, &["", "   Hi"]);
    }
}

#[test]
fn a_new_colour_is_one_transfer_and_the_same_colour_none() {
    let bench = bench(Module::lcd1602_rgb(), Bus::I2c);
    let (mut lcd, mut page) = (quiet(&bench, RgbLcd::new(bench.i2c())), page_of(16, 2, "Hi"));
    lcd.update(&page, 0).unwrap();
    for transfers in [1, 0] {
        bench.take_counts();
        page.frame_mut().appearance_mut().colour = Colour::new(10, 20, 30);
        lcd.update(&page, 0).unwrap();
        assert_eq!(
            (bench.counts().transfers, bench.glass().backlight.rgb),
            (transfers, [10, 20, 30])
        );
    }
}

#[test]
fn a_slow_clone_works_with_longer_waits() {
    let slow = Timing::SLOWEST.executing_in(4_000_000, 150_000, 150_000);
    for patient in [false, true] {
        let bench = bench(Module::dm_lcd1602_431().with_timing(slow), Bus::I2c);
        let module = DmLcd1602_431::new(bench.i2c(), 0x3C);
        let usual = module.timing();
        let timing = if patient { usual.instruction_us(150).clear_us(4000) } else { usual };
        quiet(&bench, module.with_timing(timing)).update(&page_of(16, 2, "Hello"), 0).unwrap();
        assert_eq!(bench.violations().is_empty(), patient);
    }
}

#[test]
fn the_busy_flag_saves_time_and_a_stuck_one_is_an_error_at_each_update() {
    let bench = bench(Module::dm_lcd1601_412().with_timing(Timing::TYPICAL), Bus::Parallel4);
    let [rs, rw, enable] = [Line::Rs, Line::Rw, Line::E].map(|line| bench.pin(line));
    let pins = Hd44780::polled4(rs, rw, enable, bench.data4());
    let module = pins.with_backlight(bench.pin(Line::Backlight)).dm_lcd1601_412();
    let (mut lcd, mut page) = (quiet(&bench, module), page_of(16, 1, ""));
    lcd.update(&page, 0).unwrap();
    bench.take_counts();
    page.frame_mut().appearance_mut().backlight = 0;
    lcd.update(page.print(0, "01234567"), 0).unwrap();
    assert!(bench.counts().bus_ns < 8 * 62_000, "{:?}", bench.counts());
    assert!(!bench.glass().backlight.is_on());

    bench.inject(Fault::StuckBusy);
    for _ in 0..3 {
        assert_eq!(lcd.update(page.print(0, "Hi"), 0), Err(Error::Bus(PollError::StuckBusy)));
    }
    bench.mend();
    bench.take_violations();
    lcd.update(&page, 0).unwrap();
    assert_shows(&bench, &["Hi234567"]);
}

#[test]
fn an_mcp23008_takes_another_pin_map() {
    let bus = Bus::Mcp23008 { address: 0x21, pins: emulator::PinMap::WIDE_HK };
    let bench = bench(Module::hd44780(16, 2), bus);
    let module = Hd44780::mcp23008(bench.i2c(), 0x21).with_pins(PinMap::WIDE_HK);
    quiet(&bench, module).update(&page_of(16, 2, "Hi"), 0).unwrap();
    assert_shows(&bench, &["Hi", ""]);
    assert!(bench.glass().backlight.is_on());
}

#[test]
fn the_shields_buttons_read_true_during_repair_and_idle_without_set_up() {
    let bench = bench(Module::hd44780(16, 2), Bus::MCP23017);
    let mut lcd = Lcd::new(Hd44780::mcp23017(bench.i2c(), 0x20), bench.delay());
    let page = page_of(16, 2, "Hi");
    assert_eq!(lcd.module_mut().port_mut().buttons(), Ok(0));
    lcd.update(&page, 0).unwrap();
    let buttons = [Button::Select, Button::Right, Button::Down, Button::Up, Button::Left];
    for (bit, button) in buttons.into_iter().enumerate() {
        bench.set_button(button, true);
        assert_eq!(block_on(lcd.module_mut().port_mut().buttons_async()), Ok(1 << bit));
        bench.set_button(button, false);
    }
    bench.set_button(Button::Up, true);
    let mut progress = Progress::Pending;
    while progress == Progress::Pending {
        assert_eq!(lcd.module_mut().port_mut().buttons(), Ok(0b01000));
        progress = lcd.update_within(&page, 9000, Budget::micros(0)).unwrap();
    }
    assert_shows(&bench, &["Hi", ""]);
    bench.inject(Fault::BrownOut);
    assert_eq!(lcd.module_mut().port_mut().buttons(), Ok(0));
}

#[test]
fn icons_are_sent_with_the_next_update_and_repaired() {
    let bench = bench(Module::st7032(16, 2), Bus::I2c);
    let mut lcd = Lcd::new(St7032::i2c(bench.i2c(), 0x3E), bench.delay());
    let mut page = page_of(16, 2, "Hi");
    lcd.update(&page, 0).unwrap();
    let mut icons = [0; 16];
    for (address, segments) in [(13, 0x1E), (2, 0x10), (13, 0x02)] {
        lcd.module_mut().set_icons(address, segments);
        icons[usize::from(address)] = segments;
        assert_eq!(lcd.due_in(0), Some(0));
        lcd.update(&page, 0).unwrap();
        assert_eq!(bench.glass().icons, icons);
    }
    lcd.update(page.print(2, "!"), 0).unwrap();
    assert_shows(&bench, &["Hi!", ""]);

    bench.inject(Fault::BrownOut);
    bench.idle_ms(10_000);
    lcd.update(&page, 10_000).unwrap();
    assert_eq!((bench.glass().icons, bench.glass().text()[0].trim_end()), (icons, "Hi!"));
}

#[test]
fn a_sitronix_at_five_volts_keeps_its_booster_off() {
    let bench = bench(Module::st7032(16, 2).with_five_volts(), Bus::I2c);
    let module = St7032::i2c(bench.i2c(), 0x3E).five_volts().with_contrast(50);
    quiet(&bench, module).update(&page_of(16, 2, "Hi"), 0).unwrap();
    assert_shows(&bench, &["Hi", ""]);
    assert_eq!(bench.glass().contrast, Some(50));
}

#[test]
fn a_tall_row_covers_two_rows_of_the_display() {
    let two = bench(Module::st7032(16, 2), Bus::Spi);
    let module = St7032::spi(two.spi(), two.pin(Line::Rs), 100_000).with_double_height(0);
    let mut lcd = quiet(&two, module);
    lcd.update(&page_of(16, 1, "Tall"), 0).unwrap();
    assert_eq!((two.glass().double_height, two.glass().text()[0].trim_end()), (Some(0), "Tall"));
    two.assert_no_violations();
    assert!(matches!(lcd.update(&page_of(16, 2, ""), 0), Err(Error::Size { .. })));

    for (tall, second_at) in [(0, 2), (1, 1)] {
        let three = bench(Module::st7036(16, 3), Bus::I2c);
        let mut lcd = quiet(&three, St7036::i2c(three.i2c(), 0x3C).with_double_height(tall));
        lcd.update(page_of(16, 2, "One").print(16, "Two"), 0).unwrap();
        let (glass, text) = (three.glass(), three.glass().text());
        let rows = (text[0].trim_end(), text[second_at].trim_end());
        assert_eq!((glass.double_height, rows), (Some(tall), ("One", "Two")));
        three.assert_no_violations();
    }
}

#[test]
fn the_oleds_choose_their_font() {
    let us2066 = bench(Module::us2066(20, 4), Bus::Spi);
    let module = Us2066::spi(us2066.spi(), 100_000).with_font(Us2066Rom::B);
    quiet(&us2066, module).update(&page_of(20, 4, "Hi"), 0).unwrap();
    let ws0010 = bench(Module::ws0010(16, 2), Bus::PCF8574);
    let module =
        Ws0010::on_pins(Hd44780::pcf8574(ws0010.i2c(), 0x27)).with_font(Ws0010Font::Russian);
    quiet(&ws0010, module).update(&page_of(16, 2, "Hi"), 0).unwrap();
    assert_eq!([us2066.glass().font, ws0010.glass().font], [1, 2]);
}

#[test]
fn a_picture_stretches_a_tall_row() {
    let page = page_of(16, 2, &format!("{:16}L", "T"));
    let bench = bench(Module::st7036(16, 3), Bus::I2c);
    quiet(&bench, St7036::i2c(bench.i2c(), 0x3C).with_double_height(0)).update(&page, 0).unwrap();
    let first_column = |picture: Picture| -> Vec<u8> {
        picture.dots().step_by(16).flat_map(|glyph| glyph.rows()).collect()
    };
    let flat = first_column(Picture::of(&page));
    let stretched = flat[..8].iter().flat_map(|&row| [row, row]).chain(flat[8..].iter().copied());
    let tall = Picture::of_glass(&bench.glass(), &rom::A00, &View::of(&page));
    assert_eq!(first_column(tall), stretched.collect::<Vec<_>>());
}

#[test]
fn icons_may_change_between_any_two_steps_of_a_reset() {
    let budget = dotpanel::Budget::micros(0).without_sleep();
    for (before, after) in [(0x10, 0), (0, 0x10)] {
        for updates in 0..100 {
            let bench = bench(Module::st7032(16, 2), Bus::I2c);
            let mut lcd = quiet(&bench, St7032::i2c(bench.i2c(), 0x3E));
            let page = page_of(16, 2, "Hi");
            lcd.module_mut().set_icons(2, before);
            for now in (0..).step_by(20).take(updates) {
                lcd.update_within(&page, now, budget).unwrap();
                bench.idle_ms(20);
            }
            lcd.module_mut().set_icons(2, after);
            lcd.update(&page, 2000).unwrap();
            let glass = bench.glass();
            assert_eq!(
                (glass.text().concat().trim_end(), glass.icons[2]),
                ("Hi", after),
                "{updates}"
            );
        }
    }
}

#[test]
fn sequential_segments_change_one_bit_of_the_set_up() {
    let [usual, sequential] = [false, true].map(|sequential| {
        let bench = bench(Module::us2066(20, 4), Bus::I2c);
        let module = Us2066::i2c(bench.i2c(), 0x3C);
        let module = if sequential { module.sequential_segments() } else { module };
        bench.record_wire();
        quiet(&bench, module).update(&page_of(20, 4, "Hi"), 0).unwrap();
        let bytes = |wire| match wire {
            dotpanel_emulator::Wire::I2c { bytes, .. } => bytes,
            _ => Vec::new(),
        };
        bench.take_wire().into_iter().flat_map(|event| bytes(event.wire)).collect::<Vec<u8>>()
    });
    let differing = usual.into_iter().zip(sequential).filter(|(usual, other)| usual != other);
    assert_eq!(differing.collect::<Vec<_>>(), [(0x10, 0)]);
}
