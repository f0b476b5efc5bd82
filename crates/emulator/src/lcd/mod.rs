//! The module itself: its controllers, and what they show.

mod charset;
mod controller;
mod extension;
mod noise;
mod port;
mod probe;
mod state;
mod view;

pub(crate) use controller::Controller;
pub use extension::Extension;
pub(crate) use noise::{Fuse, Noise};
use port::{Levels, Port};
pub(crate) use probe::Probe;
pub use state::{HalfSent, Ram, State};

use crate::setup::{Family, Link};
use crate::{Backlight, Glass, Module, Pins, Rule, Setup, Start};

/// A controller with its parallel interface.
pub(crate) struct Unit {
    pub chip: Controller,
    port: Port,
}

pub(crate) struct Lcd {
    pub module: Module,
    pub units: Vec<Unit>,
    pub probe: Probe,
    pub backlight: Backlight,
    pub history: Option<Vec<Glass>>,
    pub trace: Option<Vec<(u64, Pins)>>,
    /// The contrast, where a serial bridge sets it.
    pub contrast: Option<u8>,
    pub pins: Pins,
    pub noise: Noise,
    pub unplugged: bool,
    /// Whether bytes reach the controller through its E pin.
    pub has_strobe: bool,
    on_gpio: bool,
    wired: u8,
    unwired_levels: u8,
}

impl Lcd {
    /// A module that has yet to be powered on.
    pub fn new(setup: &Setup) -> Self {
        let wired = setup.bus.data_mask();
        let on_gpio = setup.bus.link() == Link::Gpio;
        Self {
            module: setup.module,
            units: Vec::new(),
            probe: Probe::new(setup.seed),
            backlight: Backlight::switched(true),
            history: None,
            trace: None,
            contrast: None,
            pins: Pins::default(),
            noise: Noise::default(),
            unplugged: false,
            has_strobe: on_gpio || setup.bus.pin_map().is_some(),
            on_gpio,
            wired,
            unwired_levels: setup.unwired_bits & !wired,
        }
    }

    /// Resets the controllers, which wake up to find `pins`.
    pub fn power_on(&mut self, pins: Pins) {
        self.pins = pins;
        self.units.clear();
        for index in 0..self.module.controllers() {
            let port = Port::new(self.levels(index), self.wired);
            let chip = Controller::at_power_on(&self.module, &mut self.probe);
            self.units.push(Unit { chip, port });
        }
        self.apply_straps();
    }

    /// A US2066 takes the width of its bus from pins, and not from an instruction.
    pub fn apply_straps(&mut self) {
        if self.module.family == Family::Us2066 {
            let state = &mut self.units[0].chip.state;
            state.eight_bit = self.wired == 0xFF;
            state.half_sent = state.half_sent.filter(|_| !state.eight_bit);
        }
    }

    /// Skips ahead to where an earlier run of the firmware left off.
    pub fn warm_up(&mut self, start: Start) {
        for Unit { chip, port } in &mut self.units {
            chip.warm_up();
            port.warm_up();
            if !self.has_strobe {
                continue;
            }
            chip.state.eight_bit = start == Start::EightBit;
            if let Start::HalfSent { nibble, rs } = start {
                chip.state.half_sent = Some(HalfSent { nibble: nibble & 0x0F, rs, rw: false });
            }
        }
        self.apply_straps();
        self.excuse();
    }

    /// Takes the blame for a strobe or a byte in flight off the driver.
    pub fn excuse(&mut self) {
        self.units.iter_mut().for_each(|unit| unit.port.excuse(&unit.chip));
    }

    /// Takes the blame for the waits that follow a reset off the driver.
    pub fn excuse_reset(&mut self) {
        self.probe.excused_until = self.probe.now + self.module.timing.power_on_ns;
        self.units.iter_mut().for_each(|unit| unit.port.warm_up());
    }

    fn levels(&self, index: usize) -> Levels {
        let Pins { rs, rw, e, e2, data } = self.pins;
        let data = data & self.wired | self.unwired_levels;
        Levels { rs, rw, e: if index == 0 { e } else { e2 }, data }
    }

    /// Changes any number of parallel pins at one instant.
    pub fn drive(&mut self, pins: Pins) {
        if pins == self.pins || self.unplugged {
            return;
        }
        self.pins = pins;
        if let Some(trace) = &mut self.trace {
            trace.push((self.probe.now, pins));
        }
        if pins.rw && pins.e && pins.e2 && self.units.len() == 2 {
            self.probe.report(Rule::BusContention, None);
        }
        for index in 0..self.units.len() {
            let levels = self.levels(index);
            let Unit { chip, port } = &mut self.units[index];
            if let Some((rs, data)) = port.drive(levels, chip, &mut self.probe) {
                self.strobe(index, rs, data);
            }
        }
    }

    fn strobe(&mut self, index: usize, rs: bool, data: u8) {
        // On a serial bus, it is the bytes that are flipped.
        let data = if self.on_gpio { self.noise.flipped(data) } else { data };
        let copies = self.noise.copies();
        if copies > 0 {
            self.latch(index, rs, data);
        }
        if copies > 1 {
            self.forced(|lcd| lcd.latch(index, rs, data));
        }
    }

    pub fn latch(&mut self, index: usize, rs: bool, data: u8) {
        let Unit { chip, port } = &mut self.units[index];
        if port.latch(rs, data, chip, &mut self.probe) {
            self.remember();
        }
    }

    /// A whole byte from the controller's serial interface. It is lost if it comes too soon.
    pub fn offer(&mut self, rs: bool, byte: u8) {
        if self.units[0].chip.accepts(byte, &mut self.probe) {
            self.execute(rs, byte);
        }
    }

    /// A whole byte from a serial bridge, which does its own waiting.
    pub fn execute(&mut self, rs: bool, byte: u8) {
        self.units[0].chip.execute(rs, byte, &mut self.probe);
        self.remember();
    }

    /// The first controller's.
    pub fn state(&self) -> &State {
        &self.units[0].chip.state
    }

    /// Does what noise does: it is not the driver's fault, and does not wait.
    pub fn forced(&mut self, act: impl FnOnce(&mut Self)) {
        (self.probe.forced, self.probe.excused) = (true, true);
        act(self);
        (self.probe.forced, self.probe.excused) = (false, false);
    }

    /// Does what is neither counted nor kept in the history.
    pub fn unobserved(&mut self, act: impl FnOnce(&mut Self)) {
        let kept = (self.probe.counts, self.history.take());
        act(self);
        (self.probe.counts, self.history) = kept;
    }

    /// The data pins as the host reads them. A high output gives way to the controller.
    pub fn sample(&mut self) -> u8 {
        let probe = &mut self.probe;
        let outputs = self.units.iter().filter_map(|unit| unit.port.sample(&unit.chip, probe));
        outputs.fold(self.pins.data, |levels, output| levels & output)
    }

    fn remember(&mut self) {
        if let Some(mut history) = self.history.take() {
            history.push(self.glass());
            self.history = Some(history);
        }
    }
}
