//! A test's errors, which are both printed and kept for the JUnit report.

use dotpanel_compiler::{Diagnostic, Source};

use crate::failure::tell;
use crate::load;

/// Prints `diagnostics`, and returns them without colours.
pub fn report(source: &Source, diagnostics: &[Diagnostic]) -> String {
    load::report(source, diagnostics);
    source.render(diagnostics, false)
}

/// Prints `message` as an error, and returns that.
pub fn complain(message: &str) -> String {
    let text = format!("error: {}\n", message.trim_start_matches("error: "));
    tell(&text);
    text
}
