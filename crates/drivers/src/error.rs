//! Why an update failed.

use core::fmt;

/// Why an update failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus failed. The next update resets the module and writes everything again.
    Bus(E),
    /// The module, as it is wired, cannot show a panel of this size. Nothing was sent.
    Size {
        /// The panel's columns.
        columns: u8,
        /// The panel's rows.
        rows: u8,
    },
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Bus(cause) => write!(formatter, "the display's bus failed: {cause:?}"),
            Error::Size { columns, rows } => write!(
                formatter,
                "the module cannot show a {columns}x{rows} panel: check the panel's size, and \
                 that a module with two controllers has its second enable"
            ),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}
