//! The errors of links that can fail in more than one way.

use core::fmt;

/// Why a write with the busy flag failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PollError<E> {
    /// A pin's own error.
    Pin(E),
    /// The flag did not clear.
    StuckBusy,
}

impl<E: fmt::Debug> fmt::Display for PollError<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            PollError::Pin(cause) => write!(formatter, "a pin failed: {cause:?}"),
            PollError::StuckBusy => formatter.write_str(
                "the module stays busy: check its supply, R/W, and that the data pins are open-drain",
            ),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for PollError<E> {}

/// Why a write to a UART failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum UartError<E> {
    /// The UART's own error.
    Io(E),
    /// The UART took no byte, and gave no error.
    Stalled,
}

impl<E: fmt::Debug> fmt::Display for UartError<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            UartError::Io(cause) => write!(formatter, "the UART failed: {cause:?}"),
            UartError::Stalled => formatter.write_str("the UART took no byte"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for UartError<E> {}

/// Why a write to SPI with a pin for RS failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SpiPinError<Spi, Pin> {
    /// The device's error.
    Spi(Spi),
    /// The pin's error.
    Pin(Pin),
}

impl<Spi: fmt::Debug, Pin: fmt::Debug> fmt::Display for SpiPinError<Spi, Pin> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            SpiPinError::Spi(cause) => write!(formatter, "SPI failed: {cause:?}"),
            SpiPinError::Pin(cause) => write!(formatter, "the pin for RS failed: {cause:?}"),
        }
    }
}

impl<Spi: fmt::Debug, Pin: fmt::Debug> core::error::Error for SpiPinError<Spi, Pin> {}
