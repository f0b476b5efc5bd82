//! The picture on a character display, with no hardware in it.
//!
//! A user interface draws [`Cell`]s into a [`Frame`]. A [`Typesetter`] then says, for one
//! character [`Rom`], which cells come from the ROM and which [`Want`] a [`Glyph`]. A [`Palette`]
//! takes as many of those as there are slots, and the other cells show their fallback.
#![no_std]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]

mod appearance;
mod cell;
mod changes;
#[doc(hidden)]
pub mod dots;
mod flash;
mod font;
mod frame;
mod geometry;
mod glyph;
#[doc(hidden)]
pub mod memory;
mod palette;
pub mod rom;
#[doc(hidden)]
pub mod scene;
mod source;
mod spelling;
pub mod typeface;
mod typeset;
mod want;

pub use appearance::{Appearance, Colour, Cursor};
pub use cell::Cell;
pub use changes::{Changes, Revision};
pub use flash::Flash;
#[cfg(target_arch = "avr")]
pub use flash::Stored;
pub use font::{Font, Letter};
pub use frame::{Frame, Shape, StoredShape};
pub use geometry::{Area, Size};
pub use glyph::Glyph;
pub use memory::Memory;
pub use palette::{MAX_SLOTS, Palette};
pub use rom::Rom;
pub use source::{Array, Source};
pub use spelling::Spelling;
pub use typeset::Typesetter;
pub use want::Want;
