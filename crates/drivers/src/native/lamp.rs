//! The backlight chips beside an AiP31068.

use dotpanel_frame::Appearance;

use crate::colour::dimmed;
use crate::script::Script;
use crate::{Capabilities, Reset};

/// What a backlight shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Light {
    rgb: [u8; 3],
    blinking: bool,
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
    /// From any state to one in which `show` works. A repair must not make the light flicker.
    fn set_up(&self, reset: Reset, script: &mut Script);

    /// Goes to `light`, from `before` if that is known.
    fn show(&self, light: Light, before: Option<Light>, script: &mut Script);

    /// Adds whether it has colours and blinks.
    fn add_capabilities(&self, capabilities: &mut Capabilities);
}

/// A PCA9633 backlight, which has colours and blinks by itself.
#[derive(Debug)]
pub struct Pca9633(pub(super) u8);

impl Pca9633 {
    const MODE1: u8 = 0x00;
    const MODE2: u8 = 0x01;
    const BLUE: u8 = 0x02;
    /// In a register's number: the following bytes go to the following registers.
    const ONWARDS: u8 = 0x80;
    const GROUP_BLINKS: u8 = 0x20;
    /// In 24ths of a second, less one.
    const BLINK_PERIOD: u8 = 23;
    /// Every output follows its own level and the group's.
    const OUTPUTS: u8 = 0xFF;
}

impl Lamp for Pca9633 {
    fn set_up(&self, _: Reset, script: &mut Script) {
        // Awake, and deaf to the all-call address, which another device may have.
        script.put(self.0, &[Self::MODE1, 0]).wait_us(500);
    }

    fn show(&self, light: Light, before: Option<Light>, script: &mut Script) {
        let Light { rgb: [red, green, blue], blinking } = light;
        if before.is_some_and(|before| before.blinking == blinking) {
            script.put(self.0, &[Self::BLUE | Self::ONWARDS, blue, green, red]);
            return;
        }
        let (mode, duty) = if blinking { (Self::GROUP_BLINKS, 0x80) } else { (0, 0xFF) };
        let (first, period) = (Self::MODE2 | Self::ONWARDS, Self::BLINK_PERIOD);
        script.put(self.0, &[first, mode, blue, green, red, 0, duty, period, Self::OUTPUTS]);
    }

    fn add_capabilities(&self, capabilities: &mut Capabilities) {
        (capabilities.colour, capabilities.blinking) = (true, true);
    }
}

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
    /// The registers of red, green and blue, or of the only colour.
    levels: &'static [u8],
    /// Brings new levels into force.
    latch: Option<[u8; 2]>,
}

impl RegisterLamp {
    pub(super) const GROVE_V5: Self = Self(&Recipe {
        address: 0x30,
        reset: Some([0x00, 0x07]),
        set_up: &[[0x04, 0x15]],
        levels: &[0x06, 0x07, 0x08],
        latch: None,
    });
    pub(super) const DFROBOT_V2: Self =
        Self(&Recipe { address: 0x2D, reset: None, set_up: &[], levels: &[1, 2, 3], latch: None });
    pub(super) const DFROBOT_V1_1: Self = Self(&Recipe {
        address: 0x6B,
        reset: Some([0x2F, 0x00]),
        set_up: &[[0x00, 0x20], [0x01, 0x00], [0x02, 0x01], [0x03, 0x04]],
        levels: &[0x06, 0x05, 0x04],
        latch: Some([0x07, 0xFF]),
    });
    pub(super) const WAVESHARE: Self = Self(&Recipe {
        address: 0x6B,
        reset: None,
        set_up: &[[0x00, 0x20], [0x02, 0x00], [0x03, 0x00]],
        levels: &[0x04],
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
        capabilities.colour = self.0.levels.len() == 3;
    }
}
