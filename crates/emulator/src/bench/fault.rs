use super::Rig;
use crate::lcd::{Fuse, Noise};
use crate::setup::{Family, Link};
use crate::{BusError, HalfSent, Ram};

/// Something that goes wrong. `after` counts what still goes well first.
///
/// Every fault applies to every module and bus: where a module has no E pin, a strobe is a byte.
/// A driver that does not yet know of a fault can break rules through no error of its own.
///
/// ```
/// use dotpanel_emulator::{Bench, Bus, BusError, Fault, Module};
/// use embedded_hal::i2c::I2c;
///
/// let bench = Bench::new(Module::hd44780(16, 2), Bus::PCF8574)?;
/// bench.inject(Fault::Unplug);
/// assert_eq!(bench.i2c().write(0x27, &[0x08]), Err(BusError::AddressNack));
/// bench.mend();
/// bench.i2c().write(0x27, &[0x08])?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// One byte (an I2C address counts) or pin write fails and does not arrive. On I2C, a NACK.
    BusError {
        /// Bytes or pin writes.
        after: u32,
    },
    /// The module misses one write strobe.
    LostStrobe {
        /// Strobes.
        after: u32,
    },
    /// The module sees one write strobe twice.
    ExtraStrobe {
        /// Strobes.
        after: u32,
    },
    /// Noise strobes the module now. A serial bridge takes `data` as a byte from the bus.
    StrayStrobe {
        /// The level of RS.
        rs: bool,
        /// D7 to D0.
        data: u8,
    },
    /// One bit is inverted: of a byte on a serial bus, or of the data pins at a strobe.
    FlippedBit {
        /// Bytes, not counting I2C addresses, or strobes.
        after: u32,
        /// 0 to 7. On four data pins, 0 to 3 also mean D4 to D7.
        bit: u8,
    },
    /// The supply dips now, and every chip on the module resets.
    BrownOut,
    /// The same in the midst of traffic.
    LateBrownOut {
        /// Bytes or pin writes.
        after: u32,
    },
    /// A discharge now leaves RAM and modes arbitrary. Behind a serial bridge, it spares what the
    /// host has no command to restore, or none that leaves the EEPROM alone.
    Scramble,
    /// Until [`mend`](crate::Bench::mend), the controller reads as busy and takes nothing.
    StuckBusy,
    /// Until [`mend`](crate::Bench::mend), every transfer and pin write times out.
    BusHang,
    /// The module is gone, until [`mend`](crate::Bench::mend) plugs it in and it powers on.
    Unplug,
}

impl Fault {
    /// One fault of any kind, decided by `seed` alone. `after` is below 64.
    pub fn from_seed(seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let after = rng.u32(..64);
        match rng.u8(..11) {
            0 => Self::BusError { after },
            1 => Self::LostStrobe { after },
            2 => Self::ExtraStrobe { after },
            3 => Self::StrayStrobe { rs: rng.bool(), data: rng.u8(..) },
            4 => Self::FlippedBit { after, bit: rng.u8(..8) },
            5 => Self::BrownOut,
            6 => Self::LateBrownOut { after },
            7 => Self::Scramble,
            8 => Self::StuckBusy,
            9 => Self::BusHang,
            _ => Self::Unplug,
        }
    }

    /// Whether it goes on until [`mend`](crate::Bench::mend).
    pub fn lasts(self) -> bool {
        matches!(self, Self::StuckBusy | Self::BusHang | Self::Unplug)
    }
}

/// The faults that the host's peripherals run into.
#[derive(Default)]
pub(super) struct Hazards {
    bus_error: Fuse,
    brown_out: Fuse,
    hung: bool,
}

