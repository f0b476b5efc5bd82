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

impl Delay {
    async fn wait(&self, ns: u64) {
        self.0.paced(1, |rig| rig.delay(ns)).await;
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.wait(ns.into()).await;
    }

    async fn delay_us(&mut self, us: u32) {
        self.wait(u64::from(us) * 1000).await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.wait(u64::from(ms) * 1_000_000).await;
    }
}
