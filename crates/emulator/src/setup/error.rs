use std::fmt;

/// Why a [`Setup`](super::Setup) cannot be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetupError {
    /// The controller cannot drive a display of this size.
    #[non_exhaustive]
    Size {
        /// The module's name.
        module: &'static str,
        /// The columns asked for.
        columns: u8,
        /// The rows asked for.
        rows: u8,
    },
    /// The module has no such interface, or the bus lacks the second E that it needs.
    #[non_exhaustive]
    Bus {
        /// The module's name.
        module: &'static str,
        /// Its columns.
        columns: u8,
        /// Its rows.
        rows: u8,
        /// The bus's name.
        bus: &'static str,
    },
    /// The pin map uses a bit twice, or one that the port lacks.
    #[non_exhaustive]
    PinMap {
        /// The offending bit.
        bit: u8,
    },
    /// The module cannot have this I2C address.
    #[non_exhaustive]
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
            Self::Size { module, columns, rows } => {
                write!(f, "there is no {columns}x{rows} {module}")
            }
            Self::Bus { module, columns, rows, bus } => {
                write!(f, "a {columns}x{rows} {module} cannot be driven over {bus}")?;
                if *columns > 20 && *rows > 2 {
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
