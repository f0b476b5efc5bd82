//! A driver on its bench, with a frame and the firmware's loop.

use dotpanel_drivers::Repair;
use dotpanel_drivers::driver::{Capabilities, Uploads};
use dotpanel_emulator::{Bench, Cursor, Rule, Setup};
use dotpanel_frame::scene::Scene;
use dotpanel_frame::{Size, Source, rom};

use super::painter::Painter;
use super::{Suite, Verdict, ensure};
use dotpanel_simulator::{AnyLcd, any_lcd};

/// The default repair time.
pub const HEAL_MS: u32 = 10_000;
/// The firmware's loop runs this often while it has errors.
const RETRY_MS: u32 = 200;

pub struct Fixture {
    pub bench: Bench,
    pub lcd: Box<dyn AnyLcd<Scene<'static>>>,
    pub painter: Painter,
    pub can: Capabilities,
}

impl Suite {
    /// With a blank frame, before the first update.
    pub(super) fn fixture(&self, setup: Setup, repair: Repair, seed: u64) -> Fixture {
        let bench = setup.seed(seed).build().expect("the suite's setup should be possible");
        let module = (self.make)(&bench);
        let ((columns, rows), can) = (bench.module().size(), module.capabilities());
        let (rom, fixed) =
            (module.rom().unwrap_or(&rom::A00), module.uploads() == Uploads::AtStart);
        let painter = Painter::new(Size::new(columns, rows), rom, module.slots(), fixed, seed);
        Fixture { lcd: any_lcd(module, &bench, repair), bench, painter, can }
    }

    /// With a random frame on the display, and the counts at zero.
    pub(super) fn started(&self, repair: Repair, seed: u64) -> Result<Fixture, String> {
        let mut fixture = self.fixture(self.setup, repair, seed);
        fixture.painter.scatter(fixture.painter.size().cells());
        fixture.show()?;
        fixture.bench.take_counts();
        Ok(fixture)
    }
}

impl Fixture {
    pub fn now(&self) -> u32 {
        (self.bench.now_ns() / 1_000_000) as u32
    }

    pub fn update(&mut self) -> Verdict {
        let now = self.now();
        self.lcd.update(&self.painter.scene, now).map_err(|error| error.to_string())
    }

    /// An update that must succeed, be right and keep the rules.
    pub fn show(&mut self) -> Verdict {
        self.update()?;
        self.is_lawful()?;
        self.is_right()
    }

    /// Runs the firmware's loop with an unchanged frame until the clock reads `end`.
    pub fn run_until(&mut self, end: u32) {
        while self.now() < end {
            let failed = self.update().is_err();
            let now = self.now();
            let due = if failed { Some(RETRY_MS) } else { self.lcd.due_in(now) };
            self.bench.idle_ms(due.unwrap_or(u32::MAX).max(1).min(end.saturating_sub(now)));
        }
    }

    /// Whether the cells and the cursor are those of the frame.
    pub fn is_right(&self) -> Verdict {
        let (glass, wanted) = (self.bench.glass(), self.painter.picture());
        if let Some(cell) = glass.cells.iter().zip(&wanted).position(|(is, should)| is != should) {
            let (is, should) = (glass.cells[cell], wanted[cell]);
            return Err(format!("cell {cell} shows {is:02X?}, not {should:02X?}, in\n{glass}"));
        }
        let appearance = self.painter.scene.frame().appearance();
        let on = appearance.on || !self.can.on_off;
        ensure!(glass.display_on == on, "the display is {}", if on { "off" } else { "on" });
        ensure!(!glass.distorted, "the cells are mirrored, inverted or too wide");
        let (cursor, columns) = (appearance.cursor, glass.columns);
        let wanted = (on && self.can.cursor && cursor.is_visible()).then_some(Cursor {
            column: cursor.cell % columns,
            row: cursor.cell / columns,
            underline: cursor.underline,
            blink: cursor.blink,
        });
        ensure!(glass.cursors == wanted.as_slice(), "cursors {:?}, not {wanted:?}", glass.cursors);
        Ok(())
    }

    /// Whether the driver has kept the rules since the last call. The clock is not its choice.
    pub fn is_lawful(&self) -> Verdict {
        let mut breaches = self.bench.take_violations().into_iter();
        breaches.find(|it| it.rule != Rule::ClockTooFast).map_or(Ok(()), |it| Err(it.to_string()))
    }
}
