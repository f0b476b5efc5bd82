//! The oven on a Raspberry Pi Pico, in one blocking loop. It is built, but has not run on a board.
//!
//! | Pin | |
//! |---|---|
//! | GP4, GP5 | SDA and SCL of a 16x2 with a PCF8574 backpack at 0x27; at 5 V, through a level shifter |
//! | GP10, GP11, GP12 | A, B and the push button of a knob, whose common pins go to ground |
//! | GP25 | The board's LED, which stands in for the heater |
#![no_std]
#![no_main]

use dotpanel::input::{Detent, Knob};
use dotpanel::{Budget, Hd44780, Lcd};
use embedded_hal::digital::OutputPin;
use panic_halt as _;
use rp2040_hal::fugit::RateExtU32;
use rp2040_hal::{Clock, I2C, Sio, Timer, Watchdog, clocks, gpio, pac};

dotpanel::include_ui!(mod oven, "../../ui/oven.ron");

#[unsafe(link_section = ".boot2")]
#[unsafe(no_mangle)]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;
const ROOM_CELSIUS: i32 = 21;
/// Short enough that the knob is polled between any two of its transitions.
const BUDGET: Budget = Budget::micros(500).without_sleep();

#[rp2040_hal::entry]
fn main() -> ! {
    let mut chip = pac::Peripherals::take().unwrap();
    let clocks = clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        chip.XOSC,
        chip.CLOCKS,
        chip.PLL_SYS,
        chip.PLL_USB,
        &mut chip.RESETS,
        &mut Watchdog::new(chip.WATCHDOG),
    )
    .unwrap();
    let timer = Timer::new(chip.TIMER, &mut chip.RESETS, &clocks);
    let bank = Sio::new(chip.SIO).gpio_bank0;
    let pins = gpio::Pins::new(chip.IO_BANK0, chip.PADS_BANK0, bank, &mut chip.RESETS);
    let sda: gpio::Pin<_, gpio::FunctionI2C, gpio::PullUp> = pins.gpio4.reconfigure();
    let scl: gpio::Pin<_, gpio::FunctionI2C, gpio::PullUp> = pins.gpio5.reconfigure();
    let system_clock = clocks.system_clock.freq();
    let i2c = I2C::i2c0(chip.I2C0, sda, scl, 100.kHz(), &mut chip.RESETS, system_clock);

    let mut heater = pins.gpio25.into_push_pull_output();
    let mut knob = Knob::new(
        pins.gpio10.into_pull_up_input(),
        pins.gpio11.into_pull_up_input(),
        pins.gpio12.into_pull_up_input(),
        Detent::Full,
    );
    let mut lcd = Lcd::new(Hd44780::pcf8574(i2c, 0x27), timer);
    let mut ui = oven::Ui::new();
    let (mut baking, mut measured_at) = (false, 0);
    loop {
        let now = timer.get_counter().duration_since_epoch().to_millis() as u32;
        if now.wrapping_sub(measured_at) >= 500 {
            measured_at = now;
            let temp = ui.vars().temp();
            let heating = baking && temp < ui.vars().setpoint();
            let Ok(()) = heater.set_state(heating.into());
            // A real oven reads its probe here.
            ui.vars_mut().set_temp(if heating { temp + 1 } else { ROOM_CELSIUS.max(temp - 1) });
        }
        if let Some(input) = knob.poll(now) {
            ui.input(input, now);
        }
        ui.tick(now);
        while let Some(event) = ui.next_event() {
            match event {
                oven::Event::Start => baking = true,
                oven::Event::Stop => baking = false,
                _ => {}
            }
        }
        // After an error, a later update resets the display and writes everything.
        let _ = lcd.update_within(&ui, now, BUDGET);
    }
}
