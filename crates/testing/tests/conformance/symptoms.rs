//! What the test picture shows after each mistake, as `docs/troubleshooting.md` lists it.

use dotpanel::drivers::driver::{Driver, Link};
use dotpanel::drivers::pcf2119::Pcf2119Rom;
use dotpanel::drivers::{Aip31068, DmLcd1602_431, Pcf2119, RgbLcd, SerLcd, St7032};
use dotpanel::drivers::{TestPicture, rom};
use dotpanel::{Hd44780, Size};
use dotpanel_emulator::{Bench, Bus, Cell, Glass, Module, PinMap, Setup, Timing};

use crate::page::{assert_shows, bench, quiet};

const RIGHT: [&str; 2] = ["▒1�DEFGHIJKLMNO▒", "▒2�defghijklmno▒"];
const LCD: Module = Module::hd44780(16, 2);

/// None of these mistakes gives an error.
#[track_caller]
fn show_sized(bench: &Bench, driver: impl Driver + Link, columns: u8, rows: u8) -> Glass {
    let picture = TestPicture::new(Size::new(columns, rows), &rom::A00);
    assert!(quiet(bench, driver).update(&picture, 0).is_ok());
    bench.glass()
}

#[track_caller]
fn show(bench: &Bench, driver: impl Driver + Link) -> Glass {
    show_sized(bench, driver, 16, 2)
}

/// `module` on `bus`, with a driver that takes it for a 16x2 behind the usual PCF8574 board.
#[track_caller]
fn as_usual(module: Module, bus: Bus) -> Glass {
    let bench = bench(module, bus);
    show(&bench, Hd44780::pcf8574(bench.i2c(), bench.i2c_address().unwrap()))
}

fn board(pins: PinMap) -> Bus {
    Bus::Pcf8574 { address: 0x27, pins }
}

#[test]
fn the_sign_has_another_code_in_another_rom() {
    for (rom, code) in [(&rom::A00, 0xDF), (&rom::A02, 0xB0)] {
        let bench = bench(LCD, Bus::PCF8574);
        let picture = TestPicture::new(Size::new(16, 2), rom);
        quiet(&bench, Hd44780::pcf8574(bench.i2c(), 0x27)).update(&picture, 0).unwrap();
        assert_shows(&bench, &RIGHT);
        assert_eq!(bench.glass().cells[2], Cell::Rom(code));
    }
}

#[test]
fn a_wrong_size_moves_the_edges() {
    let text = |module, columns, rows| {
        let bench = bench(module, Bus::PCF8574);
        show_sized(&bench, Hd44780::pcf8574(bench.i2c(), 0x27), columns, rows).text()
    };
    assert_eq!(text(LCD, 20, 2)[0], "▒1�DEFGHIJKLMNOP");
    assert_eq!(text(Module::hd44780(20, 2), 16, 2)[0], "▒1�DEFGHIJKLMNO▒    ");
    assert_eq!(text(Module::hd44780(16, 4), 20, 4)[2], "QRS▒▒3�DEFGHIJKL");
    assert_eq!(text(Module::hd44780(20, 4), 16, 4)[0], "▒1�DEFGHIJKLMNO▒▒3�D");
    assert_eq!(text(Module::dm_lcd1601_412(), 16, 1), ["▒1�DEFGH        "]);

    let linear = bench(Module::hd44780(16, 1), Bus::PCF8574);
    let glass = show_sized(&linear, Hd44780::pcf8574(linear.i2c(), 0x27).split(), 16, 1);
    assert_eq!(glass.text(), ["▒1�DEFGH        "]);
}

#[test]
fn a_wrong_board_or_chip_leaves_the_display_off() {
    for (module, bus) in [
        (LCD, board(PinMap::MJKDZ)),
        (LCD, board(PinMap::LCDXIO)),
        (LCD, Bus::MCP23008),
        (Module::lcd1602_rgb(), Bus::I2c),
        (Module::ws0010(16, 2), Bus::PCF8574),
    ] {
        assert!(!as_usual(module, bus).display_on, "{} on {bus:?}", module.name());
    }
    let sitronix = || bench(Module::st7032(16, 2), Bus::I2c);
    let (plain, low, oled) = (sitronix(), sitronix(), bench(Module::us2066(16, 2), Bus::I2c));
    assert!(!show(&plain, Aip31068::i2c(plain.i2c(), 0x3E)).display_on);
    assert!(!show(&low, St7032::i2c(low.i2c(), 0x3E).five_volts()).display_on);
    assert!(!show(&oled, DmLcd1602_431::new(oled.i2c(), 0x3C)).display_on);
}

#[test]
fn a_wrong_light_leaves_the_text_right() {
    let rgb = bench(Module::lcd1602_rgb(), Bus::I2c);
    for glass in [as_usual(LCD, board(PinMap::LCM1602)), show(&rgb, RgbLcd::grove(rgb.i2c()))] {
        assert_eq!(glass.text(), RIGHT);
        assert!(!glass.backlight.is_on());
    }
}

#[test]
fn exchanged_data_pins_give_junk() {
    for data in [[7, 6, 5, 4], [5, 4, 6, 7], [4, 5, 7, 6]] {
        let glass = as_usual(LCD, board(PinMap { data, ..PinMap::YWROBOT }));
        assert!(glass.display_on && !glass.text().concat().contains("DEF"), "{data:?}");
    }
}

#[test]
fn a_fast_bus_or_a_slow_controller_loses_letters_or_the_whole_picture() {
    let fast = |module, bus| Setup::new(module, bus).clock_hz(400_000).build().unwrap();
    let (rgb, backpack) = (fast(Module::lcd1602_rgb(), Bus::I2c), fast(LCD, Bus::PCF8574));
    assert_eq!(show(&rgb, RgbLcd::new(rgb.i2c())).text()[0].trim_end(), "1EHKN");
    assert!(!show(&backpack, Hd44780::pcf8574(backpack.i2c(), 0x27)).display_on);

    let mut slow = Timing::SLOWEST;
    slow.clear_ns = 5_000_000;
    assert!(!as_usual(LCD.with_timing(slow), Bus::PCF8574).display_on);
}

#[test]
fn the_other_rom_of_a_pcf2119_leaves_only_the_edges() {
    let bench = bench(Module::pcf2119(16, 2), Bus::I2c);
    let glass = show(&bench, Pcf2119::i2c(bench.i2c(), 0x3B).with_font(Pcf2119Rom::A));
    assert_eq!(glass.text()[0], "▒��������������▒");
}

#[test]
fn another_firmware_prints_the_commands() {
    let bench = bench(Module::dm_lcd1602_402(), Bus::Uart);
    assert!(show(&bench, SerLcd::uart(bench.uart())).text()[0].starts_with("|/|-|+"));
}
