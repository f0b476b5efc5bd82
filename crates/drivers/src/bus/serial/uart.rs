//! A UART.

use super::{AsyncWrite, Clocked, Write, bit_ns};
use crate::bus::UartError;

/// A device on a UART, with eight data bits, no parity and one stop bit.
#[derive(Debug)]
pub struct OnUart<Uart> {
    uart: Uart,
    bit_ns: u32,
}

impl<Uart> OnUart<Uart> {
    const SLOWEST_BAUD: u32 = 300;

    #[inline(always)]
    pub(crate) const fn new(uart: Uart, baud: u32) -> Self {
        OnUart { uart, bit_ns: bit_ns(baud, Self::SLOWEST_BAUD) }
    }

    #[inline(always)]
    pub(crate) fn set_baud(&mut self, baud: u32) {
        self.bit_ns = bit_ns(baud, Self::SLOWEST_BAUD);
    }

    /// The UART, to change its baud rate.
    pub fn uart_mut(&mut self) -> &mut Uart {
        &mut self.uart
    }

    /// Gives back the UART.
    pub fn release(self) -> Uart {
        self.uart
    }
}

impl<Uart> Clocked for OnUart<Uart> {
    fn byte_ns(&self) -> u32 {
        self.bit_ns.wrapping_mul(10)
    }

    fn follow_baud(&mut self, baud: u32) {
        self.set_baud(baud);
    }
}

// Not `write_all`, which panics if a UART takes nothing. Without the flush, a wait for the module
// would pass while its bytes are still in the host's buffer.

impl<Uart: embedded_io::Write> Write for OnUart<Uart> {
    type Error = UartError<Uart::Error>;

    fn write(&mut self, mut bytes: &[u8]) -> Result<(), Self::Error> {
        while !bytes.is_empty() {
            bytes = rest(bytes, self.uart.write(bytes))?;
        }
        self.uart.flush().map_err(UartError::Io)
    }
}

impl<Uart: embedded_io_async::Write> AsyncWrite for OnUart<Uart> {
    type Error = UartError<Uart::Error>;

    async fn write(&mut self, mut bytes: &[u8]) -> Result<(), Self::Error> {
        while !bytes.is_empty() {
            bytes = rest(bytes, self.uart.write(bytes).await)?;
        }
        self.uart.flush().await.map_err(UartError::Io)
    }
}

fn rest<E>(bytes: &[u8], written: Result<usize, E>) -> Result<&[u8], UartError<E>> {
    match written.map_err(UartError::Io)? {
        0 => Err(UartError::Stalled),
        count => Ok(bytes.get(count..).unwrap_or_default()),
    }
}
