//! The `Cargo.toml` of a Rust project.

use std::path::PathBuf;

use dotpanel_compiler::escape_controls;
use serde_json::json;

/// Names that Cargo refuses for a program, or that the project depends on.
const TAKEN: &[&str] = &[
    "build",
    "deps",
    "examples",
    "incremental",
    "dotpanel",
    "dotpanel-emulator",
    "dotpanel-testing",
];

/// Where a Rust project takes dotpanel from.
pub enum Dependency {
    /// This version, from the registry.
    Registry,
    /// The root of a checkout.
    Checkout(PathBuf),
    /// A git repository.
    Git {
        /// Its address.
        url: String,
        /// A commit or a tag.
        rev: Option<String>,
    },
}

pub fn manifest(folder: &str, dependency: &Dependency) -> Result<String, String> {
    Ok(format!(
        include_str!("../files/rust/manifest.toml.in"),
        name = package_name(folder),
        dotpanel = dependency.on("dotpanel")?,
        emulator = dependency.on("emulator")?,
        testing = dependency.on("testing")?,
    ))
}

/// The nearest to the name of `folder` that Cargo takes.
fn package_name(folder: &str) -> String {
    let name = folder.to_lowercase();
    let words = name.split(|it: char| !it.is_ascii_alphanumeric() && it != '_');
    let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    let fit = name.starts_with(char::is_alphabetic) && !TAKEN.contains(&&*name.replace('_', "-"));
    if fit { name } else { format!("panel-{name}").trim_end_matches('-').to_owned() }
}

impl Dependency {
    /// The manifest's value for the crate in `folder` of the checkout. JSON's strings are TOML's too.
    fn on(&self, folder: &str) -> Result<String, String> {
        Ok(match self {
            Dependency::Git { url, rev: Some(rev) } => {
                format!("{{ git = {}, rev = {} }}", json!(url), json!(rev))
            }
            Dependency::Git { url, rev: None } => format!("{{ git = {} }}", json!(url)),
            Dependency::Checkout(checkout) => {
                let path = checkout.join("crates").join(folder);
                let path = path.to_str().ok_or_else(|| {
                    let path = escape_controls(&path.to_string_lossy());
                    format!("Cargo cannot name {path}: it is not UTF-8")
                })?;
                format!("{{ path = {} }}", json!(path))
            }
            Dependency::Registry => json!(env!("CARGO_PKG_VERSION")).to_string(),
        })
    }
}
