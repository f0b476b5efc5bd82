//! What is on the bench, as plain data.

mod bus;
mod catalogue;
mod error;
mod family;
mod module;
mod pin_map;
mod timing;

pub use bus::Bus;
pub(crate) use bus::Link;
pub use error::SetupError;
pub(crate) use family::{Family, Light};
pub use module::Module;
pub use pin_map::PinMap;
pub use timing::Timing;

/// Everything that decides how a [`Bench`](crate::Bench) starts.
///
/// ```
/// use dotpanel_emulator::{Bus, Module, Setup, Start};
///
/// // As a reset of the host alone can leave the module.
/// let setup = Setup::new(Module::hd44780(20, 4), Bus::Parallel4).start(Start::FourBit);
/// assert!(!setup.build()?.states()[0].eight_bit);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    pub(crate) delay_tick_ns: u64,
    pub(crate) early_flush: bool,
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
            delay_tick_ns: 0,
            early_flush: false,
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

    /// Makes the host's delay count the ticks of a free-running timer, as rp2040-hal's `Timer` and
    /// Embassy's `Delay` do. One that follows a write begins just before a tick, and so ends up to
    /// a tick early. With 0, the default, delays are exact.
    pub const fn delay_tick_ns(mut self, ns: u32) -> Self {
        self.delay_tick_ns = ns as u64;
        self
    }

    /// Makes the UART's `flush` return while its FIFO still holds bytes, as embassy-rp's buffered
    /// UART does.
    pub const fn early_flush(mut self) -> Self {
        self.early_flush = true;
        self
    }

    pub(crate) fn check(&self) -> Result<(), SetupError> {
        let Module { name: module, columns, rows, .. } = self.module;
        if !self.module.size_exists() {
            return Err(SetupError::Size { module, columns, rows });
        }
        if !self.module.suits(&self.bus) {
            return Err(SetupError::Bus { module, columns, rows, bus: self.bus.name() });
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
