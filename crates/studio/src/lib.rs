//! The WebAssembly module behind the studio. `web/src/engine/protocol.ts` has its calls.
//!
//! It imports nothing. The page writes a request in UTF-8 to the address that `request(length)`
//! gives, calls `call()` for the length of the answer, and reads that at `answer()`.

mod calls;
mod display;
mod download;
mod editor;
#[cfg(target_family = "wasm")]
mod exports;
mod panel;
mod project;
mod running;
mod state;
mod test;
mod translations;

pub use calls::Studio;
