//! What the back end must know of the firmware's board.

use proc_macro2::TokenStream;

/// A display, and where settings are saved.
pub struct Board {
    /// The module and its bus, for people.
    pub title: String,
    /// Which hooks reach the module.
    pub bus: Bus,
    /// The GPIO pins that it has.
    pub pins: Vec<Pin>,
    /// An expression for its driver. It can use `address`, `i2c`, `spi`, `uart`, `pin(number)`,
    /// `readable(number)` and the module `drivers`.
    pub driver: TokenStream,
    /// What only some drivers can do.
    pub extras: Vec<Extra>,
    /// The store, if the panel has something to save.
    pub store: Option<Store>,
}

/// A way to a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the fields are the bus's usual settings")]
pub enum Bus {
    /// I2C. A module that has several chips has a fixed address.
    I2c { hz: u32, address: u8, is_fixed: bool },
    /// SPI.
    Spi { hz: u32, mode: u8 },
    /// A UART.
    Uart { baud: u32 },
    /// Pins alone, which may be read to learn whether the controller is busy.
    Parallel { is_polled: bool },
}

/// A GPIO pin of a module. Its number is the same for every module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pin {
    /// D0 to D7.
    Data(u8),
    /// Chooses between instructions and data.
    Rs,
    /// Chooses between reading and writing.
    Rw,
    /// The strobe.
    E,
    /// That of a second controller.
    E2,
    /// Switches the light.
    Backlight,
}

impl Pin {
    /// What the hook gets for it.
    pub fn number(self) -> u8 {
        match self {
            Pin::Data(bit) => bit,
            Pin::Rs => 8,
            Pin::Rw => 9,
            Pin::E => 10,
            Pin::E2 => 11,
            Pin::Backlight => 12,
        }
    }

    /// As a datasheet labels it.
    pub fn name(self) -> String {
        match self {
            Pin::Data(bit) => format!("D{bit}"),
            other => format!("{other:?}").to_uppercase(),
        }
    }
}

/// A function that only some drivers have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    /// Raw instructions and data.
    Raw,
    /// The icons of a Sitronix chip.
    Icons,
    /// The buttons of Adafruit's shield.
    ShieldButtons,
}

/// Where settings are saved.
#[derive(Clone, Copy, Debug)]
pub struct Store {
    /// The kind of memory.
    pub memory: Memory,
    /// The shortest range that holds them.
    pub bytes: u32,
}

/// A kind of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Memory {
    /// An EEPROM or an FRAM.
    Eeprom {
        /// Whether it opens the first format too.
        format_1: bool,
    },
    /// A NOR flash.
    Flash {
        /// The bytes that are erased at once.
        page: usize,
        /// Those that are written at once.
        word: usize,
    },
}
