//! Saved settings, on simulated memories.

mod chip;
mod images;
mod panels;
