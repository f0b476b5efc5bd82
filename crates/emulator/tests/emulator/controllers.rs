use dotpanel_emulator::{Bus, Cell, Module, Rule, Setup, Start};

use crate::host::{Host, rows};

#[test]
fn control_bytes_switch_between_instructions_and_a_stream_of_data() {
    for address in 0x3C..=0x3F {
        let host = Host::started(Module::dm_lcd1602_431().with_address(address), Bus::I2c);
        host.i2c(address, b"\xC0a\x80\xC1\x40b\x40c");
        assert_eq!(rows(&host.bench), ["a", " b@c"]);
        host.bench.assert_no_violations();
    }
}

#[test]
fn a_stream_at_400_khz_outruns_an_aip31068() {
    for (hz, text) in [(100_000, "abcdef"), (400_000, "ad")] {
        let host = Host::new(Setup::new(Module::lcd1602_rgb(), Bus::I2c).clock_hz(hz));
        host.start();
        host.i2c(0x3E, b"\x40abcdef");
        assert_eq!(rows(&host.bench)[0], text);
    }
}

fn sitronix(module: Module, bus: Bus, bias: u8, power: u8) -> Host {
    let host = Host::awake(module, bus);
    host.commands(&[0x38, 0x39, bias, 0x73, power, 0x6C]);
    host.wait_ns(200_000_000);
    host.commands(&[0x38, 0x0C, 0x01, 0x06]);
    host
}

#[test]
fn an_st7032_has_contrast_icons_and_double_height() {
    for bus in [Bus::I2c, Bus::Spi, Bus::Parallel8] {
        let host = sitronix(Module::st7032(16, 2), bus, 0x14, 0x5E);
        host.data(b"Hi\x08");
        host.commands(&[0x39, 0x40]);
        host.data(&[0x11; 16]);
        host.commands(&[0x34]);
        let glass = host.bench.glass();
        assert_eq!(glass.cells[..3], [b'H', b'i', 8].map(Cell::Rom));
        assert_eq!((glass.contrast, glass.icons), (Some(0x23), [0x11; 16]));
        assert_eq!((glass.double_height, glass.cell(0, 1)), (Some(0), Some(Cell::Undriven)));
        assert_eq!(host.bench.counts().cgram_writes, 0);
        host.bench.assert_no_violations();
    }
}

#[test]
fn an_st7032_needs_its_follower_and_at_3_volts_its_booster() {
    let module = Module::st7032(16, 2);
    assert!(!Host::started(module.with_five_volts(), Bus::I2c).bench.glass().display_on);
    assert!(!sitronix(module, Bus::I2c, 0x14, 0x52).bench.glass().display_on);
    assert!(sitronix(module.with_five_volts(), Bus::I2c, 0x14, 0x52).bench.glass().display_on);
    let overdriven = sitronix(module.with_five_volts(), Bus::I2c, 0x14, 0x56);
    assert_eq!(overdriven.bench.broken_rules(), [Rule::Forbidden]);
}

#[test]
fn an_st7036_has_three_lines_of_which_one_can_be_doubled() {
    let host = sitronix(Module::st7036(16, 3), Bus::Spi, 0x15, 0x56);
    for (address, text) in [(0x80, b"a"), (0x90, b"b"), (0xA0, b"c")] {
        host.commands(&[address]);
        host.data(text);
    }
    assert_eq!(rows(&host.bench), ["a", "b", "c"]);
    host.commands(&[0x3E, 0x18]);
    assert_eq!(rows(&host.bench), ["a", "", "b"]);
    host.commands(&[0x10]);
    assert_eq!(rows(&host.bench), ["a", "b", ""]);
    host.bench.assert_no_violations();
}

#[test]
fn a_us2066_starts_with_the_makers_sequence() {
    for bus in [Bus::I2c, Bus::Spi] {
        let host = Host::awake(Module::us2066(20, 4), bus);
        assert!(host.bench.glass().distorted);
        host.commands(&[0x2A, 0x71]);
        host.data(&[0x00]);
        host.commands(&[0x28, 0x08, 0x2A, 0x79, 0xD5, 0x70, 0x78, 0x09, 0x06, 0x72]);
        host.data(&[0x04]);
        host.commands(&[0x2A, 0x79, 0xDA, 0x10, 0xDC, 0x00, 0x81, 0x42, 0xD9, 0xF1, 0xDB, 0x40]);
        host.commands(&[0x78, 0x28, 0x01, 0x80, 0x0C]);
        for (address, text) in [(0x80, b"a"), (0xA0, b"b"), (0xC0, b"c"), (0xE0, b"d")] {
            host.commands(&[address]);
            host.data(text);
        }
        assert_eq!(rows(&host.bench), ["a", "b", "c", "d"]);
        let glass = host.bench.glass();
        assert_eq!((glass.contrast, glass.font, glass.distorted), (Some(0x42), 1, false));
        host.bench.assert_no_violations();
    }
}

