//! A kitchen timer on a Raspberry Pi Pico with Embassy. Its settings are saved in flash, and the
//! core sleeps until the knob moves or an update is due. It is built, but has not run on a board.
//!
//! | Pin | |
//! |---|---|
//! | GP4, GP5 | SDA and SCL of a 16x2 with a PCF8574 backpack at 0x27; at 5 V, through a level shifter |
//! | GP10, GP11, GP12 | A, B and the push button of a knob, whose common pins go to ground |
//! | GP25 | The board's LED, which lights when the time is up |
#![no_std]
#![no_main]

mod knob;

use core::ops::Range;

use dotpanel::settings::{NorFlash, Settings};
use dotpanel::{Hd44780, Lcd};
use embassy_executor::Spawner;
use embassy_rp::flash::{Async, Flash};
use embassy_rp::gpio::{Input, Level, Output, Pull};
use embassy_rp::peripherals::{DMA_CH0, I2C0};
use embassy_rp::{bind_interrupts, dma, i2c};
use embassy_time::{Delay, Duration, Instant, with_deadline};
use panic_halt as _;

dotpanel::include_ui!(mod timer, "timer.ron");

bind_interrupts!(struct Interrupts {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

const FLASH_BYTES: usize = 2048 * 1024;
/// `memory.x` keeps the program out of it.
const SETTINGS: Range<u32> = FLASH_BYTES as u32 - 16 * 1024..FLASH_BYTES as u32;

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let chip = embassy_rp::init(Default::default());
    let (a, b) = (Input::new(chip.PIN_10, Pull::Up), Input::new(chip.PIN_11, Pull::Up));
    spawner.spawn(knob::turns(a, b).unwrap());
    spawner.spawn(knob::pushes(Input::new(chip.PIN_12, Pull::Up)).unwrap());
    let mut signal = Output::new(chip.PIN_25, Level::Low);

    let bus =
        i2c::I2c::new_async(chip.I2C0, chip.PIN_5, chip.PIN_4, Interrupts, Default::default());
    let mut lcd = Lcd::new(Hd44780::pcf8574(bus, 0x27), Delay);
    let mut ui = timer::Ui::new();

    let flash = Flash::<_, Async, FLASH_BYTES>::new(chip.FLASH, chip.DMA_CH0, Interrupts);
    let mut settings = Settings::new(NorFlash::new_async(flash, SETTINGS));
    // What cannot be loaded has its default.
    let _ = settings.load_async(&mut ui).await;

    let mut ends_at: Option<Instant> = None;
    loop {
        let instant = Instant::now();
        let now = millis(instant);
        if ends_at.take_if(|end| *end <= instant).is_some() {
            signal.set_level(ui.vars().signal().into());
        }
        let left_ms = ends_at.map(|end| (end - instant).as_millis() as u32);
        ui.vars_mut().set_running(left_ms.is_some());
        ui.vars_mut().set_left(left_ms.unwrap_or(0).div_ceil(1000) as i32);
        ui.tick(now);
        // An event changes what there is to show, so it makes the loop go round again.
        if let Some(event) = ui.next_event() {
            let time = Duration::from_secs(60 * ui.vars().minutes() as u64);
            match event {
                timer::Event::Start => ends_at = Some(instant + time),
                timer::Event::Stop => ends_at = None,
                _ => {}
            }
            continue;
        }
        // Both try again by themselves after an error, and their `due_in` says when.
        let _ = lcd.update_async(&ui, now).await;
        let _ = settings.update_async(&ui, now).await;

        let next_second = left_ms.map(|ms| ms % 1000 + 1);
        let due = [ui.due_in(now), lcd.due_in(now), settings.due_in(&ui, now), next_second];
        let wake = match due.into_iter().flatten().min() {
            Some(ms) => instant + Duration::from_millis(ms.into()),
            None => Instant::MAX,
        };
        if let Ok(input) = with_deadline(wake, knob::INPUTS.receive()).await {
            signal.set_low();
            ui.input(input, millis(Instant::now()));
        }
    }
}

/// The panel's clock, which may wrap.
fn millis(instant: Instant) -> u32 {
    instant.as_millis() as u32
}
