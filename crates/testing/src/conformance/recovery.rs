//! The checks of interrupted updates and of repair.

use dotpanel_drivers::Repair;
use dotpanel_emulator::{Fault, block_on, poll_at_most};

use super::fixture::{Fixture, HEAL_MS};
use super::{Suite, Verdict, ensure};

impl Suite {
    /// A display with a small change to send, the same each time.
    fn about_to_update(&self) -> Result<Fixture, String> {
        let mut fixture = self.fixture(self.setup, Repair::OFF, 7);
        fixture.painter.scatter(2);
        fixture.show()?;
        fixture.painter.scatter(6);
        let appearance = fixture.painter.appearance_mut();
        (appearance.cursor.underline, appearance.backlight) = (true, 0);
        Ok(fixture)
    }

    pub(super) fn errors(&self) -> Verdict {
        for after in self.points() {
            let mut fixture = self.about_to_update()?;
            fixture.bench.inject(Fault::BusError { after });
            let outcome = fixture.update();
            if fixture.bench.fault_is_pending() {
                break;
            }
            ensure!(outcome.is_err(), "a failure after {after} bytes or pin writes was hidden");
            let verdict = fixture.update().and_then(|()| fixture.has_recovered());
            verdict.map_err(|detail| format!("after a failure at {after}: {detail}"))?;
        }
        let mut fixture = self.about_to_update()?;
        fixture.bench.inject(Fault::BusHang);
        for _ in 0..3 {
            ensure!(fixture.update().is_err(), "an update on a dead bus reported no error");
        }
        fixture.bench.mend();
        fixture.update().and_then(|()| fixture.has_recovered())
    }

    pub(super) fn cancellation(&self) -> Verdict {
        for polls in self.points() {
            let mut fixture = self.about_to_update()?;
            fixture.bench.set_yielding(true);
            if poll_at_most(polls as usize, fixture.lcd.update_async(&fixture.painter.scene, 0))
                .is_some()
            {
                break;
            }
            fixture.bench.set_yielding(false);
            let outcome = block_on(fixture.lcd.update_async(&fixture.painter.scene, 0));
            let verdict =
                outcome.map_err(|it| it.to_string()).and_then(|()| fixture.has_recovered());
            verdict.map_err(|detail| format!("after a drop at poll {polls}: {detail}"))?;
        }
        Ok(())
    }

    pub(super) fn repair(&self) -> Verdict {
        let mut fixture = self.started(Repair::DEFAULT, 8)?;
        let (before, span_ms) = (fixture.bench.glass(), 3 * HEAL_MS);
        fixture.bench.record_history();
        fixture.run_until(fixture.now() + span_ms);
        fixture.is_lawful()?;
        let mut differed = false;
        for glass in fixture.bench.take_history() {
            let for_one_instruction = !std::mem::replace(&mut differed, glass != before);
            let excused = self.resync_shows && for_one_instruction && glass.display_on;
            ensure!(!differed || excused, "repair changed\n{before}to\n{glass}{glass:?}");
        }
        let counts = fixture.bench.counts();
        ensure!(counts.data_writes >= before.cells.len() as u64, "repair left cells out");
        ensure!(counts.clears == 0, "repair cleared the display");
        ensure!(counts.eeprom_writes == 0, "repair wrote the EEPROM");
        let share = (counts.bus_ns - counts.delay_ns) as f64 / f64::from(span_ms) / 1e4;
        let standard =
            fixture.bench.module().size() == (16, 2) && fixture.bench.clock_hz() == 100_000;
        ensure!(!standard || share <= 1.5, "repair takes {share:.2}% of the bus");
        Ok(())
    }

    pub(super) fn hot_plug(&self) -> Verdict {
        for away_ms in [1, 7000, 25_000] {
            let mut fixture = self.started(Repair::DEFAULT, 9)?;
            let before = fixture.bench.glass();
            fixture.bench.inject(Fault::Unplug);
            fixture.run_until(fixture.now() + away_ms);
            fixture.bench.mend();
            fixture.run_until(fixture.now() + HEAL_MS);
            let verdict = fixture.is_right().and_then(|()| fixture.looks_like(&before));
            verdict.map_err(|detail| format!("after {away_ms} ms away: {detail}"))?;
            ensure!(fixture.bench.counts().eeprom_writes == 0, "the recovery wrote the EEPROM");
        }
        Ok(())
    }
}

impl Fixture {
    /// Whether the frame of [`Suite::about_to_update`] is there, and the next one follows cleanly.
    fn has_recovered(&mut self) -> Verdict {
        self.is_right()?;
        ensure!(!self.can.backlight || !self.bench.glass().backlight.is_on(), "the light is on");
        self.bench.take_violations();
        self.painter.scatter(1);
        self.show()
    }
}
