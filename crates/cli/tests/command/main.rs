//! The `dotpanel` command, run as a user would.

mod checking;
mod expectations;
mod images;
mod modules;
mod support;
