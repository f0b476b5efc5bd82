//! What only the modules with a microcontroller do.

use dotpanel::Lcd;
use dotpanel::drivers::{Baud, Command402, DmLcd1602_402, Glyph, SerLcd};
use dotpanel_emulator::{Bus, Cell, Fault, Module, Timing, Wire, block_on};
use dotpanel_frame::Shape;

use crate::page::{assert_shows, bench, page_of, quiet};

const FULL: [&str; 2] = ["0123456789abcdef", "ABCDEFGHIJKLMNOP"];

#[test]
fn the_402_drops_no_character_at_its_default_50_khz() {
    let bench = bench(Module::dm_lcd1602_402(), Bus::I2c);
    assert_eq!(bench.clock_hz(), 50_000);
    let mut lcd = quiet(&bench, DmLcd1602_402::i2c(bench.i2c(), 0x28));
    lcd.update(&page_of(16, 2, &FULL.concat()), 0).unwrap();
    assert_shows(&bench, &FULL);
}

#[test]
fn the_402_gets_100_us_for_a_byte_even_if_starts_and_stops_take_no_time() {
    for hz in [50_000, 100_000, 200_000, 400_000, 1_000_000] {
        let bench = bench(Module::dm_lcd1602_402(), Bus::I2c);
        let mut lcd = quiet(&bench, DmLcd1602_402::i2c(bench.i2c(), 0x28).with_clock_hz(hz));
        bench.record_wire();
        lcd.update(&page_of(16, 2, &FULL.concat()), 0).unwrap();
        let (byte_ns, mut since_ns) = (9_000_000_000 / u64::from(hz), 0);
        for event in bench.take_wire() {
            match event.wire {
                Wire::Delay(ns) => since_ns += ns,
                Wire::I2c { bytes, .. } => {
                    assert!(since_ns + 2 * byte_ns >= 100_000, "{hz} Hz");
                    assert!(bytes.len() == 1 || byte_ns >= 100_000, "{hz} Hz");
                    since_ns = 0;
                }
                other => panic!("{other:?}"),
            }
        }
    }
}

#[test]
fn a_slow_402_works_with_longer_waits() {
    let slow = Timing::SLOWEST.executing_in(3_000_000, 200_000, 200_000);
    for factor in [1, 2] {
        let bench = bench(Module::dm_lcd1602_402().with_timing(slow), Bus::Spi);
        let mut lcd = quiet(&bench, DmLcd1602_402::spi(bench.spi(), 100_000).slower(factor));
        lcd.update(&page_of(16, 2, &FULL.concat()), 0).unwrap();
        assert_eq!(bench.violations().is_empty(), factor == 2);
    }
}

#[test]
fn each_command_of_the_402_has_the_datasheets_bytes_and_the_panel_comes_back() {
    let commands: [(_, &[u8]); _] = [
        (Command402::Display(true), &[0x41]),
        (Command402::Display(false), &[0x42]),
        (Command402::MoveTo(0x44), &[0x45, 0x44]),
        (Command402::Home, &[0x46]),
        (Command402::Underline(true), &[0x47]),
        (Command402::Underline(false), &[0x48]),
        (Command402::CursorLeft, &[0x49]),
        (Command402::CursorRight, &[0x4A]),
        (Command402::Blink(true), &[0x4B]),
        (Command402::Blink(false), &[0x4C]),
        (Command402::Backspace, &[0x4E]),
        (Command402::Clear, &[0x51]),
        (Command402::Contrast(99), &[0x52, 50]),
        (Command402::Brightness(0), &[0x53, 1]),
        (Command402::Glyph(3, Glyph::columns(1)), &[0x54, 3, 16, 16, 16, 16, 16, 16, 16, 16]),
        (Command402::ShiftLeft, &[0x55]),
        (Command402::ShiftRight, &[0x56]),
        (Command402::StoreBaud(Baud::B57600), &[0x61, 7]),
        (Command402::StoreAddress(0x29), &[0x62, 0x52]),
        (Command402::ShowVersion, &[0x70]),
        (Command402::ShowBaud, &[0x71]),
        (Command402::ShowAddress, &[0x72]),
        (Command402::Raw(0x02), &[0xFE, 0x02]),
    ];
    let bench = bench(Module::dm_lcd1602_402(), Bus::Spi);
    let (mut lcd, page) =
        (quiet(&bench, DmLcd1602_402::spi(bench.spi(), 100_000)), page_of(16, 2, "Hi"));
    bench.record_wire();
    lcd.update(&page, 0).unwrap();
    for (command, bytes) in commands {
        bench.take_wire();
        lcd.command(command).unwrap();
        let sent = bench.take_wire().into_iter().flat_map(|event| match event.wire {
            Wire::Spi(bytes) => bytes,
            _ => Vec::new(),
        });
        assert_eq!(sent.collect::<Vec<_>>(), [&[0xFE], bytes].concat(), "{command:?}");
        lcd.update(&page, 0).unwrap();
        assert_shows(&bench, &["Hi", ""]);
        assert!(bench.glass().backlight.is_on());
    }
}

