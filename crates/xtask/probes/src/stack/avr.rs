//! The harness around simavr paints the stack and finds the peak. It watches three spare registers.

/// Fewer than under QEMU, since simavr is slower.
pub const ROUNDS: u32 = 5_000;

const GPIOR0: *mut u8 = 0x3E as _;
const GPIOR1: *mut u8 = 0x4A as _;
const GPIOR2: *mut u8 = 0x4B as _;

#[inline(always)]
pub fn finish(counted: usize) -> ! {
    let [low, high] = counted.to_le_bytes();
    loop {
        // SAFETY: these registers do nothing but hold a byte.
        unsafe {
            GPIOR1.write_volatile(low);
            GPIOR2.write_volatile(high);
            GPIOR0.write_volatile(1);
        }
    }
}
