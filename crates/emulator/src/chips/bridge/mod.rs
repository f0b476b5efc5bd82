//! Modules whose own microcontroller turns a stream of bytes into instructions.

mod adafruit;
mod matrix_orbital;
mod newhaven;
mod routines;
mod serlcd;

use std::collections::VecDeque;

use routines::restart;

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
    /// The same on a UART, if its receiver has a smaller buffer of its own.
    const UART_BUFFER: usize = Self::BUFFER;
    /// The most bytes that it acknowledges in one I2C write.
    const I2C_WRITE: usize = usize::MAX;
    /// The least time between two bytes on SPI, which has no buffer before its interrupt.
    const SPI_GAP_NS: u64 = 0;
    /// Whether it answers on I2C before it has started.
    const ANSWERS_AT_ONCE: bool = true;
    /// What each byte that a command stores adds to its time.
    const EEPROM_NS: u64 = 0;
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
        Family::Adafruit => Bridge::boxed(adafruit::Adafruit::new(module), module, link),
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
    /// The bytes of this I2C write or SPI selection.
    transferred: usize,
    next_spi_byte_at: u64,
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
            transferred: 0,
            next_spi_byte_at: 0,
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
        self.transferred += 1;
        if self.refuses() {
            probe.report(Rule::BufferOverflow, Some(byte));
            return false;
        }
        if F::BUFFER == 0 {
            if self.link == Link::Spi && self.transferred > 1 {
                probe.report(Rule::SelectPerByte, Some(byte));
                return false;
            }
            return probe.reached(self.ready_at, Rule::Busy, Some(byte));
        }
        if self.link == Link::Spi {
            let due = std::mem::replace(&mut self.next_spi_byte_at, probe.now + F::SPI_GAP_NS);
            if !probe.reached(due, Rule::Busy, Some(byte)) {
                return false;
            }
        }
        let buffer = if self.link == Link::Uart { F::UART_BUFFER } else { F::BUFFER };
        while self.waiting.pop_front_if(|leaves_at| *leaves_at <= probe.now).is_some() {}
        let room_at = if self.waiting.len() < buffer { 0 } else { self.waiting[0] };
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

    fn answers(&self, address: u8, lcd: &Lcd) -> bool {
        self.address() == Some(address) && (F::ANSWERS_AT_ONCE || lcd.probe.now >= self.awake_at)
    }

    fn refuses(&self) -> bool {
        self.link == Link::I2c && self.transferred > F::I2C_WRITE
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
        self.transferred = 0;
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
            let stored = lcd.probe.counts.eeprom_writes;
            duration = self.firmware.run(&self.command, &mut self.contact, lcd);
            duration += (lcd.probe.counts.eeprom_writes - stored) * F::EEPROM_NS;
            lcd.probe.excused = outer;
            self.command.clear();
        }
        self.ready_at = self.ready_at.max(lcd.probe.now) + duration;
    }
}
