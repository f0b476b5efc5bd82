//! The firmware without a UI, whose size is taken off the others.
#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use probes::board::{self, Bus, Delay};

probes::program!({
    loop {
        Delay.delay_ns(board::millis());
        if Bus.write(0x27, &[board::keys()]).is_err() {
            board::report(0);
        }
    }
});
