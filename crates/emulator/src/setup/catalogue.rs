//! The modules that can be put on the bench.

use super::module::Layout;
use super::{Family, Light, Module, Timing};

/// A controller with a 540 kHz oscillator, at the 380 kHz that it may drop to.
const AT_380_KHZ: Timing = Timing::SLOWEST.executing_in(1_080_000, 26_300, 26_300);
const BRIDGE: Timing = Timing::SLOWEST.executing_in(1_500_000, 100_000, 100_000).waking_in_ms(100);

impl Module {
    const fn new(name: &'static str, family: Family, address: u8, timing: Timing) -> Self {
        Self {
            name,
            family,
            columns: 16,
            rows: 2,
            layout: Layout::Folded,
            address,
            baud: None,
            timing,
            clear_keeps_address: false,
            five_volts: false,
            saves_levels: true,
        }
    }

    /// An HD44780 module of up to 40x4. A 16x1 is linear; over 80 cells take two controllers.
    pub const fn hd44780(columns: u8, rows: u8) -> Self {
        Self::new("HD44780", Family::Hd44780, 0, Timing::SLOWEST).with_size(columns, rows)
    }

    /// The DM-LCD1601-412, or any other 16x1 whose right half starts at address 0x40.
    pub const fn dm_lcd1601_412() -> Self {
        Self { name: "DM-LCD1601-412", layout: Layout::Split, ..Self::hd44780(16, 1) }
    }

    /// The DM-COG1602-702, taken as a plain HD44780. For the extension table that its datasheet
    /// prints, use [`st7032`](Self::st7032).
    pub const fn dm_cog1602_702() -> Self {
        Self { name: "DM-COG1602-702", ..Self::hd44780(16, 2) }
    }

    /// The DM-LCD1602-431, taken as an RW1063: I2C at 0x3C, or up to 0x3F.
    pub const fn dm_lcd1602_431() -> Self {
        Self::new("DM-LCD1602-431", Family::Rw1063, 0x3C, AT_380_KHZ)
    }

    /// The DM-LCD1602-402, with the limits of Newhaven's serial modules: a UART at 9600 baud, I2C
    /// at 0x28 and 50 kHz, or SPI in mode 3. [`with_size`](Self::with_size) makes it a 20x2 or 20x4.
    pub const fn dm_lcd1602_402() -> Self {
        Self::new("DM-LCD1602-402", Family::Newhaven, 0x28, BRIDGE)
    }

    /// An AiP31068 at 0x3E with no backlight chip, such as the plain Grove 16x2.
    pub const fn aip31068(columns: u8, rows: u8) -> Self {
        let timing = Timing::SLOWEST.waking_in_ms(50);
        Self::new("AiP31068", Family::Aip31068(None), 0x3E, timing).with_size(columns, rows)
    }

    const fn lit_by(name: &'static str, light: Light) -> Self {
        Self { name, family: Family::Aip31068(Some(light)), ..Self::aip31068(16, 2) }
    }

    /// The LCD1602 RGB module or the DFRobot V1.0: an AiP31068 at 0x3E and a PCA9633 at 0x60.
    pub const fn lcd1602_rgb() -> Self {
        Self::lit_by("LCD1602 RGB", Light::Pca9633)
    }

    /// The Grove RGB LCD before version 5: a PCA9632 is at 0x62.
    pub const fn grove_rgb() -> Self {
        Self::lit_by("Grove RGB LCD", Light::Pca9632)
    }

    /// The Grove RGB LCD version 5: the backlight is at 0x30.
    pub const fn grove_rgb_v5() -> Self {
        Self::lit_by("Grove RGB LCD v5", Light::GroveV5)
    }

    /// The DFRobot RGB LCD V2.0: the backlight is at 0x2D.
    pub const fn dfrobot_rgb_v2() -> Self {
        Self::lit_by("DFRobot RGB LCD V2.0", Light::DfrobotV2)
    }

    /// The DFRobot LCD1602 V1.1: a one-colour SN3193 at 0x6B.
    pub const fn dfrobot_lcd1602_v1_1() -> Self {
        Self::lit_by("DFRobot LCD1602 V1.1", Light::Sn3193)
    }

