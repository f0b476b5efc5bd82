use super::Buttons;
use crate::{Input, Key};

/// Keys that each put another voltage on one ADC pin.
///
/// A reading belongs to the level that it is nearest to. Levels that the voltage only passes
/// through are debounced away. A ladder tells one key at a time, so it has no chords.
///
/// ```
/// # use dotpanel_runtime::{Input, Key, input::Ladder};
/// let mut keys = Ladder::new(1023, [(Key::Right, 0), (Key::Up, 144), (Key::Down, 329)]);
/// assert_eq!(keys.update(150, 0), None);
/// assert_eq!(keys.update(139, 10), Some(Input::Press(Key::Up)));
/// ```
#[derive(Clone, Debug)]
pub struct Ladder<const N: usize> {
    idle: u16,
    levels: [u16; N],
    buttons: Buttons<N>,
}

impl<const N: usize> Ladder<N> {
    /// A ladder that reads `idle` with no key down, and as in `keys` for each key, in any order.
    pub const fn new(idle: u16, keys: [(Key, u16); N]) -> Self {
        let (mut names, mut levels, mut index) = ([Key::Select; N], [0; N], 0);
        while index < N {
            (names[index], levels[index]) = keys[index];
            index += 1;
        }
        Ladder { idle, levels, buttons: Buttons::new(names) }
    }

    /// Sets how long a reading must stay with one key before it counts. The default is 10 ms.
    #[must_use]
    pub const fn debounce_ms(mut self, ms: u8) -> Self {
        self.buttons = self.buttons.debounce_ms(ms);
        self
    }

    /// Takes a reading. Call it at least every 20 ms.
    pub fn update(&mut self, reading: u16, now: u32) -> Option<Input> {
        self.buttons.update(nearest_level(self.idle, &self.levels, reading), now)
    }
}

/// The bit of the one of at most 32 `levels` that is nearest to `reading`, or 0 if `idle` is.
#[inline(always)]
pub fn nearest_level(idle: u16, levels: &[u16], reading: u16) -> u32 {
    let (mut nearest, mut down) = (reading.abs_diff(idle), 0);
    for (index, level) in levels.iter().enumerate() {
        if reading.abs_diff(*level) < nearest {
            (nearest, down) = (reading.abs_diff(*level), 1 << index);
        }
    }
    down
}
