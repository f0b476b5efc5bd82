//! The oven on an STM32F411 "Black Pill", with a display on a UART. It is built, but has not run on a
//! board.
//!
//! | Pin | |
//! |---|---|
//! | PA9 | RX of a 16x2 SparkFun SerLCD, at its factory rate of 9600 baud |
//! | PB12, PB13, PB14 | A, B and the push button of a knob, whose common pins go to ground |
//! | PC13 | The board's LED, which stands in for the heater |
#![no_std]
#![no_main]

use dotpanel::drivers::{SerLcd, bus::Io06};
use dotpanel::input::{Detent, Knob};
use dotpanel::{Budget, Lcd};
use fugit::TimerDurationU32;
use panic_halt as _;
use stm32f4xx_hal::{pac, prelude::*, rcc};

dotpanel::include_ui!(mod oven, "../../ui/oven.ron");

/// One command for each update. A byte takes a millisecond at this rate, so a knob that is turned
/// fast needs an interrupt, or a higher rate stored in the display.
const BUDGET: Budget = Budget::micros(0).without_sleep();

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = pac::Peripherals::take().unwrap();
    let mut clocks = chip.RCC.freeze(rcc::Config::hsi().sysclk(48.MHz()));
    let (a, b) = (chip.GPIOA.split(&mut clocks), chip.GPIOB.split(&mut clocks));
    let mut heater = chip.GPIOC.split(&mut clocks).pc13.into_push_pull_output();
    heater.set_high();
    // 32 bits of half milliseconds, since the prescaler cannot reach 1 kHz.
    let mut clock = chip.TIM2.counter::<2000>(&mut clocks);
    clock.start(TimerDurationU32::from_ticks(u32::MAX)).unwrap();

    // This HAL has embedded-io 0.6, which `Io06` adapts.
    let tx = chip.USART1.tx(a.pa9, 9600.bps(), &mut clocks).unwrap();
    let mut lcd = Lcd::new(SerLcd::uart(Io06(tx)), chip.TIM5.delay_us(&mut clocks));
    let mut knob = Knob::new(
        b.pb12.into_pull_up_input(),
        b.pb13.into_pull_up_input(),
        b.pb14.into_pull_up_input(),
        Detent::Full,
    );
    let mut ui = oven::Ui::new();
    let (mut now, mut counted) = (0u32, 0u32);
    loop {
        let elapsed = clock.now().ticks().wrapping_sub(counted) / 2;
        (now, counted) = (now.wrapping_add(elapsed), counted.wrapping_add(2 * elapsed));
        if let Some(input) = knob.poll(now) {
            ui.input(input, now);
        }
        ui.tick(now);
        while let Some(event) = ui.next_event() {
            // The LED is lit while its pin is low.
            match event {
                oven::Event::Start => heater.set_low(),
                oven::Event::Stop => heater.set_high(),
                _ => {}
            }
        }
        // After an error, a later update resets the display and writes everything.
        let _ = lcd.update_within(&ui, now, BUDGET);
    }
}
