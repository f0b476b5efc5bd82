//! What a function that can fail returns.

use core::ffi::c_int;

use dotpanel::settings::Error;

/// The header gives each a name, and says what it means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i8)]
#[allow(missing_docs)]
pub enum Status {
    Ok = 0,
    Pending = 1,
    NotReady = -1,
    Bus = -2,
    Memory = -3,
    Range = -4,
    TooSmall = -5,
    Full = -6,
    NotLoaded = -7,
}

impl From<Status> for c_int {
    #[inline(always)]
    fn from(status: Status) -> c_int {
        status as c_int
    }
}

impl<E> From<Error<E>> for Status {
    #[inline(always)]
    fn from(error: Error<E>) -> Status {
        match error {
            Error::Range => Status::Range,
            Error::TooSmall { .. } => Status::TooSmall,
            Error::Full => Status::Full,
            Error::NotLoaded => Status::NotLoaded,
            _ => Status::Memory,
        }
    }
}