impl Rig {
    pub(super) fn inject(&mut self, fault: Fault) {
        let noise = &mut self.lcd.noise;
        match fault {
            Fault::BusError { after } => self.hazards.bus_error = Fuse(Some(after)),
            Fault::LostStrobe { after } => noise.lost = Fuse(Some(after)),
            Fault::ExtraStrobe { after } => noise.extra = Fuse(Some(after)),
            Fault::StrayStrobe { rs, data } => self.stray_strobe(rs, data),
            Fault::FlippedBit { after, bit } => {
                let lowest = if self.setup.bus == crate::Bus::Parallel4 { 4 } else { 0 };
                (noise.flip, noise.flip_mask) = (Fuse(Some(after)), 1 << (bit & 7 | lowest));
            }
            Fault::BrownOut => self.brown_out(),
            Fault::LateBrownOut { after } => self.hazards.brown_out = Fuse(Some(after)),
            Fault::Scramble => self.scramble(),
            Fault::StuckBusy => self.lcd.units.iter_mut().for_each(|unit| unit.chip.stuck = true),
            Fault::BusHang => self.hazards.hung = true,
            Fault::Unplug => self.lcd.unplugged = true,
        }
        self.excuse();
    }

    pub(super) fn fault_is_pending(&self) -> bool {
        let Hazards { bus_error, brown_out, .. } = &self.hazards;
        bus_error.0.or(brown_out.0).is_some() || self.lcd.noise.is_pending()
    }

    pub(super) fn mend(&mut self) {
        (self.hazards, self.lcd.noise) = (Hazards::default(), Noise::default());
        self.lcd.units.iter_mut().for_each(|unit| unit.chip.stuck = false);
        if std::mem::take(&mut self.lcd.unplugged) {
            self.brown_out();
        }
    }

    /// Fails with `error` if this is the byte or pin write that was chosen to fail.
    #[inline]
    pub fn attempt(&mut self, error: BusError) -> Result<(), BusError> {
        self.on_tick = false;
        let mut fails = self.hazards.bus_error.fires();
        if self.hazards.brown_out.fires() {
            self.brown_out();
            fails |= self.link == Link::I2c;
        }
        if fails || self.hazards.hung {
            self.excuse();
            return Err(if fails { error } else { BusError::Timeout });
        }
        Ok(())
    }

    /// Hands a byte from a serial bus to a chip, through whatever noise there is.
    pub fn deliver(&mut self, chip: usize, byte: u8) {
        let lcd = &mut self.lcd;
        if lcd.unplugged {
            return;
        }
        let byte = lcd.noise.flipped(byte);
        // Behind a backpack, it is the strobes that are lost or doubled.
        let copies = if lcd.has_strobe { 1 } else { lcd.noise.copies() };
        if copies > 0 {
            self.chips[chip].write(byte, lcd);
        }
        if copies > 1 {
            lcd.forced(|lcd| self.chips[chip].write(byte, lcd));
        }
    }

    fn stray_strobe(&mut self, rs: bool, data: u8) {
        self.lcd.forced(|lcd| {
            if lcd.module.family.is_bridge() {
                self.chips[0].write(data, lcd);
            } else if lcd.has_strobe {
                let unit = lcd.probe.rng.usize(..lcd.units.len());
                lcd.latch(unit, rs, data);
            } else {
                lcd.offer(rs, data);
            }
        });
    }

    fn brown_out(&mut self) {
        self.power_on();
        self.lcd.excuse_reset();
    }

    fn scramble(&mut self) {
        let (family, rng) = (self.setup.module.family, &mut self.lcd.probe.rng);
        for state in self.lcd.units.iter_mut().map(|unit| &mut unit.chip.state) {
            rng.fill(&mut state.ddram);
            (state.ram, state.address) = (Ram::Ddram, rng.u8(..0x28));
            (state.underline, state.blink) = (rng.bool(), rng.bool());
            if family != Family::SerLcd {
                rng.fill(&mut state.cgram);
            }
            if !matches!(family, Family::MatrixOrbital | Family::Adafruit) {
                (state.shift, state.display_on) = (rng.u8(..40), rng.bool());
                (state.increment, state.shift_on_write) = (rng.bool(), rng.bool());
            }
            if !family.is_bridge() {
                state.two_lines = rng.bool();
            }
            if self.lcd.has_strobe {
                state.eight_bit = rng.bool();
                let half = HalfSent { nibble: rng.u8(..16), rs: rng.bool(), rw: false };
                state.half_sent = (!state.eight_bit && rng.bool()).then_some(half);
            }
        }
        self.lcd.apply_straps();
    }
}
