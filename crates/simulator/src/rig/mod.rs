//! A real driver on an emulated module, following a panel.

mod any;
mod catalogue;
mod mirror;
mod warnings;
mod wiring;

use std::collections::BTreeSet;

pub use any::{AnyLcd, AnyModule, any_lcd};
pub use catalogue::{MODELS, Model};
use dotpanel_compiler::Panel;
use dotpanel_drivers::Repair;
use dotpanel_emulator::{Bench, Counts, Rule};
use dotpanel_frame::Rom;
use dotpanel_frame::scene::Scene;
use mirror::Mirror;
pub use wiring::{Pair, Wiring};

use crate::{Cost, Picture, View, Watcher};

/// A driver and the emulator that it drives. The emulator's clock counts only the driver's own
/// time, so a driver cannot pass off the panel's idle time as a wait.
pub struct Rig<'p> {
    /// The emulator.
    pub bench: Bench,
    lcd: Box<dyn AnyLcd<Scene<'p>> + 'p>,
    mirror: Box<Mirror<'p>>,
    wiring: Wiring,
    /// The ROMs that the panel declares.
    roms: &'p [&'static Rom],
    error: Option<String>,
    /// The characters that showed as `?` only because the module's ROM is not the panel's.
    lost: BTreeSet<char>,
}

impl<'p> Rig<'p> {
    /// The module and the bus of `wiring`, for `panel`; or why they do not suit each other.
    pub fn new(wiring: &Wiring, panel: &'p Panel) -> Result<Rig<'p>, String> {
        let (bench, driver) = wiring.connect(panel.size)?;
        let repair =
            if wiring.heal_ms == 0 { Repair::OFF } else { Repair::within_ms(wiring.heal_ms) };
        let lcd = any_lcd(driver, &bench, repair);
        Ok(Rig {
            bench,
            lcd,
            mirror: Box::new(Mirror::new(panel)),
            wiring: wiring.clone(),
            roms: &panel.model.roms,
            error: None,
            lost: BTreeSet::new(),
        })
    }

    /// What the emulated display shows.
    pub fn picture(&self) -> Picture {
        let view = View::of(&self.mirror.scene);
        Picture::of_glass(&self.bench.glass(), self.lcd.module().rom().unwrap_or(view.rom), &view)
    }

    /// The first update that failed, or else the first rule of the module that the driver broke.
    pub fn trouble(&self) -> Option<String> {
        // The clock is the caller's choice, and no fault of the driver.
        let breach = self.bench.violations().into_iter().find(|it| it.rule != Rule::ClockTooFast);
        self.error.clone().or(breach.map(|breach| breach.to_string()))
    }
}

impl Watcher for Rig<'_> {
    fn update(&mut self, view: &View<'_>, now: u32) {
        self.mirror.follow(view);
        self.note_lost_characters(view);
        if let Err(error) = self.lcd.update(&self.mirror.scene, now) {
            self.error.get_or_insert(error.to_string());
        }
    }

    fn due_in(&self, now: u32) -> Option<u32> {
        self.lcd.due_in(now)
    }

    fn shown(&self) -> Option<Picture> {
        Some(self.picture())
    }

    fn spent(&self) -> Cost {
        let Counts { bytes, pin_writes, instructions, glyph_uploads, bus_ns, .. } =
            self.bench.counts();
        Cost { bytes, pin_writes, instructions, uploads: glyph_uploads, nanoseconds: bus_ns }
    }
}
