//! The backlight chips that share an I2C bus with a controller.
//!
//! Each constructor of [`RgbLcd`](crate::RgbLcd) chooses one: a [`Pca9633`] for the boards that
//! blink by themselves, and a [`RegisterLamp`] for the others.
//!
//! A chip that is absent or faulty does not keep the text away. One that stops answering fails one
//! update, and after that only `lcd.module().lamp_answers()` tells.

mod chip;
mod colour;
mod pca9633;
mod registers;

pub use chip::NoLamp;
pub(crate) use chip::{Lamp, Light};
pub(crate) use colour::dimmed;
pub use pca9633::Pca9633;
pub use registers::RegisterLamp;
