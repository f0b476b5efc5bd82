//! Which driver goes with which emulator, by the names that the command takes.

use dotpanel_drivers::{DmLcd1602_402, DmLcd1602_431, Hd44780, MatrixOrbital, PinMap, RgbLcd};
use dotpanel_drivers::{SerLcd, St7032, St7036, Us2066, Ws0010};
use dotpanel_emulator::{self as emulator, Bench, Bus, Line, Module};
use dotpanel_frame::Size;

use super::AnyModule;

/// A kind of module.
pub struct Model {
    /// Its name on the command line.
    pub name: &'static str,
    /// The sizes that it comes in, for people.
    pub sizes: &'static str,
    /// What it is, for people.
    pub about: &'static str,
    /// The names of its buses. The first is the default.
    pub buses: &'static [&'static str],
    /// The emulator for a panel of these columns and rows. A module of one size ignores them.
    pub(crate) emulator: fn(u8, u8) -> Module,
    pub(crate) driver: fn(&Bench, &str) -> Box<dyn AnyModule>,
}

const BACKPACK_FIRST: &[&str] =
    &["pcf8574", "parallel4", "parallel8", "mcp23008", "mcp23017", "hc595", "polled4", "polled8"];
const PINS_FIRST: &[&str] =
    &["parallel4", "parallel8", "pcf8574", "mcp23008", "mcp23017", "hc595", "polled4", "polled8"];
const SITRONIX: &[&str] = &["i2c", "spi", "parallel4", "parallel8"];
const I2C: &[&str] = &["i2c"];
const SERIAL: &[&str] = &["uart", "i2c", "spi"];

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

/// Every kind of module. The first is the default.
pub const MODELS: &[Model] = &[
    Model {
        name: "hd44780",
        sizes: "up to 40x4",
        about: "any HD44780 or clone; a 16x1 is linear",
        buses: BACKPACK_FIRST,
        emulator: Module::hd44780,
        driver: |bench, bus| on_pins!(bench, bus, |pins| pins),
    },
    Model {
        name: "dm-lcd1601-412",
        sizes: "16x1",
        about: "ST7066U, addressed as two halves",
        buses: PINS_FIRST,
        emulator: |_, _| Module::dm_lcd1601_412(),
        driver: |bench, bus| on_pins!(bench, bus, |pins| pins.dm_lcd1601_412()),
    },
    Model {
        name: "dm-cog1602-702",
        sizes: "16x2",
        about: "chip on glass, as a plain HD44780",
        buses: PINS_FIRST,
        emulator: |_, _| Module::dm_cog1602_702(),
        driver: |bench, bus| on_pins!(bench, bus, |pins| pins.dm_cog1602_702()),
    },
    Model {
        name: "dm-lcd1602-431",
        sizes: "16x2",
        about: "with its own I2C interface",
        buses: I2C,
        emulator: |_, _| Module::dm_lcd1602_431(),
        driver: |bench, _| {
            Box::new(DmLcd1602_431::new(bench.i2c(), 0x3C).with_clock_hz(bench.clock_hz()))
        },
    },
    Model {
        name: "dm-lcd1602-402",
        sizes: "16x2",
        about: "behind a serial bridge",
        buses: SERIAL,
        emulator: |_, _| Module::dm_lcd1602_402(),
        driver: |bench, bus| match (bus, bench.clock_hz()) {
            ("uart", baud) => Box::new(DmLcd1602_402::uart(bench.uart()).with_baud(baud)),
            ("i2c", hz) => Box::new(DmLcd1602_402::i2c(bench.i2c(), 0x28).with_clock_hz(hz)),
            (_, hz) => Box::new(DmLcd1602_402::spi(bench.spi(), hz)),
        },
    },
    rgb!("lcd1602-rgb", "AiP31068 and PCA9633; also DFRobot V1.0", lcd1602_rgb, new),
    rgb!("grove-rgb", "Grove RGB LCD before version 5", grove_rgb, grove),
    rgb!("grove-rgb-v5", "Grove RGB LCD version 5", grove_rgb_v5, grove_v5),
    rgb!("dfrobot-rgb-v2", "DFRobot RGB LCD V2.0", dfrobot_rgb_v2, dfrobot_v2),
    rgb!("dfrobot-lcd1602-v1.1", "DFRobot LCD1602 V1.1", dfrobot_lcd1602_v1_1, dfrobot_v1_1),
    rgb!("waveshare-lcd1602", "Waveshare LCD1602 I2C", waveshare_lcd1602, waveshare),
    Model {
        name: "st7032",
        sizes: "up to 16x2",
        about: "with its own contrast voltage",
        buses: SITRONIX,
        emulator: Module::st7032,
        driver: |bench, bus| sitronix!(St7032, 0x3E, bench, bus),
    },
    Model {
        name: "st7036",
        sizes: "up to 20x2, or 16x3",
        about: "with its own contrast voltage",
        buses: SITRONIX,
        emulator: Module::st7036,
        driver: |bench, bus| sitronix!(St7036, 0x3C, bench, bus),
    },
    Model {
        name: "us2066",
        sizes: "up to 20x4",
        about: "US2066 or SSD1311 OLED",
        buses: &["i2c", "spi"],
        emulator: Module::us2066,
        driver: |bench, bus| match (bus, bench.clock_hz()) {
            ("i2c", hz) => Box::new(Us2066::i2c(bench.i2c(), 0x3C).with_clock_hz(hz)),
            (_, hz) => Box::new(Us2066::spi(bench.spi(), hz)),
        },
    },
    Model {
        name: "ws0010",
        sizes: "up to 40x2 or 20x4",
        about: "Winstar OLED",
        buses: PINS_FIRST.split_at(6).0,
        emulator: Module::ws0010,
        driver: |bench, bus| on_pins!(bench, bus, |pins| Ws0010::on_pins(pins)),
    },
    Model {
        name: "serlcd",
        sizes: "up to 20x4",
        about: "SparkFun SerLCD; glyphs only at start-up",
        buses: SERIAL,
        emulator: Module::serlcd,
        driver: |bench, bus| match (bus, bench.clock_hz()) {
            ("uart", baud) => Box::new(SerLcd::uart(bench.uart()).with_baud(baud)),
            ("i2c", hz) => Box::new(SerLcd::i2c(bench.i2c(), 0x72).with_clock_hz(hz)),
            (_, hz) => Box::new(SerLcd::spi(bench.spi(), hz)),
        },
    },
    Model {
        name: "matrix-orbital",
        sizes: "up to 40x2 or 20x4",
        about: "Matrix Orbital",
        buses: &["uart", "i2c"],
        emulator: Module::matrix_orbital,
        driver: |bench, bus| match (bus, bench.clock_hz()) {
            ("uart", baud) => Box::new(MatrixOrbital::uart(bench.uart()).with_baud(baud)),
            (_, hz) => Box::new(MatrixOrbital::i2c(bench.i2c(), 0x28).with_clock_hz(hz)),
        },
    },
];

