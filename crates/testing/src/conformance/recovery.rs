//! The checks of interrupted updates and of repair.

use dotpanel_drivers::Repair;
use dotpanel_emulator::{Fault, block_on, poll_at_most};

use super::station::{HEAL_MS, Station};
use super::{Suite, Verdict, ensure};

impl Suite {
    /// A display with a small change to send, the same each time.
    fn about_to_update(&self) -> Result<Station, String> {
        let mut station = self.station(self.setup, Repair::OFF, 7);
        station.painter.scatter(2);
        station.show()?;
        station.painter.scatter(6);
        let appearance = station.painter.appearance_mut();
        (appearance.cursor.underline, appearance.backlight) = (true, 0);
        Ok(station)
    }

    pub(super) fn errors(&self) -> Verdict {
        for after in self.points() {
            let mut station = self.about_to_update()?;
            station.bench.inject(Fault::BusError { after });
            let outcome = station.update();
            if station.bench.fault_is_pending() {
                break;
            }
            ensure!(outcome.is_err(), "a failure after {after} bytes or pin writes was hidden");
            let verdict = station.update().and_then(|()| station.has_recovered());
            verdict.map_err(|detail| format!("after a failure at {after}: {detail}"))?;
        }
        let mut station = self.about_to_update()?;
        station.bench.inject(Fault::BusHang);
        for _ in 0..3 {
            ensure!(station.update().is_err(), "an update on a dead bus reported no error");
        }
        station.bench.mend();
        station.update().and_then(|()| station.has_recovered())
    }

    pub(super) fn cancellation(&self) -> Verdict {
        for polls in self.points() {
            let mut station = self.about_to_update()?;
            station.bench.set_yielding(true);
            if poll_at_most(polls as usize, station.lcd.update_async(&station.painter.scene, 0))
                .is_some()
            {
                break;
            }
            station.bench.set_yielding(false);
            let outcome = block_on(station.lcd.update_async(&station.painter.scene, 0));
            let verdict =
                outcome.map_err(|it| it.to_string()).and_then(|()| station.has_recovered());
            verdict.map_err(|detail| format!("after a drop at poll {polls}: {detail}"))?;
        }
        Ok(())
    }

    pub(super) fn repair(&self) -> Verdict {
        let mut station = self.started(Repair::DEFAULT, 8)?;
        let (before, span_ms) = (station.bench.glass(), 3 * HEAL_MS);
        station.bench.record_history();
        station.run_until(station.now() + span_ms);
        station.is_lawful()?;
        let mut differed = false;
        for glass in station.bench.take_history() {
            let for_one_instruction = !std::mem::replace(&mut differed, glass != before);
            let excused = self.resync_shows && for_one_instruction && glass.display_on;
            ensure!(!differed || excused, "repair changed\n{before}to\n{glass}{glass:?}");
        }
        let counts = station.bench.counts();
        ensure!(counts.data_writes >= before.cells.len() as u64, "repair left cells out");
        ensure!(counts.clears == 0, "repair cleared the display");
        ensure!(counts.eeprom_writes == 0, "repair wrote the EEPROM");
        let share = (counts.bus_ns - counts.delay_ns) as f64 / f64::from(span_ms) / 1e4;
        let standard =
            station.bench.module().size() == (16, 2) && station.bench.clock_hz() == 100_000;
        ensure!(!standard || share <= 1.5, "repair takes {share:.2}% of the bus");
        Ok(())
    }

    pub(super) fn hot_plug(&self) -> Verdict {
        for away_ms in [1, 7000, 25_000] {
            let mut station = self.started(Repair::DEFAULT, 9)?;
            let before = station.bench.glass();
            station.bench.inject(Fault::Unplug);
            station.run_until(station.now() + away_ms);
            station.bench.mend();
            station.run_until(station.now() + HEAL_MS);
            let verdict = station.is_right().and_then(|()| station.looks_like(&before));
            verdict.map_err(|detail| format!("after {away_ms} ms away: {detail}"))?;
            ensure!(station.bench.counts().eeprom_writes == 0, "the recovery wrote the EEPROM");
        }
        Ok(())
    }
}

impl Station {
    /// Whether the frame of [`Suite::about_to_update`] is there, and the next one follows cleanly.
    fn has_recovered(&mut self) -> Verdict {
        self.is_right()?;
        ensure!(!self.can.backlight || !self.bench.glass().backlight.is_on(), "the light is on");
        self.bench.take_violations();
        self.painter.scatter(1);
        self.show()
    }
}
