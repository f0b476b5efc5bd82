//! The pins, a timer and the EEPROM of an ATmega328P at 16 MHz, behind the traits of embedded-hal
//! and embedded-storage. Any AVR HAL can take the place of this file.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use embedded_storage::{ReadStorage, Storage};

/// A register, by its address in data memory.
#[derive(Clone, Copy)]
struct Register(u8);

const EECR: Register = Register(0x3F);
const EEDR: Register = Register(0x40);
const EEARL: Register = Register(0x41);
const EEARH: Register = Register(0x42);
const TCCR1B: Register = Register(0x81);
const TCNT1L: Register = Register(0x84);
const TCNT1H: Register = Register(0x85);

impl Register {
    fn read(self) -> u8 {
        // SAFETY: only this file makes registers, and each is one of the chip's.
        unsafe { (usize::from(self.0) as *const u8).read_volatile() }
    }

    #[inline(always)]
    fn write(self, value: u8) {
        // SAFETY: as in `read`.
        unsafe { (usize::from(self.0) as *mut u8).write_volatile(value) }
    }

    /// No interrupt is enabled, so none can come between the read and the write.
    fn set(self, mask: u8, high: bool) {
        self.write(if high { self.read() | mask } else { self.read() & !mask });
    }
}

/// The address of the port's input register. Its direction and output registers follow.
#[derive(Clone, Copy)]
pub enum Port {
    B = 0x23,
    C = 0x26,
    D = 0x29,
}

impl Port {
    /// Pulls up the inputs in `mask`.
    pub fn pull_up(self, mask: u8) {
        Register(self as u8 + 2).set(mask, true);
    }
}

pub struct Pin {
    port: Port,
    mask: u8,
}

impl Pin {
    /// An input, as all are after a reset.
    pub const fn input(port: Port, bit: u8) -> Pin {
        Pin { port, mask: 1 << bit }
    }

    pub fn output(port: Port, bit: u8) -> Pin {
        Register(port as u8 + 1).set(1 << bit, true);
        Pin::input(port, bit)
    }

    #[inline(never)]
    fn drive(&self, high: bool) {
        Register(self.port as u8 + 2).set(self.mask, high);
    }
}

impl ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(true);
        Ok(())
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(Register(self.port as u8).read() & self.mask != 0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

const TICK_NS: u32 = 4000;
const TICKS_IN_A_MS: u16 = 250;

/// Timer 1, which wraps every 262 ms.
fn ticks() -> u16 {
    // Reading the low byte latches the high one.
    u16::from_le_bytes([TCNT1L.read(), TCNT1H.read()])
}

/// Milliseconds since the start. It must be read once in each turn of the timer.
pub struct Clock {
    ms: u32,
    counted: u16,
}

impl Clock {
    pub fn start() -> Clock {
        const A_64TH_OF_THE_CLOCK: u8 = 0b011;
        TCCR1B.write(A_64TH_OF_THE_CLOCK);
        Clock { ms: 0, counted: ticks() }
    }

    pub fn millis(&mut self) -> u32 {
        while ticks().wrapping_sub(self.counted) >= TICKS_IN_A_MS {
            self.counted = self.counted.wrapping_add(TICKS_IN_A_MS);
            self.ms = self.ms.wrapping_add(1);
        }
        self.ms
    }
}

/// Waits on the timer that [`Clock::start`] starts.
pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        // The first tick may come at once.
        let (mut left, mut counted) = (ns.saturating_add(TICK_NS), ticks());
        while left > 0 {
            if ticks() != counted {
                (left, counted) = (left.saturating_sub(TICK_NS), counted.wrapping_add(1));
            }
        }
    }
}

/// The chip's own EEPROM.
pub struct OnChipEeprom;

impl OnChipEeprom {
    pub const BYTES: u32 = 1024;
    const EERE: u8 = 1 << 0;
    const EEPE: u8 = 1 << 1;
    const EEMPE: u8 = 1 << 2;

    /// Waits for the last write, selects `address`, and reads it.
    fn select(address: u16) -> u8 {
        while EECR.read() & Self::EEPE != 0 {}
        let [low, high] = address.to_le_bytes();
        EEARH.write(high);
        EEARL.write(low);
        EECR.write(Self::EERE);
        EEDR.read()
    }
}

impl ReadStorage for OnChipEeprom {
    type Error = Infallible;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Infallible> {
        for (index, byte) in bytes.iter_mut().enumerate() {
            *byte = Self::select(offset as u16 + index as u16);
        }
        Ok(())
    }

    fn capacity(&self) -> usize {
        Self::BYTES as usize
    }
}

impl Storage for OnChipEeprom {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Infallible> {
        for (index, &byte) in bytes.iter().enumerate() {
            // A write takes 3.4 ms and wears the byte.
            if Self::select(offset as u16 + index as u16) != byte {
                EEDR.write(byte);
                // These must come within four cycles: build with optimisation, and keep interrupts off.
                EECR.write(Self::EEMPE);
                EECR.write(Self::EEMPE | Self::EEPE);
            }
        }
        // A save is over only when its last byte is.
        Self::select(0);
        Ok(())
    }
}
