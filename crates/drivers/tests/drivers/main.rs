//! The drivers, checked on the emulator.

mod appearance;
mod asynchronous;
mod budget;
mod bus_time;
mod errors;
mod random_frames;
mod repair;
mod scene;
mod start_up;
