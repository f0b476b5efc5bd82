use super::fault::Fuse;
use crate::chips::{self, Chip};
use crate::lcd::Lcd;
use crate::{BusError, Event, Pins, Rule, Setup, Start, Wire};

const DEFAULT_HZ: u32 = 100_000;

/// All that the handles of one bench share.
pub(crate) struct Rig {
    pub setup: Setup,
    pub lcd: Lcd,
    pub chips: Vec<Box<dyn Chip>>,
    /// The host's clock.
    pub now: u64,
    pub clock_hz: u32,
    /// The host's GPIO outputs.
    pub pins: Pins,
    pub wire: Option<Vec<Event>>,
    pub(super) bus_error: Fuse,
}

impl Rig {
    pub fn new(setup: Setup) -> Self {
        let chips = chips::for_setup(&setup);
        let default_hz = chips.iter().map(|chip| chip.max_hz()).fold(DEFAULT_HZ, u32::min);
        let mut rig = Self {
            setup,
            lcd: Lcd::new(&setup),
            chips,
            now: 0,
            clock_hz: setup.clock_hz.unwrap_or(default_hz),
            pins: Pins::default(),
            wire: None,
            bus_error: Fuse::default(),
        };
        rig.power_on();
        if setup.start != Start::PowerOn {
            rig.chips.iter_mut().for_each(|chip| chip.warm_up(&mut rig.lcd));
            rig.lcd.warm_up(setup.start);
        }
        if rig.chips.iter().any(|chip| chip.max_hz() < rig.clock_hz) {
            rig.lcd.probe.report(Rule::ClockTooFast, None);
        }
        rig
    }

    pub fn power_on(&mut self) {
        if self.chips.is_empty() {
            self.lcd.power_on(self.pins);
        }
        self.chips.iter_mut().for_each(|chip| chip.power_on(&mut self.lcd));
    }

    pub fn idle(&mut self, ns: u64) {
        self.now += ns;
        self.lcd.probe.now = self.lcd.probe.now.max(self.now);
    }

    pub fn delay(&mut self, ns: u64) {
        self.log(self.now, || Wire::Delay(ns));
        self.lcd.probe.counts.delay_ns += ns;
        self.spend(ns);
    }

    pub fn spend(&mut self, ns: u64) {
        self.lcd.probe.counts.bus_ns += ns;
        self.idle(ns);
    }

    /// The time of `bits` clock periods.
    pub fn bit_times(&self, bits: u64) -> u64 {
        bits * 1_000_000_000 / u64::from(self.clock_hz)
    }

    pub fn log(&mut self, at_ns: u64, wire: impl FnOnce() -> Wire) {
        if let Some(log) = &mut self.wire {
            log.push(Event { at_ns, wire: wire() });
        }
    }

    /// Fails with `error` if this is the byte or pin write that was chosen to fail.
    pub fn attempt(&mut self, error: BusError) -> Result<(), BusError> {
        if self.bus_error.fires() {
            self.lcd.excuse();
            return Err(error);
        }
        Ok(())
    }
}
