//! Every blocking driver on every bus, with any settings and a frame of any size.
#![no_std]
#![no_main]

use dotpanel::drivers::bus::backpack::PinMap;
use dotpanel::drivers::driver::{Commands, Driver, Link, Size};
use dotpanel::drivers::*;
use embedded_graphics_core::pixelcolor::BinaryColor;
use probes::board::{Delay, report, sense};
use probes::parts::{Part, any};

/// Gives the module back, for what only it can do.
#[inline(never)]
fn drive<M: Driver + Link>(module: M) -> Lcd<M, Delay, TestPicture> {
    let mut lcd = Lcd::new(module, Delay).with_repair(Repair::within_ms(sense()));
    let picture = TestPicture::new(Size::new(any(1), any(1)), any(&rom::A00));
    // So the display may be in any state, and the frame hold anything.
    let (any_lcd, picture, now) = (any(&mut lcd), any(&picture), sense());
    report(any_lcd.update(picture, now).is_ok().into());
    let budget = any(Budget::micros(sense()).without_sleep());
    report(any_lcd.update_within(picture, now, budget).is_ok().into());
    any_lcd.pause_repair();
    any_lcd.resume_repair(now);
    any((any_lcd.due_in(now), any_lcd.capabilities()));
    lcd
}

fn command<M: Commands<Command = Raw> + Link>(module: M) {
    report(any(&mut drive(module)).command(any(Raw::Data(0))).is_ok().into());
}

probes::program!({
    loop {
        on_pins();
        native();
        bridges();
        any((probe::find(&mut Part), probe::identify(&mut Part, any(0))));
        let pixels = PixelDisplay::new(Part, BinaryColor::On, BinaryColor::Off);
        drive(pixels.with_cell_time_us(any(0)));
    }
});

fn on_pins() {
    let (hz, address) = (sense(), any(0));
    let map = PinMap::new(any(0), any(0), any([0; 4]));
    let map = map.and_then(|map| map.backlight(any(0))?.active_low().second_enable(any(0)));
    let map = map.unwrap_or(PinMap::MJKDZ);
    let timing =
        hd44780::Timing::DEFAULT.instruction_us(any(0)).clear_us(any(0)).power_on_ms(any(0));
    let four = || Hd44780::parallel4(Part, Part, [Part; 4]);

    command(Hd44780::pcf8574(Part, address));
    drive(Hd44780::pcf8574(Part, address).with_pins(map).with_clock_hz(hz).with_timing(timing));
    drive(Hd44780::mcp23008(Part, address).with_pins(map).with_clock_hz(hz));
    let mut shield = drive(Hd44780::mcp23017(Part, address).with_pins(map).with_clock_hz(hz));
    any(shield.module_mut().port_mut().buttons().ok());
    drive(Hd44780::hc595(Part, hz).with_pins(map));
    command(four().dm_lcd1601_412());
    drive(four().dm_cog1602_702());
    drive(Hd44780::parallel8(Part, Part, [Part; 8]).with_second_enable(Part).with_backlight(Part));
    drive(Hd44780::polled4(Part, Part, Part, (Part, Part, Part, Part)).with_backlight(Part));
    drive(Hd44780::polled8(Part, Part, Part, [Part; 8]));
    command(Ws0010::on_pins(four()));
    drive(Us2066::on_pins(four()));
    drive(four().noritake());
    drive(St7032::on_pins(four()));
    drive(St7036::on_pins(four()));
}

fn native() {
    let (hz, address) = (sense(), any(0));
    drive(DmLcd1602_431::new(Part, address).with_clock_hz(hz));
    command(RgbLcd::new(Part).with_clock_hz(hz));
    drive(Aip31068::i2c(Part, address));
    drive(RgbLcd::grove(Part));
    drive(RgbLcd::grove_v5(Part));
    drive(RgbLcd::dfrobot_v2(Part));
    drive(RgbLcd::dfrobot_v1_1(Part));
    drive(RgbLcd::waveshare(Part));
    let sitronix = St7032::i2c(Part, address).with_contrast(any(0)).with_follower_ratio(any(0));
    drive(sitronix.with_double_height(any(0))).module_mut().set_icons(any(0), any(0));
    command(St7032::spi(Part, Part, hz).with_oscillator(any(0)).with_quarter_bias(any(false)));
    drive(St7036::i2c(Part, address).with_clock_hz(hz).five_volts());
    drive(St7036::spi(Part, Part, hz).with_external_contrast());
    drive(Us2066::i2c(Part, address).with_clock_hz(hz).with_font(any(us2066::Us2066Rom::A)));
    command(Us2066::spi(Part, hz));
    let nxp = Pcf2119::i2c(Part, address).with_font(any(pcf2119::Pcf2119Rom::A));
    command(nxp.with_contrast(any(0)).with_mirroring(any(false), any(false)));
}

fn bridges() {
    let (hz, address) = (sense(), any(0));
    let mut lcd = drive(DmLcd1602_402::uart(Part).with_baud(hz).slower(any(0)));
    report(lcd.command(any(newhaven::Command402::Clear)).is_ok().into());
    drive(DmLcd1602_402::i2c(Part, address).with_clock_hz(hz));
    drive(DmLcd1602_402::spi(Part, hz));
    drive(SerLcd::uart(Part).with_baud(hz).with_unflushed_fifo(any(0)));
    drive(SerLcd::i2c(Part, address).with_clock_hz(hz));
    drive(SerLcd::spi(Part, hz));
    drive(MatrixOrbital::uart(Part).with_baud(hz));
    drive(MatrixOrbital::adafruit(Part).with_baud(hz));
    drive(MatrixOrbital::i2c(Part, address).with_clock_hz(hz));
}
