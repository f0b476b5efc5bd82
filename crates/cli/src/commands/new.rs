//! `dotpanel new`

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use dotpanel_starter::{self as starter, Dependency, Entry};

use crate::failure::{Failure, tell};
use crate::output::shown;

#[derive(Args)]
pub struct New {
    /// The folder to make. It may exist, if it has none of the project's files
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// What the firmware is written for
    #[arg(long = "for", value_name = "KIND", value_enum, default_value_t, ignore_case = true)]
    kind: Kind,
    /// Depend on this checkout of dotpanel [default: the one that this command was built from, else the registry]
    #[arg(long, value_name = "CHECKOUT", conflicts_with = "git")]
    path: Option<PathBuf>,
    /// Depend on this git repository of dotpanel
    #[arg(long, value_name = "URL")]
    git: Option<String>,
    /// The commit or tag in that repository
    #[arg(long, requires = "git")]
    rev: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Kind {
    /// A crate with a host program
    #[default]
    Rust,
    /// A CMake project with a host program
    C,
    /// A sketch for an Uno
    Arduino,
}

impl New {
    pub fn run(self) -> Result<(), Failure> {
        if self.kind != Kind::Rust && (self.path.is_some() || self.git.is_some()) {
            let message = "only a Rust project depends on dotpanel's crates";
            return Err(Failure::Usage(format!("{message}\nhelp: leave out `--path` and `--git`")));
        }
        let (kind, next) = match self.kind {
            Kind::Rust => (starter::Kind::Rust(self.dependency()?), "cargo run\n  cargo test"),
            Kind::C => (
                starter::Kind::C,
                "dotpanel export ui/panel.ron --for c --target host -o panel\n  \
                 cmake -B build && cmake --build build && build/firmware",
            ),
            Kind::Arduino => (
                starter::Kind::Arduino,
                "dotpanel export ui/panel.ron --for arduino --target atmega328p -o lib/PanelUi",
            ),
        };
        self.create(&starter::kettle(&kind, &self.folder_name()).map_err(Failure::Usage)?)?;
        if matches!(kind, starter::Kind::Rust(Dependency::Registry)) {
            tell("note: the project takes dotpanel from the registry; see `--path` and `--git`\n");
        }
        Ok(write!(
            io::stdout(),
            "Made a project in {}. In that folder, try:\n  \
             dotpanel sim ui/panel.ron\n  dotpanel test\n  {next}\n",
            shown(&self.folder)
        )?)
    }

    /// Makes all of `files`, or none.
    fn create(&self, files: &[Entry]) -> Result<(), Failure> {
        let paths = files.iter().map(|(name, _)| self.folder.join(name));
        if let Some(path) = paths.clone().find(|path| path.symlink_metadata().is_ok()) {
            return Err(Failure::Usage(format!(
                "{} exists, so nothing was written\nhelp: name a new or empty folder",
                shown(path)
            )));
        }
        let mut made = Vec::new();
        for (path, (_, text)) in paths.zip(files) {
            let written = fs::create_dir_all(path.parent().unwrap_or(&self.folder))
                .and_then(|()| File::create_new(&path))
                .inspect(|_| made.push(path.clone()))
                .and_then(|mut file| file.write_all(text.as_bytes()));
            if let Err(error) = written {
                made.iter().for_each(|path| drop(fs::remove_file(path)));
                return Err(Failure::Usage(format!("cannot write {}: {error}", shown(path))));
            }
        }
        Ok(())
    }

    fn folder_name(&self) -> String {
        let folder = fs::canonicalize(&self.folder).unwrap_or(self.folder.clone());
        folder.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    fn dependency(&self) -> Result<Dependency, Failure> {
        Ok(match (self.git.clone(), self.checkout()?) {
            (Some(url), _) => Dependency::Git { url, rev: self.rev.clone() },
            (None, Some(checkout)) => Dependency::Checkout(checkout),
            (None, None) => Dependency::Registry,
        })
    }

    fn checkout(&self) -> Result<Option<PathBuf>, Failure> {
        let found = |root: &Path| {
            let is_one = root.join("crates/dotpanel/Cargo.toml").is_file();
            fs::canonicalize(root).ok().filter(|_| is_one)
        };
        let Some(path) = &self.path else {
            return Ok(found(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")));
        };
        found(path).map(Some).ok_or_else(|| {
            Failure::Usage(format!(
                "{} is not a checkout of dotpanel\nhelp: name the folder that holds `crates/dotpanel`",
                shown(path)
            ))
        })
    }
}
