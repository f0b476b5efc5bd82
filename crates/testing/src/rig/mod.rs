//! A real driver on an emulated module, following a panel.

mod mirror;
mod wiring;

use dotpanel_compiler::Panel;
use dotpanel_drivers::{Driver, Lcd, Link, Repair};
use dotpanel_emulator::{Bench, Delay};
use dotpanel_frame::Rom;
use mirror::Mirror;
pub use wiring::Wiring;

use crate::{Cost, Picture, View, Watcher};

/// An [`Lcd`] of any module.
trait AnyLcd<'p> {
    fn update(&mut self, mirror: &Mirror<'p>, now: u32) -> Result<(), String>;
    fn due_in(&self, now: u32) -> Option<u32>;
    fn rom(&self) -> Option<&'static Rom>;
}

impl<'p, M: Driver + Link<Error: std::fmt::Debug>> AnyLcd<'p> for Lcd<M, Delay, Mirror<'p>> {
    fn update(&mut self, mirror: &Mirror<'p>, now: u32) -> Result<(), String> {
        Lcd::update(self, mirror, now).map_err(|error| error.to_string())
    }

    fn due_in(&self, now: u32) -> Option<u32> {
        Lcd::due_in(self, now)
    }

    fn rom(&self) -> Option<&'static Rom> {
        self.module().rom()
    }
}

/// A driver and the emulator that it drives. The emulator's clock counts only the driver's own
/// time, so a driver cannot pass off the panel's idle time as a wait.
pub struct Rig<'p> {
    /// The emulator.
    pub bench: Bench,
    lcd: Box<dyn AnyLcd<'p> + 'p>,
    mirror: Box<Mirror<'p>>,
    error: Option<String>,
}

impl<'p> Rig<'p> {
    /// The module and the bus of `wiring`, for `panel`; or why they do not suit each other.
    pub fn new(wiring: &Wiring, panel: &'p Panel<'p>) -> Result<Rig<'p>, String> {
        let (bench, lcd) = wiring.connect(panel.size)?;
        Ok(Rig { bench, lcd, mirror: Box::new(Mirror::new(panel)), error: None })
    }

    /// What the emulated glass shows.
    pub fn picture(&self) -> Picture {
        let view = View::of(&*self.mirror);
        Picture::of_glass(&self.bench.glass(), self.lcd.rom().unwrap_or(view.rom), &view)
    }

    /// The first update that failed, or else the first rule of the module that the driver broke.
    pub fn trouble(&self) -> Option<String> {
        self.error.clone().or_else(|| self.bench.violations().first().map(ToString::to_string))
    }
}

impl Watcher for Rig<'_> {
    fn update(&mut self, view: &View<'_>, now: u32) {
        self.mirror.follow(view);
        if let Err(error) = self.lcd.update(&self.mirror, now) {
            self.error.get_or_insert(error);
        }
    }

    fn due_in(&self, now: u32) -> Option<u32> {
        self.lcd.due_in(now)
    }

    fn shown(&self) -> Option<Picture> {
        Some(self.picture())
    }

    fn spent(&self) -> Cost {
        let counts = self.bench.counts();
        let (bytes, instructions) = (counts.bytes, counts.instructions);
        Cost { bytes, instructions, uploads: counts.glyph_uploads, nanoseconds: counts.bus_ns }
    }
}

fn boxed<'p, M>(module: M, bench: &Bench, repair: Repair) -> Box<dyn AnyLcd<'p> + 'p>
where
    M: Driver + Link<Error: std::fmt::Debug> + 'static,
{
    Box::new(Lcd::new(module, bench.delay()).with_repair(repair))
}
