use embedded_hal::spi::{ErrorType, Operation};

use crate::bench::Rig;
use crate::setup::Link;
use crate::{Bench, BusError, Wire};

/// An SPI device, most significant bit first. Each transaction is one selection.
///
/// No module answers: every byte reads as 0xFF.
#[derive(Clone, Debug)]
pub struct Spi(Bench);

impl Bench {
    /// The host's SPI bus with the module's select line.
    pub fn spi(&self) -> Spi {
        Spi(self.clone())
    }
}

fn steps(operation: &Operation<'_, u8>) -> usize {
    match operation {
        Operation::Write(bytes) => bytes.len(),
        Operation::Read(bytes) | Operation::TransferInPlace(bytes) => bytes.len(),
        Operation::Transfer(read, write) => read.len().max(write.len()),
        Operation::DelayNs(_) => 1,
    }
}

impl Rig {
    fn spi_transaction(&mut self, all: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        self.check_link(Link::Spi)?;
        self.lcd.probe.counts.transfers += 1;
        self.chips[0].start();
        let mut run = (self.now, Vec::new());
        let result = all.iter_mut().try_for_each(|operation| {
            let count = steps(operation);
            let (sent, read): (&[u8], &mut [u8]) = match operation {
                Operation::Write(bytes) => (bytes, &mut []),
                Operation::Read(bytes) => (&[], bytes),
                Operation::Transfer(read, write) => (write, read),
                Operation::TransferInPlace(bytes) => (&Vec::from(&**bytes), bytes),
                Operation::DelayNs(ns) => {
                    self.check_cut()?;
                    self.log_spi(&mut run);
                    self.delay((*ns).into());
                    run.0 = self.now;
                    return Ok(());
                }
            };
            read.fill(0xFF);
            (0..count).try_for_each(|n| self.spi_byte(*sent.get(n).unwrap_or(&0), &mut run.1))
        });
        self.log_spi(&mut run);
        self.stop();
        result
    }

    fn spi_byte(&mut self, byte: u8, seen: &mut Vec<u8>) -> Result<(), BusError> {
        self.check_cut()?;
        seen.extend(self.wire.is_some().then_some(byte));
        self.lcd.probe.counts.bytes += 1;
        self.spend(self.bit_times(8));
        self.attempt(BusError::Failed)?;
        self.deliver(0, byte);
        Ok(())
    }

    fn log_spi(&mut self, (began, seen): &mut (u64, Vec<u8>)) {
        if !seen.is_empty() {
            self.log(*began, || Wire::Spi(std::mem::take(seen)));
        }
    }
}

impl ErrorType for Spi {
    type Error = BusError;
}

impl embedded_hal::spi::SpiDevice for Spi {
    fn transaction(&mut self, all: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        self.0.rig().spi_transaction(all)
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, all: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        self.0.paced(all.iter().map(steps).sum(), |rig| rig.spi_transaction(all)).await
    }
}
