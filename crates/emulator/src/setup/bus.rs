use super::PinMap;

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
    /// An MCP23008 backpack on I2C.
    Mcp23008 {
        /// The 7-bit address.
        address: u8,
        /// The board's wiring.
        pins: PinMap,
    },
    /// An MCP23017 on I2C. Bits 0 to 7 are port A, and 8 to 15 are port B.
    Mcp23017 {
        /// The 7-bit address.
        address: u8,
        /// The board's wiring.
        pins: PinMap,
        /// The bits that light red, green and blue when low, if the backlight has colours.
        colours: Option<[u8; 3]>,
    },
    /// A 74HC595 on SPI, with the select line as its latch.
    Hc595 {
        /// The board's wiring.
        pins: PinMap,
    },
    /// The module's own I2C interface.
    I2c,
    /// The module's own SPI interface. An ST7032 or ST7036 also takes [`Line::Rs`](crate::Line).
    Spi,
    /// The module's own UART.
    Uart,
}

/// The host's peripheral that a bus takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Link {
    Gpio,
    I2c,
    Spi,
    Uart,
}

impl Bus {
    /// The usual backpack: address 0x27, [`PinMap::YWROBOT`].
    pub const PCF8574: Self = Self::Pcf8574 { address: 0x27, pins: PinMap::YWROBOT };
    /// The Adafruit 292 backpack on I2C: address 0x20, [`PinMap::ADAFRUIT_I2C`].
    pub const MCP23008: Self = Self::Mcp23008 { address: 0x20, pins: PinMap::ADAFRUIT_I2C };
    /// The Adafruit RGB shield with its [buttons](crate::Button): address 0x20.
    pub const MCP23017: Self =
        Self::Mcp23017 { address: 0x20, pins: PinMap::ADAFRUIT_SHIELD, colours: Some([6, 7, 8]) };
    /// The Adafruit 292 backpack on SPI: [`PinMap::ADAFRUIT_SPI`].
    pub const HC595: Self = Self::Hc595 { pins: PinMap::ADAFRUIT_SPI };

    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Parallel4 => "a 4-bit parallel bus",
            Self::Parallel8 => "an 8-bit parallel bus",
            Self::Pcf8574 { .. } => "a PCF8574",
            Self::Mcp23008 { .. } => "an MCP23008",
            Self::Mcp23017 { .. } => "an MCP23017",
            Self::Hc595 { .. } => "a 74HC595",
            Self::I2c => "I2C without a backpack",
            Self::Spi => "SPI without a backpack",
            Self::Uart => "a UART",
        }
    }

    pub(crate) fn link(&self) -> Link {
        match self {
            Self::Parallel4 | Self::Parallel8 => Link::Gpio,
            Self::Hc595 { .. } | Self::Spi => Link::Spi,
            Self::Uart => Link::Uart,
            _ => Link::I2c,
        }
    }

    /// The first bit of the wiring that is used twice or that the port lacks.
    pub(crate) fn bad_bit(&self) -> Option<u8> {
        let (mut used, colours) = match *self {
            Self::Mcp23017 { colours, .. } => (vec![false; 16], colours),
            _ => (vec![false; 8], None),
        };
        self.pin_map()?.bits().chain(colours.into_iter().flatten()).find(|&bit| {
            used.get_mut(usize::from(bit)).is_none_or(|used| std::mem::replace(used, true))
        })
    }

    pub(crate) fn pin_map(&self) -> Option<PinMap> {
        match *self {
            Self::Pcf8574 { pins, .. }
            | Self::Mcp23008 { pins, .. }
            | Self::Mcp23017 { pins, .. }
            | Self::Hc595 { pins } => Some(pins),
            _ => None,
        }
    }

    /// The module's data pins that are connected.
    pub(crate) fn data_mask(&self) -> u8 {
        if *self == Self::Parallel4 || self.pin_map().is_some() { 0xF0 } else { 0xFF }
    }
}
