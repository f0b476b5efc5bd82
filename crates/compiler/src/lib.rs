//! Turns a panel's RON into a widget tree, or into a list of everything that is wrong with it.
//!
//! The text is parsed into spanned nodes, the nodes are read and checked, and the widgets are laid
//! out. Each runtime struct is then built twice in one step: in an arena, for tools that run the
//! panel, and as Rust tokens, for firmware. The two cannot drift apart.
//!
//! This crate serves the macros, the command and `dotpanel-testing`. It is internal: its API may
//! change in any release.
//!
//! ```
//! use dotpanel_compiler::{Arena, Source, compile};
//!
//! let text = r#"Ui(size: (8, 1), screens: {"home": Screen(body: Label(text: "Hello"))})"#;
//! let arena = Arena::new();
//! let outcome = compile(&Source::new("hello.ron", text), &arena);
//! assert_eq!(outcome.panel.unwrap().screens, ["home"]);
//! ```

mod actions;
mod atlas;
mod built;
mod compiler;
mod condition;
mod editors;
mod emit;
mod font;
mod keys;
mod layout;
mod limits;
mod lints;
mod number;
mod overflow;
mod panel;
mod passes;
mod proof;
mod repeat;
mod report;
mod screens;
mod settings;
mod stage;
mod syntax;
mod template;
mod theme;
mod translations;
mod variables;
mod widgets;

#[doc(hidden)]
pub use atlas::{Part, Role, Turner};
/// The memory that a compiled panel's tree lives in.
pub use bumpalo::Bump as Arena;
#[doc(hidden)]
pub use condition::Condition;
pub use dotpanel_frame::Size;
pub use panel::{Event, Panel};
pub use passes::{Outcome, compile, compile_for};
pub use report::{Diagnostic, Problem, ReadError, Severity, Source, Span};
#[doc(hidden)]
pub use report::{
    compose, count, escape_controls, escape_controls_by_line, is_control, unknown_name,
};
pub use translations::{Extraction, PoFile, extract};
#[doc(hidden)]
pub use variables::{Composite, Form, Kind, Number, Value, Variable};
