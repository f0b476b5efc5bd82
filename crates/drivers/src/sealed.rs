//! Keeps other crates from implementing the traits that stand for a fixed set of types.

pub trait Sealed {}
