use std::ops::RangeInclusive;

use super::bus::Link;

/// The instruction set or firmware that a module answers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Hd44780,
    Noritake,
    Rw1063,
    Aip31068(Option<Light>),
    /// With its letters in the upper half of the ROM, or in the lower.
    Pcf2119 {
        upper_half: bool,
    },
    St7032,
    St7036,
    Us2066,
    Ws0010,
    Newhaven,
    SerLcd,
    MatrixOrbital,
    Adafruit,
}

/// The backlight chip beside an AiP31068.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Light {
    Pca9633,
    Pca9632,
    GroveV5,
    DfrobotV2,
    Sn3193,
}

impl Family {
    /// Whether a microcontroller on the module stands between the bus and the controller.
    pub fn is_bridge(self) -> bool {
        matches!(self, Self::Newhaven | Self::SerLcd | Self::MatrixOrbital | Self::Adafruit)
    }

    pub fn is_sitronix(self) -> bool {
        matches!(self, Self::St7032 | Self::St7036)
    }

    pub fn has_pins(self) -> bool {
        matches!(self, Self::Hd44780 | Self::Noritake | Self::Us2066 | Self::Ws0010)
            || self.is_sitronix()
    }

    /// Whether the module itself has this interface.
    pub fn speaks(self, link: Link) -> bool {
        match link {
            Link::Gpio => self.has_pins(),
            Link::I2c => self.addresses().is_some(),
            Link::Spi => self.spi_modes().is_some(),
            Link::Uart => self.is_bridge(),
        }
    }

    pub fn addresses(self) -> Option<RangeInclusive<u8>> {
        match self {
            Self::Hd44780 | Self::Noritake | Self::Ws0010 | Self::Adafruit => None,
            Self::Pcf2119 { .. } => Some(0x3A..=0x3B),
            Self::Rw1063 | Self::St7036 => Some(0x3C..=0x3F),
            Self::Aip31068(_) | Self::St7032 => Some(0x3E..=0x3E),
            Self::Us2066 => Some(0x3C..=0x3D),
            Self::Newhaven | Self::SerLcd | Self::MatrixOrbital => Some(0..=0x7F),
        }
    }

    pub fn spi_modes(self) -> Option<&'static [u8]> {
        match self {
            Self::St7032 | Self::St7036 | Self::Us2066 => Some(&[0, 3]),
            Self::Newhaven => Some(&[3]),
            Self::SerLcd => Some(&[0]),
            _ => None,
        }
    }

    pub fn drives(self, columns: u8, rows: u8) -> bool {
        let sizes: &[(u8, u8)] = match self {
            Self::Hd44780 => &[(40, 4)],
            Self::St7032 | Self::Pcf2119 { .. } => &[(16, 2)],
            Self::St7036 => &[(20, 2), (16, 3)],
            Self::Us2066 | Self::SerLcd | Self::Adafruit => &[(20, 4)],
            _ => &[(40, 2), (20, 4)],
        };
        columns > 0 && rows > 0 && sizes.iter().any(|&(wide, high)| columns <= wide && rows <= high)
    }
}
