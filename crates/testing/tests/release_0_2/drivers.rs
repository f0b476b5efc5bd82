use dotpanel::drivers::probe::{self, Kind};
use dotpanel::drivers::{Aip31068, Pcf2119, Us2066, bus};
use dotpanel::{Hd44780, Lcd};
use dotpanel_emulator::{Bench, Bus, Module};

use crate::panel::kiln;

#[test]
fn the_probe_finds_a_backpack() {
    let bench = Bench::new(Module::hd44780(16, 2), Bus::PCF8574).unwrap();
    let found = probe::find(&mut bench.i2c()).unwrap();
    assert_eq!((found.address, found.kind), (0x27, Kind::Pcf8574));
    let _: Hd44780<bus::backpack::Pcf8574<_>> = Hd44780::pcf8574(bench.i2c(), found.address);
}

macro_rules! shows_the_panel {
    ($module:ident, $address:expr, $driver:expr) => {
        let bench = Bench::new(Module::$module(16, 2), Bus::I2c).unwrap();
        let (mut ui, mut lcd) =
            (kiln::Ui::new(), Lcd::new($driver(bench.i2c(), $address), bench.delay()));
        ui.tick(0);
        lcd.update(&ui, 0).unwrap();
        assert!(bench.glass().text()[0].contains("Heat"));
        bench.assert_no_violations();
    };
}

#[test]
fn the_new_modules_show_it() {
    shows_the_panel!(aip31068, 0x3E, Aip31068::i2c);
    shows_the_panel!(pcf2119, 0x3B, Pcf2119::i2c);
    shows_the_panel!(us2066, 0x3C, Us2066::i2c);
}
