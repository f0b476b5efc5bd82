//! The backlight and the contrast.

use dotpanel_frame::{Appearance, Colour};

use crate::arithmetic::divide;
use crate::condition::Condition;
use crate::memory::{Memory, Var};
use crate::program::{List, Reader};
use crate::{Engine, Program};

node! {
    /// Sets the light.
    struct Lighting {
        /// The settings. Later ones override earlier ones.
        lamps: List<Lamp>,
        /// The phase of a light that blinks.
        state: BlinkState,
    }
}

state! {
    /// The phase of a light that blinks.
    struct BlinkState {
        /// How long it is on, and then off; 0 for a steady one.
        ms: u32,
        /// When it last came on.
        start: u32,
    }
}

node! {
    /// Settings for the light, which hold while a condition does.
    struct Lamp {
        /// The condition.
        when: Condition,
        /// The settings.
        settings: List<LightSetting>,
    }
}

family! {
    /// One property of the light.
    struct LightSetting, enum LightSettingKind { Brightness, Contrast, Tint, ModuleBlink, Blink }
}

node! {
    /// The backlight's brightness.
    struct Brightness in LightSetting {
        /// The level.
        level: Level,
    }
}

node! {
    /// The contrast.
    struct Contrast in LightSetting {
        /// The level.
        level: Level,
    }
}

node! {
    /// The backlight's colour.
    struct Tint in LightSetting {
        /// The red part.
        red: u8,
        /// The green part.
        green: u8,
        /// The blue part.
        blue: u8,
    }
}

node! {
    /// Whether the module blinks its backlight by itself.
    struct ModuleBlink in LightSetting {
        /// Whether it does.
        blinking: bool,
    }
}

node! {
    /// Turns the backlight on and off.
    struct Blink in LightSetting uses Clock {
        /// The time for each; 0 for a steady light.
        ms: u32,
    }
}

node! {
    /// A level from 0 to 255.
    struct Level {
        /// The level, or else the variable's value that stands for 255.
        full: i32,
        /// The variable that gives it, if one does.
        var: Option<Var> where VariableLevels,
    }
}

impl Level {
    fn get<P: Program>(self, ui: &Engine<P>) -> u8 {
        let full = self.full(ui);
        self.var(ui).map_or(full as u8, |var| ui.proportion(ui.value(var), 0, full, u8::MAX))
    }
}

impl LightSetting {
    fn apply<P: Program>(self, ui: &Engine<P>, light: &mut Appearance, blink_ms: &mut u32) {
        match self.kind(ui) {
            LightSettingKind::Brightness(it) => light.backlight = it.level(ui).get(ui),
            LightSettingKind::Contrast(it) => {
                // A contrast of 0 would mean the module's default, which is far from the least.
                let level = it.level(ui);
                light.contrast = level.get(ui).max(level.var(ui).is_some().into());
            }
            LightSettingKind::Tint(it) => {
                light.colour = Colour::new(it.red(ui), it.green(ui), it.blue(ui))
            }
            LightSettingKind::ModuleBlink(it) => light.blinking = it.blinking(ui),
            LightSettingKind::Blink(it) => *blink_ms = it.ms(ui),
            LightSettingKind::None => {}
        }
    }
}

impl BlinkState {
    /// Whether a light that blinks every `ms` is in its dark half.
    fn is_dark<P: Program>(self, ui: &mut Engine<P>, ms: u32) -> bool {
        let new = ui.change(self.ms(), ms);
        if ms == 0 {
            return false;
        }
        let elapsed = if new { 0 } else { divide(ui.since(self.start()), ms << 1).1 };
        ui.stamp(self.start(), elapsed);
        !ui.await_ms(elapsed, ms) && ui.await_ms(elapsed, ms << 1)
    }
}

impl<P: Program> Engine<P> {
    /// Gives the frame the light that the panel asks for.
    #[inline(always)]
    pub(super) fn set_light(&mut self) {
        let Some(lighting) = self.root().lighting(self) else { return };
        let (mut light, mut blink_ms) = (*self.frame().appearance(), 0);
        let mut lamps = lighting.lamps(self).cursor();
        while let Some(lamp) = lamps.next(self) {
            let mut settings = lamp.settings(self).cursor();
            while let Some(setting) = settings.next(self).filter(|_| lamp.when(self).holds(self)) {
                setting.apply(self, &mut light, &mut blink_ms);
            }
        }
        if self.has_any::<Blink>() && lighting.state(self).is_dark(self, blink_ms) {
            light.backlight = 0;
        }
        if light != *self.frame().appearance() {
            *self.frame_mut().appearance_mut() = light;
        }
    }
}
