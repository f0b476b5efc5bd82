//! The emulator, driven by byte sequences from the datasheets and by other people's drivers.

mod backpacks;
mod bridges;
mod controllers;
mod faults;
mod handles;
mod host;
mod instructions;
mod lights;
mod rules;
mod third_party;
