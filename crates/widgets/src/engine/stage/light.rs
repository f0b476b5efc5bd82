//! The backlight and the contrast.

use dotpanel_frame::Colour;

use super::{Moment, Service};
use crate::arithmetic::{divide, proportion};
use crate::condition::Condition;
use crate::engine::Context;
use crate::state::{Slot, State};

/// A level from 0 to 255.
#[derive(Clone, Copy)]
pub struct Level {
    /// The variable that gives it, if one does.
    pub var: Option<Slot>,
    /// The level, or else the variable's value that stands for 255.
    pub full: i32,
}

impl Level {
    fn get(self, state: &[i32]) -> u8 {
        self.var.map_or(self.full as u8, |var| proportion(state.word(var), 0, self.full, u8::MAX))
    }
}

/// Settings for the light, which hold while a condition does.
pub struct Lamp<'a> {
    /// The condition.
    pub when: &'a dyn Condition,
    /// The backlight's brightness.
    pub brightness: Option<Level>,
    /// The contrast.
    pub contrast: Option<Level>,
    /// The backlight's colour.
    pub colour: Option<Colour>,
    /// Whether the module blinks its backlight by itself.
    pub blinking: Option<bool>,
    /// The time that the backlight is on, and then off; 0 for a steady one.
    pub blink_ms: Option<u32>,
}

/// Sets the light.
pub struct Lighting<'a> {
    /// The settings. Later ones override earlier ones.
    pub lamps: &'a [Lamp<'a>],
    /// [`Lighting::WORDS`] words: how fast the light blinks, and when it last came on.
    pub memory: Slot,
}

impl Lighting<'_> {
    /// The words that it takes.
    pub const WORDS: u16 = 2;

    /// Whether a light that blinks every `blink_ms` is in its dark half.
    fn is_dark(&self, context: &mut Context<'_, '_>, blink_ms: u32) -> bool {
        let began = self.memory.plus(1);
        let same = context.state.word(self.memory) == blink_ms.cast_signed();
        context.state.put(self.memory, blink_ms.cast_signed());
        if blink_ms == 0 {
            return false;
        }
        let elapsed = if same { divide(context.since(began), blink_ms << 1).1 } else { 0 };
        context.stamp(began, elapsed);
        let dark = elapsed >= blink_ms;
        context.redraw_in((blink_ms << u32::from(dark)).wrapping_sub(elapsed));
        dark
    }
}

impl Service for Lighting<'_> {
    fn serve(&self, context: &mut Context<'_, '_>, moment: Moment) -> bool {
        if moment != Moment::Finish {
            return false;
        }
        let (mut light, mut blink_ms) = (*context.frame.appearance(), 0);
        let state = &*context.state;
        for lamp in self.lamps.iter().filter(|lamp| lamp.when.holds(state)) {
            light.backlight = lamp.brightness.map_or(light.backlight, |level| level.get(state));
            // A contrast of 0 would mean the module's default, which is far from the least.
            light.contrast = lamp
                .contrast
                .map_or(light.contrast, |level| level.get(state).max(level.var.is_some().into()));
            light.colour = lamp.colour.unwrap_or(light.colour);
            light.blinking = lamp.blinking.unwrap_or(light.blinking);
            blink_ms = lamp.blink_ms.unwrap_or(blink_ms);
        }
        if self.is_dark(context, blink_ms) {
            light.backlight = 0;
        }
        if light != *context.frame.appearance() {
            *context.frame.appearance_mut() = light;
        }
        false
    }
}

/// Puts the display to sleep after a time without input.
pub struct Sleep<'a> {
    /// The time.
    pub after_ms: u32,
    /// What keeps it awake.
    pub unless: &'a dyn Condition,
    /// [`Sleep::WORDS`] words: its phase, and when the time began.
    pub memory: Slot,
}

impl Sleep<'_> {
    /// The words that it takes.
    pub const WORDS: u16 = 2;
    /// The phase in which the time has yet to start.
    pub const ROUSED: i32 = 0;
    const COUNTING: i32 = 1;
    /// The phase in which the display sleeps.
    pub const ASLEEP: i32 = 2;
}

impl Service for Sleep<'_> {
    fn serve(&self, context: &mut Context<'_, '_>, moment: Moment) -> bool {
        let (phase, began) = (context.state.word(self.memory), self.memory.plus(1));
        if let Moment::Attend { stop } = moment {
            context.state.put(self.memory, Sleep::COUNTING);
            context.stamp(began, 0);
            return phase == Sleep::ASLEEP && !stop;
        }
        if moment != Moment::Cover {
            return false;
        }
        if self.unless.holds(context.state) {
            context.state.put(self.memory, Sleep::ROUSED);
        } else if phase != Sleep::ASLEEP {
            if phase == Sleep::ROUSED {
                context.stamp(began, 0);
            }
            let left = self.after_ms.saturating_sub(context.since(began));
            context.state.put(self.memory, if left == 0 { Sleep::ASLEEP } else { Sleep::COUNTING });
            if left != 0 {
                context.redraw_in(left);
            }
        }
        false
    }
}
