//! Backlight chips that are driven as their vendors' libraries drive them.

use super::{Lamp, Light};
use crate::driver::script::Script;
use crate::driver::{Capabilities, Reset};

/// A backlight chip of which only the registers that its vendor's driver writes are known.
#[derive(Debug)]
pub struct RegisterLamp(&'static Recipe);

/// Each pair is a register and its value.
#[derive(Debug)]
struct Recipe {
    address: u8,
    /// It puts the light out, so a repair leaves it out.
    reset: Option<[u8; 2]>,
    set_up: &'static [[u8; 2]],
    /// The registers of red, green and blue, or those that all get the level of the only colour.
    levels: &'static [u8],
    coloured: bool,
    /// Brings new levels into force.
    latch: Option<[u8; 2]>,
}

impl RegisterLamp {
    pub(crate) const GROVE_V5: Self = Self(&Recipe {
        address: 0x30,
        reset: Some([0x00, 0x07]),
        set_up: &[[0x04, 0x15]],
        levels: &[0x06, 0x07, 0x08],
        coloured: true,
        latch: None,
    });
    pub(crate) const DFROBOT_V2: Self = Self(&Recipe {
        address: 0x2D,
        reset: None,
        set_up: &[],
        levels: &[1, 2, 3],
        coloured: true,
        latch: None,
    });
    pub(crate) const DFROBOT_V1_1: Self = Self(&Recipe {
        address: 0x6B,
        reset: Some([0x2F, 0x00]),
        set_up: &[[0x00, 0x20], [0x01, 0x00], [0x02, 0x01], [0x03, 0x04]],
        levels: &[0x06, 0x05, 0x04],
        coloured: false,
        latch: Some([0x07, 0xFF]),
    });
    pub(crate) const WAVESHARE: Self = Self(&Recipe {
        address: 0x6B,
        reset: None,
        set_up: &[[0x00, 0x20], [0x02, 0x00], [0x03, 0x00]],
        levels: &[0x04],
        coloured: false,
        latch: Some([0x07, 0x00]),
    });
}

impl Lamp for RegisterLamp {
    fn set_up(&self, reset: Reset, script: &mut Script) {
        let recipe = self.0;
        if let Some(pair) = recipe.reset.filter(|_| reset != Reset::Repair) {
            script.put(recipe.address, &pair).wait_us(200);
        }
        for pair in recipe.set_up {
            script.put(recipe.address, pair);
        }
    }

    fn show(&self, light: Light, before: Option<Light>, script: &mut Script) {
        let recipe = self.0;
        let old = before.map_or([None; 3], |before| before.rgb.map(Some));
        for ((&register, level), old) in recipe.levels.iter().zip(light.rgb).zip(old) {
            if old != Some(level) {
                script.put(recipe.address, &[register, level]);
            }
        }
        if let Some(pair) = recipe.latch {
            script.put(recipe.address, &pair);
        }
    }

    fn add_capabilities(&self, capabilities: &mut Capabilities) {
        (capabilities.backlight, capabilities.dimming) = (true, true);
        capabilities.colour = self.0.coloured;
    }
}
