use super::Chip;
use crate::lcd::Lcd;
use crate::{Backlight, PinMap, Rule, Start};

const IODIR: usize = 0;
const IPOL: usize = 1;
const IOCON: usize = 5;
const GPPU: usize = 6;
const INTF: usize = 7;
const INTCAP: usize = 8;
const GPIO: usize = 9;
const OLAT: usize = 10;
const REGISTERS: u8 = 11;

const SEQOP: u8 = 0x20;
const BANK: u8 = 0x80;

/// An MCP23008, or the MCP23017 with its two ports. Interrupts are not modelled.
pub(super) struct Mcp230xx {
    address: u8,
    pins: PinMap,
    colours: Option<[u8; 3]>,
    wide: bool,
    /// Each register for port A, then for port B.
    registers: [[u8; 2]; REGISTERS as usize],
    pointer: u8,
    pointer_is_next: bool,
    grounded: u16,
}

fn mask(bits: impl IntoIterator<Item = u8>) -> u16 {
    bits.into_iter().fold(0, |mask, bit| mask | 1 << bit)
}

impl Mcp230xx {
    pub fn narrow(address: u8, pins: PinMap) -> Self {
        Self { wide: false, ..Self::wide(address, pins, None) }
    }

    pub fn wide(address: u8, pins: PinMap, colours: Option<[u8; 3]>) -> Self {
        let registers = Default::default();
        let (pointer, pointer_is_next, grounded) = (0, false, 0);
        Self { address, pins, colours, wide: true, registers, pointer, pointer_is_next, grounded }
    }

    fn both(&self, register: usize) -> u16 {
        u16::from_le_bytes(self.registers[register])
    }

    /// Whether the registers of the two ports alternate.
    fn paired(&self) -> bool {
        self.wide && self.registers[IOCON][0] & BANK == 0
    }

    /// The register and the port at the pointer, which then moves on.
    fn select(&mut self) -> Option<(usize, usize)> {
        let at = self.pointer;
        let (register, port) = if self.paired() { (at / 2, at % 2) } else { (at % 16, at / 16) };
        let ports = 1 + u8::from(self.wide);
        self.pointer = match (self.registers[IOCON][0] & SEQOP != 0, self.paired()) {
            (true, paired) => at ^ u8::from(paired),
            (false, true) => at.wrapping_add(1) % (2 * REGISTERS),
            (false, false) if register + 1 >= REGISTERS => (port + 1) % ports * 16,
            (false, false) => at + 1,
        };
        (register < REGISTERS && port < ports).then_some((register.into(), port.into()))
    }

    /// The pins that rest high as inputs: the module pulls its data up, and lights stay dark.
    fn pulled_up(&self) -> u16 {
        let switch = self.pins.backlight.filter(|_| self.pins.backlight_active_low);
        mask(self.pins.data) | mask(switch) | self.colours.map_or(0, mask)
    }

    fn levels(&self) -> u16 {
        let inputs = self.both(IODIR);
        self.both(OLAT) & !inputs | self.pulled_up() & inputs
    }

    fn colour(&self, levels: u16, lcd: &mut Lcd) {
        if let Some(colours) = self.colours {
            let level = |bit: u8| if levels >> bit & 1 == 0 { 255 } else { 0 };
            lcd.backlight = Backlight::steady(colours.map(level));
        }
    }

    fn reset_module(&self, lcd: &mut Lcd) {
        self.pins.power_on(self.levels(), lcd);
        self.colour(self.levels(), lcd);
    }

    fn drive(&self, lcd: &mut Lcd) {
        let levels = self.levels();
        let pins = self.pins.pins(levels);
        if pins.rw && (pins.e || pins.e2) && mask(self.pins.data) & !self.both(IODIR) != 0 {
            lcd.probe.report(Rule::BusContention, None);
        }
        self.pins.drive(levels, lcd);
        self.colour(levels, lcd);
    }

    fn sample(&self, port: usize, lcd: &mut Lcd) -> u8 {
        let inputs = self.both(IODIR);
        let floating = (self.both(GPPU) | lcd.probe.rng.u16(..)) & inputs & !self.pulled_up();
        let levels = self.pins.sample(self.levels() | floating, lcd) & !(self.grounded & inputs);
        (levels ^ self.both(IPOL) & inputs).to_le_bytes()[port]
    }
}

impl Chip for Mcp230xx {
    fn max_hz(&self) -> u32 {
        400_000
    }

    fn address(&self) -> Option<u8> {
        Some(self.address)
    }

    fn power_on(&mut self, lcd: &mut Lcd) {
        (self.registers, self.pointer) = Default::default();
        self.registers[IODIR] = [0xFF; 2];
        self.reset_module(lcd);
    }

    fn warm_up(&mut self, _start: Start, lcd: &mut Lcd) {
        let modes: &[u8] = if self.wide { &[0, SEQOP, SEQOP | BANK] } else { &[0, SEQOP] };
        self.registers[IOCON] = [modes[lcd.probe.rng.usize(..modes.len())]; 2];
        let outputs = mask(self.pins.bits()) | self.colours.map_or(0, mask);
        self.registers[IODIR] = (!outputs).to_le_bytes();
        self.reset_module(lcd);
    }

    fn start(&mut self) {
        self.pointer_is_next = true;
    }

    fn write(&mut self, byte: u8, lcd: &mut Lcd) {
        if std::mem::take(&mut self.pointer_is_next) {
            self.pointer = byte;
            return;
        }
        match self.select() {
            None | Some((INTF | INTCAP, _)) => return,
            Some((IOCON, _)) => self.registers[IOCON] = [byte; 2],
            Some((GPIO, port)) => self.registers[OLAT][port] = byte,
            Some((register, port)) => self.registers[register][port] = byte,
        }
        self.drive(lcd);
    }

    fn read(&mut self, lcd: &mut Lcd) -> u8 {
        match self.select() {
            None => 0,
            Some((GPIO, port)) => self.sample(port, lcd),
            Some((register, port)) => self.registers[register][port],
        }
    }

    fn ground(&mut self, bit: u8, grounded: bool) {
        self.grounded = self.grounded & !(1 << bit) | u16::from(grounded) << bit;
    }
}
