//! The module itself: controllers and glass.

mod controller;
mod port;
mod probe;
mod state;

pub(crate) use controller::Controller;
use port::{Levels, Port};
pub(crate) use probe::Probe;
pub use state::{HalfSent, Ram, State};

use crate::{Backlight, Cell, Cursor, Glass, Module, Pins, Rule, Setup, Start};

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
    pins: Pins,
    wired: u8,
    unwired_levels: u8,
}

impl Lcd {
    /// A module that has yet to be powered on.
    pub fn new(setup: &Setup) -> Self {
        let wired = setup.bus.data_mask();
        Self {
            module: setup.module,
            units: Vec::new(),
            probe: Probe::new(setup.seed),
            backlight: Backlight::switched(true),
            history: None,
            trace: None,
            pins: Pins::default(),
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
    }

    /// Skips ahead to where an earlier run of the firmware left off.
    pub fn warm_up(&mut self, start: Start) {
        for Unit { chip, port } in &mut self.units {
            chip.warm_up();
            port.warm_up();
            chip.state.eight_bit = start == Start::EightBit;
            if let Start::HalfSent { nibble, rs } = start {
                chip.state.half_sent = Some(HalfSent { nibble: nibble & 0x0F, rs, rw: false });
            }
        }
        self.excuse();
    }

    /// Takes the blame for a strobe or a byte in flight off the driver.
    pub fn excuse(&mut self) {
        self.units.iter_mut().for_each(|unit| unit.port.excuse(&unit.chip));
    }

    fn levels(&self, index: usize) -> Levels {
        let Pins { rs, rw, e, e2, data } = self.pins;
        let data = data & self.wired | self.unwired_levels;
        Levels { rs, rw, e: if index == 0 { e } else { e2 }, data }
    }

    /// Changes any number of parallel pins at one instant.
    pub fn drive(&mut self, pins: Pins) {
        if pins == self.pins {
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
        let Unit { chip, port } = &mut self.units[index];
        if port.latch(rs, data, chip, &mut self.probe) {
            self.remember();
        }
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

    pub fn glass(&self) -> Glass {
        let (cols, rows) = self.module.size();
        let mut cells = Vec::with_capacity(usize::from(cols * rows));
        let mut cursors = Vec::new();
        for (col, row) in (0..rows).flat_map(|row| (0..cols).map(move |col| (col, row))) {
            let source = self.module.source(col, row);
            let chip = &self.units[source.controller].chip;
            let state = &chip.state;
            let address = state.address_shown(source.line, source.position);
            let code = address.and_then(|address| state.code_at(address));
            cells.push(code.map_or(Cell::Undriven, |code| chip.shape(code)));
            // The cursor follows the address counter even while that points into CGRAM.
            let State { underline, blink, display_on, .. } = *state;
            if display_on && (underline || blink) && address == Some(state.address) {
                cursors.push(Cursor { col, row, underline, blink });
            }
        }
        Glass {
            cols,
            cells,
            cursors,
            display_on: self.units.iter().all(|unit| unit.chip.state.display_on),
            backlight: self.backlight,
            contrast: None,
            double_height: None,
            icons: [0; 16],
        }
    }
}
