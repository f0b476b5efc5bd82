//! Text for a terminal.

use std::io::{self, Write};
use std::path::Path;

use dotpanel_compiler::{escape_controls, escape_controls_by_line};

/// `path` for a message. Its line breaks must be escaped here, before they pass for the message's.
pub fn shown(path: impl AsRef<Path>) -> String {
    escape_controls(&path.as_ref().to_string_lossy())
}

/// Writes a `message` to standard output.
pub fn say(message: &str) -> io::Result<()> {
    io::stdout().write_all(escape_controls_by_line(message).as_bytes())
}
