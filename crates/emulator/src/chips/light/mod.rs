//! The backlight chips that share an I2C bus with an AiP31068.

mod pca9633;
mod relatives;

use super::Chip;
use crate::lcd::Lcd;
use crate::setup::Light;

pub(super) fn chip(light: Light) -> Box<dyn Chip> {
    match light {
        Light::Pca9633 | Light::Pca9632 => Box::new(pca9633::Pca9633::new(light)),
        _ => Box::new(relatives::Relative::new(light)),
    }
}

/// When a chip that starts to wake now is ready, unless the driver cannot know that it slept.
fn awake_after(ns: u64, lcd: &Lcd) -> u64 {
    if lcd.probe.excuses() { 0 } else { lcd.probe.now + ns }
}
