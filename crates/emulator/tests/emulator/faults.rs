use std::collections::HashSet;
use std::mem::discriminant;

use dotpanel_emulator::{Bench, Bus, BusError, Fault, Line, Module, Setup, Start};
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use embedded_io::Write;

use crate::backpacks::read_byte;
use crate::host::{Host, PIN_BUSES, rows};

const LCD: Module = Module::hd44780(16, 2);

#[test]
fn noise_loses_doubles_or_changes_one_byte_on_each_kind_of_bus() {
    let cases = [
        (Fault::LostStrobe { after: 1 }, "ac"),
        (Fault::ExtraStrobe { after: 1 }, "abbc"),
        (Fault::FlippedBit { after: 1, bit: 5 }, "aBc"),
        (Fault::StrayStrobe { rs: true, data: b'!' }, "!abc"),
    ];
    for (fault, text) in cases {
        let pins = Host::started(LCD, Bus::Parallel8);
        pins.bench.inject(fault);
        pins.wait_ns(100_000);
        pins.data(b"abc");
        let bridge = Host::awake(Module::dm_lcd1602_402(), Bus::Uart);
        bridge.bench.inject(fault);
        bridge.stream(b"abc", 0);
        for bench in [pins.bench, bridge.bench] {
            assert_eq!(rows(&bench)[0], text, "{bench:?}");
            assert!(!bench.fault_is_pending());
        }
    }
}

#[test]
fn a_lost_or_extra_strobe_puts_four_wires_out_of_phase() {
    for bus in PIN_BUSES.into_iter().filter(|bus| *bus != Bus::Parallel8) {
        for fault in [Fault::LostStrobe { after: 0 }, Fault::ExtraStrobe { after: 0 }] {
            let host = Host::started(LCD, bus);
            host.bench.inject(fault);
            host.data(b"a");
            // Bare pins are so fast that a spare half finds the controller busy, and is lost.
            if bus != Bus::Parallel4 {
                assert!(host.bench.states()[0].half_sent.is_some(), "{bus:?} {fault:?}");
            }
            assert_ne!(rows(&host.bench)[0], "a");
            host.start();
            host.data(b"Hi");
            assert_eq!(rows(&host.bench), ["Hi", ""]);
        }
    }
}

#[test]
fn a_nack_stops_a_transfer_at_any_byte() {
    for (after, text) in (0..).zip(["", "", "", "a", "ab"]) {
        let bench = Host::started(Module::dm_lcd1602_431(), Bus::I2c).bench;
        bench.inject(Fault::BusError { after });
        let error = if after == 0 { BusError::AddressNack } else { BusError::DataNack };
        assert_eq!(bench.i2c().write(0x3C, b"\x40abc"), Err(error));
        assert_eq!(rows(&bench)[0], text);
    }
}

#[test]
fn a_brown_out_resets_the_bus_chip_too_and_is_not_the_drivers_fault() {
    for fault in [Fault::BrownOut, Fault::LateBrownOut { after: 3 }] {
        let host = Host::started(LCD, Bus::MCP23008);
        host.bench.inject(fault);
        let results = [(); 2].map(|()| host.bench.i2c().write(0x20, &[0x09, 0x80]).is_ok());
        assert_eq!(results, [true, fault == Fault::BrownOut]);
        let glass = host.bench.glass();
        assert!(!glass.display_on && !glass.backlight.is_on());
    }
    let host = Host::started(LCD, Bus::Parallel4);
    host.bench.inject(Fault::BrownOut);
    host.data(b"lost");
    host.bench.assert_no_violations();
}

#[test]
fn a_stuck_controller_reads_busy_until_it_is_mended() {
    let host = Host::started(LCD, Bus::Parallel4);
    host.bench.inject(Fault::StuckBusy);
    host.data(b"x");
    assert_eq!(read_byte(&host, false), 0x80);
    host.bench.mend();
    assert_eq!(read_byte(&host, false), 0x00);
}

