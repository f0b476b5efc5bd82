//! Each rule fires alone, and a rule of timing is quiet one nanosecond later.

use dotpanel_emulator::{Bus, Line, Module, Rule, Setup};
use embedded_hal::digital::InputPin;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;

use crate::backpacks::read_byte;
use crate::host::{Host, rows};

const LCD: Module = Module::hd44780(16, 2);
const NEWHAVEN: Module = Module::dm_lcd1602_402();

#[track_caller]
fn fires(rule: Rule, host: Host, act: impl Fn(&Host)) {
    act(&host);
    assert_eq!(host.bench.broken_rules(), [rule]);
}

/// `act` keeps every rule when given `least` nanoseconds, and breaks `rule` with one fewer.
#[track_caller]
fn needs(rule: Rule, least: u32, host: impl Fn() -> Host, act: impl Fn(&Host, u32)) {
    let (patient, hasty) = (host(), host());
    act(&patient, least);
    patient.bench.assert_no_violations();
    act(&hasty, least - 1);
    assert_eq!(hasty.bench.broken_rules(), [rule]);
    assert_eq!(hasty.bench.violations()[0].short_by_ns, Some(1));
}

fn four_pins() -> Host {
    Host::started(LCD, Bus::Parallel4)
}

/// Sets each line, and then waits.
fn wiggle(host: &Host, steps: &[(Line, bool, u32)]) {
    for &(line, high, ns) in steps {
        host.set(line, high);
        host.wait_ns(ns);
    }
}

#[test]
fn pin_times_are_enforced_to_the_nanosecond() {
    use Line::{Data, E, Rs, Rw};
    let pins = |rule, least, steps: fn(u32) -> Vec<(Line, bool, u32)>| {
        needs(rule, least, four_pins, |host, ns| wiggle(host, &steps(ns)));
    };
    pins(Rule::EnableHigh, 450, |ns| vec![(E, true, ns), (E, false, 0)]);
    pins(Rule::EnableCycle, 750, |ns| vec![(E, true, 450), (E, false, ns), (E, true, 0)]);
    pins(Rule::AddressSetup, 100, |ns| vec![(Rs, true, ns), (E, true, 0)]);
    pins(Rule::AddressHold, 20, |ns| vec![(E, true, 450), (E, false, ns), (Rs, true, 0)]);
    pins(Rule::DataSetup, 195, |ns| vec![(E, true, 450), (Data(4), true, ns), (E, false, 0)]);
    pins(Rule::DataHold, 10, |ns| vec![(E, true, 450), (E, false, ns), (Data(4), true, 0)]);
    needs(Rule::ReadTooEarly, 360, four_pins, |host, ns| {
        host.set_data(0xF0);
        wiggle(host, &[(Rw, true, 100), (E, true, ns)]);
        host.bench.pin(Data(7)).is_high().unwrap();
    });
}

#[test]
fn waits_are_enforced_to_the_nanosecond() {
    // A strobe latches 900 ns after it begins, and ends 450 ns later.
    let cold = || Host::new(Setup::new(LCD, Bus::Parallel8));
    needs(Rule::PowerOnWait, 40_000_000 - 900, cold, |host, ns| {
        host.wait_ns(ns);
        host.send(false, 0x30);
    });
    let then_write = |rs, byte| {
        move |host: &Host, ns| {
            host.send(rs, byte);
            host.wait_ns(ns - 1350);
            host.send(true, b'x');
        }
    };
    needs(
        Rule::WakeUpWait,
        4_100_000,
        || Host::awake(LCD, Bus::Parallel8),
        then_write(false, 0x30),
    );
    let started = || Host::started(LCD, Bus::Parallel8);
    needs(Rule::Busy, 2_180_000, started, then_write(false, 0x01));
    needs(Rule::Busy, 56_000, started, then_write(false, 0x80));
    needs(Rule::Busy, 61_100, started, then_write(true, b'x'));
    let oled = || Host::started(Module::ws0010(16, 2), Bus::Parallel8);
    needs(Rule::Busy, 6_200_000, oled, then_write(false, 0x01));
}

