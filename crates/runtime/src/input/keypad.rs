use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::debounce::{Contact, DEBOUNCE_MS, scan};
use crate::Input;
use crate::Key::{self, *};

/// The keys of a telephone.
pub const KEYPAD_3X4: [[Key; 3]; 4] = [
    [Digit1, Digit2, Digit3],
    [Digit4, Digit5, Digit6],
    [Digit7, Digit8, Digit9],
    [Star, Digit0, Hash],
];

/// The same, with a column `A` to `D` at the right, which are [`Key::F1`] to [`Key::F4`].
pub const KEYPAD_4X4: [[Key; 4]; 4] = [
    [Digit1, Digit2, Digit3, F1],
    [Digit4, Digit5, Digit6, F2],
    [Digit7, Digit8, Digit9, F3],
    [Star, Digit0, Hash, F4],
];

/// The time for a pull-up of 50 kΩ to raise a column of 100 pF, with a margin.
const SETTLE_NS: u32 = 10_000;

/// A matrix of up to 32 keys.
///
/// Each row in turn is pulled low, and the columns, which need pull-ups, are read. Make the rows
/// open-drain, or two keys of one column short two outputs. Three keys at the corners of a
/// rectangle look like four; while they are down, no further key counts.
#[derive(Debug)]
pub struct Keypad<R, C, D, const ROWS: usize, const COLUMNS: usize> {
    rows: [R; ROWS],
    columns: [C; COLUMNS],
    delay: D,
    keys: &'static [[Key; COLUMNS]; ROWS],
    contacts: [[Contact; COLUMNS]; ROWS],
    debounce_ms: u8,
}

impl<R, C, D, const ROWS: usize, const COLUMNS: usize> Keypad<R, C, D, ROWS, COLUMNS>
where
    R: OutputPin,
    C: InputPin<Error = R::Error>,
    D: DelayNs,
{
    /// A keypad with `keys`, such as [`KEYPAD_4X4`]. A scan waits 10 µs for each row on `delay`.
    pub const fn new(
        rows: [R; ROWS],
        columns: [C; COLUMNS],
        delay: D,
        keys: &'static [[Key; COLUMNS]; ROWS],
    ) -> Self {
        const { assert!(ROWS * COLUMNS <= 32, "one reader takes at most 32 keys") };
        let contacts = [[Contact::UP; COLUMNS]; ROWS];
        Keypad { rows, columns, delay, keys, contacts, debounce_ms: DEBOUNCE_MS }
    }

    /// Sets how long a contact must stay put before it counts. The default is 10 ms.
    #[must_use]
    pub const fn debounce_ms(mut self, ms: u8) -> Self {
        self.debounce_ms = ms;
        self
    }

    /// Scans pins that can fail. After an error, the next call carries on.
    pub fn try_poll(&mut self, now: u32) -> Result<Option<Input>, R::Error> {
        // A row may be low from power-on, or from a scan that failed.
        self.rows.iter_mut().try_for_each(R::set_high)?;
        let (mut down, mut bit) = (0u32, 1u32);
        for row in &mut self.rows {
            row.set_low()?;
            self.delay.delay_ns(SETTLE_NS);
            for column in &mut self.columns {
                down |= if column.is_low()? { bit } else { 0 };
                bit <<= 1;
            }
            row.set_high()?;
        }
        let contacts = self.contacts.as_flattened_mut();
        let down = without_ghosts(down, COLUMNS as u8, contacts.iter().copied());
        Ok(scan(self.keys.as_flattened(), contacts, down, now, self.debounce_ms))
    }

    /// Gives the pins and the delay back.
    pub fn release(self) -> ([R; ROWS], [C; COLUMNS], D) {
        (self.rows, self.columns, self.delay)
    }
}

impl<R, C, D, const ROWS: usize, const COLUMNS: usize> Keypad<R, C, D, ROWS, COLUMNS>
where
    R: OutputPin<Error = Infallible>,
    C: InputPin<Error = Infallible>,
    D: DelayNs,
{
    /// Scans the matrix. Call it at least every 20 ms.
    pub fn poll(&mut self, now: u32) -> Option<Input> {
        let Ok(input) = self.try_poll(now);
        input
    }
}

/// The keys of a sample of a matrix that count. If two rows share two columns, any of those four
/// may be a ghost, so only the `contacts` that are down already do.
#[inline(always)]
pub fn without_ghosts(
    down: u32,
    columns: u8,
    contacts: impl DoubleEndedIterator<Item = Contact>,
) -> u32 {
    let (columns, mut rest, mut used) = (u32::from(columns.max(1)), down, 0u32);
    while rest != 0 {
        let row = rest & !u32::MAX.unbounded_shl(columns);
        let shared = row & used;
        if shared & shared.wrapping_sub(1) != 0 {
            return down & contacts.rfold(0, |known, it| known << 1 | u32::from(it.is_down()));
        }
        (rest, used) = (rest.unbounded_shr(columns), used | row);
    }
    down
}
