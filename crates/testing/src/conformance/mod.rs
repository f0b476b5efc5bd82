//! The checks that every driver must pass on its emulator.
//!
//! ```
//! use dotpanel::drivers::DmLcd1602_431;
//! use dotpanel_emulator::{Bus, Module, Setup};
//! use dotpanel_testing::conformance::Suite;
//!
//! let setup = Setup::new(Module::dm_lcd1602_431(), Bus::I2c);
//! Suite::new(setup, |bench| DmLcd1602_431::new(bench.i2c(), 0x3C)).run();
//! ```

mod budget;
mod drawing;
mod faults;
mod fixture;
mod painter;
mod recovery;

use std::fmt::{self, Debug};

use dotpanel_drivers::driver::{AsyncLink, Driver, Link};
use dotpanel_emulator::{Bench, Setup};
use dotpanel_frame::Size;
pub use faults::Tally;

use dotpanel_simulator::{AnyModule, MODELS, Wiring};

type Verdict = Result<(), String>;

/// Fails a check unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($message)+));
        }
    };
}
use ensure;

/// One promise of a driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Check {
    /// It starts from every state that a reset of the host can leave.
    Start,
    /// Random frames reach the display, no cell ever shows a third picture, and no rule of timing or
    /// protocol is broken. An unchanged frame sends nothing.
    Frames,
    /// What its capabilities name can be seen on the display.
    Appearance,
    /// Its prices are what the bus takes.
    Prices,
    /// The async link puts the same on the wire as the blocking one.
    Async,
    /// An async update may be dropped anywhere.
    Cancellation,
    /// A budget is overrun by one operation at most, start-up included, and starves no row.
    Budget,
    /// A failure at any byte is reported, and the next update mends it.
    Errors,
    /// Repair cannot be seen and writes no EEPROM. On a 16x2, it takes at most 1.5% of a 100 kHz bus.
    Repair,
    /// A module that is unplugged and plugged in again comes back by itself.
    HotPlug,
    /// None of a few seeded faults outlives the repair time; see [`Suite::faults`].
    Faults,
}

impl Check {
    /// Every check.
    pub const ALL: &[Check] = &[
        Check::Start,
        Check::Frames,
        Check::Appearance,
        Check::Prices,
        Check::Async,
        Check::Cancellation,
        Check::Budget,
        Check::Errors,
        Check::Repair,
        Check::HotPlug,
        Check::Faults,
    ];
}

/// A check that a driver failed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Breach {
    /// The check.
    pub check: Check,
    /// What was seen.
    pub detail: String,
}

impl fmt::Display for Breach {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}: {}", self.check, self.detail)
    }
}

impl std::error::Error for Breach {}

type Maker = dyn Fn(&Bench) -> Box<dyn AnyModule> + Send + Sync;

/// A driver and the emulated module that it is for.
pub struct Suite {
    setup: Setup,
    make: Box<Maker>,
    thorough: bool,
    /// On four wires, a WS0010 gets in step only by a function set whose low bits are unwired.
    resync_shows: bool,
    /// See [`Tally::out_of_reach`].
    function_is_fixed: bool,
    /// See [`Tally::out_of_reach`].
    keeps_own_contrast: bool,
}

impl Debug for Suite {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Suite").field("setup", &self.setup).finish_non_exhaustive()
    }
}

impl Suite {
    /// For the driver that `make` builds from the handles of a bench, which has `setup`.
    pub fn new<M>(setup: Setup, make: impl Fn(&Bench) -> M + Send + Sync + 'static) -> Suite
    where
        M: Driver + Link<Error: Debug> + AsyncLink<Error: Debug> + 'static,
    {
        Suite::with(setup, Box::new(move |bench| Box::new(make(bench))))
    }

    fn with(setup: Setup, make: Box<Maker>) -> Suite {
        Suite {
            setup,
            make,
            thorough: false,
            resync_shows: false,
            function_is_fixed: false,
            keeps_own_contrast: false,
        }
    }

    /// For one of dotpanel's own pairs.
    #[doc(hidden)]
    pub fn of(wiring: &Wiring, size: Size) -> Result<Suite, String> {
        let pair = wiring.resolve(size)?;
        Ok(Suite {
            resync_shows: pair.model.name == "ws0010" && pair.bus != "parallel8",
            function_is_fixed: pair.model.name == "dm-lcd1602-402",
            keeps_own_contrast: pair.model.name == "matrix-orbital",
            ..Suite::with(pair.setup, Box::new(move |bench| pair.driver(bench)))
        })
    }

    /// Each of dotpanel's own pairs, with the names of its module and its bus. It is a 16x2 if the
    /// module comes in that size.
    #[doc(hidden)]
    pub fn every_pair() -> impl Iterator<Item = (&'static str, &'static str, Suite)> {
        let pairs =
            MODELS.iter().flat_map(|model| model.buses.iter().map(move |bus| (model, *bus)));
        pairs.map(|(model, bus)| {
            let (columns, rows) = (model.emulator)(16, 2).size();
            let (module, name) = (Some(model.name.into()), Some(bus.into()));
            let wiring = Wiring { module, bus: name, ..Wiring::default() };
            let suite = Suite::of(&wiring, Size::new(columns, rows)).expect("a listed pair exists");
            (model.name, bus, suite)
        })
    }

    /// With more frames, and a failure and a drop at every point, not at a sample of them.
    #[must_use]
    pub fn thorough(self) -> Suite {
        Suite { thorough: true, ..self }
    }

    /// Runs one check.
    ///
    /// ```
    /// use dotpanel::Hd44780;
    /// use dotpanel_emulator::{Bus, Module, Setup};
    /// use dotpanel_testing::conformance::{Check, Suite};
    ///
    /// // The backpack is at 0x27.
    /// let setup = Setup::new(Module::hd44780(16, 2), Bus::PCF8574);
    /// let suite = Suite::new(setup, |bench| Hd44780::pcf8574(bench.i2c(), 0x3F));
    /// assert!(suite.check(Check::Start).is_err());
    /// ```
    ///
    /// # Panics
    /// If the setup cannot be built.
    pub fn check(&self, check: Check) -> Result<(), Breach> {
        let verdict = match check {
            Check::Start => self.start(),
            Check::Frames => self.frames(),
            Check::Appearance => self.appearance(),
            Check::Prices => self.prices(),
            Check::Async => self.same_traffic(),
            Check::Cancellation => self.cancellation(),
            Check::Budget => self.budget(),
            Check::Errors => self.errors(),
            Check::Repair => self.repair(),
            Check::HotPlug => self.hot_plug(),
            Check::Faults => self.faults(0..24).survivors.into_iter().next().map_or(Ok(()), Err),
        };
        verdict.map_err(|detail| Breach { check, detail })
    }

    /// Runs every check, and gives those that failed.
    pub fn breaches(&self) -> Vec<Breach> {
        Check::ALL.iter().filter_map(|&check| self.check(check).err()).collect()
    }

    /// Runs every check.
    ///
    /// # Panics
    /// If any fails.
    #[track_caller]
    pub fn run(&self) {
        let breaches: Vec<_> = self.breaches().iter().map(Breach::to_string).collect();
        assert!(breaches.is_empty(), "the driver failed these checks:\n{}", breaches.join("\n"));
    }

    /// The bytes, pin writes or polls at which to interrupt an update.
    fn points(&self) -> impl Iterator<Item = u32> + use<> {
        let sparse = !self.thorough;
        std::iter::successors(Some(0), move |at| Some(at + 1 + u32::from(sparse) * at / 3))
    }
}
