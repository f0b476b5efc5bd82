use core::convert::Infallible;

use embedded_hal::digital::InputPin;

use super::debounce::Contact;
use super::{Button, Detent, Quadrature};
use crate::{Input, Key};

/// A rotary encoder on two pins.
#[derive(Debug)]
pub struct Encoder<A, B> {
    a: A,
    b: B,
    decoder: Quadrature,
}

impl<A: InputPin, B: InputPin<Error = A::Error>> Encoder<A, B> {
    /// An encoder for which clockwise means that `a` changes before `b`.
    pub const fn new(a: A, b: B, detent: Detent) -> Self {
        Encoder { a, b, decoder: Quadrature::new(detent) }
    }

    /// Swaps the two directions.
    #[must_use]
    pub fn reversed(self) -> Self {
        Encoder { decoder: self.decoder.reversed(), ..self }
    }

    /// Reads pins that can fail. After an error, the next call carries on.
    pub fn try_poll(&mut self, _now: u32) -> Result<Option<Input>, A::Error> {
        Ok(self.decoder.update(self.a.is_high()?, self.b.is_high()?))
    }

    /// Gives the pins back.
    pub fn release(self) -> (A, B) {
        (self.a, self.b)
    }
}

impl<A: InputPin<Error = Infallible>, B: InputPin<Error = Infallible>> Encoder<A, B> {
    /// Reads the pins. Call it at least once for each transition: about every millisecond.
    pub fn poll(&mut self, now: u32) -> Option<Input> {
        let Ok(input) = self.try_poll(now);
        input
    }
}

/// A rotary encoder with a push button.
///
/// Pushing a knob nudges it, so a detent that ends while the button is settling is dropped.
/// Detents while it is down are reported, for push-and-turn.
#[derive(Debug)]
pub struct Knob<A, B, P> {
    encoder: Encoder<A, B>,
    button: Button<P>,
}

impl<A: InputPin, B: InputPin<Error = A::Error>, P: InputPin<Error = A::Error>> Knob<A, B, P> {
    /// A knob whose button pulls `push` low and is [`Key::Select`].
    pub const fn new(a: A, b: B, push: P, detent: Detent) -> Self {
        Knob::from_parts(Encoder::new(a, b, detent), Button::new(push, Key::Select))
    }

    /// A knob that is wired in another way.
    pub const fn from_parts(encoder: Encoder<A, B>, button: Button<P>) -> Self {
        Knob { encoder, button }
    }

    /// Swaps the two directions.
    #[must_use]
    pub fn reversed(self) -> Self {
        Knob { encoder: self.encoder.reversed(), ..self }
    }

    /// Reads pins that can fail. After an error, the next call carries on.
    pub fn try_poll(&mut self, now: u32) -> Result<Option<Input>, A::Error> {
        // All three pins are read before anything is decided, so that an error loses nothing.
        let (a, b) = (self.encoder.a.is_high()?, self.encoder.b.is_high()?);
        let push = self.button.try_poll(now)?;
        let turn = self.encoder.decoder.update(a, b);
        Ok(push_or_turn(push, turn, self.button.samples.contacts[0]))
    }

    /// Gives the parts back.
    pub fn release(self) -> (Encoder<A, B>, Button<P>) {
        (self.encoder, self.button)
    }
}

impl<A, B, P> Knob<A, B, P>
where
    A: InputPin<Error = Infallible>,
    B: InputPin<Error = Infallible>,
    P: InputPin<Error = Infallible>,
{
    /// Reads the pins. Call it at least once for each transition: about every millisecond.
    pub fn poll(&mut self, now: u32) -> Option<Input> {
        let Ok(input) = self.try_poll(now);
        input
    }
}

/// What a knob reports of one sample of its `button` and its encoder.
#[inline(always)]
pub fn push_or_turn(push: Option<Input>, turn: Option<Input>, button: Contact) -> Option<Input> {
    push.or(turn.filter(|_| !button.is_settling()))
}
