//! A controller's parallel interface: edges in, bytes out.

use super::{Controller, HalfSent, Probe};
use crate::Rule;
use crate::setup::Family;

/// The waits after the first two function sets of a start-up by instruction.
const WAKE_UP_WAITS_NS: [u64; 2] = [4_100_000, 100_000];
/// This many zero nibbles in a row put a WS0010 back in 8-bit mode.
const RESYNC_ZEROS: u8 = 5;

/// The levels that one controller sees.
#[derive(Clone, Copy, Default)]
pub(crate) struct Levels {
    pub rs: bool,
    pub rw: bool,
    pub e: bool,
    pub data: u8,
}

/// Each `_at` field is the earliest time at which the thing it names may happen.
#[derive(Default)]
pub(crate) struct Port {
    pub levels: Levels,
    /// The data pins that are wired.
    wired: u8,
    rise_at: u64,
    setup_at: u64,
    fall_at: u64,
    latch_at: u64,
    address_change_at: u64,
    data_change_at: u64,
    sample_at: u64,
    wake_up_at: u64,
    wake_ups: usize,
    zeros: u8,
    /// The byte that a read in progress returns.
    answer: u8,
    /// The driver cannot know that E is high.
    pulse_excused: bool,
    /// The driver cannot know that half a byte is pending.
    half_excused: bool,
}

impl Port {
    pub fn new(levels: Levels, wired: u8) -> Self {
        Self { levels, wired, pulse_excused: levels.e, ..Self::default() }
    }

    pub fn warm_up(&mut self) {
        self.wake_ups = WAKE_UP_WAITS_NS.len();
    }

    /// Takes the blame for whatever is in flight off the driver.
    pub fn excuse(&mut self, chip: &Controller) {
        self.pulse_excused = self.levels.e;
        self.half_excused = chip.state.half_sent.is_some();
    }

    /// Applies new levels, all at one instant. Returns the RS and data of a write that E latched.
    pub fn drive(
        &mut self,
        new: Levels,
        chip: &mut Controller,
        probe: &mut Probe,
    ) -> Option<(bool, u8)> {
        let old = std::mem::replace(&mut self.levels, new);
        let (timing, now) = (&chip.timing, probe.now);
        let fell = old.e && !new.e;
        let outer = probe.excused;
        probe.excused |= self.pulse_excused;

        if fell {
            probe.reached(self.fall_at, Rule::EnableHigh, None);
            self.address_change_at = now + timing.address_hold_ns;
            if !old.rw {
                probe.reached(self.latch_at, Rule::DataSetup, Some(old.data));
                self.data_change_at = now + timing.data_hold_ns;
            }
        }
        if (old.rs, old.rw) != (new.rs, new.rw) {
            if old.e && new.e {
                probe.report(Rule::AddressHold, None);
            } else {
                probe.reached(self.address_change_at, Rule::AddressHold, None);
            }
            self.setup_at = now + timing.address_setup_ns;
        }
        if old.data != new.data {
            probe.reached(self.data_change_at, Rule::DataHold, Some(old.data));
            self.latch_at = now + timing.data_setup_ns;
        }
        if !old.e && new.e {
            probe.reached(self.rise_at, Rule::EnableCycle, None);
            probe.reached(self.setup_at, Rule::AddressSetup, None);
            self.rise_at = now + timing.enable_cycle_ns;
            self.fall_at = now + timing.enable_high_ns;
            self.sample_at = now + timing.read_delay_ns;
            if new.rw && chip.state.half_sent.is_none() {
                self.answer = chip.answer(new.rs, now);
            }
        }
        if self.output(chip).is_some_and(|out| out & !new.data & self.wired != 0) {
            probe.report(Rule::BusContention, None);
        }
        if fell && old.rw {
            self.end_read(old.rs, chip, probe);
        }
        probe.excused = outer;
        if fell && old.rw {
            self.pulse_excused = false;
        }
        (fell && !old.rw).then_some((old.rs, old.data))
    }

