//! What the vendors' own firmware, libraries and character tables ask of a driver.

use dotpanel::drivers::us2066::Us2066Rom;
use dotpanel::drivers::{MatrixOrbital, Pcf2119, SerLcd, St7036, Us2066, rom};
use dotpanel::{Cursor, Hd44780, Lcd};
use dotpanel_emulator::{Bus, Cell, Fault, Line, Module, Setup};
use dotpanel_testing::conformance::{Check, Suite};
use embedded_hal::i2c::I2c;
use embedded_io::Write;

use crate::page::{assert_shows, bench, page_of, quiet};

#[test]
fn a_serlcd_that_missed_its_start_up_is_still_silenced() {
    let bench = bench(Module::serlcd(16, 2), Bus::I2c);
    let (mut lcd, mut page) = (quiet(&bench, SerLcd::i2c(bench.i2c(), 0x72)), page_of(16, 2, "Hi"));
    bench.inject(Fault::Unplug);
    lcd.update(&page, 0).unwrap_err();
    bench.mend();
    bench.idle_ms(2000);
    lcd.update(&page, 0).unwrap();
    bench.take_counts();
    page.frame_mut().appearance_mut().contrast = 200;
    lcd.update(&page, 0).unwrap();
    assert_eq!(bench.counts().clears, 0, "it announced the setting");
    assert_shows(&bench, &["Hi", ""]);
}

#[test]
fn a_serlcd_keeps_its_underline_in_every_row() {
    let bench = bench(Module::serlcd(20, 4), Bus::Uart);
    let (mut lcd, mut page) = (quiet(&bench, SerLcd::uart(bench.uart())), page_of(20, 4, "Hi"));
    for row in [0, 2, 3, 1] {
        let cursor = Cursor { cell: 20 * row, underline: true, blink: false };
        page.frame_mut().appearance_mut().cursor = cursor;
        lcd.update(&page, 0).unwrap();
        assert_eq!(bench.glass().cursor().map(|it| (it.row, it.underline)), Some((row, true)));
    }
}

#[test]
fn a_serlcd_at_its_slowest_still_gets_its_time_to_start() {
    let bench = bench(Module::serlcd(16, 2), Bus::Uart);
    let mut lcd = quiet(&bench, SerLcd::uart(bench.uart()).slower(4));
    bench.inject(Fault::BusError { after: 0 });
    lcd.update(&page_of(16, 2, "Hi"), 0).unwrap_err();
    let failed_at = bench.now_ns();
    lcd.update(&page_of(16, 2, "Hi"), 0).unwrap();
    assert!(bench.now_ns() - failed_at > 4_000_000_000);
}

#[test]
fn a_matrix_orbital_keeps_its_saved_contrast_until_the_panel_sets_one() {
    let bench = bench(Module::matrix_orbital(16, 2), Bus::Uart);
    bench.idle_ms(100);
    bench.uart().write_all(&[0xFE, 0x91, 170]).unwrap();
    let mut lcd = Lcd::new(MatrixOrbital::uart(bench.uart()), bench.delay());
    let mut page = page_of(16, 2, "Hi");
    for now in [0, 10_000] {
        lcd.update(&page, now).unwrap();
        assert_eq!(bench.glass().contrast, Some(170));
    }
    page.frame_mut().appearance_mut().contrast = 90;
    lcd.update(&page, 10_000).unwrap();
    bench.inject(Fault::BrownOut);
    bench.idle_ms(10_000);
    lcd.update(&page, 20_000).unwrap();
    assert_eq!(bench.glass().contrast, Some(90));
}

/// The values are those of Electronic Assembly's library for the DOGM081, DOGM162 and DOGM163.
#[test]
fn an_st7036_at_five_volts_is_set_up_as_its_vendor_does() {
    let modules = [
        (8, 1, [0x31, 0x1C, 0x51, 0x6A, 0x74]),
        (16, 2, [0x39, 0x1C, 0x52, 0x69, 0x74]),
        (16, 3, [0x39, 0x1D, 0x50, 0x6C, 0x7C]),
    ];
    for (columns, rows, vendors) in modules {
        let module = Module::st7036(columns, rows).with_five_volts();
        let [ours, theirs] = [(); 2].map(|()| bench(module, Bus::I2c));
        let mut lcd = quiet(&ours, St7036::i2c(ours.i2c(), 0x3C).five_volts());
        lcd.update(&page_of(columns, rows, "Hi"), 0).unwrap();
        theirs.idle_ms(50);
        theirs.i2c().write(0x3C, &[&[0x00], &vendors[..]].concat()).unwrap();
        let [ours, theirs] = [ours, theirs].map(|bench| {
            let it = bench.states().remove(0).extension;
            (it.quarter_bias, it.more_lines, it.booster, it.follower_ratio, it.contrast)
        });
        assert_eq!(ours, theirs, "{columns}x{rows}");
    }
}

