/// How the host reaches the module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bus {
    /// GPIO pins to RS, R/W, E and D4 to D7.
    Parallel4,
    /// GPIO pins to RS, R/W, E and D0 to D7.
    Parallel8,
    /// A PCF8574 or PCF8574A backpack on I2C.
    Pcf8574 {
        /// The 7-bit address.
        address: u8,
        /// The board's wiring.
        pins: PinMap,
    },
}

impl Bus {
    /// The usual backpack: address 0x27, [`PinMap::YWROBOT`].
    pub const PCF8574: Self = Self::Pcf8574 { address: 0x27, pins: PinMap::YWROBOT };

    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Parallel4 => "a 4-bit parallel bus",
            Self::Parallel8 => "an 8-bit parallel bus",
            Self::Pcf8574 { .. } => "a PCF8574",
        }
    }

    pub(crate) fn pin_map(&self) -> Option<PinMap> {
        match *self {
            Self::Pcf8574 { pins, .. } => Some(pins),
            _ => None,
        }
    }

    /// The module's data pins that are connected.
    pub(crate) fn data_mask(&self) -> u8 {
        if *self == Self::Parallel4 || self.pin_map().is_some() { 0xF0 } else { 0xFF }
    }
}

/// Which bit of a bus chip's port goes to which pin of the module.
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

    /// The first bit that is used twice or that an 8-bit port lacks.
    pub(crate) fn bad_bit(&self) -> Option<u8> {
        let optional = [self.rw, self.e2, self.backlight].into_iter().flatten();
        let mut used = [false; 8];
        let mut bits = [self.rs, self.e].into_iter().chain(self.data).chain(optional);
        bits.find(|&bit| {
            used.get_mut(usize::from(bit)).is_none_or(|used| std::mem::replace(used, true))
        })
    }
}
