//! Finding a display on I2C, without harm.

use dotpanel::Hd44780;
use dotpanel::drivers::bus::backpack::PinMap;
use dotpanel::drivers::probe::{self, Kind};
use dotpanel_emulator::{self as emulator, Bench, Bus, BusError, Fault, Module, Setup, Wire};
use dotpanel_simulator::{MODELS, Wiring};
use embedded_hal::i2c::{ErrorType, I2c, Operation};

use crate::page::{assert_shows, bench, page_of, quiet};

const LCD: Module = Module::hd44780(16, 2);

/// What the probe finds, once it is seen to have changed nothing.
#[track_caller]
fn find(bench: &Bench) -> Option<(u8, Kind)> {
    let before = (bench.glass(), bench.states());
    bench.take_counts();
    bench.record_pins();
    let found = probe::find(&mut bench.i2c());
    let (after, counts) = ((bench.glass(), bench.states()), bench.counts());
    assert_eq!((after, counts.instructions, counts.eeprom_writes), (before, 0, 0));
    let control_pins: Vec<_> =
        bench.take_pins().iter().map(|(_, it)| [it.rs, it.rw, it.e]).collect();
    assert!(
        control_pins.iter().all(|it| *it == [true; 3]),
        "a control pin moved: {control_pins:?}"
    );
    bench.assert_no_violations();
    found.map(|it| (it.address, it.kind))
}

#[test]
fn each_backpack_is_told_at_each_address_after_power_on() {
    use emulator::PinMap;
    for (address, seed) in
        (0x20..=0x27).flat_map(|address| (0..20).map(move |seed| (address, seed)))
    {
        let boards = [
            (Bus::Pcf8574 { address, pins: PinMap::YWROBOT }, Kind::Pcf8574),
            (Bus::Mcp23008 { address, pins: PinMap::ADAFRUIT_I2C }, Kind::Mcp23008),
            (Bus::Mcp23008 { address, pins: PinMap::WIDE_HK }, Kind::Mcp23008),
            (
                Bus::Mcp23017 { address, pins: PinMap::ADAFRUIT_SHIELD, colours: None },
                Kind::Mcp23017,
            ),
        ];
        for (bus, kind) in boards {
            let bench = Setup::new(LCD, bus).seed(seed).build().unwrap();
            assert_eq!(find(&bench), Some((address, kind)), "{bus:?}");
        }
    }
}

#[test]
fn a_pcf8574a_is_read_only_where_no_controller_can_be() {
    for address in 0x38..=0x3F {
        let bench = bench(LCD, Bus::Pcf8574 { address, pins: emulator::PinMap::YWROBOT });
        let kind = if address < 0x3A { Kind::Pcf8574 } else { Kind::Unknown };
        assert_eq!(find(&bench), Some((address, kind)));
        quiet(&bench, Hd44780::pcf8574(bench.i2c(), address))
            .update(&page_of(16, 2, "Hi"), 0)
            .unwrap();
        assert_shows(&bench, &["Hi", ""]);
    }
}

#[test]
fn every_module_with_its_own_i2c_is_found_and_gets_no_byte() {
    for model in MODELS.iter().filter(|model| model.buses.contains(&"i2c")) {
        let (module, bus) = (Some(model.name.into()), Some("i2c".into()));
        let wiring = Wiring { module, bus, ..Wiring::default() };
        let (bench, _) = wiring.connect(dotpanel::Size::new(16, 2)).unwrap();
        bench.idle_ms(2000);
        bench.record_wire();
        assert_eq!(find(&bench), bench.i2c_address().zip(Some(Kind::Unknown)), "{}", model.name);
        for event in bench.take_wire() {
            let (Wire::I2c { bytes, .. } | Wire::I2cRead { bytes, .. }) = event.wire else {
                panic!()
            };
            assert_eq!(bytes, [], "{}", model.name);
        }
    }
}

