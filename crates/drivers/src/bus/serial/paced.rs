//! A bus whose bytes are kept apart for a slow listener.

use super::{AsyncWrite, Clocked, Write};
use crate::bus::delay::{hold, hold_async};

/// A bus on which no byte arrives sooner than `spacing_ns` after the last.
#[derive(Debug)]
pub(crate) struct Paced<Bus> {
    pub bus: Bus,
    pub spacing_ns: u32,
}

impl<Bus: Clocked> Paced<Bus> {
    pub const fn new(bus: Bus, spacing_ns: u32) -> Self {
        Paced { bus, spacing_ns }
    }

    /// If each byte must be sent alone, the pause after it.
    fn pause_ns(&self) -> Option<u32> {
        let alone = Bus::BYTE_BY_BYTE || self.bus.byte_ns() < self.spacing_ns;
        alone.then(|| self.spacing_ns.saturating_sub(self.bus.lone_byte_ns()))
    }

    /// The least time from one byte to the next.
    pub fn gap_ns(&self) -> u32 {
        let alone = |pause_ns| self.bus.lone_byte_ns().wrapping_add(pause_ns);
        self.pause_ns().map_or(self.bus.byte_ns(), alone)
    }

    /// How many of `bytes` go in one write, which is at least one, and the wait after each write.
    #[inline(always)]
    fn pieces(&self, bytes: &[u8]) -> (usize, u32) {
        let (size, pause_ns) = self.pause_ns().map_or((bytes.len().max(1), 0), |ns| (1, ns));
        (size, pause_ns.wrapping_add(self.bus.drain_ns(size)))
    }

    pub fn send(
        &mut self,
        bytes: &[u8],
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Bus::Error>
    where
        Bus: Write,
    {
        let (size, after_ns) = self.pieces(bytes);
        for piece in bytes.chunks(size) {
            self.bus.write(piece)?;
            hold(delay, after_ns);
        }
        Ok(())
    }

    pub async fn send_async(
        &mut self,
        bytes: &[u8],
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Bus::Error>
    where
        Bus: AsyncWrite,
    {
        let (size, after_ns) = self.pieces(bytes);
        for piece in bytes.chunks(size) {
            self.bus.write(piece).await?;
            hold_async(delay, after_ns).await;
        }
        Ok(())
    }
}

impl<Bus: Clocked> Clocked for Paced<Bus> {
    fn byte_ns(&self) -> u32 {
        let alone = |pause_ns| self.bus.duration_ns(1).wrapping_add(pause_ns);
        self.pause_ns().map_or(self.bus.byte_ns(), alone)
    }

    fn transfer_ns(&self) -> u32 {
        if self.pause_ns().is_some() { 0 } else { self.bus.transfer_ns() }
    }
}
