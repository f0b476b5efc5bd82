//! A UART.

use super::{AsyncWrite, Clocked, Write, bit_ns};
use crate::bus::UartError;

/// A device on a UART, with eight data bits, no parity and one stop bit. The UART has the `Write` of
/// embedded-io 0.7 or embedded-io-async 0.7; the feature `embedded-io-06` has `Io06` for 0.6.
#[derive(Debug)]
pub struct OnUart<Uart> {
    uart: Uart,
    bit_ns: u32,
    /// The bytes that may be unsent when `flush` returns.
    pub(crate) unflushed: u8,
}

impl<Uart> OnUart<Uart> {
    const SLOWEST_BAUD: u32 = 300;

    #[inline(always)]
    pub(crate) const fn new(uart: Uart, baud: u32) -> Self {
        OnUart { uart, bit_ns: bit_ns(baud, Self::SLOWEST_BAUD), unflushed: 0 }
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

    /// With 3% to spare, by which a UART may be slower than its nominal rate.
    fn drain_ns(&self, count: usize) -> u32 {
        let ns = self.byte_ns().saturating_mul(count.min(self.unflushed.into()) as u32);
        ns.saturating_add(ns >> 5)
    }

    fn follow_baud(&mut self, baud: u32) {
        self.set_baud(baud);
    }
}

/// Makes `OnUart<$uart>` a bus through these traits, which the UART at `$field` has.
macro_rules! write_by {
    ($blocking:path, $asynchronous:path, $uart:ty $(, $field:tt)?) => {
        // Not `write_all`, which panics if a UART takes nothing. Without the flush, a wait for the
        // module would pass while its bytes are still in the host's buffer. Each write gets one,
        // since stm32f4xx-hal's takes nothing while it is busy.
        impl<Uart: $blocking> Write for OnUart<$uart> {
            type Error = UartError<Uart::Error>;

            fn write(&mut self, mut bytes: &[u8]) -> Result<(), Self::Error> {
                let uart = &mut self.uart$(.$field)?;
                while !bytes.is_empty() {
                    bytes = rest(bytes, uart.write(bytes))?;
                    uart.flush().map_err(UartError::Io)?;
                }
                Ok(())
            }
        }

        impl<Uart: $asynchronous> AsyncWrite for OnUart<$uart> {
            type Error = UartError<Uart::Error>;

            async fn write(&mut self, mut bytes: &[u8]) -> Result<(), Self::Error> {
                let uart = &mut self.uart$(.$field)?;
                while !bytes.is_empty() {
                    bytes = rest(bytes, uart.write(bytes).await)?;
                    uart.flush().await.map_err(UartError::Io)?;
                }
                Ok(())
            }
        }
    };
}

write_by!(embedded_io::Write, embedded_io_async::Write, Uart);

/// A UART that has the `Write` of embedded-io 0.6 or embedded-io-async 0.6, as those of
/// stm32f4xx-hal 0.23 and stm32f1xx-hal 0.11 do.
///
/// ```
/// use dotpanel_drivers::{SerLcd, bus::Io06};
///
/// # fn firmware(tx: impl embedded_io_06::Write) {
/// let module = SerLcd::uart(Io06(tx));
/// # }
/// ```
#[cfg(feature = "embedded-io-06")]
#[derive(Debug)]
pub struct Io06<Uart>(pub Uart);

#[cfg(feature = "embedded-io-06")]
write_by!(embedded_io_06::Write, embedded_io_async_06::Write, Io06<Uart>, 0);

fn rest<E>(bytes: &[u8], written: Result<usize, E>) -> Result<&[u8], UartError<E>> {
    match written.map_err(UartError::Io)? {
        0 => Err(UartError::Stalled),
        count => Ok(bytes.get(count..).unwrap_or_default()),
    }
}
