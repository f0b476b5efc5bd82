//! Modules whose own microcontroller turns a stream of bytes into instructions.

mod matrix_orbital;
mod newhaven;
mod serlcd;

use std::collections::VecDeque;

use super::Chip;
use crate::lcd::Lcd;
use crate::setup::{Family, Link};
use crate::{Module, Pins, Rule, Start};

/// How the host reaches the firmware. It is kept in EEPROM.
struct Contact {
    address: u8,
    baud: u32,
}

trait Firmware: 'static {
    const BAUD: u32;
    const MAX_I2C_HZ: u32;
    /// How many bytes can wait while it is busy.
    const BUFFER: usize;
    /// Where a reset of the host may have cut a command short.
    const CUT_SHORT: &[&[u8]];

    /// Applies its defaults and saved settings to a controller that is clear and on.
    fn boot(&mut self, lcd: &mut Lcd);

    /// How long a command is, as far as its first bytes tell.
    fn length(start: &[u8]) -> usize;

    /// Carries out a command or prints a character. Returns the time that takes.
    fn run(&mut self, command: &[u8], contact: &mut Contact, lcd: &mut Lcd) -> u64;
}

pub(super) fn for_module(module: &Module, link: Link) -> Box<dyn Chip> {
    match module.family {
        Family::SerLcd => Bridge::boxed(serlcd::SerLcd::new(module), module, link),
        Family::MatrixOrbital => Bridge::boxed(matrix_orbital::MatrixOrbital::new(), module, link),
        _ => Bridge::boxed(newhaven::Newhaven::new(), module, link),
    }
}

struct Bridge<F> {
    firmware: F,
    link: Link,
    contact: Contact,
    command: Vec<u8>,
    command_excused: bool,
    awake_at: u64,
    ready_at: u64,
    /// When each byte in the buffer leaves it. Its effect shows at once.
    waiting: VecDeque<u64>,
    /// Whether this SPI selection has carried a byte.
    selection_used: bool,
}

impl<F: Firmware> Bridge<F> {
    fn boxed(firmware: F, module: &Module, link: Link) -> Box<dyn Chip> {
        Box::new(Self {
            firmware,
            link,
            contact: Contact { address: module.address, baud: module.baud.unwrap_or(F::BAUD) },
            command: Vec::new(),
            command_excused: false,
            awake_at: 0,
            ready_at: 0,
            waiting: VecDeque::new(),
            selection_used: false,
        })
    }

    /// Whether `byte` gets through to the firmware. If not, a rule is broken or a fault is on.
    fn receives(&mut self, byte: u8, lcd: &mut Lcd) -> bool {
        let stuck = lcd.units[0].chip.stuck;
        let probe = &mut lcd.probe;
        if probe.forced || stuck {
            return !stuck;
        }
        if !probe.reached(self.awake_at, Rule::PowerOnWait, Some(byte)) {
            return false;
        }
        if F::BUFFER == 0 {
            if self.link == Link::Spi && std::mem::replace(&mut self.selection_used, true) {
                probe.report(Rule::SelectPerByte, Some(byte));
                return false;
            }
            return probe.reached(self.ready_at, Rule::Busy, Some(byte));
        }
        while self.waiting.pop_front_if(|leaves_at| *leaves_at <= probe.now).is_some() {}
        let room_at = if self.waiting.len() < F::BUFFER { 0 } else { self.waiting[0] };
        let fits = probe.reached(room_at, Rule::BufferOverflow, Some(byte));
        self.waiting.extend(fits.then_some(self.ready_at));
        fits
    }
}

impl<F: Firmware> Chip for Bridge<F> {
    fn max_hz(&self) -> u32 {
        if self.link == Link::I2c { F::MAX_I2C_HZ } else { 100_000 }
    }

    fn address(&self) -> Option<u8> {
        (self.link == Link::I2c).then_some(self.contact.address)
    }

    fn baud(&self) -> Option<u32> {
        (self.link == Link::Uart).then_some(self.contact.baud)
    }

    fn power_on(&mut self, lcd: &mut Lcd) {
        lcd.power_on(Pins::default());
        lcd.unobserved(|lcd| {
            restart(lcd);
            self.firmware.boot(lcd);
        });
        self.command.clear();
        self.waiting.clear();
        (self.awake_at, self.ready_at) = (lcd.probe.now + lcd.module.timing.power_on_ns, 0);
    }

    fn warm_up(&mut self, start: Start, lcd: &mut Lcd) {
        self.awake_at = 0;
        lcd.probe.rng.fill(&mut lcd.units[0].chip.state.ddram);
        if let Start::HalfSent { nibble, .. } = start {
            self.command = F::CUT_SHORT[usize::from(nibble) % F::CUT_SHORT.len()].to_vec();
            self.excuse();
        }
    }

    fn excuse(&mut self) {
        self.command_excused = !self.command.is_empty();
    }

    fn start(&mut self) {
        self.selection_used = false;
    }

    fn write(&mut self, byte: u8, lcd: &mut Lcd) {
        if !self.receives(byte, lcd) {
            return;
        }
        self.command.push(byte);
        let mut duration = lcd.module.timing.data_ns;
        if self.command.len() >= F::length(&self.command) {
            let outer = lcd.probe.excused;
            lcd.probe.excused |= std::mem::take(&mut self.command_excused);
            duration = self.firmware.run(&self.command, &mut self.contact, lcd);
            lcd.probe.excused = outer;
            self.command.clear();
        }
        self.ready_at = self.ready_at.max(lcd.probe.now) + duration;
    }
}

/// Starts the controller afresh: clear and on, with no cursor.
fn restart(lcd: &mut Lcd) {
    for instruction in [0x38, 0x0C, 0x01, 0x06, 0x80] {
        lcd.execute(false, instruction);
    }
}

/// Sets or resets D (4), C (2) or B (1), and keeps the other two.
fn switch(bit: u8, on: bool, lcd: &mut Lcd) {
    let state = lcd.state();
    let bits = u8::from(state.display_on) * 4 + u8::from(state.underline) * 2;
    let others = (bits + u8::from(state.blink)) & !bit;
    lcd.execute(false, 0x08 | others | if on { bit } else { 0 });
}

/// Leaves the address counter in CGRAM.
fn define_glyph(slot: u8, rows: &[u8], lcd: &mut Lcd) {
    lcd.execute(false, 0x40 | slot << 3);
    rows.iter().for_each(|&row| lcd.execute(true, row));
}

fn go_to(column: u8, row: u8, lcd: &mut Lcd) {
    lcd.execute(false, 0x80 | lcd.address_of(column, row));
}

/// Prints `code`, and goes on from the end of a row to the next, or from the last to the first.
fn print_wrapping(code: u8, (columns, rows): (u8, u8), lcd: &mut Lcd) {
    let place = lcd.place();
    lcd.execute(true, code);
    if let Some((column, row)) = place
        && column + 1 >= columns
    {
        go_to(0, (row + 1) % rows, lcd);
    }
}

fn show_message(text: &str, lcd: &mut Lcd) {
    lcd.execute(false, 0x01);
    text.bytes().for_each(|code| lcd.execute(true, code));
}
