//! The format of a compiled panel, and the engine that runs it.
//!
//! A panel's widget tree is packed into bytes, its [`program`]. All that changes lies apart from
//! it, in the [`memory`] that the compiler lays out and in the [`Engine`]. Each kind of node is
//! declared once, beside the code that runs it, and is linked only if the panel has one.
//!
//! This crate is internal: only what `dotpanel` exports again is kept from release to release.
#![no_std]

#[macro_use]
pub mod program;

pub mod action;
mod arithmetic;
pub mod condition;
pub mod editor;
pub mod engine;
pub mod formula;
pub mod input;
mod key;
pub mod memory;
pub mod menu;
pub mod setting;

pub mod text;
pub mod widget;

pub use arithmetic::{Portion, proportion};
pub use engine::{Engine, Program};
pub use key::{Input, Key, KeySet};
