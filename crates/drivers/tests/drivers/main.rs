//! The drivers, judged by the emulator.

mod scene;
mod start_up;