#[test]
fn a_hung_bus_keeps_the_picture_and_an_unplugged_module_loses_it() {
    let cases =
        [(Fault::BusHang, BusError::Timeout, true), (Fault::Unplug, BusError::AddressNack, false)];
    for (fault, error, shown) in cases {
        let bench = Host::started(LCD, Bus::PCF8574).bench;
        bench.inject(fault);
        assert_eq!([(); 2].map(|()| bench.i2c().write(0x27, &[8])), [Err(error); 2]);
        assert_eq!(bench.glass().display_on, shown);
        bench.mend();
        assert_eq!(bench.i2c().write(0x27, &[8]), Ok(()));
        assert_eq!(bench.glass().display_on, shown);
    }
}

#[test]
fn the_start_up_sequence_undoes_a_scramble() {
    for (seed, bus) in (0..60).zip(PIN_BUSES.into_iter().cycle()) {
        let host = Host::new(Setup::new(LCD, bus).seed(seed));
        host.start();
        let before = host.bench.glass();
        host.bench.inject(Fault::Scramble);
        assert_ne!(host.bench.glass(), before);
        host.start();
        assert_eq!(host.bench.glass(), before);
        host.bench.assert_no_violations();
    }
}

#[test]
fn seeds_reach_every_kind_of_fault() {
    let kinds: HashSet<_> = (0..200).map(|seed| discriminant(&Fault::from_seed(seed))).collect();
    assert_eq!(kinds.len(), 11);
}

/// Sends random traffic, rich in prefixes and register numbers. Most handles refuse it.
fn babble(bench: &Bench, rng: &mut fastrand::Rng) {
    let bytes =
        [(); 6].map(|()| [0xFE, 0x7C, 0xF8, rng.u8(..16), rng.u8(..), rng.u8(..)][rng.usize(..6)]);
    let addresses = [bench.i2c_address(), Some(0x60), Some(0x30), Some(0x2D), Some(0x6B)];
    for address in addresses.into_iter().flatten() {
        _ = bench.i2c().write_read(address, &bytes, &mut [0]);
    }
    _ = bench.uart().write(&bytes);
    for byte in bytes {
        _ = bench.spi().write(&[byte]);
        for line in [Line::Rs, Line::Rw, Line::E, Line::E2, Line::Data(byte % 8)] {
            _ = bench.pin(line).set_state(rng.bool().into());
        }
        bench.idle_ns(rng.u64(..20_000_000));
    }
}

#[test]
fn random_traffic_and_faults_never_panic_and_repeat_with_their_seed() {
    let modules = [
        Module::hd44780(40, 4),
        Module::hd44780(20, 4),
        Module::dm_lcd1601_412(),
        Module::dm_lcd1602_431(),
        Module::dm_lcd1602_402(),
        Module::lcd1602_rgb(),
        Module::grove_rgb_v5(),
        Module::dfrobot_rgb_v2(),
        Module::waveshare_lcd1602(),
        Module::st7032(16, 2),
        Module::st7036(16, 3),
        Module::us2066(20, 4),
        Module::ws0010(20, 4),
        Module::serlcd(16, 2),
        Module::matrix_orbital(20, 4),
        Module::adafruit_usb_serial(20, 4),
        Module::aip31068(20, 4),
        Module::noritake(20, 2),
        Module::pcf2119(16, 2),
    ];
    let buses = PIN_BUSES.into_iter().chain([Bus::I2c, Bus::Spi, Bus::Uart]);
    let pairs = buses.flat_map(|bus| modules.map(|module| Setup::new(module, bus)));
    let pairs: Vec<_> = pairs.filter(|setup| setup.build().is_ok()).collect();
    assert_eq!(pairs.len(), 66);
    for (seed, setup) in (0..).zip(pairs) {
        let run = || {
            let bench = setup.seed(seed).start(Start::FourBit).build().unwrap();
            let mut rng = fastrand::Rng::with_seed(seed);
            let round = |_| {
                bench.inject(Fault::from_seed(rng.u64(..)));
                babble(&bench, &mut rng);
                bench.mend();
                (0..10).for_each(|_| babble(&bench, &mut rng));
                bench.glass()
            };
            (0..60).map(round).collect::<Vec<_>>()
        };
        assert_eq!(run(), run(), "{setup:?}");
    }
}
