/// One thing that the driver did, and when.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Event {
    /// When it began, on the bench's clock.
    pub at_ns: u64,
    /// What it was.
    pub wire: Wire,
}

/// What a driver can do. A transfer that failed holds the bytes up to the one that failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wire {
    /// An I2C write, from a start condition to the next start or stop.
    I2c {
        /// The 7-bit address.
        address: u8,
        /// The bytes after the address.
        bytes: Vec<u8>,
    },
    /// An I2C read.
    I2cRead {
        /// The 7-bit address.
        address: u8,
        /// The answer.
        bytes: Vec<u8>,
    },
    /// The bytes sent while an SPI device was selected.
    Spi(Vec<u8>),
    /// The bytes of one write to a UART.
    Uart(Vec<u8>),
    /// The host's pins after a write to one of them.
    Pins(Pins),
    /// A delay, in nanoseconds.
    Delay(u64),
}

/// The levels on a module's parallel pins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pins {
    /// RS: high for data.
    pub rs: bool,
    /// R/W: high to read.
    pub rw: bool,
    /// E.
    pub e: bool,
    /// The second controller's E.
    pub e2: bool,
    /// D7 as bit 7. Unwired pins are 0.
    pub data: u8,
}
