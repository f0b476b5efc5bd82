//! The drivers and the entries that several modules share.

/// `$module` of `$pins`, an `Hd44780` on each bus that reaches a controller's pins.
macro_rules! on_pins {
    ($bench:ident, $bus:ident, |$pins:ident| $module:expr) => {{
        let (hz, pin) = ($bench.clock_hz(), |line| $bench.pin(line));
        let (rs, rw, enable) = (pin(Line::Rs), pin(Line::Rw), pin(Line::E));
        let two = $bench.states().len() > 1;
        // A second E takes the bit that the board has to spare, or else that of R/W.
        let map = |map: PinMap, spare| map.second_enable(spare).filter(|_| two).unwrap_or(map);
        macro_rules! boxed {
            ($port:expr) => {{
                let $pins = $port;
                Box::new($module)
            }};
        }
        match $bus {
            "parallel4" => boxed!(
                Hd44780::parallel4(rs, enable, $bench.data4()).with_second_enable(pin(Line::E2))
            ),
            "parallel8" => boxed!(
                Hd44780::parallel8(rs, enable, $bench.data8()).with_second_enable(pin(Line::E2))
            ),
            "polled4" => boxed!(Hd44780::polled4(rs, rw, enable, $bench.data4())),
            "polled8" => boxed!(Hd44780::polled8(rs, rw, enable, $bench.data8())),
            "mcp23008" => boxed!(
                Hd44780::mcp23008($bench.i2c(), 0x20)
                    .with_pins(map(PinMap::ADAFRUIT_I2C, 0))
                    .with_clock_hz(hz)
            ),
            "mcp23017" => boxed!(
                Hd44780::mcp23017($bench.i2c(), 0x20)
                    .with_pins(map(PinMap::ADAFRUIT_SHIELD, 6))
                    .with_clock_hz(hz)
            ),
            "hc595" => {
                boxed!(Hd44780::hc595($bench.spi(), hz).with_pins(map(PinMap::ADAFRUIT_SPI, 0)))
            }
            _ => boxed!(
                Hd44780::pcf8574($bench.i2c(), 0x27)
                    .with_pins(map(PinMap::YWROBOT, 1))
                    .with_clock_hz(hz)
            ),
        }
    }};
}

/// A Sitronix `$chip` on each of its buses, with any further calls on it.
macro_rules! sitronix {
    ($chip:ident, $address:literal, $bench:ident, $bus:ident $(, $($calls:tt)+)?) => {{
        let (hz, rs, enable) = ($bench.clock_hz(), $bench.pin(Line::Rs), $bench.pin(Line::E));
        match $bus {
            "i2c" => Box::new($chip::i2c($bench.i2c(), $address).with_clock_hz(hz)$($($calls)+)?),
            "spi" => Box::new($chip::spi($bench.spi(), rs, hz)$($($calls)+)?),
            "parallel4" => Box::new(
                $chip::on_pins(Hd44780::parallel4(rs, enable, $bench.data4()))$($($calls)+)?
            ),
            _ => Box::new(
                $chip::on_pins(Hd44780::parallel8(rs, enable, $bench.data8()))$($($calls)+)?
            ),
        }
    }};
}

macro_rules! rgb {
    ($name:literal, $about:literal, $emulator:ident, $driver:ident) => {
        Model {
            name: $name,
            sizes: "16x2",
            about: $about,
            buses: I2C,
            emulator: |_, _| Module::$emulator(),
            driver: |bench, _| {
                Box::new(RgbLcd::$driver(bench.i2c()).with_clock_hz(bench.clock_hz()))
            },
        }
    };
}

/// A US2066 with one of its ROMs.
macro_rules! us2066 {
    ($name:literal, $about:literal, $font:ident) => {
        Model {
            name: $name,
            sizes: "up to 20x4",
            about: $about,
            buses: &["i2c", "spi", "parallel8"],
            emulator: Module::us2066,
            driver: |bench, bus| {
                let (hz, font) = (bench.clock_hz(), Us2066Rom::$font);
                let [rs, enable] = [Line::Rs, Line::E].map(|line| bench.pin(line));
                let pins = Hd44780::parallel8(rs, enable, bench.data8());
                match bus {
                    "i2c" => {
                        Box::new(Us2066::i2c(bench.i2c(), 0x3C).with_clock_hz(hz).with_font(font))
                    }
                    "spi" => Box::new(Us2066::spi(bench.spi(), hz).with_font(font)),
                    _ => Box::new(Us2066::on_pins(pins).with_font(font)),
                }
            },
        }
    };
}

macro_rules! pcf2119 {
    ($name:literal, $about:literal, $emulator:ident, $font:ident) => {
        Model {
            name: $name,
            sizes: "two rows, up to 16x2",
            about: $about,
            buses: I2C,
            emulator: Module::$emulator,
            driver: |bench, _| {
                let module = Pcf2119::i2c(bench.i2c(), 0x3B).with_font(Pcf2119Rom::$font);
                Box::new(module.with_clock_hz(bench.clock_hz()))
            },
        }
    };
}

pub(super) use {on_pins, pcf2119, rgb, sitronix, us2066};
