//! The picture on a character display, with no hardware in it.
//!
//! A user interface draws [`Cell`]s into a [`Frame`]. A [`Typesetter`] then decides, for one character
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
mod palette;
pub mod rom;
#[doc(hidden)]
pub mod scene;
mod source;
mod spelling;
pub mod typeface;
mod typeset;

pub use appearance::{Appearance, Colour, Cursor};
pub use cell::Cell;
pub use changes::{Changes, Revision};
pub use flash::Flash;
#[cfg(target_arch = "avr")]
pub use flash::Stored;
pub use font::{Font, Letter};
pub use frame::{Frame, Shape};
pub use geometry::{Area, Size};
pub use glyph::Glyph;
pub use palette::{MAX_SLOTS, Palette};
pub use rom::Rom;
pub use source::{Array, Glyphs, NoGlyphs, SomeGlyphs, Source};
pub use spelling::Spelling;
pub use typeset::Typesetter;
