//! The conformance suite on every module and bus, and what only one module can do.

mod bridges;
mod commands;
mod controllers;
mod hosts;
mod lamps;
mod outside;
mod page;
mod pairs;
mod pixels;
mod probe;
mod released_paths;
mod symptoms;
mod vendors;
