//! Saved settings, on simulated memories.

mod asynchronous;
mod chip;
mod damage;
mod images;
mod panels;
mod power;
mod records;
mod saving;
mod upgrades;

/// Makes a test of each generic function for each kind of memory.
macro_rules! on_every_memory {
    ($($test:ident),* $(,)?) => {
        $(mod $test {
            #[test]
            fn eeprom() {
                super::$test::<crate::chip::Bytes>();
            }

            #[test]
            fn flash() {
                super::$test::<crate::chip::Pages<4>>();
            }
        })*
    };
}
use on_every_memory;