/// The codes are read off the bitmaps of the chip's three ROMs.
#[test]
fn a_us2066_gets_the_codes_of_the_rom_that_is_chosen() {
    let cases: [(_, _, &[u8]); _] = [
        (None, "aäöüñΩ≥≤", b"a\x84\x94\x81\x9B\x1E\xF9\xFA"),
        (Some(Us2066Rom::A), "a$@[]^_ä§¿¤█", b"a\xA2\xA0\xFA\xFC\x1D\xC4\x7B\x5F\x60\x24\x1F"),
        (Some(Us2066Rom::B), "a\\~ЖЯéßČ", b"a\\~\x86\x9F\xE9\xDF\xA3"),
    ];
    for (font, text, codes) in cases {
        let bench = bench(Module::us2066(16, 2), Bus::I2c);
        let module = Us2066::i2c(bench.i2c(), 0x3C);
        let module = if let Some(font) = font { module.with_font(font) } else { module };
        quiet(&bench, module).update(&page_of(16, 2, text), 0).unwrap();
        let sent: Vec<_> = bench.codes().into_iter().flatten().take(codes.len()).collect();
        assert_eq!(sent, codes, "{font:?}");
    }
}

#[test]
fn a_block_on_rom_c_of_a_us2066_is_a_glyph() {
    let bench = bench(Module::us2066(16, 2), Bus::I2c);
    quiet(&bench, Us2066::i2c(bench.i2c(), 0x3C)).update(&page_of(16, 2, "█"), 0).unwrap();
    assert_eq!(bench.glass().cells[0], Cell::Dots([0x1F; 8]));
}

#[test]
fn every_character_of_rom_a_reaches_a_us2066_as_itself() {
    let bench = bench(Module::us2066(16, 2), Bus::I2c);
    let mut lcd = quiet(&bench, Us2066::i2c(bench.i2c(), 0x3C).with_font(Us2066Rom::A));
    for character in (0..=255).filter_map(|code| rom::US2066_A.character(code)) {
        lcd.update(&page_of(16, 2, &character.to_string()), 0).unwrap();
        let Cell::Rom(code) = bench.glass().cells[0] else { panic!("{character} took a glyph") };
        let wanted = if character == '`' { '\'' } else { character };
        assert_eq!(rom::US2066_A.character(code), Some(wanted));
    }
}

/// It cannot pass the other checks, since nothing brings it back in step.
#[test]
fn a_us2066_works_on_four_pins_while_it_stays_in_step() {
    let suite = Suite::new(Setup::new(Module::us2066(20, 4), Bus::Parallel4), |it| {
        Us2066::on_pins(Hd44780::parallel4(it.pin(Line::Rs), it.pin(Line::E), it.data4()))
    });
    for check in [Check::Frames, Check::Appearance, Check::Prices, Check::Async, Check::Repair] {
        suite.check(check).unwrap();
    }
}

#[test]
fn a_pcf2119r_gets_its_letters_from_the_upper_half_and_no_clear() {
    let bench = bench(Module::pcf2119(16, 2), Bus::I2c);
    let module = Pcf2119::i2c(bench.i2c(), 0x3B).with_contrast(40);
    quiet(&bench, module).update(&page_of(16, 2, "Hi [a_b]"), 0).unwrap();
    assert_shows(&bench, &["Hi (a-b)", ""]);
    assert_eq!(bench.codes()[..3], [0xC8, 0xE9, 0xA0].map(Some));
    assert_eq!((bench.counts().clears, bench.glass().contrast), (0, Some(40)));
}

#[test]
fn a_pcf2119_can_be_mirrored() {
    let bench = bench(Module::pcf2119(16, 2), Bus::I2c);
    let module = Pcf2119::i2c(bench.i2c(), 0x3B).with_mirroring(true, true);
    quiet(&bench, module).update(&page_of(16, 2, "Hi"), 0).unwrap();
    assert!(bench.glass().distorted);
}

#[test]
fn a_noritake_has_four_brightnesses_and_goes_on_with_its_text() {
    let bench = bench(Module::noritake(20, 2), Bus::Parallel4);
    let pins = Hd44780::parallel4(bench.pin(Line::Rs), bench.pin(Line::E), bench.data4());
    let (mut lcd, mut page) = (quiet(&bench, pins.noritake()), page_of(20, 2, ""));
    for (at, (backlight, level)) in
        [(255, 255), (191, 191), (64, 127), (0, 63)].into_iter().enumerate()
    {
        page.frame_mut().appearance_mut().backlight = backlight;
        lcd.update(page.print(at, "x"), 0).unwrap();
        assert_eq!(bench.glass().backlight.rgb, [level; 3]);
    }
    assert_shows(&bench, &["xxxx", ""]);
}

#[test]
fn adafruits_backpack_is_written_once_at_start_up_and_not_to_switch_its_light() {
    let bench = bench(Module::adafruit_usb_serial(16, 2), Bus::Uart);
    let mut lcd = Lcd::new(MatrixOrbital::adafruit(bench.uart()), bench.delay());
    let mut page = page_of(16, 2, &"x".repeat(32));
    lcd.update(&page, 0).unwrap();
    assert_eq!((bench.take_counts().eeprom_writes, bench.glass().contrast), (1, Some(200)));
    for (now, backlight) in [(10_000, 0), (20_000, 255), (30_000, 0)] {
        page.frame_mut().appearance_mut().backlight = backlight;
        lcd.invalidate();
        lcd.update(&page, now).unwrap();
        lcd.update(&page, now + 9000).unwrap();
        assert_eq!(bench.glass().backlight.rgb, [backlight; 3]);
    }
    assert_eq!(bench.counts().eeprom_writes, 0);
    assert_shows(&bench, &[&"x".repeat(16), &"x".repeat(16)]);
}
