//! The async face of the handles, and just enough of an executor to test with.

use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

use crate::Bench;
use crate::bench::Rig;
use crate::lcd::Fuse;

/// Runs `future` to its end. It polls without rest, which suits the bench's handles.
pub fn block_on<F: Future>(future: F) -> F::Output {
    let mut future = pin!(future);
    loop {
        if let Some(output) = poll_at_most(1, future.as_mut()) {
            return output;
        }
    }
}

/// Polls `future` up to `polls` times, and drops it if it has not ended by then.
///
/// With [`Bench::set_yielding`], counting `polls` up from 1 cancels a driver at every byte.
///
/// ```
/// use dotpanel_emulator::{Bench, Bus, Module, poll_at_most};
/// use embedded_hal_async::i2c::I2c;
///
/// let bench = Bench::new(Module::hd44780(16, 2), Bus::PCF8574)?;
/// bench.set_yielding(true);
/// assert_eq!(poll_at_most(3, bench.i2c().write(0x27, &[0x08; 5])), None);
/// // The address and one byte went out.
/// assert_eq!(bench.counts().bytes, 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn poll_at_most<F: Future>(polls: usize, future: F) -> Option<F::Output> {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    (0..polls).find_map(|_| match future.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

impl Bench {
    /// Whether the async handles return `Pending` before each byte and each wait. At first they
    /// do not.
    ///
    /// A transfer that is dropped ends after the bytes that it was polled past. A wait that is
    /// dropped takes no time.
    pub fn set_yielding(&self, yielding: bool) {
        self.rig().yielding = yielding;
    }

    /// `operation` as a future, which has `steps` places to yield.
    pub(super) fn paced<R, F>(&self, steps: usize, operation: F) -> Paced<'_, R, F>
    where
        F: FnMut(&mut Rig) -> R + Unpin,
    {
        let steps = if self.rig().yielding { steps } else { 0 };
        Paced { bench: self, steps, yields: 0, operation: Some(operation) }
    }
}

/// Counts its polls, and then does all of its work at once: at the last one, or when dropped.
pub(super) struct Paced<'a, R, F: FnMut(&mut Rig) -> R> {
    bench: &'a Bench,
    steps: usize,
    yields: usize,
    operation: Option<F>,
}

impl<R, F: FnMut(&mut Rig) -> R + Unpin> Future for Paced<'_, R, F> {
    type Output = R;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<R> {
        if self.yields < self.steps {
            self.yields += 1;
            context.waker().wake_by_ref();
            return Poll::Pending;
        }
        let mut operation = self.operation.take().expect("polled after it ended");
        Poll::Ready(operation(&mut self.bench.rig()))
    }
}

impl<R, F: FnMut(&mut Rig) -> R> Drop for Paced<'_, R, F> {
    fn drop(&mut self) {
        let Some(mut operation) = self.operation.take() else { return };
        let rig = &mut *self.bench.rig();
        if self.yields > 1 {
            rig.cut = Fuse(u32::try_from(self.yields - 1).ok());
            operation(rig);
            rig.cut = Fuse::default();
        }
        rig.excuse();
    }
}
