use core::convert::Infallible;

use embedded_hal::digital::InputPin;

use super::debounce::{Contact, DEBOUNCE_MS, scan};
use crate::{Input, Key};

/// Up to 32 buttons that the firmware samples itself: from a port, an expander or a touch chip.
///
/// ```
/// # use dotpanel_runtime::{Input, Key, input::Buttons};
/// let mut buttons = Buttons::new([Key::Up, Key::Down]);
/// assert_eq!(buttons.update(0b10, 0), None);
/// assert_eq!(buttons.update(0b10, 10), Some(Input::Press(Key::Down)));
/// ```
#[derive(Clone, Debug)]
pub struct Buttons<const N: usize> {
    keys: [Key; N],
    pub(super) contacts: [Contact; N],
    debounce_ms: u8,
}

impl<const N: usize> Buttons<N> {
    /// Buttons for `keys`, all up.
    pub const fn new(keys: [Key; N]) -> Self {
        const { assert!(N <= 32, "one reader takes at most 32 keys") };
        Buttons { keys, contacts: [Contact::UP; N], debounce_ms: DEBOUNCE_MS }
    }

    /// Sets how long a contact must stay put before it counts. The default is 10 ms.
    #[must_use]
    pub const fn debounce_ms(mut self, ms: u8) -> Self {
        self.debounce_ms = ms;
        self
    }

    /// Takes a sample in which bit 0 is set if the first key is down, and so on.
    pub fn update(&mut self, down: u32, now: u32) -> Option<Input> {
        scan(&self.keys, &mut self.contacts, down, now, self.debounce_ms)
    }
}

/// A debounced button on a pin.
#[derive(Debug)]
pub struct Button<P> {
    pin: P,
    active_high: bool,
    pub(super) samples: Buttons<1>,
}

impl<P: InputPin> Button<P> {
    /// A button that pulls `pin` low. The pin needs a pull-up.
    pub const fn new(pin: P, key: Key) -> Self {
        Button { pin, active_high: false, samples: Buttons::new([key]) }
    }

    /// For a button that pulls its pin high.
    #[must_use]
    pub const fn active_high(mut self) -> Self {
        self.active_high = true;
        self
    }

    /// Sets how long the contact must stay put before it counts. The default is 10 ms.
    #[must_use]
    pub const fn debounce_ms(mut self, ms: u8) -> Self {
        self.samples.debounce_ms = ms;
        self
    }

    /// Whether the button is down this instant, as for a key that is held at power-on.
    pub fn is_down(&mut self) -> Result<bool, P::Error> {
        Ok(self.pin.is_high()? == self.active_high)
    }

    /// Reads a pin that can fail. After an error, the next call carries on.
    pub fn try_poll(&mut self, now: u32) -> Result<Option<Input>, P::Error> {
        let down = self.is_down()?;
        Ok(self.samples.update(down.into(), now))
    }

    /// Gives the pin back.
    pub fn release(self) -> P {
        self.pin
    }
}

impl<P: InputPin<Error = Infallible>> Button<P> {
    /// Reads the pin. Call it at least every 20 ms.
    pub fn poll(&mut self, now: u32) -> Option<Input> {
        let Ok(input) = self.try_poll(now);
        input
    }
}
