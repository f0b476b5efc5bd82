//! Which bit of a bus chip goes to which pin of the module.

use crate::sealed::Sealed;

/// The wiring of a backpack. R/W is always held low, and so is every bit that is not named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PinMap {
    // Each is a mask; 0 is a pin that is not wired.
    pub(crate) rs: u8,
    pub(crate) enable: u8,
    pub(crate) second_enable: u8,
    data: [u8; 4],
    pub(crate) backlight: u8,
    /// `backlight` if a low level lights it, else 0.
    pub(crate) inverted: u8,
}

impl PinMap {
    /// The usual PCF8574 board: YwRobot, DFRobot, SainSmart.
    pub const YWROBOT: PinMap = PinMap::new(0, 2, [4, 5, 6, 7]).unwrap().backlight(3).unwrap();
    /// The usual board on a 40x4: R/W is grounded, and its bit drives the second E.
    pub const YWROBOT_40X4: PinMap = PinMap::YWROBOT.second_enable(1).unwrap();
    /// The Robot Arduino LCM1602 board.
    pub const LCM1602: PinMap = PinMap::YWROBOT.active_low();
    /// The mjkdz and GY-I2CLCD boards.
    pub const MJKDZ: PinMap =
        PinMap::new(6, 4, [0, 1, 2, 3]).unwrap().backlight(7).unwrap().active_low();
    /// The ElectroFun LCDXIO board.
    pub const LCDXIO: PinMap =
        PinMap::new(4, 6, [0, 1, 2, 3]).unwrap().backlight(7).unwrap().active_low();
    /// The MCP23008 of the Adafruit 292 backpack.
    pub const ADAFRUIT_I2C: PinMap = PinMap::new(1, 2, [3, 4, 5, 6]).unwrap().backlight(7).unwrap();
    /// The 74HC595 of the Adafruit 292 backpack.
    pub const ADAFRUIT_SPI: PinMap = PinMap::new(1, 2, [6, 5, 4, 3]).unwrap().backlight(7).unwrap();
    /// Port B of the Adafruit RGB shield's MCP23017. The backlight is its blue.
    pub const ADAFRUIT_SHIELD: PinMap =
        PinMap::new(7, 5, [4, 3, 2, 1]).unwrap().backlight(0).unwrap().active_low();
    /// The WIDE.HK MCP23008 board.
    pub const WIDE_HK: PinMap = PinMap::new(4, 7, [0, 1, 2, 3]).unwrap().backlight(6).unwrap();

    /// The bits of RS, E and D4 to D7. `None` if one is used twice or is above 7; unwrap it in a
    /// `const`, and the mistake stops the build.
    pub const fn new(rs: u8, enable: u8, data: [u8; 4]) -> Option<PinMap> {
        let [d4, d5, d6, d7] = data;
        let data = [mask(d4), mask(d5), mask(d6), mask(d7)];
        let (rs, enable) = (mask(rs), mask(enable));
        let map = PinMap { rs, enable, second_enable: 0, data, backlight: 0, inverted: 0 };
        if map.used().count_ones() == 6 { Some(map) } else { None }
    }

    /// With a backlight that is lit while `bit` is high. `None` if the bit is not free.
    pub const fn backlight(self, bit: u8) -> Option<PinMap> {
        let map = PinMap { backlight: mask(bit), inverted: 0, ..self };
        if mask(bit) & !self.used() != 0 { Some(map) } else { None }
    }

    /// With the backlight lit while its bit is low.
    #[must_use]
    pub const fn active_low(self) -> PinMap {
        PinMap { inverted: self.backlight, ..self }
    }

    /// With the second controller's E at `bit`. `None` if the bit is not free.
    pub const fn second_enable(self, bit: u8) -> Option<PinMap> {
        let map = PinMap { second_enable: mask(bit), ..self };
        if mask(bit) & !self.used() != 0 { Some(map) } else { None }
    }

    const fn used(&self) -> u8 {
        let [d4, d5, d6, d7] = self.data;
        self.rs | self.enable | self.second_enable | self.backlight | d4 | d5 | d6 | d7
    }
}

const fn mask(bit: u8) -> u8 {
    1u8.unbounded_shl(bit as u32)
}

/// A [`PinMap`], or a type that stands for one and so takes no memory. Only dotpanel implements it.
pub trait Wiring: Sealed {
    /// The map.
    #[doc(hidden)]
    fn map(&self) -> &PinMap;

    /// The bits that put the high half of `byte` on D4 to D7.
    #[doc(hidden)]
    fn data(&self, byte: u8) -> u8 {
        let (mut bits, mut pin) = (0, 0x10u8);
        for mask in self.map().data {
            bits |= if byte & pin != 0 { mask } else { 0 };
            pin <<= 1;
        }
        bits
    }
}

impl Sealed for PinMap {}

impl Wiring for PinMap {
    fn map(&self) -> &PinMap {
        self
    }
}

/// [`PinMap::YWROBOT`], known at compile time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UsualPins;

impl Sealed for UsualPins {}

impl Wiring for UsualPins {
    #[inline]
    fn map(&self) -> &PinMap {
        &PinMap::YWROBOT
    }

    #[inline]
    fn data(&self, byte: u8) -> u8 {
        byte & 0xF0
    }
}
