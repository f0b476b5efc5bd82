//! Which driver goes with which emulator, by the names that the command takes.

mod macros;

use dotpanel_drivers::bus::backpack::PinMap;
use dotpanel_drivers::pcf2119::Pcf2119Rom;
use dotpanel_drivers::us2066::Us2066Rom;
use dotpanel_drivers::{Aip31068, DmLcd1602_402, DmLcd1602_431, Hd44780, MatrixOrbital, Pcf2119};
use dotpanel_drivers::{RgbLcd, SerLcd, St7032, St7036, Us2066, Ws0010};
use dotpanel_emulator::{self as emulator, Bench, Bus, Line, Module};
use dotpanel_frame::Size;
use macros::{on_pins, pcf2119, rgb, sitronix, us2066};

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
    pub emulator: fn(u8, u8) -> Module,
    pub(crate) driver: fn(&Bench, &str) -> Box<dyn AnyModule>,
}

const BACKPACK_FIRST: &[&str] =
    &["pcf8574", "parallel4", "parallel8", "mcp23008", "mcp23017", "hc595", "polled4", "polled8"];
const PINS_FIRST: &[&str] =
    &["parallel4", "parallel8", "pcf8574", "mcp23008", "mcp23017", "hc595", "polled4", "polled8"];
const SITRONIX: &[&str] = &["i2c", "spi", "parallel4", "parallel8"];
const I2C: &[&str] = &["i2c"];
const SERIAL: &[&str] = &["uart", "i2c", "spi"];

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
        sizes: "16x2, 20x2 or 20x4",
        about: "behind a serial bridge, as Newhaven's serial modules",
        buses: SERIAL,
        emulator: |columns, rows| Module::dm_lcd1602_402().with_size(columns, rows),
        driver: |bench, bus| match (bus, bench.clock_hz()) {
            ("uart", baud) => Box::new(DmLcd1602_402::uart(bench.uart()).with_baud(baud)),
            ("i2c", hz) => Box::new(DmLcd1602_402::i2c(bench.i2c(), 0x28).with_clock_hz(hz)),
            (_, hz) => Box::new(DmLcd1602_402::spi(bench.spi(), hz)),
        },
    },
    Model {
        name: "aip31068",
        sizes: "up to 40x2 or 20x4, but not one row",
        about: "with no backlight chip, as the plain Grove 16x2",
        buses: I2C,
        emulator: Module::aip31068,
        driver: |bench, _| {
            Box::new(Aip31068::i2c(bench.i2c(), 0x3E).with_clock_hz(bench.clock_hz()))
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
    pcf2119!("pcf2119", "PCF2119 with the ROM R, F or S", pcf2119, R),
    pcf2119!("pcf2119-rom-a", "PCF2119 with the ROM A, D or I", pcf2119a, A),
    us2066!("us2066", "US2066 or SSD1311 OLED, with its ROM C", C),
    us2066!("us2066-rom-a", "the same, with its ROM A", A),
    us2066!("us2066-rom-b", "the same, with its ROM B", B),
    Model {
        name: "ws0010",
        sizes: "up to 40x2 or 20x4",
        about: "Winstar OLED",
        buses: PINS_FIRST.split_at(6).0,
        emulator: Module::ws0010,
        driver: |bench, bus| on_pins!(bench, bus, |pins| Ws0010::on_pins(pins)),
    },
    Model {
        name: "noritake",
        sizes: "up to 40x2 or 20x4, but not one row",
        about: "Noritake CU-U VFD",
        buses: PINS_FIRST,
        emulator: Module::noritake,
        driver: |bench, bus| on_pins!(bench, bus, |pins| pins.noritake()),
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
    Model {
        name: "adafruit-usb-serial",
        sizes: "up to 20x4",
        about: "Adafruit's USB and serial RGB backpack",
        buses: &["uart"],
        emulator: Module::adafruit_usb_serial,
        driver: |bench, _| {
            Box::new(MatrixOrbital::adafruit(bench.uart()).with_baud(bench.clock_hz()))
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
        "adafruit-usb-serial" => &[1200, 2400, 4800, 9600, 19_200, 28_800, 38_400, 57_600, 115_200],
        _ => &[9600, 19_200, 57_600, 115_200],
    }
}

/// The emulator's side of the bus called `name`, wired for a display of `size`.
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