#[test]
fn a_write_while_busy_is_lost() {
    let host = Host::started(LCD, Bus::Parallel8);
    host.send(false, 0x01);
    host.wait_ns(2_150_000);
    host.data(b"Hi");
    assert_eq!(rows(&host.bench)[0], "i");
    assert_eq!(host.bench.violations()[0].byte, Some(b'H'));
}

#[test]
fn parallel_protocol_rules_fire() {
    fires(Rule::NibbleMismatch, four_pins(), |host| {
        host.strobe(false, 0x80);
        host.strobe(true, 0x10);
    });
    fires(Rule::UndefinedAddress, four_pins(), |host| host.commands(&[0xA8]));
    fires(Rule::StaleRead, four_pins(), |host| {
        host.data(b"x");
        read_byte(host, true);
    });
    fires(Rule::BusContention, four_pins(), |host| {
        host.commands(&[0xC0]);
        wiggle(host, &[(Line::Rw, true, 100), (Line::E, true, 0)]);
    });
    let shield = Host::started(LCD, Bus::MCP23017);
    fires(Rule::BusContention, shield, |host| {
        [0x5E, 0x7E].into_iter().for_each(|port| host.i2c(0x20, &[0x13, port]));
    });
}

#[test]
fn a_bus_that_does_not_suit_the_chip_is_reported() {
    fires(Rule::ClockTooFast, Host::new(Setup::new(LCD, Bus::PCF8574).clock_hz(400_000)), |_| ());
    fires(Rule::WrongSpiMode, Host::new(Setup::new(NEWHAVEN, Bus::Spi).spi_mode(0)), |_| ());
    Host::new(Setup::new(NEWHAVEN, Bus::Spi).spi_mode(3)).bench.assert_no_violations();
    fires(Rule::WrongBaud, Host::awake(Module::matrix_orbital(20, 4), Bus::Uart), |host| {
        host.bench.set_clock_hz(9600).unwrap();
        host.stream(b"x", 0);
    });
    for host in [Host::started(LCD, Bus::HC595), Host::awake(NEWHAVEN, Bus::Spi)] {
        fires(Rule::SelectPerByte, host, |host| host.bench.spi().write(&[0, 0]).unwrap());
    }
}

#[test]
fn native_serial_rules_fire() {
    let rgb = || Host::started(Module::lcd1602_rgb(), Bus::I2c);
    fires(Rule::Framing, rgb(), |host| host.i2c(0x3E, &[0x3C]));
    fires(Rule::WriteOnly, rgb(), |host| host.bench.i2c().read(0x3E, &mut [0]).unwrap());
    fires(Rule::WakeUpWait, rgb(), |host| host.i2c(0x60, &[0x80, 0, 0, 9]));
    let native = |module| Host::started(module, Bus::I2c);
    fires(Rule::Forbidden, native(Module::dm_lcd1602_431()), |host| host.commands(&[0x28]));
    fires(Rule::WakeUpWait, native(Module::st7032(16, 2)), |host| {
        host.commands(&[0x39, 0x6C, 0x38])
    });
    fires(Rule::Framing, Host::awake(Module::us2066(16, 2), Bus::Spi), |host| {
        host.bench.spi().write(&[0xF8, 0x01]).unwrap();
    });
}

#[test]
fn serial_bridge_rules_fire() {
    let cases: [(Rule, &[u8]); 5] = [
        (Rule::UnknownCommand, b"\xFE\x58"),
        (Rule::BadParameter, b"\xFE\x52\x33"),
        (Rule::Forbidden, b"\xFE\xFE\x28"),
        (Rule::NotText, b"\x08"),
        (Rule::Busy, b"\xFE\x47x"),
    ];
    for (rule, bytes) in cases {
        fires(rule, Host::awake(NEWHAVEN, Bus::Uart), |host| host.stream(bytes, 0));
    }
    fires(Rule::PowerOnWait, Host::new(Setup::new(NEWHAVEN, Bus::Uart)), |host| {
        host.stream(b"x", 0)
    });
    fires(Rule::BufferOverflow, Host::awake(Module::serlcd(16, 2), Bus::I2c), |host| {
        host.stream(b"|\x1B\0\0\0\0\0\0\0\0", 0);
        host.stream(&[b'x'; 128], 0);
    });
}
