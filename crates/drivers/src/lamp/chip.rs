//! What a driver asks of a backlight chip.

use super::dimmed;
use crate::driver::script::Script;
use crate::driver::{Appearance, Capabilities, Reset};

/// What a backlight shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Light {
    pub rgb: [u8; 3],
    pub blinking: bool,
}

impl Light {
    pub const DARK: Light = Light { rgb: [0; 3], blinking: false };

    pub fn of(appearance: &Appearance, can: Capabilities) -> Light {
        let rgb = if can.colour { dimmed(appearance) } else { [appearance.backlight; 3] };
        Light { rgb, blinking: appearance.blinking && can.blinking }
    }
}

/// A backlight chip. Its messages have its address as their kind.
pub trait Lamp {
    /// Whether the board that it is on comes only as a 16x2.
    const ONLY_16X2: bool = true;

    /// From any state to one in which `show` works. A repair must not make the light flicker.
    fn set_up(&self, reset: Reset, script: &mut Script);

    /// Goes to `light`, from `before` if that is known.
    fn show(&self, light: Light, before: Option<Light>, script: &mut Script);

    /// Adds what it can do.
    fn add_capabilities(&self, capabilities: &mut Capabilities);
}

/// No backlight chip: the light is always on, or there is none.
#[derive(Debug)]
pub struct NoLamp;

impl Lamp for NoLamp {
    const ONLY_16X2: bool = false;

    fn set_up(&self, _: Reset, _: &mut Script) {}

    fn show(&self, _: Light, _: Option<Light>, _: &mut Script) {}

    fn add_capabilities(&self, _: &mut Capabilities) {}
}
