use crate::Input;

/// How many times an encoder's two signals change from one detent to the next.
///
/// It is 4 × pulses ÷ detents, both per revolution. If the marker moves at every second click,
/// take the next smaller; if it moves twice a click, the next larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detent {
    /// One transition, or an encoder without detents.
    Quarter = 1,
    /// Two transitions, as with 15 pulses and 30 detents.
    Half = 2,
    /// Four transitions, as with 20 pulses and 20 detents.
    Full = 4,
}

/// Decodes the two signals of a rotary encoder. It owns no pins, so an interrupt can run it.
///
/// A detent counts when the knob comes to rest in it, so bounce and half-turns that spring back
/// count for nothing, and a missed transition leaves no error behind.
///
/// ```
/// # use dotpanel_runtime::{Input, input::{Detent, Quadrature}};
/// let mut decoder = Quadrature::new(Detent::Half);
/// assert_eq!(decoder.update(true, true), None);
/// assert_eq!(decoder.update(false, true), None);
/// assert_eq!(decoder.update(false, false), Some(Input::Turn(1)));
/// ```
// C firmware holds these, so any bytes are a valid one.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Quadrature {
    /// Those of its [`Detent`].
    transitions: u8,
    /// 0 or 1.
    reversed: u8,
    /// The phase of the first sample, which is taken for a rest; [`UNSEEN`] before it.
    rest: u8,
    /// That of the last.
    last: u8,
    /// Transitions since the last rest.
    travel: i8,
}

const UNSEEN: u8 = u8::MAX;

impl Quadrature {
    /// A decoder for which clockwise means that A changes before B.
    pub const fn new(detent: Detent) -> Self {
        Quadrature { transitions: detent as u8, reversed: 0, rest: UNSEEN, last: 0, travel: 0 }
    }

    /// Swaps the two directions.
    #[must_use]
    pub const fn reversed(mut self) -> Self {
        self.reversed ^= 1;
        self
    }

    /// Takes the levels of the signals. The first call should find the knob at rest.
    pub fn update(&mut self, a: bool, b: bool) -> Option<Input> {
        let phase = u8::from(b) << 1 | u8::from(a != b);
        if self.rest == UNSEEN {
            (self.rest, self.last) = (phase, phase);
        }
        let last = core::mem::replace(&mut self.last, phase);
        self.travel = self.travel.saturating_add(match phase.wrapping_sub(last) & 3 {
            0 => 0,
            1 => 1,
            // Both signals changed, so a transition was missed. The knob most likely kept going.
            2 => 2 * self.travel.signum(),
            _ => -1,
        });
        if phase.wrapping_sub(self.rest) & self.transitions.checked_sub(1)? != 0 {
            return None;
        }
        let travel = core::mem::take(&mut self.travel);
        let half = self.transitions >> 1 & 3;
        // Half of 1, 2 or 4 happens to be the shift that divides by it.
        let detents = ((travel.unsigned_abs() + half) >> half).cast_signed();
        let clockwise = u8::from(travel > 0) != self.reversed;
        (detents != 0).then_some(Input::Turn(if clockwise {
            detents
        } else {
            detents.wrapping_neg()
        }))
    }
}
