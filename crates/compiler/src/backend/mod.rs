//! What writes a compiled panel out in another language.

mod rust;
