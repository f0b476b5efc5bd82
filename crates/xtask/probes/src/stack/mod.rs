//! Drives a probe with random input, and then finds how deep the stack has been.

#[cfg_attr(target_arch = "arm", path = "cortex_m.rs")]
#[cfg_attr(target_arch = "avr", path = "avr.rs")]
mod chip;

const ROUND_MS: u32 = 70;

// SAFETY of each use: there is one thread and no interrupt. An AVR has no atomics of this size.
static mut ROUND: u32 = 0;
static mut SEED: u32 = 1;
static mut COUNTED: usize = 0;

/// Takes `bytes`, which count as static RAM, off the peak.
pub fn leave_out(bytes: usize) {
    unsafe { COUNTED = bytes }
}

/// A value from 0 to 255.
pub fn noise() -> u32 {
    unsafe {
        SEED = SEED.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        SEED >> 24
    }
}

#[inline(never)]
pub fn millis() -> u32 {
    let round = unsafe { ROUND } + 1;
    unsafe { ROUND = round }
    if round == chip::ROUNDS {
        chip::finish(unsafe { COUNTED });
    }
    round * ROUND_MS
}
