//! The check of updates with a time budget.

use dotpanel_drivers::{Budget, Progress, Repair};
use dotpanel_emulator::Cell;

use super::fixture::Fixture;
use super::{Suite, Verdict, ensure};

const BUDGET_US: u32 = 2000;
/// More updates than any start-up needs.
const PATIENCE: usize = 20_000;

impl Suite {
    pub(super) fn budget(&self) -> Verdict {
        // With no time at all, each update is one indivisible operation.
        let mut fixture = self.fixture(self.setup, Repair::OFF, 5);
        let operation_ns = fixture.longest_update(Budget::micros(0))?;
        let prices = fixture.lcd.module().prices();
        let [write, jump, clear, glyph] = [prices.write, prices.jump, prices.clear, prices.glyph]
            .map(|ns| u64::from(ns) % (1 << 31));
        let plausible_ns = 12 * write.max(jump) + clear + glyph + 1_000_000;
        ensure!(operation_ns <= plausible_ns, "one operation took {operation_ns} ns");

        let budget = Budget::micros(BUDGET_US);
        for budget in [budget, budget.without_sleep()] {
            let mut fixture = self.fixture(self.setup, Repair::OFF, 5);
            let longest_ns = fixture.longest_update(budget)?;
            let allowed_ns = u64::from(BUDGET_US) * 1000 + operation_ns;
            ensure!(longest_ns <= allowed_ns, "an update within {budget:?} took {longest_ns} ns");
        }
        self.started(Repair::OFF, 6)?.starves_no_row()
    }
}

impl Fixture {
    /// Starts up and shows a few frames, and gives the time of the longest update.
    fn longest_update(&mut self, budget: Budget) -> Result<u64, String> {
        let mut longest = 0;
        for frame in 0..3 {
            let before = self.bench.glass();
            self.painter.scatter(12);
            let mut updates = 0..PATIENCE;
            loop {
                ensure!(updates.next().is_some(), "updates within {budget:?} never end");
                let progress = self.update_within(budget)?;
                longest = longest.max(self.bench.take_counts().bus_ns);
                if progress == Progress::Done {
                    break;
                }
                self.bench.idle_ms(self.lcd.due_in(self.now()).unwrap_or(0));
            }
            self.is_lawful()?;
            self.is_right()?;
            if frame > 0 {
                self.was_steady(&before)?;
            }
            self.bench.record_history();
        }
        Ok(longest)
    }

    fn starves_no_row(&mut self) -> Verdict {
        let size = self.painter.size();
        let (last, busy) = (size.cells() - 1, usize::from(size.columns).min(size.cells() - 1));
        self.painter.set(last, 'Z');
        for letter in ('a'..='y').cycle().take(PATIENCE) {
            (0..busy).for_each(|cell| self.painter.set(cell, letter));
            self.update_within(Budget::micros(100))?;
            if self.bench.glass().cells[last] == Cell::Rom(b'Z') {
                return self.is_lawful();
            }
        }
        Err("the last cell never arrives while the first row keeps changing".into())
    }

    fn update_within(&mut self, budget: Budget) -> Result<Progress, String> {
        let now = self.now();
        self.lcd.update_within(&self.painter.scene, now, budget).map_err(|error| error.to_string())
    }
}
