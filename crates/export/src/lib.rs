//! Builds a panel into a header and a library for C, C++ and Arduino.
//!
//! The compiler writes the header and its glue for a [`board`], Cargo builds that into a [`library`]
//! for a [`Target`], a [`package`] adds what build systems need, and [`publish`] puts it in place.
//!
//! This crate serves the command. It is internal: its API may change in any release.

pub mod board;
pub mod library;
pub mod package;
mod publish;
mod target;

pub use publish::{check_folder, publish};
pub use target::{TARGETS, Target};

/// Why an export failed: a message, and then its help.
pub type Result<T> = std::result::Result<T, String>;

fn shown(path: &std::path::Path) -> String {
    dotpanel_compiler::escape_controls(&path.to_string_lossy())
}
