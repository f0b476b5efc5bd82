use dotpanel_emulator::{
    Bench, Bus, BusError, Line, Module, Rule, Setup, Wire, block_on, poll_at_most,
};
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::Operation;
use embedded_hal_async::delay::DelayNs;
use embedded_hal_async::i2c::I2c;
use embedded_hal_async::spi::SpiDevice;
use embedded_io_async::Write;

use crate::host::{Host, rows};

fn wire(bench: &Bench) -> Vec<Wire> {
    bench.take_wire().into_iter().map(|event| event.wire).collect()
}

#[test]
fn async_and_blocking_calls_leave_the_same_log() {
    let [blocking, yielding] = [(); 2].map(|()| Host::started(Module::lcd1602_rgb(), Bus::I2c));
    blocking.bench.record_wire();
    blocking.i2c(0x3E, b"\x40Hi");
    blocking.wait_ns(5);

    let bench = &yielding.bench;
    bench.record_wire();
    bench.set_yielding(true);
    block_on(bench.i2c().write(0x3E, b"\x40Hi")).unwrap();
    block_on(bench.delay().delay_ns(5));

    let log = bench.take_wire();
    assert_eq!(log[0].wire, Wire::I2c { address: 0x3E, bytes: b"\x40Hi".to_vec() });
    assert_eq!((log, bench.counts()), (blocking.bench.take_wire(), blocking.bench.counts()));
}

#[test]
fn a_dropped_transfer_stops_at_any_byte() {
    for (polls, text) in (1..).zip(["", "", "", "a", "ab", "abc"]) {
        let bench = Host::started(Module::lcd1602_rgb(), Bus::I2c).bench;
        bench.set_yielding(true);
        let result = poll_at_most(polls, bench.i2c().write(0x3E, b"\x40abc"));
        assert_eq!((result.is_some(), rows(&bench)[0].as_str()), (polls == 6, text));
    }
    let bench = Host::awake(Module::dm_lcd1602_402(), Bus::Uart).bench;
    bench.set_yielding(true);
    assert_eq!(poll_at_most(3, bench.uart().write_all(b"abc")), None);
    assert_eq!(rows(&bench)[0], "ab");
}

#[test]
fn a_dropped_wait_takes_no_time() {
    let bench = Bench::new(Module::hd44780(16, 2), Bus::Parallel4).unwrap();
    bench.set_yielding(true);
    assert_eq!((poll_at_most(1, bench.delay().delay_ms(2)), bench.now_ns()), (None, 0));
}

#[test]
fn a_wait_after_a_uart_write_counts_only_once_it_is_flushed() {
    for (flush, broken) in [(true, &[][..]), (false, &[Rule::Busy])] {
        let bench = Host::awake(Module::dm_lcd1602_402(), Bus::Uart).bench;
        block_on(bench.uart().write_all(b"\xFE\x51")).unwrap();
        if flush {
            block_on(bench.uart().flush()).unwrap();
        }
        block_on(bench.delay().delay_us(1500));
        block_on(bench.uart().write_all(b"x")).unwrap();
        assert_eq!(bench.broken_rules(), broken);
    }
}

#[test]
fn a_wait_within_an_spi_selection_is_logged_in_its_place() {
    let bench = Host::awake(Module::st7032(16, 2), Bus::Spi).bench;
    bench.take_counts();
    bench.record_wire();
    let mut all = [Operation::Write(&[0x38]), Operation::DelayNs(7), Operation::Write(&[0x0C])];
    block_on(bench.spi().transaction(&mut all)).unwrap();
    assert_eq!(wire(&bench), [Wire::Spi(vec![0x38]), Wire::Delay(7), Wire::Spi(vec![0x0C])]);
    assert_eq!((bench.counts().bus_ns, bench.counts().instructions), (160_007, 2));
}

#[test]
fn a_handle_for_another_bus_fails() {
    let bench = Bench::new(Module::hd44780(16, 2), Bus::HC595).unwrap();
    assert_eq!(block_on(bench.i2c().write(0x27, &[0])), Err(BusError::NotWired));
    assert_eq!(block_on(bench.uart().write(&[0])), Err(BusError::NotWired));
    assert_eq!(bench.pin(Line::Rs).set_high(), Err(BusError::NotWired));
}

#[test]
fn a_delay_that_counts_ticks_ends_early_only_after_a_write() {
    let setup = Setup::new(Module::hd44780(16, 2), Bus::Parallel4).delay_tick_ns(1000);
    let host = Host::new(setup);
    let taken = [true, false, true].map(|writes| {
        if writes {
            host.set(Line::Rs, true);
        }
        host.wait_ns(1450);
        host.bench.take_counts().delay_ns
    });
    assert_eq!(taken, [1001, 2000, 1001]);
}

#[test]
fn a_wait_after_an_early_flush_passes_while_the_bytes_go_out() {
    let setup = Setup::new(Module::dm_lcd1602_402(), Bus::Uart);
    for (setup, rules) in [(setup, &[][..]), (setup.early_flush(), &[Rule::Busy])] {
        let host = Host::new(setup);
        host.wake();
        host.stream(b"text\xFE\x51", 0);
        host.wait_ns(1_500_000);
        host.stream(b"x", 0);
        assert_eq!(host.bench.broken_rules(), rules);
    }
}
