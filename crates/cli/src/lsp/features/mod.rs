//! What the editor gets, each in the protocol's terms.

pub mod completion;
pub mod diagnostics;
pub mod hover;
mod markdown;
pub mod navigation;
pub mod outline;
pub mod rename;
mod uses;
