//! Keeps a panel's saved variables on an EEPROM or on NOR flash.
//!
//! A [`Store`] joins a [`Medium`] to the [`Table`] of a panel. Firmware uses it through
//! `dotpanel::settings`, and the command with a table that it has compiled. Only what that module
//! exports is kept from release to release. `docs/settings-format.md` describes the bytes.
#![no_std]
#![allow(async_fn_in_trait, reason = "no caller needs a future that is `Send`")]
#![cfg(any(feature = "eeprom", feature = "nor-flash"))]

mod blocking;
mod cache;
mod crc;
#[cfg(feature = "eeprom")]
pub mod eeprom;
mod error;
mod medium;
#[cfg(feature = "nor-flash")]
pub mod nor_flash;
mod store;
mod table;

pub use blocking::Blocking;
pub use cache::{Cache, Status};
pub use error::Error;
pub use medium::{AsyncLog, BlockingLog, BlockingMedium, Log, Medium};
pub use store::Store;
pub use table::Table;
