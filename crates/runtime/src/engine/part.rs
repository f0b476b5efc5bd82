//! Parts of the engine that take no RAM in a panel which has no use for them.

use core::ops::{Deref, DerefMut};

/// The state of a part, which has a value for when nothing is going on.
pub trait Idle: Sized + 'static {
    /// That value.
    const NEW: Self;
    /// The same, to borrow.
    const IDLE: &'static Self;
}

/// Holds a `T`, or stands in for an idle one. The engine changes a part only in a panel that has
/// its feature.
pub trait Part<T>: DerefMut<Target = T> {
    /// An idle one.
    const NEW: Self;

    /// Tells it that the panel lacks its feature.
    fn leave_out(&mut self) {}
}

/// A `T` if `N` is 1. If it is 0, all that depends on the part folds away.
pub struct Optional<T, const N: usize>([T; N]);

impl<T: Idle, const N: usize> Part<T> for Optional<T, N> {
    const NEW: Self = Optional([const { T::NEW }; N]);
}

impl<T: Idle, const N: usize> Deref for Optional<T, N> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        self.0.first().unwrap_or(T::IDLE)
    }
}

impl<T: Idle, const N: usize> DerefMut for Optional<T, N> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        // It is never asked for if it is not there, which the simulator checks. No panic is linked.
        match self.0.first_mut() {
            Some(part) => part,
            None => loop {
                core::hint::spin_loop();
            },
        }
    }
}
