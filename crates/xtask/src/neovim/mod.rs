//! `cargo xtask neovim`: the language server under a real client, set up as the manual says.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::shell::{dotpanel, in_repository, output};

const PROJECT: [(&str, &str); 4] = [
    ("kettle.ron", include_str!("project/kettle.ron")),
    ("gauges.ron", include_str!("project/gauges.ron")),
    ("de.po", include_str!("project/de.po")),
    ("scene.ron", "Scene(entities: [oops"),
];

pub fn check() -> Result<()> {
    let manual = fs::read_to_string(in_repository("docs/editors.md"))?;
    let block = manual.split_once("```lua").and_then(|(_, rest)| rest.split_once("```"));
    let (configuration, _) = block.context("docs/editors.md has no Lua block")?;

    let home = tempfile::tempdir()?;
    let (project, settings) = (home.path().join("my café"), home.path().join("init.lua"));
    fs::write(&settings, configuration)?;
    fs::create_dir(&project)?;
    PROJECT.iter().try_for_each(|(name, text)| fs::write(project.join(name), text))?;

    let server = dotpanel()?;
    let folder = Path::new(server.get_program()).parent().map(Path::to_owned);
    let path = env::var_os("PATH").unwrap_or_default();
    let mut neovim = Command::new(env::var_os("NVIM_BIN").unwrap_or("nvim".into()));
    neovim.env("PATH", env::join_paths(folder.into_iter().chain(env::split_paths(&path)))?);
    for kind in ["CONFIG", "DATA", "STATE", "CACHE"] {
        neovim.env(format!("XDG_{kind}_HOME"), home.path());
    }
    neovim.current_dir(project).args(["--headless", "-n", "-u"]).arg(settings);
    neovim.arg("-l").arg(in_repository("crates/xtask/src/neovim/check.lua"));
    print!("{}", output(&mut neovim)?);
    Ok(())
}
