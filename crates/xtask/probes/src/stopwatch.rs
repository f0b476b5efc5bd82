//! Marks the stretches whose instructions are counted in QEMU's trace.

use dotpanel::{Panel, Ui};

use crate::{Front, board};

const FILES: [&str; 4] = ["benchy.gcode", "hinge_v2.gcode", "lid.gcode", "spool_holder.gcode"];

#[inline(never)]
#[unsafe(no_mangle)]
fn probe_start() {
    board::report(1);
}

#[inline(never)]
#[unsafe(no_mangle)]
fn probe_stop() {
    board::report(2);
}

impl<P: Panel> Front<'_, P> {
    /// Once round the firmware's loop at `now`: `change`, the tick, the rows, the events and the
    /// update. Its instructions are counted if it is `counted`.
    #[inline(always)]
    pub fn round(&mut self, counted: bool, now: u32, change: impl FnOnce(&mut Ui<P>)) {
        let (front, now) = core::hint::black_box((self, now));
        if counted {
            probe_start();
        }
        change(front.ui);
        front.finish_round(now);
        probe_stop();
    }

    #[inline(never)]
    fn finish_round(&mut self, now: u32) {
        self.ui.tick(now);
        self.ui.fill_rows(|_, index, row| row.push_str(FILES[usize::from(index) % FILES.len()]));
        while self.ui.next_event().is_some() {}
        if self.lcd.update(self.ui, now).is_err() {
            semihosting::process::exit(1);
        }
    }
}
