//! Source files, and what is reported about them.

mod controls;
mod diagnostic;
mod excerpt;
mod files;
mod read;
mod reporter;
mod source;
mod suggest;

pub use controls::{escape_controls, escape_controls_by_line, is_control};
pub use diagnostic::{Diagnostic, Problem, Severity};
pub(crate) use files::Files;
pub use read::ReadError;
pub(crate) use read::utf16_problem;
pub(crate) use reporter::{Report, Reporter};
pub use source::{Source, Span, compose};
pub(crate) use suggest::{closest, listing};
pub use suggest::{count, unknown_name};
