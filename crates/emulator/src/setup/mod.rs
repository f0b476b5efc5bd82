//! What is on the bench, as plain data.

mod bus;
mod catalog;
mod family;
mod module;
mod pin_map;
mod timing;

use std::fmt;

pub use bus::Bus;
pub(crate) use bus::Link;
pub(crate) use family::{Family, Light};
pub use module::Module;
pub use pin_map::PinMap;
pub use timing::Timing;

/// Everything that decides how a [`Bench`](crate::Bench) starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Setup {
    pub(crate) module: Module,
    pub(crate) bus: Bus,
    pub(crate) clock_hz: Option<u32>,
    pub(crate) spi_mode: Option<u8>,
    pub(crate) seed: u64,
    pub(crate) start: Start,
    pub(crate) unwired_bits: u8,
}

/// The state in which the host finds the module. Its RAM is always arbitrary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Start {
    /// Power has just come on.
    PowerOn,
    /// Only the host was reset; the controller is running in 8-bit mode.
    EightBit,
    /// Only the host was reset; the controller is running in 4-bit mode.
    FourBit,
    /// Only the host was reset, between the two halves of a byte or, for a serial bridge, in
    /// the midst of a command.
    HalfSent {
        /// The half that arrived, 0 to 15.
        nibble: u8,
        /// Whether it was data.
        rs: bool,
    },
}

impl Start {
    /// Every state: power-on, both bus widths, and each nibble of an instruction or of data.
    pub fn all() -> impl Iterator<Item = Self> {
        let halves = (0..32).map(|n| Self::HalfSent { nibble: n % 16, rs: n >= 16 });
        [Self::PowerOn, Self::EightBit, Self::FourBit].into_iter().chain(halves)
    }
}

impl Setup {
    /// `module` on `bus`, just powered on.
    pub const fn new(module: Module, bus: Bus) -> Self {
        Self {
            module,
            bus,
            clock_hz: None,
            spi_mode: None,
            seed: 0,
            start: Start::PowerOn,
            unwired_bits: 0x0F,
        }
    }

    /// The host's bus clock or baud rate. The default is 100 kHz, or the module's limit if that
    /// is lower; on a UART it is the module's factory setting.
    pub const fn clock_hz(mut self, hz: u32) -> Self {
        self.clock_hz = Some(hz);
        self
    }

    /// The host's SPI mode, 0 to 3. By default it is one that suits the module.
    pub const fn spi_mode(mut self, mode: u8) -> Self {
        self.spi_mode = Some(mode);
        self
    }

    /// The seed of all that is arbitrary: RAM at power-on, and faults.
    pub const fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// The state in which the host finds the module.
    pub const fn start(mut self, start: Start) -> Self {
        self.start = start;
        self
    }

    /// What D0 to D3 read when only four data pins are wired. By default they are pulled high.
    pub const fn unwired_bits(mut self, bits: u8) -> Self {
        self.unwired_bits = bits & 0x0F;
        self
    }

    pub(crate) fn check(&self) -> Result<(), SetupError> {
        let Module { name: module, cols, rows, .. } = self.module;
        if !self.module.size_exists() {
            return Err(SetupError::Size { module, cols, rows });
        }
        if !self.module.suits(&self.bus) {
            return Err(SetupError::Bus { module, cols, rows, bus: self.bus.name() });
        }
        if let Some(bit) = self.bus.bad_bit() {
            return Err(SetupError::PinMap { bit });
        }
        let address = self.module.address;
        if let Some(range) = self.module.family.addresses().filter(|all| !all.contains(&address)) {
            let (lowest, highest) = range.into_inner();
            return Err(SetupError::Address { module, address, lowest, highest });
        }
        if self.clock_hz == Some(0) {
            return Err(SetupError::ZeroClock);
        }
        Ok(())
    }
}

/// Why a [`Setup`] cannot be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetupError {
    /// The controller cannot drive glass of this size.
    Size {
        /// The module's name.
        module: &'static str,
        /// The columns asked for.
        cols: u8,
        /// The rows asked for.
        rows: u8,
    },
    /// The module has no such interface, or the bus lacks the second E that it needs.
    Bus {
        /// The module's name.
        module: &'static str,
        /// Its columns.
        cols: u8,
        /// Its rows.
        rows: u8,
        /// The bus's name.
        bus: &'static str,
    },
    /// The pin map uses a bit twice, or one that the port lacks.
    PinMap {
        /// The offending bit.
        bit: u8,
    },
    /// The module cannot have this I2C address.
    Address {
        /// The module's name.
        module: &'static str,
        /// The address asked for.
        address: u8,
        /// The lowest that it can have.
        lowest: u8,
        /// The highest.
        highest: u8,
    },
    /// The clock is 0 Hz.
    ZeroClock,
}

impl fmt::Display for SetupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Size { module, cols, rows } => write!(f, "there is no {cols}x{rows} {module}"),
            Self::Bus { module, cols, rows, bus } => {
                write!(f, "a {cols}x{rows} {module} cannot be driven over {bus}")?;
                if *cols > 20 && *rows > 2 {
                    write!(f, ": it needs parallel pins, or a pin map with `e2`")?;
                }
                Ok(())
            }
            Self::PinMap { bit } => {
                write!(f, "bit {bit} in the pin map: use only bits that the port has, each once")
            }
            Self::Address { module, address, lowest, highest } => write!(
                f,
                "a {module} cannot be at {address:#04x}: its 7-bit address is from {lowest:#04x} to {highest:#04x}"
            ),
            Self::ZeroClock => write!(f, "the bus clock must be above 0 Hz"),
        }
    }
}

impl std::error::Error for SetupError {}
