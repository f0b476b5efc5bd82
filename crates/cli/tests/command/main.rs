//! The `dotpanel` command, run as a user would.

mod checking;
mod controls;
mod expectations;
#[cfg(unix)]
mod export;
mod gallery;
mod images;
mod limits;
mod lsp;
mod modules;
mod outputs;
mod parts;
mod running;
mod settings;
mod sizes;
mod snapshots;
mod starting;
mod studio;
mod support;
