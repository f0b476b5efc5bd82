//! The WebAssembly module.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::shell::{cargo, in_repository, output};

const TARGET: &str = "wasm32-unknown-unknown";
/// As much as the command has on Linux. The default of 1 MiB leaves the deepest panels little to spare.
const STACK_BYTES: usize = 8 << 20;

/// Builds it, and returns its path.
pub fn build() -> Result<PathBuf> {
    let rustc = |what| output(Command::new("rustc").args(["--target", TARGET, "--print", what]));
    ensure!(
        Path::new(rustc("target-libdir")?.trim()).is_dir(),
        "the target {TARGET} is not installed\nhelp: run `rustup target add {TARGET}`"
    );
    let metadata =
        output(cargo("").args(["metadata", "--format-version=1", "--filter-platform", TARGET]))?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    // Messages of panics name their source files. Of two prefixes that fit, the later counts.
    let folders =
        [in_repository("").components().collect::<PathBuf>(), rustc("sysroot")?.trim().into()]
            .into_iter();
    let mut flags = Vec::from_iter(
        folders
            .chain(registries(&metadata))
            .map(|folder| format!("--remap-path-prefix={}=", folder.display())),
    );
    flags.push(format!("-Clink-arg=-zstack-size={STACK_BYTES}"));
    // As a library too, it would get no link-time optimisation.
    let status = cargo("")
        .args(["rustc", "--package", "dotpanel-studio", "--lib", "--crate-type", "cdylib"])
        .args(["--profile", "studio", "--target", TARGET])
        .env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"))
        .status()?;
    ensure!(status.success(), "the module does not build");
    let folder = metadata["target_directory"].as_str().context("cargo names no target folder")?;
    Ok(Path::new(folder).join(TARGET).join("studio/dotpanel_studio.wasm"))
}

/// The folders that hold the sources of other people's crates.
fn registries(metadata: &Value) -> std::collections::BTreeSet<PathBuf> {
    let packages = metadata["packages"].as_array().into_iter().flatten();
    let manifests = packages.filter(|it| !it["source"].is_null()).map(|it| &it["manifest_path"]);
    manifests
        .filter_map(|path| Some(Path::new(path.as_str()?).parent()?.parent()?.into()))
        .collect()
}
