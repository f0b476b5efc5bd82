use crate::Bench;

/// A delay that moves the bench's clock and returns at once.
#[derive(Clone, Debug)]
pub struct Delay(Bench);

impl Bench {
    /// The host's delay.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.rig().delay(ns.into());
    }

    fn delay_us(&mut self, us: u32) {
        self.0.rig().delay(u64::from(us) * 1000);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.0.rig().delay(u64::from(ms) * 1_000_000);
    }
}
