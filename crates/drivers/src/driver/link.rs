//! The I/O half of a module.

use dotpanel_display::Transfer;

/// Sends what a [`Driver`](super::Driver) encoded.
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

/// Makes `$outer` a `Link` and an `AsyncLink` through its field of the type parameter `$inner`.
/// Its other parameters are in the brackets.
macro_rules! forward_link {
    ([$($other:tt)*] $inner:ident in $outer:ty, $field:tt) => {
        impl<$inner: $crate::driver::Link, $($other)*> $crate::driver::Link for $outer {
            type Error = $inner::Error;

            #[inline(always)]
            fn send(
                &mut self,
                transfer: &$crate::driver::Transfer,
                delay: &mut impl embedded_hal::delay::DelayNs,
            ) -> Result<(), $inner::Error> {
                self.$field.send(transfer, delay)
            }
        }

        impl<$inner: $crate::driver::AsyncLink, $($other)*> $crate::driver::AsyncLink for $outer {
            type Error = $inner::Error;

            async fn send(
                &mut self,
                transfer: &$crate::driver::Transfer,
                delay: &mut impl embedded_hal_async::delay::DelayNs,
            ) -> Result<(), $inner::Error> {
                self.$field.send(transfer, delay).await
            }
        }
    };
}
pub(crate) use forward_link;
