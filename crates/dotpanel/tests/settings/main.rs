//! Saved settings, on simulated memories.

mod asynchronous;
mod chip;
mod damage;
mod density;
mod flash;
mod harsh;
mod images;
mod migration;
mod panels;
mod power;
mod records;
mod refusals;
mod saving;
mod sharing;
mod tables;
mod upgrades;

/// How many power cuts each seeded test makes.
fn cuts() -> usize {
    std::env::var("DOTPANEL_CUTS").map_or(500, |cuts| cuts.parse().expect("a whole number"))
}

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
