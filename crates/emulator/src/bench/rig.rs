use super::fault::Hazards;
use crate::chips::{self, Chip};
use crate::lcd::{Fuse, Lcd};
use crate::setup::Link;
use crate::{Bus, BusError, Event, Pins, Rule, Setup, Start, Wire};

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
    pub link: Link,
    pub yielding: bool,
    /// The bytes that a dropped transfer still sends.
    pub cut: Fuse,
    pub(super) hazards: Hazards,
    /// Whether the host has done nothing since a delay ended on a tick of its timer.
    pub(super) on_tick: bool,
}

impl Rig {
    pub fn new(setup: Setup) -> Self {
        let chips = chips::for_setup(&setup);
        let rated_hz = chips.iter().map(|chip| chip.max_hz()).fold(DEFAULT_HZ, u32::min);
        let default_hz = chips.first().and_then(|chip| chip.baud()).unwrap_or(rated_hz);
        let mut rig = Self {
            setup,
            lcd: Lcd::new(&setup),
            chips,
            now: 0,
            clock_hz: setup.clock_hz.unwrap_or(default_hz),
            pins: Pins::default(),
            wire: None,
            link: setup.bus.link(),
            yielding: false,
            cut: Fuse::default(),
            hazards: Hazards::default(),
            on_tick: false,
        };
        rig.power_on();
        if setup.start != Start::PowerOn {
            rig.chips.iter_mut().for_each(|chip| chip.warm_up(setup.start, &mut rig.lcd));
            rig.lcd.warm_up(setup.start);
        }
        rig.set_clock_hz(rig.clock_hz);
        // A 74HC595 samples on the rising edge.
        let own_modes = setup.module.family.spi_modes().filter(|_| setup.bus == Bus::Spi);
        let suits = |mode| own_modes.unwrap_or(&[0, 3]).contains(&mode);
        if rig.link == Link::Spi && !setup.spi_mode.is_none_or(suits) {
            rig.lcd.probe.report(Rule::WrongSpiMode, setup.spi_mode);
        }
        rig
    }

    pub fn set_clock_hz(&mut self, hz: u32) {
        self.clock_hz = hz;
        if self.link != Link::Uart && self.chips.iter().any(|chip| chip.max_hz() < hz) {
            self.lcd.probe.report(Rule::ClockTooFast, None);
        }
    }

    pub fn power_on(&mut self) {
        self.lcd.pins = self.pins;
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
        let ns = match self.setup.delay_tick_ns {
            tick if tick == 0 || ns == 0 => ns,
            tick if std::mem::replace(&mut self.on_tick, true) => ns.next_multiple_of(tick),
            tick => ns.next_multiple_of(tick) - tick + 1,
        };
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

    pub fn check_link(&self, link: Link) -> Result<(), BusError> {
        (self.link == link).then_some(()).ok_or(BusError::NotWired)
    }

    /// Fails where a transfer that was dropped stops.
    #[inline]
    pub fn check_cut(&mut self) -> Result<(), BusError> {
        if self.cut.fires() { Err(BusError::Failed) } else { Ok(()) }
    }

    /// Ends an I2C or SPI transaction.
    pub fn stop(&mut self) {
        self.chips.iter_mut().for_each(|chip| chip.stop(&mut self.lcd));
    }

    /// Takes the blame for whatever is in flight off the driver.
    pub fn excuse(&mut self) {
        self.lcd.excuse();
        self.chips.iter_mut().for_each(|chip| chip.excuse());
    }
}
