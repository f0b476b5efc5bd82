//! The format of a compiled panel, and the engine that runs it.
//!
//! A panel's widget tree is packed into bytes, its [`program`]. All that changes lies apart from
//! it, in the [`memory`] that the compiler lays out and in the [`Engine`]. Each kind of node is
//! declared once, beside the code that runs it, and is linked only if the panel has one.
//!
//! Flash is the scarce resource, and some habits are there for it:
//!
//! - `inline(always)` lets the panel's constants reach a test of a feature or of a node's kind, so
//!   that what the panel lacks is not linked. `inline(never)` keeps one copy of a helper that the
//!   optimiser would repeat. An attribute for one chip alone has its reason beside it.
//! - A loop over a list that a feature gates tests the feature too, as in
//!   `list.next(ui).filter(|_| ui.has(..))`. The optimiser cannot see that the list is empty.
//! - Arithmetic wraps or saturates even where it cannot overflow, so that no panic is linked.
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
