use core::fmt::{self, Debug, Display, Formatter};

/// Why settings could not be loaded or saved. `E` is the error of the memory's driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The memory failed. What was not saved stays pending.
    Memory(E),
    /// The range lies outside the memory, or is not a whole number of flash pages.
    Range,
    /// The range cannot hold all the panel's settings at their longest.
    TooSmall {
        /// The bytes that would do.
        needed: u32,
    },
    /// The memory takes no more: it is write-protected or worn out, or its pages are too small.
    Full,
    /// No load has succeeded, so a save could overwrite values that were never read.
    NotLoaded,
}

impl<E: Debug> Display for Error<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Error::Memory(cause) => write!(f, "the settings' memory failed: {cause:?}"),
            Error::Range => f.write_str(
                "the settings' range must lie within the memory, and on flash be whole pages",
            ),
            Error::TooSmall { needed } => {
                write!(f, "the settings' range is too small: give it {needed} bytes or more")
            }
            Error::Full => f.write_str(
                "the settings' memory takes no more: it is write-protected or worn out, or its \
                 pages are too small; `erase()` may help",
            ),
            Error::NotLoaded => f.write_str("load the settings before saving them"),
        }
    }
}

impl<E: Debug> core::error::Error for Error<E> {}
