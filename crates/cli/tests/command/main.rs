//! The `dotpanel` command, run as a user would.

mod checking;
mod expectations;
mod gallery;
mod images;
mod modules;
mod snapshots;
mod support;
