//! One module on one bus, with a clock and instruments.

mod button;
mod error;
mod fault;
mod rig;

use std::cell::{RefCell, RefMut};
use std::fmt;
use std::mem::take;
use std::rc::Rc;

pub use button::Button;
pub use error::BusError;
pub use fault::Fault;
pub(crate) use rig::Rig;

use crate::{Bus, Counts, Event, Glass, Module, Pins, Rule, Setup, SetupError, State, Violation};

/// An emulated module on its bus. Clones and handles all refer to the same one.
#[derive(Clone)]
pub struct Bench(Rc<RefCell<Rig>>);

impl Setup {
    /// Builds the bench.
    pub fn build(self) -> Result<Bench, SetupError> {
        self.check()?;
        Ok(Bench(Rc::new(RefCell::new(Rig::new(self)))))
    }
}

impl Bench {
    /// `module` on `bus`, just powered on. [`Setup`] has more options.
    pub fn new(module: Module, bus: Bus) -> Result<Self, SetupError> {
        Setup::new(module, bus).build()
    }

    pub(crate) fn rig(&self) -> RefMut<'_, Rig> {
        self.0.borrow_mut()
    }

    /// The module.
    pub fn module(&self) -> Module {
        self.rig().setup.module
    }

    /// The bus.
    pub fn bus(&self) -> Bus {
        self.rig().setup.bus
    }

    /// The host's bus clock or baud rate.
    pub fn clock_hz(&self) -> u32 {
        self.rig().clock_hz
    }

    /// Changes the host's bus clock or baud rate. Zero is refused.
    pub fn set_clock_hz(&self, hz: u32) -> Result<(), SetupError> {
        (hz > 0).then(|| self.rig().set_clock_hz(hz)).ok_or(SetupError::ZeroClock)
    }

    /// The address at which the display answers now, if it is on I2C.
    pub fn i2c_address(&self) -> Option<u8> {
        self.rig().chips.first()?.address()
    }

    /// The rate at which the module listens now, if it is on a UART.
    pub fn baud(&self) -> Option<u32> {
        self.rig().chips.first()?.baud()
    }

    /// The time since the bench was built.
    pub fn now_ns(&self) -> u64 {
        self.rig().now
    }

    /// Lets time pass that is not the driver's: it is neither logged nor counted as bus time.
    pub fn idle_ns(&self, ns: u64) {
        self.rig().idle(ns);
    }

    /// [`idle_ns`](Self::idle_ns), in milliseconds.
    pub fn idle_ms(&self, ms: u32) {
        self.idle_ns(u64::from(ms) * 1_000_000);
    }

    /// What the module shows.
    pub fn glass(&self) -> Glass {
        self.rig().lcd.glass()
    }

    /// The code behind each cell of the [`glass`](Self::glass), unless the cell is undriven.
    pub fn codes(&self) -> Vec<Option<u8>> {
        self.rig().lcd.codes()
    }

    /// The registers and RAM of each controller.
    pub fn states(&self) -> Vec<State> {
        self.rig().lcd.units.iter().map(|unit| unit.chip.state.clone()).collect()
    }

    /// Changes the registers or RAM of each controller behind the driver's back.
    pub fn tamper(&self, mut change: impl FnMut(&mut State)) {
        let mut states = self.states();
        states.iter_mut().for_each(&mut change);
        let lcd = &mut self.rig().lcd;
        lcd.units.iter_mut().zip(states).for_each(|(unit, state)| unit.chip.state = state);
        lcd.excuse();
    }

    /// The totals so far.
    pub fn counts(&self) -> Counts {
        self.rig().lcd.probe.counts
    }

    /// The totals so far, which then restart from zero.
    pub fn take_counts(&self) -> Counts {
        take(&mut self.rig().lcd.probe.counts)
    }

    /// The breaches of rules so far, up to the first thousand.
    pub fn violations(&self) -> Vec<Violation> {
        self.rig().lcd.probe.violations.clone()
    }

    /// The breaches of rules so far, which are then forgotten.
    pub fn take_violations(&self) -> Vec<Violation> {
        take(&mut self.rig().lcd.probe.violations)
    }

    /// The rules among the [`violations`](Self::violations), sorted, each once.
    pub fn broken_rules(&self) -> Vec<Rule> {
        let mut rules: Vec<_> = self.violations().iter().map(|breach| breach.rule).collect();
        rules.sort();
        rules.dedup();
        rules
    }

    /// Checks that the driver has kept every rule.
    ///
    /// # Panics
    /// If it has not, with the first breaches.
    #[track_caller]
    pub fn assert_no_violations(&self) {
        let first: Vec<_> = self.violations().iter().take(10).map(Violation::to_string).collect();
        assert!(first.is_empty(), "the driver broke the module's rules:\n{}", first.join("\n"));
    }

    /// Starts to log what the driver does.
    ///
    /// ```
    /// use dotpanel_emulator::{Bench, Bus, Module, Wire};
    /// use embedded_hal::i2c::I2c;
    ///
    /// let bench = Bench::new(Module::hd44780(16, 2), Bus::PCF8574)?;
    /// bench.record_wire();
    /// bench.i2c().write(0x27, &[0x08])?;
    /// assert_eq!(bench.take_wire()[0].wire, Wire::I2c { address: 0x27, bytes: vec![0x08] });
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn record_wire(&self) {
        self.rig().wire.get_or_insert_default();
    }

    /// The log since [`record_wire`](Self::record_wire) or the last call, in order.
    pub fn take_wire(&self) -> Vec<Event> {
        self.rig().wire.as_mut().map(take).unwrap_or_default()
    }

    /// Starts to keep the display after every executed instruction.
    pub fn record_history(&self) {
        self.rig().lcd.history.get_or_insert_default();
    }

    /// The display after each instruction since [`record_history`](Self::record_history) or the
    /// last call.
    pub fn take_history(&self) -> Vec<Glass> {
        self.rig().lcd.history.as_mut().map(take).unwrap_or_default()
    }

    /// Starts to trace the module's own parallel pins, even behind a backpack.
    pub fn record_pins(&self) {
        self.rig().lcd.trace.get_or_insert_default();
    }

    /// The time and the new levels of each change since [`record_pins`](Self::record_pins) or
    /// the last call.
    pub fn take_pins(&self) -> Vec<(u64, Pins)> {
        self.rig().lcd.trace.as_mut().map(take).unwrap_or_default()
    }

    /// Makes something go wrong.
    pub fn inject(&self, fault: Fault) {
        self.rig().inject(fault);
    }

    /// Whether an injected fault is still waiting for the traffic that it will hit.
    pub fn fault_is_pending(&self) -> bool {
        self.rig().fault_is_pending()
    }

    /// Ends the faults that last and disarms those that are pending. The damage stays.
    pub fn mend(&self) {
        self.rig().mend();
    }
}

impl fmt::Debug for Bench {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Bench");
        out.field("module", &self.module().name).field("bus", &self.bus());
        out.field("now_ns", &self.now_ns()).finish_non_exhaustive()
    }
}
