//! The firmware finds the peak itself, and prints it through semihosting.

pub const ROUNDS: u32 = 50_000;

#[inline(always)]
pub fn finish(counted: usize) -> ! {
    print(peak() - counted)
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
fn print(peak: usize) -> ! {
    semihosting::println!("{peak}");
    semihosting::process::exit(0)
}
