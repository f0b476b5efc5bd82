//! The conformance suite on every module and bus, and what only one module can do.

mod bridges;
mod controllers;
mod outside;
mod page;
mod pairs;
mod pixels;
mod released_paths;
