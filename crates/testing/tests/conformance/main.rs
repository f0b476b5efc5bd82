//! The conformance suite on every module and bus, and what only one module can do.

mod pairs;
