//! What the compiler proves of a panel, and what it warns of.

mod dead_ends;
mod glyphs;
mod random;
mod warnings;

use crate::support::diagnostics;

#[track_caller]
fn assert_clean(ron: &str) {
    assert_eq!(diagnostics(ron), "", "{ron}");
}

#[track_caller]
fn assert_says(ron: &str, parts: &[&str]) {
    let said = diagnostics(ron);
    assert!(parts.iter().all(|part| said.contains(part)), "{ron}\n{said}");
}
