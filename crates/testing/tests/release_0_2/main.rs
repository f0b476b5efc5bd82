//! A program and a panel with what release 0.2 adds. Once that is out, do not edit this folder: if
//! it stops compiling or passing, the change breaks users.

mod drivers;
mod language;
mod panel;
mod settings;
