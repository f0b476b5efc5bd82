//! The language server: a door from the Language Server Protocol to `dotpanel-analysis`.
//!
//! `transport` reads the messages, and `server` takes them in turn. `workspace` has the open files
//! and the panels that they belong to. Each of `features` answers from those.

mod client;
mod features;
mod file;
mod panel;
mod search;
mod server;
mod text;
mod transport;
mod uri;
mod workspace;

pub use server::serve;
