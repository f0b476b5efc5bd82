//! The oven on an ESP32-C3, with a backpack whose address it finds by itself. It is built, but has not
//! run on a board.
//!
//! | Pin | |
//! |---|---|
//! | GPIO4, GPIO5 | SDA and SCL of a 16x2 with a PCF8574 backpack; at 5 V, through a level shifter |
//! | GPIO0, GPIO1, GPIO3 | A, B and the push button of a knob, whose common pins go to ground |
//! | GPIO10 | An LED, which stands in for the heater |
#![no_std]
#![no_main]

use dotpanel::drivers::probe;
use dotpanel::input::{Detent, Knob};
use dotpanel::{Budget, Hd44780, Lcd};
use esp_hal::delay::Delay;
use esp_hal::gpio::{Input, InputConfig, Level, Output, OutputConfig, Pull};
use esp_hal::i2c::master::{self, I2c};
use esp_hal::time::Instant;
use panic_halt as _;

dotpanel::include_ui!(mod oven, "../../ui/oven.ron");
esp_bootloader_esp_idf::esp_app_desc!();

/// Short enough that the knob is polled between any two of its transitions.
const BUDGET: Budget = Budget::micros(500).without_sleep();

#[esp_hal::main]
fn main() -> ! {
    let chip = esp_hal::init(esp_hal::Config::default());
    // The default clock is the 100 kHz that the driver expects.
    let i2c = I2c::new(chip.I2C0, master::Config::default()).unwrap();
    let mut i2c = i2c.with_sda(chip.GPIO4).with_scl(chip.GPIO5);
    // A display that is plugged in later is taken to have the usual address.
    let address = probe::find(&mut i2c).map_or(0x27, |found| found.address);
    let mut lcd = Lcd::new(Hd44780::pcf8574(i2c, address), Delay::new());

    let mut heater = Output::new(chip.GPIO10, Level::Low, OutputConfig::default());
    let pulled_up = InputConfig::default().with_pull(Pull::Up);
    let mut knob = Knob::new(
        Input::new(chip.GPIO0, pulled_up),
        Input::new(chip.GPIO1, pulled_up),
        Input::new(chip.GPIO3, pulled_up),
        Detent::Full,
    );
    let mut ui = oven::Ui::new();
    loop {
        let now = Instant::now().duration_since_epoch().as_millis() as u32;
        if let Some(input) = knob.poll(now) {
            ui.input(input, now);
        }
        ui.tick(now);
        while let Some(event) = ui.next_event() {
            if matches!(event, oven::Event::Start | oven::Event::Stop) {
                heater.set_level(ui.vars().running().into());
            }
        }
        // After an error, a later update resets the display and writes everything.
        let _ = lcd.update_within(&ui, now, BUDGET);
    }
}