    fn end_read(&mut self, rs: bool, chip: &mut Controller, probe: &mut Probe) {
        // A bus chip that powers up with every pin high ends one read that nobody asked for.
        let stray = self.pulse_excused;
        if self.assemble(HalfSent { nibble: 0, rs, rw: true }, 0, chip, probe).is_some() && !stray {
            chip.finish_read(rs, probe);
        }
    }

    /// Takes a write that E latched. Returns whether an instruction was executed.
    pub fn latch(&mut self, rs: bool, data: u8, chip: &mut Controller, probe: &mut Probe) -> bool {
        let outer = probe.excused;
        probe.excused |= self.pulse_excused;
        let (family, eight_bit) = (chip.state.family, chip.state.eight_bit);
        let mut executed = false;
        if chip.accepts(data, probe) {
            probe.reached(self.wake_up_at, Rule::WakeUpWait, Some(data));
            let half = HalfSent { nibble: data >> 4, rs, rw: false };
            if let Some((rs, byte)) = self.assemble(half, data, chip, probe) {
                if family == Family::Hd44780 {
                    self.note_wake_up(rs, byte, probe.now);
                }
                chip.execute(rs, byte, probe);
                executed = true;
            }
            if family == Family::Ws0010 {
                // The datasheet leaves open whether the last zero and a 2 make a Return Home.
                if self.zeros >= RESYNC_ZEROS && self.wired != 0xFF && !rs && data >> 4 == 2 {
                    chip.stall(probe.now);
                }
                self.ws0010_width(rs, data, eight_bit, chip);
            }
        }
        (probe.excused, self.pulse_excused) = (outer, false);
        executed
    }

    /// On four wires, only a run of zeros gets a WS0010 out of 4-bit mode; a function set does not.
    fn ws0010_width(&mut self, rs: bool, data: u8, was_eight_bit: bool, chip: &mut Controller) {
        chip.state.eight_bit &= was_eight_bit || self.wired == 0xFF;
        self.zeros = if !rs && data >> 4 == 0 { self.zeros.saturating_add(1) } else { 0 };
        if self.zeros >= RESYNC_ZEROS {
            (chip.state.eight_bit, chip.state.half_sent) = (true, None);
        }
    }

    /// Joins halves into bytes. If the first half was excused, so is the rest of this edge.
    fn assemble(
        &mut self,
        half: HalfSent,
        data: u8,
        chip: &mut Controller,
        probe: &mut Probe,
    ) -> Option<(bool, u8)> {
        if chip.state.eight_bit {
            chip.state.half_sent = None;
            return Some((half.rs, data));
        }
        let Some(first) = chip.state.half_sent.take() else {
            chip.state.half_sent = Some(half);
            self.half_excused = probe.excused;
            return None;
        };
        probe.excused |= self.half_excused;
        let byte = first.nibble << 4 | half.nibble;
        if (first.rs, first.rw) != (half.rs, half.rw) {
            probe.report(Rule::NibbleMismatch, Some(byte));
        }
        // No datasheet says which half's RS counts, so a driver must survive either.
        let rs = if first.rs == half.rs { half.rs } else { probe.rng.bool() };
        Some((rs, byte))
    }

    fn note_wake_up(&mut self, rs: bool, byte: u8, now: u64) {
        match WAKE_UP_WAITS_NS.get(self.wake_ups) {
            Some(wait) if !rs && byte >> 4 == 3 => {
                self.wake_up_at = now + wait;
                self.wake_ups += 1;
            }
            // Stray strobes before the first function set do not end the start-up.
            _ if self.wake_ups == 0 && byte >> 4 != 2 => {}
            _ => self.warm_up(),
        }
    }

    /// What the controller drives on the data pins, during a read.
    pub fn output(&self, chip: &Controller) -> Option<u8> {
        let second_half = chip.state.half_sent.is_some();
        (self.levels.e && self.levels.rw).then_some(if second_half {
            self.answer << 4
        } else {
            self.answer
        })
    }

    pub fn sample(&self, chip: &Controller, probe: &mut Probe) -> Option<u8> {
        let output = self.output(chip)?;
        Some(if probe.reached(self.sample_at, Rule::ReadTooEarly, None) {
            output
        } else {
            probe.rng.u8(..)
        })
    }
}
