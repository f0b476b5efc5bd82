//! Commands that firmware sends past the planner.

use super::{Driver, Encoded, Op, Reset, Transfer};

/// A driver for which there is [`Lcd::command`](crate::Lcd::command).
pub trait Commands: Driver {
    /// What it can be told to send.
    type Command: Copy;

    /// Fills the empty `out` with `command`, and with the wait that the module needs after it.
    fn encode_command(&mut self, command: Self::Command, out: &mut Transfer);

    /// One step from any state to one in which the module takes a command, in the manner of
    /// [`Driver::encode`]. Each step has an empty transfer.
    fn get_in_step(&mut self, step: u8, out: &mut Transfer) -> Encoded {
        self.encode(Op::Reset(Reset::Recover), step, out)
    }

    /// Takes note of what `command` has changed, once it has arrived.
    fn follow(&mut self, _command: Self::Command) {}
}

/// A byte for an HD44780 or a relative, which [`Lcd::command`](crate::Lcd::command) sends as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Raw {
    /// With RS low.
    Instruction(u8),
    /// With RS high.
    Data(u8),
}

impl Raw {
    /// Whether it is a clear or a return home.
    pub(crate) fn is_slow(self) -> bool {
        matches!(self, Raw::Instruction(..=0x03))
    }
}
