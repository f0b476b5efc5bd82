/// Which bit of a bus chip's port goes to which pin of the module.
///
/// ```
/// use dotpanel_emulator::{Bench, Bus, Module, PinMap};
///
/// // The usual board, with RS and E swapped.
/// let pins = PinMap { rs: 2, e: 0, ..PinMap::YWROBOT };
/// let bench = Bench::new(Module::hd44780(16, 2), Bus::Pcf8574 { address: 0x3F, pins })?;
/// assert_eq!(bench.i2c_address(), Some(0x3F));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PinMap {
    /// RS.
    pub rs: u8,
    /// R/W, unless it is grounded.
    pub rw: Option<u8>,
    /// E.
    pub e: u8,
    /// The second controller's E, on a 40x4.
    pub e2: Option<u8>,
    /// D4, D5, D6 and D7.
    pub data: [u8; 4],
    /// The backlight's switch, unless it is always on.
    pub backlight: Option<u8>,
    /// Whether a low level lights the backlight.
    pub backlight_active_low: bool,
}

impl PinMap {
    /// The usual PCF8574 board: YwRobot, DFRobot, SainSmart.
    pub const YWROBOT: Self = Self {
        rs: 0,
        rw: Some(1),
        e: 2,
        e2: None,
        data: [4, 5, 6, 7],
        backlight: Some(3),
        backlight_active_low: false,
    };
    /// The usual PCF8574 board on a 40x4: R/W is grounded and its bit drives the second E.
    pub const YWROBOT_40X4: Self = Self { rw: None, e2: Some(1), ..Self::YWROBOT };
    /// The Robot Arduino LCM1602 PCF8574 board.
    pub const LCM1602: Self = Self { backlight_active_low: true, ..Self::YWROBOT };
    /// The mjkdz and GY-I2CLCD PCF8574 boards.
    pub const MJKDZ: Self = Self {
        rs: 6,
        rw: Some(5),
        e: 4,
        e2: None,
        data: [0, 1, 2, 3],
        backlight: Some(7),
        backlight_active_low: true,
    };
    /// The ElectroFun LCDXIO PCF8574 board.
    pub const LCDXIO: Self = Self { rs: 4, e: 6, ..Self::MJKDZ };
    /// The Adafruit 292 backpack's MCP23008.
    pub const ADAFRUIT_I2C: Self = Self {
        rs: 1,
        rw: None,
        e: 2,
        e2: None,
        data: [3, 4, 5, 6],
        backlight: Some(7),
        backlight_active_low: false,
    };
    /// The Adafruit 292 backpack's 74HC595.
    pub const ADAFRUIT_SPI: Self = Self { data: [6, 5, 4, 3], ..Self::ADAFRUIT_I2C };
    /// The WIDE.HK MCP23008 board.
    pub const WIDE_HK: Self =
        Self { rs: 4, e: 7, backlight: Some(6), backlight_active_low: false, ..Self::MJKDZ };

    /// The Adafruit RGB shield's MCP23017, where bits 8 to 15 are port B.
    pub const ADAFRUIT_SHIELD: Self = Self {
        rs: 15,
        rw: Some(14),
        e: 13,
        e2: None,
        data: [12, 11, 10, 9],
        backlight: None,
        backlight_active_low: true,
    };

    pub(crate) fn bits(&self) -> impl Iterator<Item = u8> + use<> {
        let optional = [self.rw, self.e2, self.backlight].into_iter().flatten();
        [self.rs, self.e].into_iter().chain(self.data).chain(optional)
    }
}
