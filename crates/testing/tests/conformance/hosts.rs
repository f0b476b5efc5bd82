//! The drivers on HALs whose delays and UARTs are not quite what the traits promise, or are older.

use dotpanel::Hd44780;
use dotpanel::drivers::bus::Io06;
use dotpanel::drivers::{DmLcd1602_402, SerLcd, St7032, Us2066};
use dotpanel_emulator::{Bench, Bus, Line, Module, Setup, Uart};
use dotpanel_testing::conformance::{Check, Suite};
use embedded_io::Write;
use embedded_io_06::ErrorKind;

#[track_caller]
fn assert_draws(suite: &Suite) {
    for check in [Check::Start, Check::Frames, Check::Async] {
        suite.check(check).unwrap();
    }
}

#[test]
fn a_delay_that_ends_a_tick_early_cuts_no_pulse_and_no_wait() {
    // The timers of an RP2040, and of Embassy at 32,768 Hz.
    for tick_ns in [1000, 30_517] {
        let on = |module, bus| Setup::new(module, bus).delay_tick_ns(tick_ns);
        let lcd = Module::hd44780(16, 2);
        assert_draws(&Suite::new(on(lcd, Bus::Parallel4), |it| {
            Hd44780::parallel4(it.pin(Line::Rs), it.pin(Line::E), it.data4())
        }));
        assert_draws(&Suite::new(on(lcd, Bus::Parallel8), |it| {
            Hd44780::polled8(it.pin(Line::Rs), it.pin(Line::Rw), it.pin(Line::E), it.data8())
        }));
        assert_draws(&Suite::new(on(lcd, Bus::HC595).clock_hz(20_000_000), |it| {
            Hd44780::hc595(it.spi(), it.clock_hz())
        }));
        assert_draws(&Suite::new(on(Module::st7032(16, 2), Bus::Spi).clock_hz(4_000_000), |it| {
            St7032::spi(it.spi(), it.pin(Line::Rs), it.clock_hz())
        }));
        assert_draws(&Suite::new(on(Module::us2066(16, 2), Bus::Spi).clock_hz(1_000_000), |it| {
            Us2066::spi(it.spi(), it.clock_hz())
        }));
        assert_draws(&Suite::new(on(Module::dm_lcd1602_402(), Bus::Spi), |it| {
            DmLcd1602_402::spi(it.spi(), it.clock_hz())
        }));
    }
}

#[test]
fn a_flush_that_returns_early_is_waited_out_once_it_is_declared() {
    for baud in [9600, 115_200] {
        let module = Module::dm_lcd1602_402().with_baud(baud);
        let setup = Setup::new(module, Bus::Uart).early_flush();
        let driver = move |uart| DmLcd1602_402::uart(uart).with_baud(baud);
        assert!(Suite::new(setup, move |it| driver(it.uart())).check(Check::Frames).is_err());
        assert_draws(&Suite::new(setup, move |it| driver(it.uart()).with_unflushed_fifo(16)));
    }
}

/// The emulator's UART with the traits of embedded-io 0.6 alone. Like stm32f4xx-hal's, it takes two
/// bytes, and then answers 0 while they are going out.
struct OldUart {
    uart: Uart,
    full: bool,
}

fn old(bench: &Bench) -> Io06<OldUart> {
    Io06(OldUart { uart: bench.uart(), full: false })
}

impl embedded_io_06::ErrorType for OldUart {
    type Error = ErrorKind;
}

impl embedded_io_06::Write for OldUart {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, ErrorKind> {
        let room = if self.full { 0 } else { 2 };
        let written = self.uart.write(&bytes[..bytes.len().min(room)]);
        self.full = written.is_ok();
        written.map_err(|_| ErrorKind::Other)
    }

    fn flush(&mut self) -> Result<(), ErrorKind> {
        self.full = false;
        self.uart.flush().map_err(|_| ErrorKind::Other)
    }
}

impl embedded_io_async_06::Write for OldUart {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, ErrorKind> {
        embedded_io_06::Write::write(self, bytes)
    }

    async fn flush(&mut self) -> Result<(), ErrorKind> {
        embedded_io_06::Write::flush(self)
    }
}

#[test]
fn a_uart_of_embedded_io_0_6_passes_the_suite_through_the_adapter() {
    let on_uart = |module| Setup::new(module, Bus::Uart);
    Suite::new(on_uart(Module::serlcd(16, 2)), |it| SerLcd::uart(old(it))).run();
    // With no buffer, this one needs the flush.
    assert_draws(&Suite::new(on_uart(Module::dm_lcd1602_402()), |it| DmLcd1602_402::uart(old(it))));
}
