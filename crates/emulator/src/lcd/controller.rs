//! The HD44780's instruction set, a byte at a time.

use super::{Probe, Ram, State};
use crate::{Module, Rule, Timing};

/// The address counter moves this long after the busy flag clears.
const ADDRESS_LAG_NS: u64 = 4000;

pub(crate) struct Controller {
    pub state: State,
    pub timing: Timing,
    clear_keeps_address: bool,
    pub(super) five_volts: bool,
    /// When the supply of the display is steady.
    pub(super) settled_at: u64,
    awake_at: u64,
    ready_at: u64,
    /// Never becomes ready.
    pub stuck: bool,
    /// The address counter before the last RAM access.
    lagging_address: Option<u8>,
    /// Whether the output register holds the byte at the address counter.
    read_is_fresh: bool,
    last_data: u8,
    /// The slot that the last instruction wrote to.
    uploading: Option<u8>,
}

impl Controller {
    pub fn at_power_on(module: &Module, probe: &mut Probe) -> Self {
        Self {
            state: State::at_power_on(module.family, &mut probe.rng),
            timing: module.timing,
            clear_keeps_address: module.clear_keeps_address,
            awake_at: probe.now + module.timing.power_on_ns,
            five_volts: module.five_volts,
            settled_at: 0,
            ready_at: 0,
            stuck: false,
            lagging_address: None,
            read_is_fresh: false,
            last_data: 0,
            uploading: None,
        }
    }

    /// As an earlier run of the firmware would have left it.
    pub fn warm_up(&mut self) {
        self.awake_at = 0;
        self.state.display_on = true;
        self.state.two_lines = true;
        self.state.extension.powered = true;
    }

    /// Whether it can take `byte` now. If not, a rule is broken.
    pub fn accepts(&self, byte: u8, probe: &mut Probe) -> bool {
        !self.stuck
            && (probe.forced
                || probe.reached(self.awake_at, Rule::PowerOnWait, Some(byte))
                    && probe.reached(self.ready_at, Rule::Busy, Some(byte)))
    }

    pub fn execute(&mut self, rs: bool, byte: u8, probe: &mut Probe) {
        probe.counts.instructions += 1;
        self.lagging_address = rs.then_some(self.state.address);
        probe.reached(self.settled_at, Rule::WakeUpWait, Some(byte));
        self.uploading = self.uploading.filter(|_| rs);
        let duration = match rs {
            _ if self.extended(rs, byte, probe) => self.timing.instruction_ns,
            true => self.write(byte, probe),
            false => self.command(byte, probe),
        };
        self.ready_at = probe.now + duration;
    }

    /// Keeps it as busy as a Return Home would.
    pub(super) fn stall(&mut self, now: u64) {
        self.ready_at = now + self.timing.home_ns;
    }

    fn command(&mut self, byte: u8, probe: &mut Probe) -> u64 {
        let bit = |n: u8| byte >> n & 1 == 1;
        let state = &mut self.state;
        match byte {
            0x00 => {}
            0x01 => {
                probe.counts.clears += 1;
                state.ddram.fill(b' ');
                (state.increment, state.shift) = (true, 0);
                if !self.clear_keeps_address {
                    self.point_at(Ram::Ddram, 0);
                }
                return self.timing.clear_ns;
            }
            0x02..=0x03 => {
                state.shift = 0;
                self.point_at(Ram::Ddram, 0);
                return self.timing.home_ns;
            }
            0x04..=0x07 => (state.increment, state.shift_on_write) = (bit(1), bit(0)),
            0x08..=0x0F => {
                (state.display_on, state.underline, state.blink) = (bit(2), bit(1), bit(0));
            }
            0x10..=0x17 => {
                state.step(bit(2));
                self.read_is_fresh = state.ram == Ram::Ddram;
            }
            0x18..=0x1F => state.shift_display(!bit(2)),
            0x20..=0x3F => {
                (state.eight_bit, state.two_lines, state.tall_font) = (bit(4), bit(3), bit(2));
            }
            0x40..=0x7F => self.point_at(Ram::Cgram, byte & 0x3F),
            0x80..=0xFF => {
                if state.index(byte & 0x7F).is_none() {
                    probe.report(Rule::UndefinedAddress, Some(byte & 0x7F));
                }
                self.point_at(Ram::Ddram, byte & 0x7F);
            }
        }
        self.timing.instruction_ns
    }

    pub(super) fn point_at(&mut self, ram: Ram, address: u8) {
        (self.state.ram, self.state.address) = (ram, address);
        self.read_is_fresh = true;
    }

    fn write(&mut self, byte: u8, probe: &mut Probe) -> u64 {
        let state = &mut self.state;
        match state.ram {
            Ram::Cgram => {
                probe.counts.cgram_writes += 1;
                let slot = state.address >> 3;
                probe.counts.glyph_uploads += u64::from(self.uploading.replace(slot) != Some(slot));
                state.cgram[usize::from(state.address & 0x3F)] = byte;
            }
            Ram::Icons => state.extension.icons[usize::from(state.address & 0x0F)] = byte & 0x1F,
            Ram::Ddram => {
                probe.counts.data_writes += 1;
                match state.index(state.address) {
                    Some(index) => state.ddram[index] = byte,
                    None => probe.report(Rule::UndefinedAddress, Some(state.address)),
                }
                if state.shift_on_write {
                    state.shift_display(state.increment);
                }
            }
        }
        state.step(state.increment);
        (self.read_is_fresh, self.last_data) = (false, byte);
        self.timing.data_ns
    }

    /// What a read would return now.
    pub fn answer(&self, rs: bool, now: u64) -> u8 {
        let state = &self.state;
        if !rs {
            let busy = self.stuck || now < self.ready_at.max(self.awake_at);
            let lagging = self.lagging_address.filter(|_| now < self.ready_at + ADDRESS_LAG_NS);
            return u8::from(busy) << 7 | lagging.unwrap_or(state.address) & 0x7F;
        }
        match state.ram {
            _ if !self.read_is_fresh => self.last_data,
            Ram::Icons => state.extension.icons[usize::from(state.address & 0x0F)],
            Ram::Cgram => state.cgram[usize::from(state.address & 0x3F)],
            Ram::Ddram => state.code_at(state.address).unwrap_or(self.last_data),
        }
    }

    pub fn finish_read(&mut self, rs: bool, probe: &mut Probe) {
        probe.counts.reads += 1;
        if rs && self.accepts(self.last_data, probe) {
            if !self.read_is_fresh {
                probe.report(Rule::StaleRead, None);
            }
            self.read_is_fresh = true;
            self.lagging_address = Some(self.state.address);
            self.state.step(self.state.increment);
            self.ready_at = probe.now + self.timing.data_ns;
        }
    }
}
