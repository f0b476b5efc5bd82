use embedded_hal::i2c::{ErrorType, Operation};

use crate::bench::Rig;
use crate::setup::Link;
use crate::{Bench, BusError, Wire};

/// An I2C bus. Each byte takes effect at its acknowledge.
#[derive(Clone, Debug)]
pub struct I2c(Bench);

impl Bench {
    /// The host's I2C bus.
    pub fn i2c(&self) -> I2c {
        I2c(self.clone())
    }
}

fn is_read(operation: &Operation<'_>) -> bool {
    matches!(operation, Operation::Read(_))
}

impl Rig {
    fn i2c_transaction(&mut self, address: u8, all: &mut [Operation<'_>]) -> Result<(), BusError> {
        self.check_link(Link::I2c)?;
        self.lcd.probe.counts.transfers += 1;
        // Neighbouring operations in one direction share a start condition and an address.
        let result = all.chunk_by_mut(|a, b| is_read(a) == is_read(b)).try_for_each(|run| {
            let (began, mut bytes) = (self.now, Vec::new());
            let read = run.iter().any(is_read);
            let result = self.i2c_run(address, run, &mut bytes);
            self.log(began, || match read {
                true => Wire::I2cRead { address, bytes },
                false => Wire::I2c { address, bytes },
            });
            result
        });
        self.spend(self.bit_times(1));
        self.stop();
        result
    }

    fn i2c_run(
        &mut self,
        address: u8,
        run: &mut [Operation<'_>],
        seen: &mut Vec<u8>,
    ) -> Result<(), BusError> {
        let byte_ns = self.bit_times(9);
        self.check_cut()?;
        self.spend(self.bit_times(1));
        self.i2c_byte(byte_ns, BusError::AddressNack)?;
        let chip = self.chips.iter().position(|chip| chip.answers(address, &self.lcd));
        let chip = chip.filter(|_| !self.lcd.unplugged).ok_or(BusError::AddressNack)?;
        self.chips[chip].start();
        let logging = self.wire.is_some();
        for operation in run {
            match operation {
                Operation::Write(bytes) => {
                    for &byte in bytes.iter() {
                        self.check_cut()?;
                        seen.extend(logging.then_some(byte));
                        self.i2c_byte(byte_ns, BusError::DataNack)?;
                        self.deliver(chip, byte);
                        if self.chips[chip].refuses() {
                            return Err(BusError::DataNack);
                        }
                    }
                }
                Operation::Read(bytes) => {
                    for byte in bytes.iter_mut() {
                        self.check_cut()?;
                        *byte = self.chips[chip].read(&mut self.lcd);
                        seen.extend(logging.then_some(*byte));
                        self.i2c_byte(byte_ns, BusError::Failed)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn i2c_byte(&mut self, byte_ns: u64, error: BusError) -> Result<(), BusError> {
        self.lcd.probe.counts.bytes += 1;
        self.spend(byte_ns);
        self.attempt(error)
    }
}

impl ErrorType for I2c {
    type Error = BusError;
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, all: &mut [Operation<'_>]) -> Result<(), BusError> {
        self.0.rig().i2c_transaction(address, all)
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        all: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        let lengths = all.iter().map(|operation| match operation {
            Operation::Write(bytes) => bytes.len(),
            Operation::Read(bytes) => bytes.len(),
        });
        let addresses = all.chunk_by(|a, b| is_read(a) == is_read(b)).count();
        let steps = addresses + lengths.sum::<usize>();
        self.0.paced(steps, |rig| rig.i2c_transaction(address, all)).await
    }
}
