//! The pages of the manual. Their Rust blocks are this crate's doctests.

include!(concat!(env!("OUT_DIR"), "/pages.rs"));
