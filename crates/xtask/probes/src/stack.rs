//! Drives a probe with random input, and then finds how deep the stack has been.

use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::Relaxed;

const ROUNDS: u32 = 50_000;
const ROUND_MS: u32 = 70;

static ROUND: AtomicU32 = AtomicU32::new(0);
static SEED: AtomicU32 = AtomicU32::new(1);

static COUNTED: AtomicU32 = AtomicU32::new(0);

/// Takes `bytes`, which count as static RAM, off the peak.
pub fn leave_out(bytes: usize) {
    COUNTED.store(bytes as u32, Relaxed);
}

/// A value from 0 to 255.
pub fn noise() -> u32 {
    let seed = SEED.load(Relaxed).wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
    SEED.store(seed, Relaxed);
    seed >> 24
}

pub fn millis() -> u32 {
    let round = ROUND.load(Relaxed) + 1;
    ROUND.store(round, Relaxed);
    if round == ROUNDS {
        finish(peak() - COUNTED.load(Relaxed) as usize);
    }
    round * ROUND_MS
}

/// The runtime has painted all free RAM before `main`.
fn peak() -> usize {
    unsafe extern "C" {
        static _stack_start: u32;
    }
    let mut word = cortex_m_rt::heap_start();
    // SAFETY: the words from there up to the stack's top are RAM, and the stack ends the search.
    while unsafe { word.read_volatile() } == cortex_m_rt::STACK_PAINT_VALUE {
        word = word.wrapping_add(1);
    }
    (&raw const _stack_start).addr() - word.addr()
}

#[inline(never)]
fn finish(peak: usize) -> ! {
    semihosting::println!("{peak}");
    semihosting::process::exit(0)
}
