use dotpanel_emulator::{Bus, BusError, Cell, Cursor, Fault, Module, Rule, Setup, Start};
use embedded_hal::i2c::I2c;

use crate::host::{Host, rows};

const NEWHAVEN: Module = Module::dm_lcd1602_402();
/// Longer than any command of the DM-LCD1602-402 takes.
const GAP: u32 = 10_000_000;

#[test]
fn the_402_takes_text_cursor_and_glyph_commands_on_each_bus() {
    for bus in [Bus::Uart, Bus::I2c, Bus::Spi] {
        let host = Host::awake(NEWHAVEN, bus);
        host.stream(b"junk\xFE\x51\xFE\x54\x02\x01\x02\x03\x04\x05\x06\x07\x08", GAP);
        host.stream(b"\xFE\x45\x41abcd\xFE\x4E\xFE\x49\xFE\x49\xFE\x4A\x02", GAP);
        host.stream(b"\xFE\x46x\xFE\x47\xFE\x4B\xFE\x56\xFE\x56\xFE\x55", GAP);
        assert_eq!(rows(&host.bench), [" x", "  ab▒"]);
        let glass = host.bench.glass();
        assert_eq!(glass.cell(4, 1), Some(Cell::Dots([1, 2, 3, 4, 5, 6, 7, 8])));
        assert_eq!(glass.cursors, [Cursor { column: 2, row: 0, underline: true, blink: true }]);
        host.stream(b"\xFE\x48\xFE\x4C\xFE\x42", GAP);
        assert!(!host.bench.glass().display_on);
        host.stream(b"\xFE\x41\xFE\xFE\x02", GAP);
        assert_eq!(rows(&host.bench), ["x", " ab▒"]);
        assert_eq!(host.bench.glass().cursor(), None);
        let counts = host.bench.counts();
        assert_eq!((counts.glyph_uploads, counts.eeprom_writes), (1, 0));
        host.bench.assert_no_violations();
    }
}

#[test]
fn the_402_keeps_its_levels_through_a_reset_only_if_it_saves_them() {
    let kinds = [(NEWHAVEN, 2, 7, 255), (NEWHAVEN.with_volatile_levels(), 0, 40, 145)];
    for (module, writes, contrast, light) in kinds {
        let host = Host::awake(module, Bus::Uart);
        host.stream(b"\xFE\x52\x07\xFE\x53\x08", GAP);
        assert_eq!(host.bench.glass().contrast, Some(7));
        host.bench.inject(Fault::BrownOut);
        let glass = host.bench.glass();
        assert_eq!((glass.contrast, glass.backlight.rgb), (Some(contrast), [light; 3]));
        assert_eq!(host.bench.counts().eeprom_writes, writes);
    }
}

#[test]
fn the_402_moves_to_a_new_baud_rate_or_address_for_good() {
    let host = Host::awake(NEWHAVEN, Bus::Uart);
    host.stream(b"\xFE\x61\x08", GAP);
    host.bench.set_clock_hz(115_200).unwrap();
    host.stream(b"\xFE\x71", GAP);
    assert_eq!(rows(&host.bench)[0], "Baud 115200");
    host.bench.assert_no_violations();

    let host = Host::awake(NEWHAVEN, Bus::I2c);
    host.stream(b"\xFE\x62\x60", GAP);
    host.bench.inject(Fault::BrownOut);
    assert_eq!(host.bench.i2c().write(0x28, b"x"), Err(BusError::AddressNack));
    assert_eq!((host.bench.i2c_address(), host.bench.counts().eeprom_writes), (Some(0x30), 1));
}

#[test]
fn the_402_drops_characters_above_50_khz() {
    let setup = Setup::new(NEWHAVEN, Bus::I2c);
    for (setup, text) in [(setup, "abcdef"), (setup.clock_hz(100_000), "ace")] {
        let host = Host::new(setup);
        host.wake();
        host.i2c(0x28, b"abcdef");
        assert_eq!(rows(&host.bench)[0], text);
    }
}

#[test]
fn nine_zeros_flush_a_command_that_a_reset_cut_short() {
    for start in Start::all() {
        let host = Host::new(Setup::new(NEWHAVEN, Bus::Spi).start(start));
        host.wake();
        host.stream(b"\0\0\0\0\0\0\0\0\0\xFE\x51Hi", GAP);
        assert_eq!(rows(&host.bench), ["Hi", ""], "{start:?}");
        host.bench.assert_no_violations();
    }
}

#[test]
fn a_serlcd_wraps_in_reading_order_and_escapes_its_bar() {
    for bus in [Bus::Uart, Bus::I2c, Bus::Spi] {
        let host = Host::awake(Module::serlcd(20, 4), bus);
        host.stream(b"\xFE\x92a||b\xFE\xD4c\xFE\x0E", 150_000);
        assert_eq!(rows(&host.bench), ["                  a|", "b", "", "c"]);
        assert_eq!(host.bench.glass().cursor().map(|at| (at.column, at.row)), Some((1, 3)));
        host.bench.assert_no_violations();
    }
}

