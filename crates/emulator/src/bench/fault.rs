use super::Rig;

/// Something that goes wrong. `after` counts what still goes well first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// One byte (an I2C address counts) or pin write fails and does not arrive. On I2C, a NACK.
    BusError {
        /// Bytes or pin writes.
        after: u32,
    },
}

/// Lets a number of things pass, then fires once.
#[derive(Default)]
pub(crate) struct Fuse(Option<u32>);

impl Fuse {
    pub fn fires(&mut self) -> bool {
        let fires = self.0 == Some(0);
        self.0 = self.0.and_then(|left| left.checked_sub(1));
        fires
    }
}

impl Rig {
    pub(super) fn inject(&mut self, fault: Fault) {
        match fault {
            Fault::BusError { after } => self.bus_error = Fuse(Some(after)),
        }
    }

    pub(super) fn fault_is_pending(&self) -> bool {
        self.bus_error.0.is_some()
    }

    pub(super) fn mend(&mut self) {
        self.bus_error = Fuse::default();
    }
}
