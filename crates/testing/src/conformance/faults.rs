//! Seeded faults, at random moments of a running display.

use std::ops::Range;

use dotpanel_drivers::Repair;
use dotpanel_emulator::{Fault, Glass};

use super::fixture::{Fixture, HEAL_MS};
use super::{Suite, Verdict, ensure};

/// So many faults hit one display, one after the other.
const CHAIN: u64 = 100;

/// What came of a run of faults.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tally {
    /// The faults that were injected.
    pub faults: u64,
    /// Those after which the display was wrong or an update failed, so that there was work to do.
    pub noticed: u64,
    /// Those that turned traffic into a command that wrote the module's EEPROM.
    pub stored: u64,
    /// Those of `stored` whose damage stayed. Only another write to the EEPROM could undo it.
    pub stored_for_good: u64,
    /// Those whose damage stayed because the host cannot know the right command: a function set for
    /// a DM-LCD1602-402, whose inner bus is not documented, or a contrast for a Matrix Orbital whose
    /// panel sets none.
    #[doc(hidden)]
    pub out_of_reach: u64,
    /// Any other that outlived the repair time, with its seed.
    pub survivors: Vec<String>,
}

impl Suite {
    /// Injects the fault of each seed at a random moment, and looks at the display when the default
    /// repair time has passed. A run from a multiple of 100 on repeats that part of a longer run.
    pub fn faults(&self, seeds: Range<u64>) -> Tally {
        let (mut tally, mut kept) = (Tally::default(), None);
        for seed in seeds {
            let fault = Fault::from_seed(seed);
            let fixture = kept.take().filter(|_| seed % CHAIN != 0);
            tally.faults += 1;
            let verdict = fixture.map_or_else(|| self.started(Repair::DEFAULT, seed), Ok).and_then(
                |mut fixture| {
                    let (function, before) = (fixture.function(), fixture.bench.glass());
                    let verdict = fixture.suffer(fault, &mut tally.noticed);
                    let stored = fixture.bench.take_counts().eeprom_writes != 0;
                    if stored && corrupts_bytes(fault) {
                        tally.stored += 1;
                        tally.stored_for_good += u64::from(verdict.is_err());
                        return Ok(());
                    }
                    ensure!(!stored, "the EEPROM was written");
                    let out_of_reach = self.function_is_fixed && corrupts_bytes(fault);
                    if out_of_reach && fixture.function() != function {
                        tally.out_of_reach += u64::from(verdict.is_err());
                        return Ok(());
                    }
                    let contrast = fixture.bench.glass().contrast;
                    if self.keeps_own_contrast
                        && corrupts_bytes(fault)
                        && contrast != before.contrast
                    {
                        tally.out_of_reach += 1;
                        let mut rest = before;
                        rest.contrast = contrast;
                        return fixture.is_right().and(fixture.looks_like(&rest));
                    }
                    verdict.map(|()| kept = Some(fixture))
                },
            );
            let report = |detail| format!("seed {seed}, {fault:?}: {detail}");
            tally.survivors.extend(verdict.err().map(report));
        }
        tally
    }
}

/// Whether a module can get a command from `fault` that the driver never sent.
fn corrupts_bytes(fault: Fault) -> bool {
    use Fault::{ExtraStrobe, FlippedBit, LostStrobe, StrayStrobe};
    matches!(fault, LostStrobe { .. } | ExtraStrobe { .. } | StrayStrobe { .. } | FlippedBit { .. })
}

impl Fixture {
    /// What the last function set chose.
    fn function(&self) -> Vec<[bool; 3]> {
        self.bench.states().iter().map(|it| [it.eight_bit, it.two_lines, it.tall_font]).collect()
    }

    fn suffer(&mut self, fault: Fault, noticed: &mut u64) -> Verdict {
        let calm_ms = self.painter.random.u32(..HEAL_MS * 3 / 4);
        self.run_until(self.now() + calm_ms);
        self.is_lawful().map_err(|detail| format!("before the fault, {detail}"))?;
        let before = self.bench.glass();

        self.bench.inject(fault);
        let (mut from, mut failed) = (self.now(), false);
        // The fault hits new frames, or else the traffic of repair.
        let busy = self.painter.random.u8(..3) != 0;
        for _ in 0..1000 {
            if !self.bench.fault_is_pending() {
                break;
            }
            if busy {
                self.painter.change();
            } else {
                self.bench.idle_ms(self.lcd.due_in(self.now()).unwrap_or(0));
            }
            from = self.now();
            failed |= self.update().is_err();
        }
        ensure!(!self.bench.fault_is_pending(), "the driver sends nothing for the fault to hit");
        if fault.lasts() {
            self.painter.change();
            failed |= self.update().is_err();
            let lasts_ms = self.painter.random.u32(..2000);
            self.run_until(self.now() + lasts_ms);
            self.bench.mend();
            from = self.now();
        }
        *noticed += u64::from(failed || self.is_right().and(self.looks_like(&before)).is_err());

        self.run_until(from + HEAL_MS);
        self.bench.take_violations();
        self.is_right()?;
        self.looks_like(&before)
    }

    /// Whether all but the cells and the cursor is as it was.
    pub fn looks_like(&self, before: &Glass) -> Verdict {
        let rest = |it: &Glass| (it.backlight, it.contrast, it.double_height, it.font, it.icons);
        let (now, before) = (rest(&self.bench.glass()), rest(before));
        ensure!(
            now == before,
            "light, contrast, height, font and icons are {now:?}, not {before:?}"
        );
        Ok(())
    }
}
