//! The checks of a module to which nothing happens.

use dotpanel_drivers::Repair;
use dotpanel_drivers::driver::Prices;
use dotpanel_emulator::{Cell, Glass, Start, block_on};
use dotpanel_frame::{Appearance, Colour};

use super::fixture::Fixture;
use super::{Suite, Verdict, ensure};

impl Suite {
    pub(super) fn start(&self) -> Verdict {
        for (seed, start) in (0..).zip(Start::all()) {
            let setup = self.setup.start(start).unwired_bits(if seed % 2 == 0 { 0x0F } else { 0 });
            let mut fixture = self.fixture(setup, Repair::OFF, seed);
            fixture.painter.scatter(3);
            fixture.painter.appearance_mut().cursor.blink = seed % 3 == 1;
            fixture.show().map_err(|detail| format!("from {start:?}: {detail}"))?;
        }
        Ok(())
    }

    pub(super) fn frames(&self) -> Verdict {
        let mut fixture = self.started(Repair::OFF, 1)?;
        fixture.bench.record_history();
        for frame in 0..if self.thorough { 1000 } else { 40 } {
            let before = fixture.bench.glass();
            fixture.painter.change();
            let verdict = fixture.show().and_then(|()| fixture.was_steady(&before));
            verdict.map_err(|detail| format!("in frame {frame}: {detail}"))?;

            fixture.bench.take_counts();
            fixture.painter.appearance_mut();
            fixture.update()?;
            ensure!(fixture.bench.counts().bus_ns == 0, "an unchanged frame caused traffic");
        }
        Ok(())
    }

    pub(super) fn appearance(&self) -> Verdict {
        let mut fixture = self.started(Repair::OFF, 2)?;
        let (can, usual) = (fixture.can, fixture.bench.glass());
        let mut with = |change: &dyn Fn(&mut Appearance)| {
            *fixture.painter.appearance_mut() = Appearance::DEFAULT;
            change(fixture.painter.appearance_mut());
            fixture.painter.scatter(1);
            fixture.show().map(|()| fixture.bench.glass())
        };
        let full = usual.backlight.rgb;
        ensure!(!can.backlight || full == [255; 3], "the light starts at {full:?}");
        with(&|it| it.on = false)?;

        let dark = with(&|it| it.backlight = 0)?.backlight;
        ensure!(!can.backlight || !dark.is_on(), "the light does not go out");
        let [dim, ..] = with(&|it| it.backlight = 100)?.backlight.rgb;
        ensure!(!can.dimming || (64..160).contains(&dim), "a brightness of 100 gives {dim}");
        let [faint, ..] = with(&|it| it.backlight = 1)?.backlight.rgb;
        ensure!(!can.backlight || faint != 0, "the lowest brightness is dark");
        for rgb @ [red, green, blue] in [[255, 0, 0], [0, 255, 0], [0, 0, 255]] {
            let light = with(&|it| it.colour = Colour::new(red, green, blue))?.backlight.rgb;
            ensure!(!can.colour || light == rgb, "the colour {rgb:?} gives {light:?}");
        }
        let blink = with(&|it| it.blinking = true)?.backlight.blink;
        ensure!(!can.blinking || matches!(blink, Some((1000, _))), "the light blinks as {blink:?}");
        let [low, high] = [with(&|it| it.contrast = 1)?, with(&|it| it.contrast = 255)?];
        ensure!(!can.contrast || low.contrast != high.contrast, "the contrast does not change");

        let again = with(&|_| {})?;
        ensure!(again.backlight == usual.backlight, "the light stays at {:?}", again.backlight);
        ensure!(again.contrast == usual.contrast, "the contrast stays at {:?}", again.contrast);
        Ok(())
    }

