//! How long the controller needs.

/// The times that an HD44780 is given to carry out its instructions. Lengthen them for a clone
/// that loses characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Timing {
    instruction_us: u16,
    clear_us: u16,
    power_on_ms: u16,
}

impl Timing {
    /// Enough for the slowest oscillator that the datasheets allow, 190 kHz: 62 µs for an
    /// instruction, 2.2 ms for a clear, and 50 ms after power-on.
    pub const DEFAULT: Timing = Timing { instruction_us: 62, clear_us: 2200, power_on_ms: 50 };

    /// With this time for an instruction or a character.
    pub const fn instruction_us(self, us: u16) -> Timing {
        Timing { instruction_us: us, ..self }
    }

    /// With this time for a clear or a return home.
    pub const fn clear_us(self, us: u16) -> Timing {
        Timing { clear_us: us, ..self }
    }

    /// With this wait before the first instruction, up to 4 seconds.
    pub const fn power_on_ms(self, ms: u16) -> Timing {
        Timing { power_on_ms: if ms > 4000 { 4000 } else { ms }, ..self }
    }

    pub(crate) const fn instruction_ns(self) -> u32 {
        self.instruction_us as u32 * 1000
    }

    pub(crate) const fn clear_ns(self) -> u32 {
        self.clear_us as u32 * 1000
    }

    pub(crate) const fn power_on_ns(self) -> u32 {
        self.power_on_ms as u32 * 1_000_000
    }
}

impl Default for Timing {
    fn default() -> Timing {
        Timing::DEFAULT
    }
}
