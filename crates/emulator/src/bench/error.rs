use std::fmt;

use embedded_hal::{digital, i2c, spi};

/// Why a handle's operation failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BusError {
    /// Nothing acknowledged the I2C address.
    AddressNack,
    /// Nothing acknowledged an I2C data byte.
    DataNack,
    /// The bus hung until the host gave up.
    Timeout,
    /// A pin, SPI or UART operation failed.
    Failed,
    /// The handle is for a bus that this bench does not have.
    NotWired,
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::AddressNack => "nothing acknowledged the I2C address",
            Self::DataNack => "nothing acknowledged an I2C byte",
            Self::Timeout => "the bus timed out",
            Self::Failed => "the transfer failed",
            Self::NotWired => "the bench has no such bus; use the handle that suits its `Bus`",
        })
    }
}

impl std::error::Error for BusError {}

impl i2c::Error for BusError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::AddressNack => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
            Self::DataNack => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Data),
            _ => i2c::ErrorKind::Other,
        }
    }
}

impl spi::Error for BusError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl digital::Error for BusError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl embedded_io::Error for BusError {
    fn kind(&self) -> embedded_io::ErrorKind {
        match self {
            Self::Timeout => embedded_io::ErrorKind::TimedOut,
            Self::NotWired => embedded_io::ErrorKind::NotConnected,
            _ => embedded_io::ErrorKind::Other,
        }
    }
}