    /// The Waveshare LCD1602 I2C: a one-colour SN3193 at 0x6B.
    pub const fn waveshare_lcd1602() -> Self {
        Self::lit_by("Waveshare LCD1602", Light::Sn3193)
    }

    /// An ST7032 of up to 16x2 at 3.3 V: I2C at 0x3E, SPI with an RS pin, or parallel pins.
    pub const fn st7032(columns: u8, rows: u8) -> Self {
        Self::new("ST7032", Family::St7032, 0x3E, AT_380_KHZ).with_size(columns, rows)
    }

    /// An ST7036 of up to 20x2 or 16x3 at 3.3 V: I2C at 0x3C, SPI with an RS pin, or parallel pins.
    pub const fn st7036(columns: u8, rows: u8) -> Self {
        let module = Self::new("ST7036", Family::St7036, 0x3C, AT_380_KHZ);
        Self { layout: Layout::Lines, ..module }.with_size(columns, rows)
    }

    /// A US2066 or SSD1311 OLED of up to 20x4: I2C at 0x3C, SPI, or parallel pins. It is strapped
    /// for as many data pins as the bus has.
    pub const fn us2066(columns: u8, rows: u8) -> Self {
        let timing = AT_380_KHZ.executing_in(2_000_000, 26_300, 26_300);
        let module = Self::new("US2066", Family::Us2066, 0x3C, timing);
        Self { layout: Layout::Lines, ..module }.with_size(columns, rows)
    }

    /// A Noritake CU-U vacuum fluorescent display, on parallel pins or a backpack. Its brightness
    /// shows as the backlight.
    pub const fn noritake(columns: u8, rows: u8) -> Self {
        let timing = Timing { clear_ns: 5_000_000, ..Timing::SLOWEST }.waking_in_ms(500);
        Self::new("Noritake CU-U", Family::Noritake, 0, timing).with_size(columns, rows)
    }

    /// A PCF2119R of up to 16x2, whose letters are in the upper half of its ROM: I2C at 0x3B.
    pub const fn pcf2119(columns: u8, rows: u8) -> Self {
        let timing = AT_380_KHZ.executing_in(2_000_000, 26_300, 26_300);
        let family = Family::Pcf2119 { upper_half: true };
        Self::new("PCF2119R", family, 0x3B, timing).with_size(columns, rows)
    }

    /// A PCF2119A, whose letters have their ASCII codes.
    pub const fn pcf2119a(columns: u8, rows: u8) -> Self {
        let family = Family::Pcf2119 { upper_half: false };
        Self { name: "PCF2119A", family, ..Self::pcf2119(columns, rows) }
    }

    /// A WS0010 OLED, on parallel pins or a backpack.
    pub const fn ws0010(columns: u8, rows: u8) -> Self {
        let timing = Timing { clear_ns: 6_200_000, ..Timing::SLOWEST }.waking_in_ms(500);
        Self::new("WS0010", Family::Ws0010, 0, timing).with_size(columns, rows)
    }

    /// A SparkFun SerLCD: I2C at 0x72, a UART at 9600 baud, or SPI in mode 0.
    pub const fn serlcd(columns: u8, rows: u8) -> Self {
        let timing = BRIDGE.executing_in(2_900_000, 480_000, 430_000).waking_in_ms(1030);
        Self::new("SerLCD", Family::SerLcd, 0x72, timing).with_size(columns, rows)
    }

    /// A Matrix Orbital module: a UART at 19200 baud, or I2C at 0x28.
    pub const fn matrix_orbital(columns: u8, rows: u8) -> Self {
        let timing = BRIDGE.executing_in(2_180_000, 100_000, 100_000);
        Self::new("Matrix Orbital", Family::MatrixOrbital, 0x28, timing).with_size(columns, rows)
    }

    /// Adafruit's USB and serial RGB backpack, on a UART at 9600 baud.
    pub const fn adafruit_usb_serial(columns: u8, rows: u8) -> Self {
        let timing = BRIDGE.executing_in(3_500_000, 460_000, 430_000).waking_in_ms(1940);
        Self::new("Adafruit USB and serial backpack", Family::Adafruit, 0, timing)
            .with_size(columns, rows)
    }
}
