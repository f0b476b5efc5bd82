//! Builds the studio: the WebAssembly module, and the page around it.

mod module;
mod site;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::Args;

use crate::shell::{in_repository, output};

/// What a first visit may have to download.
const MOST_GZIPPED: usize = 1_500_000;

#[derive(Args)]
pub struct Studio {
    /// The folder for the site. Only the files of an earlier build are replaced there
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

impl Studio {
    pub fn run(self) -> Result<()> {
        for program in ["node", "npm"] {
            output(tool(program).arg("--version")).ok().with_context(|| {
                format!(
                    "cannot run {program}\n\
                     help: install Node.js with npm, like `sudo apt install nodejs npm`"
                )
            })?;
        }
        let built = tempfile::tempdir()?;
        build_page(&module::build()?, built.path())?;
        let files = site::read(built.path())?;
        ensure!(files.contains_key("index.html"), "`npm run build` made no index.html");
        let gzipped = site::gzipped(&files)?;
        ensure!(
            gzipped <= MOST_GZIPPED,
            "the site is {gzipped} bytes gzipped, which is more than {MOST_GZIPPED}"
        );
        site::install(&files, &self.output)?;
        println!("wrote {}: {gzipped} bytes gzipped", self.output.display());
        Ok(())
    }
}

fn tool(program: &str) -> Command {
    let is_script = cfg!(windows) && program == "npm";
    let mut command = Command::new(if is_script { "npm.cmd" } else { program });
    command.current_dir(in_repository("crates/studio/web"));
    command
}

fn build_page(module: &Path, folder: &Path) -> Result<()> {
    let changed = |path| fs::metadata(in_repository("crates/studio/web").join(path))?.modified();
    // npm writes this last, as it installs.
    let installed = changed("node_modules/.package-lock.json").ok();
    if installed.is_none() || installed < changed("package-lock.json").ok() {
        output(tool("npm").args(["ci", "--no-audit", "--no-fund"]))?;
    }
    let variables = [("DOTPANEL_WASM", module), ("DOTPANEL_OUT", folder)];
    output(tool("npm").args(["run", "build"]).envs(variables)).map(drop)
}
