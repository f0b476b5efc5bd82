//! What the functions of an exported library call: it checks what C passes, and hands it on to the
//! same code that Rust firmware uses.
//!
//! This crate serves `dotpanel export`. It is internal: its API may change in any release.
//!
//! Its statics are for one thread, and for no interrupt. The header says so to the firmware.
#![no_std]
#![allow(unsafe_code, reason = "this is the boundary to C")]

pub mod bus;
mod display;
mod panel;
pub mod readers;
pub mod settings;
mod status;
mod text;
mod values;

pub use display::{Display, Room};
pub use panel::{
    Appearance, DrawHook, Drawer, Event, Exported, Home, Instance, NoticeKind, RowHook,
};
pub use status::Status;
pub use text::{Buffer, Text};
pub use values::{NEVER, NO_INDEX, index_below, key};
