//! Waits that hold on a delay which counts the ticks of a free-running timer.
//!
//! Such a delay ends up to a tick early, unless it begins on a tick. So the shortest delay goes
//! first, which ends on one. An exact delay takes no longer for it.

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use crate::driver::Transfer;

/// Lets at least `ns` pass.
pub(crate) fn hold(delay: &mut impl DelayNs, ns: u32) {
    if let Some(rest) = ns.checked_sub(1) {
        delay.delay_ns(1);
        delay.delay_ns(rest);
    }
}

pub(crate) async fn hold_async(delay: &mut impl AsyncDelayNs, ns: u32) {
    if let Some(rest) = ns.checked_sub(1) {
        delay.delay_ns(1).await;
        delay.delay_ns(rest).await;
    }
}

/// Sees to it that the wait after `transfer` is whole.
pub(crate) fn align(delay: &mut impl DelayNs, transfer: &Transfer) {
    if transfer.wait_ns() != 0 {
        delay.delay_ns(1);
    }
}

pub(crate) async fn align_async(delay: &mut impl AsyncDelayNs, transfer: &Transfer) {
    if transfer.wait_ns() != 0 {
        delay.delay_ns(1).await;
    }
}
