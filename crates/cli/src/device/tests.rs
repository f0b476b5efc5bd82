//! I2C, with a second emulator in the place of the kernel's device.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use dotpanel_compiler::{Arena, Source, Value, compile};
use dotpanel_emulator::{Bench, Bus, Module, PinMap};
use dotpanel_testing::{Action, Interpreter, Player, Wiring};
use embedded_hal::i2c::I2c;

use super::{Device, Port, RETRY_MS};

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
    let arena = Arena::new();
    let panel = compile(&Source::new("panel", PANEL), &arena).panel.unwrap();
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
        player.step(&Action::Set(0, Value::Word(42)));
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
        player.step(&Action::Set(0, Value::Word(7)));
        assert_eq!(player.watcher.trouble(), Some("unplugged"));
        bench.tamper(|state| state.ddram.fill(b'?'));
        plugged.set(true);
        assert_eq!(player.due_in(), Some(RETRY_MS));
        player.skip(RETRY_MS);
        assert_eq!(player.watcher.trouble(), None);
    });
    assert_eq!(bench.glass().text(), ["n = 7           ", "                "]);
}