#[test]
fn a_serlcd_glyph_clears_the_display_and_goes_to_eeprom() {
    let host = Host::awake(Module::serlcd(16, 2), Bus::I2c);
    host.stream(b"text|\x1C\x01\x02\x03\x04\x05\x06\x07\x08", 0);
    assert_eq!(rows(&host.bench), ["", ""]);
    assert_eq!(host.bench.counts().eeprom_writes, 8);
    host.bench.inject(Fault::BrownOut);
    host.wake();
    host.stream(b"|\x24", 0);
    assert_eq!(host.bench.glass().cell(0, 0), Some(Cell::Dots([1, 2, 3, 4, 5, 6, 7, 8])));
}

#[test]
fn a_serlcd_announces_settings_until_it_is_silenced() {
    for (prefix, clears) in [(&b""[..], 2), (b"|\x2F", 0)] {
        let host = Host::awake(Module::serlcd(16, 2), Bus::Uart);
        host.stream(prefix, 0);
        host.stream(b"Hi|\x18\x09|\x2B\x01\x02\x03", 0);
        let glass = host.bench.glass();
        assert_eq!((glass.contrast, glass.backlight.rgb), (Some(9), [1, 2, 3]));
        assert_eq!((rows(&host.bench)[0].as_str(), host.bench.counts().clears), ("Hi", clears));
    }
}

#[test]
fn a_matrix_orbital_counts_from_one_and_scrolls_until_told_not_to() {
    for bus in [Bus::Uart, Bus::I2c] {
        let host = Host::awake(Module::matrix_orbital(8, 2), bus);
        host.stream(b"\xFE\x47\x07\x02ab", 0);
        assert_eq!(rows(&host.bench), ["      ab", ""]);
        host.stream(b"\xFE\x52\xFE\x58\xFE\x47\x08\x02cd\xFE\x54\xFE\x50\x09\xFE\x99\x40", 0);
        assert_eq!(rows(&host.bench), ["d", "       c"]);
        let glass = host.bench.glass();
        assert_eq!((glass.contrast, glass.backlight.rgb, glass.cursor()), (Some(9), [64; 3], None));
        host.bench.assert_no_violations();
        host.stream(b"\xFE\x46\xFE\x47\x00\x01", 0);
        assert!(!host.bench.glass().backlight.is_on());
        assert_eq!(host.bench.broken_rules(), [Rule::BadParameter]);
    }
}

#[test]
fn a_serlcd_is_deaf_while_it_starts_and_takes_32_bytes_in_an_i2c_write() {
    let host = Host::new(Setup::new(Module::serlcd(20, 4), Bus::I2c));
    host.wait_ns(1_000_000_000);
    assert_eq!(host.bench.i2c().write(0x72, b"x"), Err(BusError::AddressNack));
    host.wait_ns(30_000_000);
    host.i2c(0x72, &[b'x'; 32]);
    assert_eq!(host.bench.i2c().write(0x72, &[b'x'; 33]), Err(BusError::DataNack));
    assert_eq!(host.bench.glass().contrast, Some(5));
}

#[test]
fn a_serlcd_loses_bytes_that_come_100_us_apart_on_spi() {
    let host = Host::awake(Module::serlcd(16, 2), Bus::Spi);
    host.stream(b"ab", 20_000);
    assert_eq!(host.bench.broken_rules(), [Rule::Busy]);
}

#[test]
fn a_serlcd_hides_the_underline_between_its_upper_and_lower_rows() {
    let host = Host::awake(Module::serlcd(20, 4), Bus::Uart);
    host.stream(b"\xFE\x0E\xFE\xC0", 0);
    assert!(host.bench.glass().cursor().is_some());
    host.stream(b"\xFE\x94", 0);
    assert_eq!(host.bench.glass().cursor(), None);
}

#[test]
fn adafruits_backpack_stores_each_new_level_and_every_scroll_command() {
    let host = Host::awake(Module::adafruit_usb_serial(16, 2), Bus::Uart);
    assert_eq!(host.bench.glass().contrast, Some(200));
    let cases: [(&[u8], _); _] = [
        (b"\xFE\x50\x80", [1, 0]),
        (b"\xFE\xD0\xFF\x00\x80", [2, 0]),
        (b"\xFE\x99\x33", [1, 0]),
        (b"\xFE\x52", [1, 1]),
        (b"\xFE\x46", [0, 0]),
    ];
    for (command, writes) in cases {
        let stored = [(); 2].map(|()| {
            host.stream(command, GAP);
            host.bench.take_counts().eeprom_writes
        });
        assert_eq!(stored, writes, "{command:02X?}");
    }
    host.bench.inject(Fault::BrownOut);
    let glass = host.bench.glass();
    assert_eq!((glass.contrast, glass.backlight.rgb), (Some(0x80), [0x33, 0, 0x19]));
}

#[test]
fn adafruits_backpack_hides_both_cursors_at_once() {
    let host = Host::awake(Module::adafruit_usb_serial(16, 2), Bus::Uart);
    host.stream(b"\xFE\x4A\xFE\x53", 0);
    assert!(host.bench.glass().cursor().is_some_and(|it| it.underline && it.blink));
    host.stream(b"\xFE\x54", 0);
    assert_eq!(host.bench.glass().cursor(), None);
}
