//! Any driver behind one type, so that the planner is compiled once and not for each module.

use std::fmt::Debug;
use std::pin::Pin;

use dotpanel_drivers::driver::{AsyncLink, Capabilities, Driver, Encoded, Layout, Link};
use dotpanel_drivers::driver::{Op, Prices, Transfer, Uploads};
use dotpanel_drivers::{Budget, Error, Lcd};
use dotpanel_drivers::{Progress, Repair};
use dotpanel_emulator::{Bench, Delay};
use dotpanel_frame::{Rom, Size, Source};

type Sending<'a, T> = Pin<Box<dyn Future<Output = T> + 'a>>;
pub type Outcome<T> = Result<T, Error<Cause>>;

/// A bus's error, as its `Debug` prints it.
pub struct Cause(String);

impl Debug for Cause {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

fn cause(error: impl Debug) -> Cause {
    Cause(format!("{error:?}"))
}

/// A module with both links.
#[allow(missing_docs, reason = "they are those of `Driver` and the links")]
pub trait AnyModule {
    fn uploads(&self) -> Uploads;
    fn prepare(&mut self, size: Size, rom: &'static Rom) -> Option<Layout>;
    fn capabilities(&self) -> Capabilities;
    fn prices(&self) -> Prices;
    fn encode(&mut self, op: Op<'_>, step: u8, out: &mut Transfer) -> Encoded;
    fn duration_ns(&self, transfer: &Transfer) -> u32;
    fn rom(&self) -> Option<&'static Rom>;
    fn slots(&self) -> u8;
    fn has_news(&self) -> bool;
    fn send(&mut self, transfer: &Transfer, delay: &mut Delay) -> Result<(), Cause>;
    fn send_async<'a>(
        &'a mut self,
        transfer: &'a Transfer,
        delay: &'a mut Delay,
    ) -> Sending<'a, Result<(), Cause>>;
}

impl<M: Driver + Link<Error: Debug> + AsyncLink<Error: Debug>> AnyModule for M {
    fn uploads(&self) -> Uploads {
        M::UPLOADS
    }

    fn prepare(&mut self, size: Size, rom: &'static Rom) -> Option<Layout> {
        Driver::prepare(self, size, rom)
    }

    fn capabilities(&self) -> Capabilities {
        Driver::capabilities(self)
    }

    fn prices(&self) -> Prices {
        Driver::prices(self)
    }

    fn encode(&mut self, op: Op<'_>, step: u8, out: &mut Transfer) -> Encoded {
        Driver::encode(self, op, step, out)
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        Driver::duration_ns(self, transfer)
    }

    fn rom(&self) -> Option<&'static Rom> {
        Driver::rom(self)
    }

    fn slots(&self) -> u8 {
        Driver::slots(self)
    }

    fn has_news(&self) -> bool {
        Driver::has_news(self)
    }

    fn send(&mut self, transfer: &Transfer, delay: &mut Delay) -> Result<(), Cause> {
        Link::send(self, transfer, delay).map_err(cause)
    }

    fn send_async<'a>(
        &'a mut self,
        transfer: &'a Transfer,
        delay: &'a mut Delay,
    ) -> Sending<'a, Result<(), Cause>> {
        Box::pin(async move { AsyncLink::send(self, transfer, delay).await.map_err(cause) })
    }
}

const KINDS: [Uploads; 4] = [Uploads::Rows, Uploads::Whole, Uploads::Copied, Uploads::AtStart];

/// A module that takes glyphs as `KINDS[KIND]`. All of a bench's delays are the same one.
struct Typed<const KIND: usize>(Box<dyn AnyModule>, Delay);

impl<const KIND: usize> Driver for Typed<KIND> {
    const UPLOADS: Uploads = KINDS[KIND];

    fn prepare(&mut self, size: Size, rom: &'static Rom) -> Option<Layout> {
        self.0.prepare(size, rom)
    }

    fn capabilities(&self) -> Capabilities {
        self.0.capabilities()
    }

    fn prices(&self) -> Prices {
        self.0.prices()
    }

    fn encode(&mut self, op: Op<'_>, step: u8, out: &mut Transfer) -> Encoded {
        self.0.encode(op, step, out)
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        self.0.duration_ns(transfer)
    }

    fn rom(&self) -> Option<&'static Rom> {
        self.0.rom()
    }

    fn slots(&self) -> u8 {
        self.0.slots()
    }

    fn has_news(&self) -> bool {
        self.0.has_news()
    }
}

impl<const KIND: usize> Link for Typed<KIND> {
    type Error = Cause;

    fn send(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Cause> {
        self.0.send(transfer, &mut self.1)
    }
}

impl<const KIND: usize> AsyncLink for Typed<KIND> {
    type Error = Cause;

    async fn send(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Cause> {
        self.0.send_async(transfer, &mut self.1).await
    }
}

/// An [`Lcd`] of any module.
pub trait AnyLcd<S> {
    /// See [`Lcd::update`].
    fn update(&mut self, source: &S, now: u32) -> Outcome<()>;
    /// See [`Lcd::update_within`].
    fn update_within(&mut self, source: &S, now: u32, budget: Budget) -> Outcome<Progress>;
    /// See [`Lcd::update_async`].
    fn update_async<'a>(&'a mut self, source: &'a S, now: u32) -> Sending<'a, Outcome<()>>;
    /// See [`Lcd::due_in`].
    fn due_in(&self, now: u32) -> Option<u32>;
    /// The driver.
    fn module(&self) -> &dyn AnyModule;
}

impl<const KIND: usize, S: Source> AnyLcd<S> for Lcd<Typed<KIND>, Delay, S> {
    fn update(&mut self, source: &S, now: u32) -> Outcome<()> {
        Lcd::update(self, source, now)
    }

    fn update_within(&mut self, source: &S, now: u32, budget: Budget) -> Outcome<Progress> {
        Lcd::update_within(self, source, now, budget)
    }

    fn update_async<'a>(&'a mut self, source: &'a S, now: u32) -> Sending<'a, Outcome<()>> {
        Box::pin(Lcd::update_async(self, source, now))
    }

    fn due_in(&self, now: u32) -> Option<u32> {
        Lcd::due_in(self, now)
    }

    fn module(&self) -> &dyn AnyModule {
        &*Lcd::module(self).0
    }
}

/// An `Lcd` for `module`, which is on `bench`.
pub fn any_lcd<'s, S: Source + 's>(
    module: Box<dyn AnyModule>,
    bench: &Bench,
    repair: Repair,
) -> Box<dyn AnyLcd<S> + 's> {
    macro_rules! typed {
        ($kind:literal) => {
            Box::new(
                Lcd::new(Typed::<$kind>(module, bench.delay()), bench.delay()).with_repair(repair),
            )
        };
    }
    match module.uploads() {
        Uploads::Rows => typed!(0),
        Uploads::Whole => typed!(1),
        Uploads::Copied => typed!(2),
        _ => typed!(3),
    }
}
