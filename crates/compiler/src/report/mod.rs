//! Source files, and what is reported about them.

mod controls;
mod diagnostic;
mod excerpt;
mod files;
mod mention;
mod offsets;
mod read;
mod reporter;
mod source;
mod suggest;

pub use controls::{escape_controls, escape_controls_by_line, is_control};
pub use diagnostic::{Diagnostic, Problem, Severity};
pub(crate) use files::Files;
pub use mention::{Mention, Mentions, NameKind, Named, Role, Spelling};
pub use offsets::Offsets;
pub(crate) use read::{Folder, utf16_problem};
pub use read::{ReadError, ReadText};
pub(crate) use reporter::{Report, Reporter};
pub use source::{Source, Span, compose};
pub(crate) use suggest::{closest, listing};
pub use suggest::{count, unknown_name};
