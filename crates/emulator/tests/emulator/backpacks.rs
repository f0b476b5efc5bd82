use dotpanel_emulator::{Bench, Bus, Button, Line, Module, PinMap, Setup, SetupError};
use embedded_hal::digital::InputPin;
use embedded_hal::i2c::I2c;

use crate::host::{Host, rows};

const LCD: Module = Module::hd44780(16, 2);

#[test]
fn each_board_shows_text_only_with_its_own_wiring() {
    // RS high and the nibble 4, lit, with E high and then low: from the boards' bit tables.
    let boards = [
        (Bus::PCF8574, [0x4D, 0x49]),
        (Bus::Pcf8574 { address: 0x3F, pins: PinMap::LCM1602 }, [0x45, 0x41]),
        (Bus::Pcf8574 { address: 0x20, pins: PinMap::MJKDZ }, [0x54, 0x44]),
        (Bus::Pcf8574 { address: 0x20, pins: PinMap::LCDXIO }, [0x54, 0x14]),
    ];
    for (bus, [high, low]) in boards {
        let host = Host::started(LCD, bus);
        let address = host.bench.i2c_address().unwrap();
        host.i2c(address, &[low, high, low, high, low]);
        assert_eq!(rows(&host.bench), ["D", ""], "{bus:?}");
        assert!(host.bench.glass().backlight.is_on());
        host.bench.assert_no_violations();
        host.i2c(address, &[0x4D, 0x49, 0x4D, 0x49]);
        assert_eq!(rows(&host.bench)[0] == "DD", high & 7 == 5, "{bus:?}");
    }
}

#[test]
fn a_40x4_works_behind_a_backpack_with_a_second_enable() {
    let bus = Bus::Pcf8574 { address: 0x27, pins: PinMap::YWROBOT_40X4 };
    let mut host = Host::started(Module::hd44780(40, 4), bus);
    host.enables = (false, true);
    host.data(b"lower");
    assert_eq!(rows(&host.bench), ["", "", "lower", ""]);
    host.bench.assert_no_violations();
}

#[test]
fn an_mcp23008_streams_to_its_port_only_without_auto_increment() {
    for (iocon, text) in [(0x20, "D"), (0x00, "")] {
        let host = Host::started(LCD, Bus::MCP23008);
        host.i2c(0x20, &[0x05, iocon]);
        host.i2c(0x20, &[0x09, 0xA2, 0xA6, 0xA2, 0xA6, 0xA2]);
        assert_eq!(rows(&host.bench)[0], text);
    }
}

#[test]
fn an_mcp23017_alternates_between_its_ports_unless_they_are_banked() {
    let host = Host::started(LCD, Bus::MCP23017);
    host.i2c(0x20, &[0x0A, 0x20]);
    host.i2c(0x20, &[0x13, 0x84, 0x40, 0xA4, 0x40, 0x84, 0x40, 0xA4, 0x40, 0x84]);
    assert_eq!(host.bench.glass().backlight.rgb, [0, 255, 255]);
    host.i2c(0x20, &[0x0A, 0xA0]);
    host.i2c(0x20, &[0x19, 0xA4, 0x84, 0xA4, 0x85]);
    assert_eq!(host.bench.glass().backlight.rgb, [0, 255, 0]);
    assert_eq!(rows(&host.bench)[0], "DD");
    host.bench.assert_no_violations();
}

#[test]
fn the_shields_buttons_float_until_they_are_pulled_up() {
    let host = Host::started(LCD, Bus::MCP23017);
    let read = || {
        let mut port = [0];
        host.bench.i2c().write_read(0x20, &[0x12], &mut port).unwrap();
        port[0] & 0x1F
    };
    assert!((0..8).any(|_| read() != 0x1F));
    host.i2c(0x20, &[0x0C, 0x1F]);
    assert!((0..8).all(|_| read() == 0x1F));
    host.bench.set_button(Button::Up, true);
    assert_eq!(read(), 0x17);
}

/// One half of a read on four GPIO pins.
fn read_nibble(host: &Host) -> u8 {
    host.wait_ns(750);
    host.set(Line::E, true);
    host.wait_ns(450);
    let levels = host.bench.data4().map(|mut pin| pin.is_high().unwrap());
    host.set(Line::E, false);
    host.wait_ns(20);
    levels.into_iter().rev().fold(0, |nibble, high| nibble << 1 | u8::from(high))
}

pub fn read_byte(host: &Host, rs: bool) -> u8 {
    host.set_data(0xF0);
    host.set(Line::Rs, rs);
    host.set(Line::Rw, true);
    let byte = read_nibble(host) << 4 | read_nibble(host);
    host.set(Line::Rw, false);
    byte
}

#[test]
fn the_busy_flag_the_address_and_ram_can_be_read() {
    let host = Host::started(Module::dm_lcd1601_412(), Bus::Parallel4);
    host.data(b"abc");
    host.send(false, 0x81);
    assert_eq!(read_byte(&host, false), 0x81);
    host.wait_ns(56_000);
    assert_eq!(read_byte(&host, false), 0x01);
    assert_eq!(read_byte(&host, true), b'b');
    host.bench.assert_no_violations();
}

#[test]
fn what_cannot_be_built_is_refused_by_name() {
    let error = |module, bus| Bench::new(module, bus).unwrap_err().to_string();
    assert_eq!(
        error(Module::lcd1602_rgb(), Bus::PCF8574),
        "a 16x2 LCD1602 RGB cannot be driven over a PCF8574"
    );
    assert_eq!(error(Module::st7032(20, 4), Bus::I2c), "there is no 20x4 ST7032");
    assert_eq!(
        error(Module::dm_lcd1602_431().with_address(0x78), Bus::I2c),
        "a DM-LCD1602-431 cannot be at 0x78: its 7-bit address is from 0x3c to 0x3f"
    );
    assert!(error(Module::hd44780(40, 4), Bus::HC595).contains("`e2`"));
    for e in [0, 8, 200] {
        let bus = Bus::Hc595 { pins: PinMap { e, ..PinMap::YWROBOT } };
        let error = Setup::new(LCD, bus).build().unwrap_err();
        assert!(matches!(error, SetupError::PinMap { bit, .. } if bit == e), "{error:?}");
    }
}
