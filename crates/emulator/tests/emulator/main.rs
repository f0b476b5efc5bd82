//! The emulator, driven by byte sequences from the datasheets.

mod host;
mod instructions;
