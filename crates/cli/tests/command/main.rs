//! The `dotpanel` command, run as a user would.

mod expectations;
mod images;
mod modules;
mod support;
