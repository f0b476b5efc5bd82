//! What in the wiring suits the panel badly, though it runs.

use dotpanel_compiler::Problem;
use dotpanel_drivers::Repair;
use dotpanel_emulator::Rule;
use dotpanel_frame::{Cell, Rom, Source, Typesetter, typeface};

use super::{Rig, any_lcd};
use crate::View;

impl Rig<'_> {
    /// The warnings for the run so far.
    pub fn warnings(&self) -> Vec<Problem> {
        [self.overclocking(), self.slow_repair(), self.lost_letters()]
            .into_iter()
            .flatten()
            .collect()
    }

    fn overclocking(&self) -> Option<Problem> {
        self.bench.broken_rules().contains(&Rule::ClockTooFast).then(|| {
            let hz = self.bench.clock_hz();
            let message = format!("a clock of {hz} Hz is above the rating of a chip on this bus");
            Problem::new(message, "lower `--clock`, or leave it out")
        })
    }

    fn slow_repair(&self) -> Option<Problem> {
        let heal_ms = Some(self.wiring.heal_ms).filter(|&ms| ms > 0)?;
        let round_ms = self.round_ms().filter(|&ms| ms > heal_ms.into())?;
        let message = format!(
            "repair cannot end within {heal_ms} ms: one round takes {round_ms} ms on this bus"
        );
        // The timetable rests for most of the repair time, and leaves a round a quarter of it.
        Some(Problem::new(message, format!("give `--heal` at least {}", 4 * round_ms)))
    }

    /// The bus time of one round of repair of the present picture, on a display of its own.
    fn round_ms(&self) -> Option<u64> {
        const AMPLE_MS: u32 = 1 << 20;
        let scene = &self.mirror.scene;
        let (bench, driver) = self.wiring.connect(scene.frame().size()).ok()?;
        let (mut lcd, mut now) = (any_lcd(driver, &bench, Repair::within_ms(AMPLE_MS)), 0);
        lcd.update(scene, now).ok()?;
        bench.take_counts();
        // Only the rest between two rounds is that long.
        while now == 0 || lcd.due_in(now)? < AMPLE_MS / 2 {
            now += lcd.due_in(now)?.max(1);
            lcd.update(scene, now).ok()?;
        }
        Some(bench.counts().bus_ns.div_ceil(1_000_000))
    }

    fn lost_letters(&self) -> Option<Problem> {
        let rom = self.lcd.module().rom()?.name();
        let mut roms: Vec<&str> = self.roms.iter().map(|rom| rom.name()).collect();
        let is_declared = roms.contains(&rom);
        // What the typeface lacks too, no change to the panel can show.
        let curable = self.lost.iter().filter(|&&it| typeface::letter(it).is_some());
        let lost = Some(curable.collect::<String>()).filter(|lost| !lost.is_empty())?;
        if is_declared {
            let message = format!("the module has the ROM `{rom}`, so `{lost}` showed as `?`");
            return Some(Problem::new(message, "add the script of these letters to `scripts`"));
        }
        roms.push(rom);
        let message = format!(
            "the module has the ROM `{rom}`, which the panel does not declare, \
             so `{lost}` showed as `?`"
        );
        let roms = roms.join(", ");
        let help = format!("write `rom: [{roms}]` in the panel, to link the letters that it lacks");
        Some(Problem::new(message, help))
    }

    pub(super) fn note_lost_characters(&mut self, view: &View<'_>) {
        let Some(rom) = self.lcd.module().rom().filter(|rom| rom.name() != view.rom.name()) else {
            return;
        };
        let shows = |rom: &Rom, cell| {
            let typesetter = Typesetter { frame: view.frame, font: &view.font, rom };
            typesetter.glyph(cell).is_some() || typesetter.without_slot(cell) != Cell::ascii(b'?')
        };
        let cells = (0..view.frame.size().cells()).map(|at| view.frame.cell(at));
        let lost = cells.filter(|&cell| shows(view.rom, cell) && !shows(rom, cell));
        self.lost.extend(lost.filter_map(|cell| view.font.character(cell)));
    }
}
