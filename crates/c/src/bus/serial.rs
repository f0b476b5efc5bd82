//! SPI and UARTs. No driver reads from either.

use embedded_hal::spi::{self, Operation, SpiDevice};

/// Selects the module, writes bytes and deselects it, and returns whether that worked.
pub struct Spi<F>(pub F);

impl<F> spi::ErrorType for Spi<F> {
    type Error = spi::ErrorKind;
}

impl<F: Fn(&[u8]) -> bool> SpiDevice for Spi<F> {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Result<(), spi::ErrorKind> {
        if self.0(bytes) { Ok(()) } else { Err(spi::ErrorKind::Other) }
    }

    fn transaction(&mut self, list: &mut [Operation<'_, u8>]) -> Result<(), spi::ErrorKind> {
        match list {
            [Operation::Write(bytes)] => self.write(bytes),
            _ => Err(spi::ErrorKind::Other),
        }
    }
}

/// Sends bytes, and returns whether they have left.
pub struct Uart<F>(pub F);

impl<F> embedded_io::ErrorType for Uart<F> {
    type Error = embedded_io::ErrorKind;
}

impl<F: Fn(&[u8]) -> bool> embedded_io::Write for Uart<F> {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Result<usize, embedded_io::ErrorKind> {
        if self.0(bytes) { Ok(bytes.len()) } else { Err(embedded_io::ErrorKind::Other) }
    }

    #[inline(always)]
    fn flush(&mut self) -> Result<(), embedded_io::ErrorKind> {
        Ok(())
    }
}
