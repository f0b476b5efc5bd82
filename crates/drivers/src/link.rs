//! The I/O half of a module.

use dotpanel_display::Transfer;

/// Sends what a [`Driver`](crate::Driver) encoded.
pub trait Link {
    /// The bus's error.
    type Error;

    /// Sends the bytes of `transfer`, of which there is at least one. `delay` is for pauses among
    /// them; the caller sees to the wait that follows.
    fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Self::Error>;
}

/// [`Link`] for an async bus. It must put the same on the wire.
#[allow(async_fn_in_trait, reason = "as in embedded-hal-async, the futures need not be `Send`")]
pub trait AsyncLink {
    /// The bus's error.
    type Error;

    /// See [`Link::send`].
    async fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Self::Error>;
}
