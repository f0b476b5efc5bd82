//! The widget tree, and the engine that runs it.
//!
//! A [`Tree`] is constant data that the compiler has already laid out. All that changes lives
//! apart from it, in a block of words (the [`State`](state::State)) and in the
//! [`Engine`](engine::Engine). Each widget, item, editor and action is a struct behind a trait, so
//! firmware links only those that its panel names.
//!
//! This crate is internal: only what `dotpanel` exports again is kept from release to release.
#![no_std]

pub mod action;
mod arithmetic;
pub mod condition;
pub mod dialog;
pub mod editor;
pub mod engine;
pub mod input;
pub mod menu;
pub mod setting;
pub mod state;
pub mod template;
mod tree;
pub mod widget;

pub use tree::{Binding, Screen, Tree};
