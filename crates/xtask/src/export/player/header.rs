//! The numbers that an exported header gives names to.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use heck::ToShoutySnakeCase;

pub struct Header(HashMap<String, u32>);

/// The header's name for the thing of this `kind` that the panel calls `name`.
pub fn constant(kind: &str, name: &str) -> String {
    format!("P_{kind}_{}", name.to_shouty_snake_case())
}

impl Header {
    /// That of the export `p` in `folder`.
    pub fn read(folder: &Path) -> Result<Header> {
        let number = |text: &str| match text.strip_prefix("0x") {
            Some(digits) => u32::from_str_radix(digits, 16).ok(),
            None => text.trim_end_matches([',', 'U', 'L']).parse().ok(),
        };
        let entry = |line: &str| match Vec::from_iter(line.split_whitespace())[..] {
            ["#define", name, value, ..] | [name, "=", value, ..] => {
                Some((name.to_owned(), number(value)?))
            }
            _ => None,
        };
        Ok(Header(fs::read_to_string(folder.join("p.h"))?.lines().filter_map(entry).collect()))
    }

    pub fn get(&self, name: &str) -> Option<u32> {
        self.0.get(name).copied()
    }

    /// The value of a [`constant`].
    pub fn of(&self, kind: &str, name: &str) -> Result<u32> {
        let name = constant(kind, name);
        self.get(&name).with_context(|| format!("the header has no {name}"))
    }
}
