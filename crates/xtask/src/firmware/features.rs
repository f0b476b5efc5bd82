//! The device crates for more chips, with no feature, each feature alone, and all of them.

use anyhow::{Context, Result};
use serde_json::Value;

use crate::shell::{cargo, in_repository, output};

const TARGETS: [&str; 2] = ["thumbv7em-none-eabihf", "riscv32imc-unknown-none-elf"];
const CRATES: [&str; 6] = [
    "dotpanel-frame",
    "dotpanel-runtime",
    "dotpanel-display",
    "dotpanel-drivers",
    "dotpanel-store",
    "dotpanel",
];

/// Gives the number of builds.
pub fn build() -> Result<usize> {
    let metadata = output(cargo("").args(["metadata", "--no-deps", "--format-version", "1"]))?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let packages = metadata["packages"].as_array().context("cargo listed no packages")?;
    let mut builds = 0;
    for name in CRATES {
        let package = packages.iter().find(|package| package["name"] == name);
        let features = package.and_then(|it| it["features"].as_object()).context(name)?;
        let mut sets: Vec<String> = features.keys().cloned().collect();
        if sets.len() > 1 {
            sets.push(sets.join(","));
        }
        sets.push(String::new());
        for set in &sets {
            let mut build = cargo("");
            build.env("CARGO_TARGET_DIR", in_repository("target/firmware"));
            build.args(["build", "--package", name, "--no-default-features", "--features", set]);
            output(build.args(TARGETS.iter().flat_map(|target| ["--target", target])))?;
            builds += TARGETS.len();
        }
    }
    Ok(builds)
}