#[test]
fn the_402_is_followed_to_a_stored_address_or_baud_rate() {
    let page = page_of(16, 2, "Hi");
    let i2c = bench(Module::dm_lcd1602_402(), Bus::I2c);
    let mut lcd = quiet(&i2c, DmLcd1602_402::i2c(i2c.i2c(), 0x28));
    block_on(lcd.command_async(Command402::StoreAddress(0x31))).unwrap();
    lcd.update(&page, 0).unwrap();
    assert_eq!(i2c.i2c_address(), Some(0x31));
    assert_shows(&i2c, &["Hi", ""]);

    let uart = bench(Module::dm_lcd1602_402(), Bus::Uart);
    let mut lcd = quiet(&uart, DmLcd1602_402::uart(uart.uart()));
    lcd.command(Command402::StoreBaud(Baud::B115200)).unwrap();
    uart.set_clock_hz(Baud::B115200.rate()).unwrap();
    lcd.update(&page, 0).unwrap();
    assert_eq!(uart.baud(), Some(115_200));
    assert_shows(&uart, &["Hi", ""]);
}

#[test]
fn levels_that_are_known_to_be_volatile_are_repaired() {
    let bench = bench(Module::dm_lcd1602_402().with_volatile_levels(), Bus::Uart);
    let mut lcd = Lcd::new(DmLcd1602_402::uart(bench.uart()).volatile_levels(), bench.delay());
    let mut page = page_of(16, 2, "Hi");
    page.frame_mut().appearance_mut().contrast = 10;
    lcd.update(&page, 0).unwrap();
    let before = bench.glass();
    bench.inject(Fault::BrownOut);
    bench.idle_ms(10_000);
    lcd.update(&page, 10_000).unwrap();
    assert_eq!(bench.glass(), before);
}

#[test]
fn a_serlcd_gets_its_glyphs_at_start_up_and_never_again() {
    let bench = bench(Module::serlcd(16, 2), Bus::I2c);
    let (mut lcd, mut page) = (quiet(&bench, SerLcd::i2c(bench.i2c(), 0x72)), page_of(16, 2, "Hi"));
    lcd.update(&page, 0).unwrap();
    bench.take_counts();
    page.frame_mut().set_shape(2, Shape { glyph: Glyph::columns(3), solid: false });
    page.frame_mut().set_shape(3, Shape { glyph: Glyph::new([1; 8]), solid: false });
    lcd.update(&page, 0).unwrap();
    lcd.invalidate();
    lcd.update(&page, 0).unwrap();
    assert_eq!(bench.glass().cells[2..4], [Cell::Dots([0x1C; 8]), Cell::Rom(b' ')]);
    assert_eq!((bench.counts().eeprom_writes, bench.counts().clears), (0, 0));
}

#[test]
fn commands_in_a_row_keep_the_cursor() {
    let bench = bench(Module::dm_lcd1602_402(), Bus::Spi);
    let mut lcd = quiet(&bench, DmLcd1602_402::spi(bench.spi(), 100_000));
    let page = page_of(16, 2, "Hello");
    lcd.update(&page, 0).unwrap();
    for command in [Command402::MoveTo(5), Command402::CursorLeft, Command402::Backspace] {
        lcd.command(command).unwrap();
    }
    assert_eq!(bench.glass().text()[0].trim_end(), "Hel o");
    lcd.update(&page, 0).unwrap();
    assert_eq!(bench.glass().text()[0].trim_end(), "Hello");
    bench.assert_no_violations();
}
