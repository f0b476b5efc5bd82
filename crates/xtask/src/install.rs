//! Uses dotpanel as someone without the checkout would: from its packages, and from a git URL.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::json;

use crate::shell::{cargo, in_repository, output};

const VERSION: &str = "0.1.0";

const FIRMWARE: &str = r#"#![no_std]
dotpanel::include_ui!(pub mod panel, "ui/my panel é.ron");
pub fn show(ui: &mut panel::Ui) {
    ui.vars_mut().set_temp(1);
}
"#;

pub fn check() -> Result<()> {
    // The same folder each time, so that a second run builds little.
    let outside = std::env::temp_dir().join("dotpanel-install-check");
    for folder in ["packages", "git"] {
        drop(fs::remove_dir_all(outside.join(folder)));
        fs::create_dir_all(outside.join(folder))?;
    }
    from_packages(&outside.join("packages"))?;
    println!("the packages work outside the checkout");
    from_git(&outside.join("git"))?;
    println!("the last commit works from a git URL");
    Ok(())
}

fn from_packages(folder: &Path) -> Result<()> {
    output(cargo("").args(["package", "--workspace", "--allow-dirty", "--no-verify"]))?;
    // Until they are on a registry, the unpacked packages stand in for it.
    let mut patches = String::from("[patch.crates-io]\n");
    for entry in fs::read_dir(in_repository("target/package"))? {
        let file = entry?.file_name().to_string_lossy().into_owned();
        let Some(name) = file.strip_suffix(&format!("-{VERSION}.crate")) else { continue };
        let archive = in_repository("target/package").join(&file);
        output(Command::new("tar").arg("-xzf").arg(archive).arg("-C").arg(folder))?;
        let unpacked = folder.join(format!("{name}-{VERSION}"));
        patches += &format!("{name} = {{ path = {} }}\n", json!(unpacked));
    }
    fs::create_dir(folder.join(".cargo"))?;
    fs::write(folder.join(".cargo/config.toml"), patches)?;
    install(folder, &["--path", &format!("dotpanel-cli-{VERSION}")])?;
    firmware(folder, &json!(VERSION).to_string())?;
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.to_string_lossy().ends_with(VERSION) || path.ends_with(".cargo") {
            fs::remove_dir_all(path)?;
        }
    }
    export(folder)
}

fn from_git(folder: &Path) -> Result<()> {
    let clone = folder.join("dotpanel.git");
    output(Command::new("git").args(["clone", "--bare"]).arg(in_repository("")).arg(&clone))?;
    let url = format!("file://{}", clone.display());
    install(folder, &["--locked", "--git", &url, "dotpanel-cli"])?;
    firmware(folder, &format!("{{ git = {} }}", json!(url)))?;
    output(dotpanel(folder).args(["new", "kettle", "--git", &url]))?;
    output(cargo_in(folder, "kettle").arg("test"))?;
    fs::remove_dir_all(clone)?;
    export(folder)
}

/// Exports a panel with an empty cache, once the folder that the command came from is gone.
fn export(folder: &Path) -> Result<()> {
    fs::copy(in_repository("ui/oven.ron"), folder.join("oven.ron"))?;
    let mut command = dotpanel(folder);
    command.env("DOTPANEL_CACHE", folder.join("cache"));
    output(command.args("export oven.ron --for c --target cortex-m0 -o exported".split(' ')))?;
    let library = fs::read(folder.join("exported/liboven.a"))?;
    let has_panel = String::from_utf8_lossy(&library).contains("oven_set_temp");
    ensure!(has_panel, "the installed command exported a library without the panel");
    Ok(())
}

fn cargo_in(folder: &Path, within: &str) -> Command {
    let mut command = Command::new("cargo");
    command
        .current_dir(folder.join(within))
        .env("CARGO_TARGET_DIR", folder.with_file_name("target"));
    command
}

fn dotpanel(folder: &Path) -> Command {
    let mut command = Command::new(folder.join("bin/dotpanel"));
    command.current_dir(folder);
    command
}

fn install(folder: &Path, source: &[&str]) -> Result<()> {
    output(cargo_in(folder, "").args(["install", "--debug", "--root"]).arg(folder).args(source))?;
    let picture = output(dotpanel(folder).arg("render").arg(in_repository("ui/oven.ron")))?;
    ensure!(picture.contains("Crème brûlée"), "the installed command printed\n{picture}");
    Ok(())
}

/// Builds a new crate for a Cortex-M0, and then again with a fault in its panel alone.
fn firmware(folder: &Path, dependency: &str) -> Result<()> {
    let write = |path: &str, text: &str| {
        let path = folder.join("firmware").join(path);
        fs::create_dir_all(path.parent().unwrap_or(folder)).and_then(|()| fs::write(path, text))
    };
    let package = "[package]\nname = \"firmware\"\nedition = \"2021\"";
    write("Cargo.toml", &format!("{package}\n[dependencies]\ndotpanel = {dependency}\n"))?;
    write("src/lib.rs", FIRMWARE)?;
    let panel = fs::read_to_string(in_repository("ui/oven.ron"))?;
    write("ui/my panel é.ron", &panel)?;
    let build =
        || output(cargo_in(folder, "firmware").args(["build", "--target", "thumbv6m-none-eabi"]));
    build()?;
    write("ui/my panel é.ron", &panel.replace("Bar(", "Baar("))?;
    let said = build().err().context("editing the panel did not rebuild the crate")?.to_string();
    ensure!(
        said.contains("my panel é.ron:28:"),
        "the error does not point into the panel:\n{said}"
    );
    Ok(())
}
