//! The analysis, as an editor uses it.

mod completion;
mod findings;
mod icons;
mod mutations;
mod names;
mod project;
mod rename;
mod rename_examples;
