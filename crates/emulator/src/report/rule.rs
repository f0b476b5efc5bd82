use std::fmt;

/// A rule of timing or protocol that a driver can break.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// A write came too soon after power-on. It is lost.
    PowerOnWait,
    /// The first two 8-bit function sets after power-on were not given 4.1 ms and 100 µs, or
    /// a voltage follower or a backlight chip was not given its time to start.
    WakeUpWait,
    /// A write or a RAM read came while the module was busy. It is lost.
    Busy,
    /// E rose too soon after it last rose.
    EnableCycle,
    /// E was high too briefly.
    EnableHigh,
    /// RS or R/W changed too soon before E rose.
    AddressSetup,
    /// RS or R/W changed while E was high, or too soon after it fell.
    AddressHold,
    /// Data changed too soon before E fell.
    DataSetup,
    /// Data changed too soon after E fell.
    DataHold,
    /// The two halves of a byte differed in RS or R/W.
    NibbleMismatch,
    /// The address counter was set to, or used at, an address with no RAM.
    UndefinedAddress,
    /// A data pin was read before the controller's answer was valid.
    ReadTooEarly,
    /// RAM was read after a write, with no address set in between.
    StaleRead,
    /// Two outputs drove the data pins at once.
    BusContention,
    /// The bus clock is above the chip's rating.
    ClockTooFast,
    /// The host's SPI mode is not the module's.
    WrongSpiMode,
    /// The host's baud rate is not the module's. The byte arrives as another.
    WrongBaud,
    /// A chip that takes one byte for each SPI selection got more. Only one counts.
    SelectPerByte,
    /// An I2C control byte, or a US2066's SPI frame, is malformed.
    Framing,
    /// A chip that must not be read was read.
    WriteOnly,
    /// A serial bridge's buffer was full. The byte is lost.
    BufferOverflow,
    /// The chip has no such command or register. It is ignored.
    UnknownCommand,
    /// A parameter is out of range or of the wrong kind. The command is ignored.
    BadParameter,
    /// The instruction exists, but must not be used on this module, bus or supply.
    Forbidden,
    /// A serial bridge was sent a code that it does not print. It is lost.
    NotText,
}

impl Rule {
    fn description(self) -> &'static str {
        match self {
            Self::PowerOnWait => "write too soon after power-on",
            Self::WakeUpWait => "write too soon after a wake-up",
            Self::Busy => "access while busy",
            Self::EnableCycle => "E cycle too short",
            Self::EnableHigh => "E pulse too short",
            Self::AddressSetup => "RS or R/W changed too soon before E rose",
            Self::AddressHold => "RS or R/W not held until after E fell",
            Self::DataSetup => "data changed too soon before E fell",
            Self::DataHold => "data not held after E fell",
            Self::NibbleMismatch => "RS or R/W differs between the halves of a byte",
            Self::UndefinedAddress => "no RAM at this address",
            Self::ReadTooEarly => "data pin read before it was valid",
            Self::StaleRead => "RAM read without setting an address",
            Self::BusContention => "two outputs drive the data pins",
            Self::ClockTooFast => "bus clock above the chip's rating",
            Self::WrongSpiMode => "SPI mode is not the module's",
            Self::WrongBaud => "baud rate is not the module's",
            Self::SelectPerByte => "more than one byte in an SPI selection",
            Self::Framing => "malformed control byte or frame",
            Self::WriteOnly => "read from a write-only chip",
            Self::BufferOverflow => "the module's buffer is full",
            Self::UnknownCommand => "no such command or register",
            Self::BadParameter => "bad parameter",
            Self::Forbidden => "instruction forbidden on this module",
            Self::NotText => "the module does not print this code",
        }
    }
}

/// One breach of a [`Rule`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The rule.
    pub rule: Rule,
    /// When it was broken, on the bench's clock.
    pub at_ns: u64,
    /// For a rule of timing, how much longer the driver should have waited.
    pub short_by_ns: Option<u64>,
    /// The byte concerned, if there is one.
    pub byte: Option<u8>,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {} ns: {}", self.at_ns, self.rule.description())?;
        if let Some(byte) = self.byte {
            write!(f, " (0x{byte:02X})")?;
        }
        if let Some(ns) = self.short_by_ns {
            write!(f, "; wait {ns} ns longer")?;
        }
        Ok(())
    }
}
