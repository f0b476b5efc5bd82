//! I2C, with a second emulator in the place of the kernel's device.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use dotpanel_compiler::model::{Id, Value, VarId};
use dotpanel_compiler::{Source, compile};
use dotpanel_drivers::probe::{self, Found};
use dotpanel_emulator::{Bench, Bus, Fault, Module, PinMap};
use dotpanel_simulator::{Action, Interpreter, Player, Wiring};
use embedded_hal::i2c::I2c;

use super::{Device, Port, RETRY_MS, locate};

const PANEL: &str = r#"Ui(
    size: (16, 2),
    vars: {"n": Number(min: 0, max: 99)},
    screens: {"home": Screen(body: Label(text: "n = {n}"))},
)"#;

struct Cable {
    bench: Bench,
    plugged: Rc<Cell<bool>>,
}

impl Port for Cable {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), String> {
        if !self.plugged.get() {
            return Err("unplugged".to_owned());
        }
        self.bench.i2c().write(address, bytes).map_err(|error| format!("{error:?}"))
    }

    fn pause(&mut self, time: Duration) {
        self.bench.idle_ns(time.as_nanos() as u64);
    }
}

fn with_display(
    bench: &Bench,
    module: &str,
    address: Option<u8>,
    test: impl for<'p> FnOnce(&mut Player<'p, Interpreter<'p>, Device<'p>>, &Cell<bool>),
) {
    let panel = compile(&Source::new("panel", PANEL)).panel.unwrap();
    let plugged = Rc::new(Cell::new(true));
    let open = || Ok(Box::new(Cable { bench: bench.clone(), plugged: plugged.clone() }) as _);
    let wiring = Wiring { module: Some(module.to_owned()), ..Wiring::default() };
    let device = Device::new(&panel, wiring, address, Box::new(open));
    test(&mut Player::start(&panel, Interpreter::new(&panel), device), &plugged);
}

fn backpack(address: u8) -> Bench {
    Bench::new(Module::hd44780(16, 2), Bus::Pcf8574 { address, pins: PinMap::YWROBOT }).unwrap()
}

#[test]
fn a_backpack_is_driven_at_its_own_address_and_in_time() {
    let bench = backpack(0x3F);
    with_display(&bench, "hd44780", None, |player, _| assert!(player.watcher.trouble().is_some()));
    let bench = backpack(0x3F);
    with_display(&bench, "hd44780", Some(0x3F), |player, _| {
        player.step(&Action::Set(VarId::new(0).into(), Value::Word(42)));
    });
    assert_eq!(bench.glass().text()[0].trim_end(), "n = 42");
    bench.assert_no_violations();
}

#[test]
fn a_light_keeps_its_address() {
    let bench = Bench::new(Module::lcd1602_rgb(), Bus::I2c).unwrap();
    with_display(&bench, "lcd1602-rgb", bench.i2c_address(), |player, _| {
        assert_eq!(player.watcher.trouble(), None);
    });
    assert!(bench.glass().backlight.is_on());
    bench.assert_no_violations();
}

#[test]
fn a_display_that_was_unplugged_comes_back() {
    let bench = backpack(0x27);
    with_display(&bench, "hd44780", None, |player, plugged| {
        plugged.set(false);
        player.step(&Action::Set(VarId::new(0).into(), Value::Word(7)));
        assert_eq!(player.watcher.trouble(), Some("unplugged"));
        bench.tamper(|state| state.ddram.fill(b'?'));
        plugged.set(true);
        assert_eq!(player.due_in(), Some(RETRY_MS));
        player.skip(RETRY_MS);
        assert_eq!(player.watcher.trouble(), None);
    });
    assert_eq!(bench.glass().text(), ["n = 7           ", "                "]);
}

#[test]
fn a_light_that_is_absent_or_refuses_its_reset_does_not_stop_the_text() {
    for module in [Module::aip31068(16, 2), Module::grove_rgb_v5()] {
        let bench = Bench::new(module, Bus::I2c).unwrap();
        with_display(&bench, "grove-rgb-v5", None, |player, _| {
            assert_eq!(player.watcher.trouble(), None);
        });
        assert_eq!(bench.glass().text()[0].trim_end(), "n = 0");
    }
}

/// Several emulators on one bus.
struct Shared(Vec<Bench>);

impl Port for Shared {
    fn write(&mut self, _: u8, _: &[u8]) -> Result<(), String> {
        panic!("a search writes only through the probe")
    }

    fn identify(&mut self, address: u8) -> Option<Found> {
        self.0.iter().find_map(|bench| probe::identify(&mut bench.i2c(), address))
    }
}

/// The flags that the search comes to, for a command that expects `module` on `bus`.
fn search(module: &str, bus: Option<&str>, present: &[Bench]) -> Result<Option<String>, String> {
    let wiring =
        Wiring { module: Some(module.into()), bus: bus.map(Into::into), ..Wiring::default() };
    let (expected, _) = wiring.connect(dotpanel_compiler::Size::new(16, 2)).unwrap();
    let found = locate(&mut Shared(present.to_vec()), &expected, bus.is_none())?;
    Ok(found.map(|it| it.to_string()))
}

#[test]
fn a_display_away_from_its_usual_address_is_found() {
    let adafruit = Bench::new(Module::hd44780(16, 2), Bus::MCP23008).unwrap();
    let strapped = Bench::new(Module::dm_lcd1602_431().with_address(0x3D), Bus::I2c).unwrap();
    let cases = [
        ("hd44780", vec![backpack(0x3F)], "--address 0x3f"),
        ("hd44780", vec![backpack(0x21)], "--address 0x21"),
        ("hd44780", vec![adafruit], "--address 0x20 --bus mcp23008"),
        ("dm-lcd1602-431", vec![backpack(0x21), strapped], "--address 0x3d"),
    ];
    for (module, present, flags) in cases {
        assert_eq!(search(module, None, &present), Ok(Some(flags.to_owned())));
    }
}

#[test]
fn the_usual_address_is_kept_if_it_answers_or_nothing_does() {
    let other = backpack(0x3F);
    assert_eq!(search("hd44780", None, &[backpack(0x27), other.clone()]), Ok(None));
    assert_eq!(other.counts().transfers, 0);
    other.inject(Fault::Unplug);
    assert_eq!(search("hd44780", None, &[other]), Ok(None));
}

#[test]
fn a_search_does_not_guess_among_chips() {
    let adafruit = Bench::new(Module::hd44780(16, 2), Bus::MCP23008).unwrap();
    let cases = [
        (
            "hd44780",
            None,
            vec![backpack(0x21), backpack(0x3F)],
            "several of the chips that do: 0x21 (`pcf8574`), 0x3f\nhelp: give",
        ),
        (
            "hd44780",
            Some("pcf8574"),
            vec![adafruit],
            "cannot be any of the chips that do: 0x20 (`mcp23008`)",
        ),
        ("serlcd", Some("i2c"), vec![backpack(0x3F)], "0x72, and this module cannot be any"),
    ];
    for (module, bus, present, words) in cases {
        let message = search(module, bus, &present).unwrap_err();
        assert!(message.contains(words), "{message}");
    }
}