#[test]
fn a_ws0010_comes_back_with_five_zeros_and_not_with_the_usual_sequence() {
    let mut usual_failures = 0;
    for start in Start::all() {
        let setup = Setup::new(Module::ws0010(16, 2), Bus::PCF8574).start(start);
        let host = Host::new(setup);
        host.wake();
        for nibble in [0, 0, 0, 0, 0, 0x20] {
            host.strobe(false, nibble);
            host.wait_ns(6_200_000);
        }
        host.commands(&[0x29, 0x17, 0x01, 0x06, 0x0C]);
        host.data(b"Hi");
        assert_eq!(rows(&host.bench), ["Hi", ""], "{start:?}");
        assert_eq!(host.bench.glass().font, 1);
        host.bench.assert_no_violations();

        let host = Host::new(setup);
        host.start();
        host.commands(&[0x17]);
        host.data(b"Hi");
        usual_failures += usize::from(rows(&host.bench) != ["Hi", ""]);
    }
    // Every start with half a byte pending.
    assert_eq!(usual_failures, 32);
}

#[test]
fn a_ws0010_takes_a_cursor_move_with_two_low_bits_as_power_off() {
    let host = Host::started(Module::ws0010(16, 2), Bus::Parallel8);
    host.commands(&[0x17]);
    assert!(host.bench.glass().display_on);
    host.commands(&[0x13]);
    assert!(!host.bench.glass().display_on);
}

#[test]
fn rom_a_of_a_us2066_has_some_of_ascii_elsewhere() {
    let host = Host::started(Module::us2066(16, 2), Bus::I2c);
    host.commands(&[0x2A, 0x06, 0x28]);
    host.data(b"a$\xA2\xFA");
    assert_eq!(rows(&host.bench)[0], "a\u{FFFD}$[");
}

#[test]
fn a_us2066_on_pins_keeps_the_width_that_it_is_strapped_for() {
    for bus in [Bus::Parallel4, Bus::Parallel8] {
        let host = Host::awake(Module::us2066(16, 2), bus);
        host.commands(&[0x38, 0x28, 0x01, 0x0C]);
        host.data(b"Hi");
        assert_eq!(rows(&host.bench), ["Hi", ""]);
        host.bench.assert_no_violations();
    }
}

#[test]
fn a_noritake_takes_data_after_a_function_set_as_its_brightness() {
    let host = Host::started(Module::noritake(20, 2), Bus::Parallel8);
    host.commands(&[0xC0, 0x30]);
    host.data(b"\x02Hi");
    assert_eq!(rows(&host.bench), ["", "Hi"]);
    assert_eq!(host.bench.glass().backlight.rgb, [127; 3]);
    host.bench.assert_no_violations();
}

fn pcf2119(module: Module) -> Host {
    let host = Host::awake(module, Bus::I2c);
    host.commands(&[0x34, 0x0C, 0x01]);
    assert!(!host.bench.glass().display_on);
    host.commands(&[0x35, 0x04, 0x10, 0x42, 0x9F, 0x34]);
    host
}

#[test]
fn a_clear_does_not_blank_a_pcf2119r() {
    let host = pcf2119(Module::pcf2119(4, 2));
    host.data(b"\xC8\xE9\xA0");
    assert_eq!(rows(&host.bench)[0], "Hi \u{FFFD}");
    assert_eq!(host.bench.glass().contrast, Some(0x1F));
    host.bench.assert_no_violations();
}

#[test]
fn a_glyph_for_a_pcf2119_goes_astray_from_the_second_row() {
    for (address, arrives) in [(0x80, true), (0xC0, false)] {
        let host = pcf2119(Module::pcf2119a(16, 2));
        host.commands(&[address, 0x40]);
        host.data(&[0x15; 8]);
        assert_eq!(host.bench.states()[0].cgram[..8] == [0x15; 8], arrives);
    }
}
