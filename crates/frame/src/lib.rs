//! The picture on a character display, with no hardware in it.
//!
//! A user interface draws [`Cell`]s into a [`Frame`]. [`typeset`] then decides, for one character
//! [`Rom`], which cells come from the ROM, which need a [`Glyph`] and which take their fallback.
#![no_std]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]

mod appearance;
mod cell;
mod changes;
mod flash;
mod font;
mod frame;
mod geometry;
mod glyph;
pub mod rom;
#[doc(hidden)]
pub mod scene;
mod source;
mod spelling;
mod strip;
pub mod typeface;
mod typeset;

pub use appearance::{Appearance, Colour, Cursor};
pub use cell::Cell;
pub use changes::{Changes, Revision};
pub use flash::Flash;
pub use font::{Font, Letter};
pub use frame::{Frame, Shape};
pub use geometry::{Area, Size};
pub use glyph::Glyph;
pub use rom::Rom;
pub use source::{Array, GlyphArray, Source};
pub use spelling::Spelling;
pub use strip::Strip;
pub use typeset::{MAX_SLOTS, Palette, Typesetter, typeset};
