use std::fmt;

/// A rule of timing or protocol that a driver can break.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// A write came too soon after power-on. It is lost.
    PowerOnWait,
    /// The first two 8-bit function sets after power-on were not given 4.1 ms and 100 µs.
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
}

impl Rule {
    fn description(self) -> &'static str {
        match self {
            Self::PowerOnWait => "write too soon after power-on",
            Self::WakeUpWait => "write too soon after a wake-up function set",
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