    pub(super) fn prices(&self) -> Verdict {
        let mut fixture = self.fixture(self.setup, Repair::OFF, 3);
        fixture.show()?;
        let last = fixture.painter.size().cells() - 1;
        fixture.is_quoted("two cells", &[5, 6], |p| p.opening.elsewhere + 2 * p.write)?;
        fixture.is_quoted("the next cell", &[7], |p| {
            p.opening.in_place.min(p.opening.elsewhere) + p.write
        })?;
        if last > 12 {
            let quote = |p: &Prices| p.opening.elsewhere + 2 * p.write + p.jump;
            fixture.is_quoted("two cells far apart", &[0, last - 2], quote)?;
        }

        // The planner takes a clear only where it is the cheapest way.
        fixture.painter.fill('y');
        fixture.show()?;
        fixture.painter.fill(' ');
        let quote = |p: &Prices| p.clear.wrapping_add(p.after_clear.elsewhere + p.write);
        let verdict = fixture.is_quoted("a clear and a cell", &[6], quote);
        if fixture.bench.counts().clears == 0 { fixture.is_right() } else { verdict }
    }

    pub(super) fn same_traffic(&self) -> Verdict {
        let [mut blocking, mut other] =
            [4, 4].map(|seed| self.fixture(self.setup, Repair::DEFAULT, seed));
        blocking.bench.record_wire();
        other.bench.record_wire();
        other.bench.set_yielding(true);
        // The last frame comes with a round of repair.
        for (frame, now) in [0, 1, 2, 3, 9000].into_iter().enumerate() {
            for fixture in [&mut blocking, &mut other] {
                fixture.painter.change();
                fixture.painter.appearance_mut().backlight ^= 0xFF;
            }
            blocking.lcd.update(&blocking.painter.scene, now).map_err(|error| error.to_string())?;
            block_on(other.lcd.update_async(&other.painter.scene, now))
                .map_err(|error| error.to_string())?;
            let same = blocking.bench.take_wire() == other.bench.take_wire();
            ensure!(same, "the traffic of frame {frame} differs");
        }
        other.is_lawful().and_then(|()| other.is_right())
    }
}

impl Fixture {
    /// Whether each cell has shown only what it may, on its way from `before` to the present.
    pub fn was_steady(&self, before: &Glass) -> Verdict {
        let after = self.bench.glass();
        for glass in self.bench.take_history() {
            ensure!(glass.display_on, "the display went dark");
            for (cell, now) in glass.cells.iter().enumerate() {
                let (old, new) = (&before.cells[cell], &after.cells[cell]);
                let steady = now == old || now == new || old != new && is_between(now, old, new);
                ensure!(steady, "cell {cell} showed {now:02X?} between {old:02X?} and {new:02X?}");
            }
        }
        Ok(())
    }

    fn is_quoted(&mut self, what: &str, cells: &[usize], quote: fn(&Prices) -> u32) -> Verdict {
        let prices = self.lcd.module().prices();
        let quoted = u64::from(quote(&prices) + prices.transfer);
        cells.iter().for_each(|&cell| self.painter.set(cell, 'x'));
        self.bench.take_counts();
        self.show()?;
        let counts = self.bench.counts();
        // A driver that reads the busy flag can only quote the longest time.
        let slack = if counts.reads == 0 { quoted / 1000 } else { quoted / 5 };
        let taken = counts.bus_ns;
        ensure!(taken.abs_diff(quoted) <= slack, "{what}: quoted {quoted} ns, took {taken} ns");
        Ok(())
    }
}

/// Whether `now` is blank, or a mix of the rows of `old` and `new`.
fn is_between(now: &Cell, old: &Cell, new: &Cell) -> bool {
    match (now, old, new) {
        (Cell::Rom(b' ') | Cell::Dots([0, 0, 0, 0, 0, 0, 0, 0]), ..) => true,
        (Cell::Dots(now), Cell::Dots(old), Cell::Dots(new)) => {
            (0..8).all(|row| now[row] == old[row] || now[row] == new[row])
        }
        _ => false,
    }
}
