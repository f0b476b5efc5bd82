//! The studio's calls, as the page makes them. The command's tests check what it hands to the command.

mod editing;
mod loading;
mod running;
mod sources;
mod support;