/// Makes a driver for a bench and a bus, which draws a row twice as high.
pub(super) type TallDriver = fn(&Bench, &str, u8) -> Box<dyn AnyModule>;

pub(super) fn tall_driver(model: &Model) -> Option<TallDriver> {
    Some(match model.name {
        "st7032" => |bench, bus, row| sitronix!(St7032, 0x3E, bench, bus, .with_double_height(row)),
        "st7036" => |bench, bus, row| sitronix!(St7036, 0x3C, bench, bus, .with_double_height(row)),
        _ => return None,
    })
}

/// The rates that the UART of `model` can be set to.
pub(super) fn baud_rates(model: &Model) -> &'static [u32] {
    match model.name {
        "dm-lcd1602-402" => &[300, 1200, 2400, 9600, 14_400, 19_200, 57_600, 115_200],
        "serlcd" => &[1200, 2400, 4800, 9600, 14_400, 19_200, 38_400, 57_600, 115_200],
        _ => &[9600, 19_200, 57_600, 115_200],
    }
}

/// The emulator's side of the bus called `name`, wired for glass of `size`.
pub(super) fn bus(name: &str, size: Size) -> Bus {
    use emulator::PinMap;
    let two = size.columns > 20 && size.rows > 2;
    let map = |map, spare| if two { PinMap { rw: None, e2: Some(spare), ..map } } else { map };
    match name {
        "parallel4" | "polled4" => Bus::Parallel4,
        "parallel8" | "polled8" => Bus::Parallel8,
        "pcf8574" => Bus::Pcf8574 { address: 0x27, pins: map(PinMap::YWROBOT, 1) },
        "mcp23008" => Bus::Mcp23008 { address: 0x20, pins: map(PinMap::ADAFRUIT_I2C, 0) },
        "mcp23017" => {
            let pins = map(PinMap::ADAFRUIT_SHIELD, 14);
            Bus::Mcp23017 { address: 0x20, pins, colours: Some([6, 7, 8]) }
        }
        "hc595" => Bus::Hc595 { pins: map(PinMap::ADAFRUIT_SPI, 0) },
        "i2c" => Bus::I2c,
        "spi" => Bus::Spi,
        _ => Bus::Uart,
    }
}