#[test]
fn a_backpack_in_use_is_never_taken_for_another() {
    macro_rules! in_use {
        ($bus:expr, $kind:expr, $module:expr) => {{
            let bench = bench(LCD, $bus);
            let mut lcd = quiet(&bench, $module(bench.i2c()));
            // The last half byte stays on the pins, and so does the light.
            for (code, backlight) in (0x40..0x50).flat_map(|code| [(code, 0), (code, 255)]) {
                let mut page = page_of(16, 2, &char::from(code).to_string());
                page.frame_mut().appearance_mut().backlight = backlight;
                lcd.update(&page, 0).unwrap();
                let (before, found) = (bench.glass(), probe::find(&mut bench.i2c()).unwrap());
                assert!([$kind, Kind::Unknown].contains(&found.kind), "{found:?} for {:?}", $bus);
                assert_eq!(bench.glass(), before);
                assert_shows(&bench, &[&char::from(code).to_string(), ""]);
            }
        }};
    }
    let mjkdz = Bus::Pcf8574 { address: 0x20, pins: emulator::PinMap::MJKDZ };
    let wide = Bus::Mcp23008 { address: 0x20, pins: emulator::PinMap::WIDE_HK };
    in_use!(Bus::PCF8574, Kind::Pcf8574, |i2c| Hd44780::pcf8574(i2c, 0x27));
    in_use!(mjkdz, Kind::Pcf8574, |i2c| Hd44780::pcf8574(i2c, 0x20).with_pins(PinMap::MJKDZ));
    in_use!(Bus::MCP23008, Kind::Mcp23008, |i2c| Hd44780::mcp23008(i2c, 0x20));
    in_use!(wide, Kind::Mcp23008, |i2c| Hd44780::mcp23008(i2c, 0x20).with_pins(PinMap::WIDE_HK));
    in_use!(Bus::MCP23017, Kind::Mcp23017, |i2c| Hd44780::mcp23017(i2c, 0x20));
}

#[test]
fn an_mcp_is_never_taken_for_another_in_any_of_its_modes() {
    for (bus, kind) in [(Bus::MCP23008, Kind::Mcp23008), (Bus::MCP23017, Kind::Mcp23017)] {
        for seed in 0..100 {
            let setup = Setup::new(LCD, bus).start(emulator::Start::FourBit).seed(seed);
            let (_, found) = find(&setup.build().unwrap()).unwrap();
            assert!([kind, Kind::Unknown].contains(&found), "{found:?} for {bus:?}");
        }
    }
}

#[test]
fn nothing_is_found_on_an_empty_or_a_dead_bus_or_at_a_reserved_address() {
    for fault in [Fault::Unplug, Fault::BusHang] {
        let bench = bench(LCD, Bus::PCF8574);
        bench.inject(fault);
        assert_eq!(probe::find(&mut bench.i2c()), None);
    }
    let bench = bench(LCD, Bus::PCF8574);
    for address in (0..8).chain(0x78..=0xFF) {
        assert_eq!(probe::identify(&mut bench.i2c(), address), None);
    }
    assert_eq!(bench.counts().transfers, 0);
}

/// As the RP2040's.
struct NoEmptyWrites(emulator::I2c);

impl ErrorType for NoEmptyWrites {
    type Error = BusError;
}

impl I2c for NoEmptyWrites {
    fn transaction(&mut self, address: u8, all: &mut [Operation<'_>]) -> Result<(), BusError> {
        match all {
            [Operation::Write([])] => Err(BusError::Failed),
            _ => self.0.transaction(address, all),
        }
    }
}

#[test]
fn a_hal_without_empty_writes_finds_a_backpack_and_reads_no_controller() {
    let backpack = bench(LCD, Bus::MCP23008);
    assert_eq!(probe::find(&mut NoEmptyWrites(backpack.i2c())).map(|it| it.address), Some(0x20));
    let controller = bench(Module::lcd1602_rgb(), Bus::I2c);
    assert_eq!(probe::find(&mut NoEmptyWrites(controller.i2c())), None);
    controller.assert_no_violations();
}
