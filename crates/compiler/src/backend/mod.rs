//! What writes a compiled panel out in another language.

pub mod c;
mod rust;
