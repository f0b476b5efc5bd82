//! Random samples, with what Rust's readers make of them. `readers.c` describes the files.

use std::cell::Cell;
use std::convert::Infallible;
use std::fs;
use std::path::Path;

use anyhow::Result;
use dotpanel::input::{Buttons, Detent, Keypad, Knob, Ladder, Quadrature};
use dotpanel::{Input, Key};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

const KEYS: [Key; 4] = [Key::Select, Key::Up, Key::Down, Key::Left];
const MATRIX: [[Key; 2]; 2] = [[KEYS[0], KEYS[1]], [KEYS[2], KEYS[3]]];

/// One bit of some levels.
struct Pin<'l>(&'l Cell<u32>, u32);

impl ErrorType for Pin<'_> {
    type Error = Infallible;
}

impl InputPin for Pin<'_> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.0.get() >> self.1 & 1 == 1)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

/// A row of the matrix. While it is low, so are the columns of its keys that are down.
struct Row<'l> {
    down: &'l Cell<u32>,
    columns: &'l Cell<u32>,
    first_bit: u32,
}

impl ErrorType for Row<'_> {
    type Error = Infallible;
}

impl OutputPin for Row<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.columns.set(!(self.down.get() >> self.first_bit));
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.columns.set(u32::MAX);
        Ok(())
    }
}

struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

/// Lines with samples below `end`, some of which last and some of which are bounce.
fn lines(end: u32, mut read: impl FnMut(u32, u32) -> Option<Input>) -> String {
    let (mut random, mut now, mut sample) = (fastrand::Rng::with_seed(end.into()), 0, 0);
    let place = |key| KEYS.iter().position(|it| *it == key).unwrap_or(0);
    String::from_iter((0..4000).map(|_| {
        now += random.u32(..8);
        if random.u8(..5) == 0 {
            sample = random.u32(..end);
        }
        let input = match read(sample, now) {
            Some(Input::Press(key)) => format!("d {}", place(key)),
            Some(Input::Release(key)) => format!("u {}", place(key)),
            Some(Input::Turn(detents)) => format!("t {detents}"),
            _ => "- 0".to_owned(),
        };
        format!("{now} {sample} {input}\n")
    }))
}

/// Writes a file for each reader to `folder`.
pub fn write(folder: &Path) -> Result<()> {
    let (levels, down) = (Cell::new(0), Cell::new(0));
    let pin = |bit| Pin(&levels, bit);
    let buttons = |mut it: Buttons<4>| lines(16, |sample, now| it.update(sample, now));
    let encoder = |mut it: Quadrature| lines(4, |bits, _| it.update(bits & 1 != 0, bits & 2 != 0));
    let rows = [0, 2].map(|first_bit| Row { down: &down, columns: &levels, first_bit });
    let mut keypad = Keypad::new(rows, [pin(0), pin(1)], NoDelay, &MATRIX);
    let mut ladder = Ladder::new(1023, [0, 1, 2, 3].map(|at| (KEYS[at], [0, 200, 450, 700][at])));
    let mut knob = Knob::new(pin(0), pin(1), pin(2), Detent::Half).reversed();
    let scan_keypad = |sample, now| {
        down.set(sample);
        keypad.poll(now)
    };
    let poll_knob = |sample: u32, now| {
        // Its button pulls the pin low.
        levels.set(sample ^ 4);
        knob.poll(now)
    };
    let files = [
        ("buttons", buttons(Buttons::new(KEYS))),
        ("slow-buttons", buttons(Buttons::new(KEYS).debounce_ms(25))),
        ("keypad", lines(16, scan_keypad)),
        ("ladder", lines(1024, |reading, now| ladder.update(reading as u16, now))),
        ("quarter", encoder(Quadrature::new(Detent::Quarter))),
        ("half-reversed", encoder(Quadrature::new(Detent::Half).reversed())),
        ("full", encoder(Quadrature::new(Detent::Full))),
        ("knob", lines(8, poll_knob)),
    ];
    Ok(files.iter().try_for_each(|(name, text)| fs::write(folder.join(name), text))?)
}
