//! The knob. Its tasks sleep until a pin changes, and so miss nothing while the display updates.

use dotpanel::input::{Detent, Quadrature};
use dotpanel::{Input, Key};
use embassy_futures::select::select;
use embassy_rp::gpio;
use embassy_sync::blocking_mutex::raw::ThreadModeRawMutex;
use embassy_sync::channel::Channel;
use embassy_time::Timer;

const DEBOUNCE_MS: u64 = 10;

pub static INPUTS: Channel<ThreadModeRawMutex, Input, 16> = Channel::new();

#[embassy_executor::task]
pub async fn turns(mut a: gpio::Input<'static>, mut b: gpio::Input<'static>) {
    let mut decoder = Quadrature::new(Detent::Full);
    loop {
        let levels = (a.is_high(), b.is_high());
        if let Some(turn) = decoder.update(levels.0, levels.1) {
            INPUTS.send(turn).await;
        }
        select(leaves(&mut a, levels.0), leaves(&mut b, levels.1)).await;
    }
}

#[embassy_executor::task]
pub async fn pushes(mut pin: gpio::Input<'static>) {
    let mut high = true;
    loop {
        leaves(&mut pin, high).await;
        Timer::after_millis(DEBOUNCE_MS).await;
        if pin.is_high() != high {
            high = !high;
            let input = if high { Input::Release(Key::Select) } else { Input::Press(Key::Select) };
            INPUTS.send(input).await;
        }
    }
}

/// Waits for the other level. An edge could have passed since the pin was read.
async fn leaves(pin: &mut gpio::Input<'_>, high: bool) {
    if high { pin.wait_for_low().await } else { pin.wait_for_high().await }
}
