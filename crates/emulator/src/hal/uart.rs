use crate::bench::Rig;
use crate::setup::Link;
use crate::{Bench, BusError, Rule, Wire};

const FIFO_BYTES: u64 = 16;
/// A receiver copes with a sender that is off by one part in this many.
const TOLERANCE: u32 = 30;

/// A UART transmitter, 8N1, with a 16-byte FIFO.
///
/// `write` returns while the last bytes are still going out, so a wait for the module counts
/// only after a `flush`.
#[derive(Clone, Debug)]
pub struct Uart(Bench);

impl Bench {
    /// The host's UART.
    pub fn uart(&self) -> Uart {
        Uart(self.clone())
    }
}

impl Rig {
    fn uart_write(&mut self, bytes: &[u8]) -> Result<usize, BusError> {
        self.check_link(Link::Uart)?;
        if bytes.is_empty() {
            return Ok(0);
        }
        self.lcd.probe.counts.transfers += 1;
        let (began, byte_ns, mut count) = (self.lcd.probe.now, self.bit_times(10), 0);
        let result = bytes.iter().try_for_each(|&byte| {
            self.check_cut()?;
            count += 1;
            self.uart_byte(byte, byte_ns)
        });
        self.log(began, || Wire::Uart(bytes[..count].to_vec()));
        self.now = self.now.max(self.lcd.probe.now.saturating_sub(FIFO_BYTES * byte_ns));
        result.map(|()| count)
    }

    fn uart_byte(&mut self, mut byte: u8, byte_ns: u64) -> Result<(), BusError> {
        let probe = &mut self.lcd.probe;
        probe.counts.bytes += 1;
        probe.counts.bus_ns += byte_ns;
        probe.now += byte_ns;
        self.attempt(BusError::Failed)?;
        if self.chips[0].baud().is_some_and(|baud| baud.abs_diff(self.clock_hz) > baud / TOLERANCE)
        {
            self.lcd.probe.report(Rule::WrongBaud, Some(byte));
            byte = self.lcd.probe.rng.u8(..);
        }
        self.deliver(0, byte);
        Ok(())
    }

    fn uart_flush(&mut self) -> Result<(), BusError> {
        self.check_link(Link::Uart)?;
        if !self.setup.early_flush {
            self.now = self.lcd.probe.now;
        }
        Ok(())
    }
}

impl embedded_io::ErrorType for Uart {
    type Error = BusError;
}

impl embedded_io::Write for Uart {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, BusError> {
        self.0.rig().uart_write(bytes)
    }

    fn flush(&mut self) -> Result<(), BusError> {
        self.0.rig().uart_flush()
    }
}

impl embedded_io_async::Write for Uart {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, BusError> {
        self.0.paced(bytes.len(), |rig| rig.uart_write(bytes)).await
    }

    async fn flush(&mut self) -> Result<(), BusError> {
        self.0.paced(1, Rig::uart_flush).await
    }
}
