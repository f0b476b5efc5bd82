//! Turns a panel's RON into the program that the runtime runs, or into a list of everything that is
//! wrong with it.
//!
//! Each module is a stage, and uses only those before it: `syntax`, `schema`, `expand`, `model`,
//! `resolve`, `passes`, `lower` and `backend`. `compile` runs them.
//!
//! This crate serves the macros, the command and `dotpanel-testing`. It is internal: its API may
//! change in any release.
//!
//! ```
//! use dotpanel_compiler::{Source, compile};
//!
//! let text = r#"Ui(size: (8, 1), screens: {"home": Screen(body: Label(text: "Hello"))})"#;
//! let panel = compile(&Source::new("hello.ron", text)).panel.unwrap();
//! assert!(panel.model.screen_names().eq(["home"]));
//! ```

mod backend;
mod compile;
mod expand;
mod gettext;
mod limits;
mod lower;
pub mod model;
mod panel;
mod passes;
mod report;
mod resolve;
pub mod schema;
mod size;
pub mod solver;
mod syntax;

/// A file as it is written, for editors.
pub mod tree {
    pub use crate::gettext::{PoEntry, po_entries, po_quote};
    pub use crate::syntax::expression::{FUNCTIONS, KEYWORDS};
    pub use crate::syntax::template::placeholder_names;
    pub use crate::syntax::{Call, Data, Name, Node, Partial, Quoted, parse_partial};
}

pub use backend::c;
pub use compile::{Extraction, Outcome, compile, compile_for, extract, model_of, needed_files};
pub use compile::{Places, Study, study};
pub use dotpanel_frame::Size;
pub use expand::is_part;
pub use gettext::PoFile;
pub use lower::{Bytes, Packed, Program, Settings, Symbol};
pub use panel::Panel;
pub use passes::font::Typography;
pub use passes::names::variant_name;
pub use passes::outline;
pub use report::{Diagnostic, Problem, ReadError, Severity, Source, Span};
pub use report::{Mention, Mentions, NameKind, Named, Offsets, ReadText, Role, Spelling};
pub use report::{
    compose, count, escape_controls, escape_controls_by_line, is_control, unknown_name,
};
pub use size::{Share, Sizes};
