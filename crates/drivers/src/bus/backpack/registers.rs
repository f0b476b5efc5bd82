//! An I2C chip whose first byte in each transfer names a register.

use crate::bus::serial::{AsyncWrite, Clocked, OnI2c, Write};
use crate::driver::Transfer;

/// The channel of a transfer that names its own register.
const NAMED: u8 = 1;

/// Transfers go to the register `STREAM`, except those from [`Registers::set`].
#[derive(Debug)]
pub(crate) struct Registers<I2c, const STREAM: u8> {
    pub device: OnI2c<I2c>,
}

impl<I2c, const STREAM: u8> Registers<I2c, STREAM> {
    pub const fn new(i2c: I2c, address: u8) -> Self {
        Registers { device: OnI2c::new(i2c, address) }
    }

    /// Fills an empty transfer with a register's number and its values.
    pub fn set(&self, write: &[u8], out: &mut Transfer) {
        out.set_channel(NAMED);
        out.extend(write);
        out.close();
    }

    pub fn byte_ns(&self) -> u32 {
        self.device.byte_ns()
    }

    /// What a transfer to `STREAM` takes besides its bytes.
    pub fn transfer_ns(&self) -> u32 {
        self.device.duration_ns(1)
    }

    pub fn duration_ns(&self, transfer: &Transfer) -> u32 {
        self.device.duration_ns(transfer.bytes().len() + usize::from(transfer.channel() != NAMED))
    }

    /// The bytes of one write. They are copied, because some HALs put a new start condition
    /// between the writes of a transaction.
    fn message<'a>(transfer: &Transfer, room: &'a mut [u8; Transfer::MAX + 1]) -> &'a [u8] {
        let [first, rest @ ..] = room;
        *first = STREAM;
        rest.iter_mut().zip(transfer.bytes()).for_each(|(to, from)| *to = *from);
        let start = usize::from(transfer.channel() == NAMED);
        room.get(start..transfer.bytes().len() + 1).unwrap_or_default()
    }

    pub fn send(&mut self, transfer: &Transfer) -> Result<(), I2c::Error>
    where
        I2c: embedded_hal::i2c::I2c,
    {
        Write::write(&mut self.device, Self::message(transfer, &mut [0; _]))
    }

    pub async fn send_async(&mut self, transfer: &Transfer) -> Result<(), I2c::Error>
    where
        I2c: embedded_hal_async::i2c::I2c,
    {
        AsyncWrite::write(&mut self.device, Self::message(transfer, &mut [0; _])).await
    }
}

/// Makes a port a `Link` and an `AsyncLink` through its field `bus`, a [`Registers`].
macro_rules! link_by_registers {
    ($port:ident) => {
        impl<I2c: embedded_hal::i2c::I2c> $crate::driver::Link for $port<I2c> {
            type Error = I2c::Error;

            fn send(
                &mut self,
                transfer: &Transfer,
                _: &mut impl embedded_hal::delay::DelayNs,
            ) -> Result<(), I2c::Error> {
                self.bus.send(transfer)
            }
        }

        impl<I2c: embedded_hal_async::i2c::I2c> $crate::driver::AsyncLink for $port<I2c> {
            type Error = I2c::Error;

            async fn send(
                &mut self,
                transfer: &Transfer,
                _: &mut impl embedded_hal_async::delay::DelayNs,
            ) -> Result<(), I2c::Error> {
                self.bus.send_async(transfer).await
            }
        }
    };
}
pub(crate) use link_by_registers;
