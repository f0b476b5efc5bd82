//! The PCA9633 and PCA9632.

use super::{Lamp, Light};
use crate::driver::script::Script;
use crate::driver::{Capabilities, Reset};

/// A PCA9633 or PCA9632 backlight, which has colours and blinks by itself.
#[derive(Debug)]
pub struct Pca9633(pub(crate) u8);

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
    const GROUPED: u8 = 0xFF;
    /// Every output follows its own level alone. A PCA9632 would chop it even at the group's highest.
    const UNGROUPED: u8 = 0xAA;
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
        let (mode, duty, outputs) = if blinking {
            (Self::GROUP_BLINKS, 0x80, Self::GROUPED)
        } else {
            (0, 0xFF, Self::UNGROUPED)
        };
        let (first, period) = (Self::MODE2 | Self::ONWARDS, Self::BLINK_PERIOD);
        script.put(self.0, &[first, mode, blue, green, red, 0, duty, period, outputs]);
    }

    fn add_capabilities(&self, capabilities: &mut Capabilities) {
        (capabilities.backlight, capabilities.dimming) = (true, true);
        (capabilities.colour, capabilities.blinking) = (true, true);
    }
}
