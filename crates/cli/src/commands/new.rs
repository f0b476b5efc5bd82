//! `dotpanel new`

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use dotpanel_compiler::{Source, compile};
use dotpanel_simulator::{Interpreter, Player, Separator};
use dotpanel_testing::Snapshot;
use serde_json::json;

use crate::failure::{Failure, tell};
use crate::load;
use crate::output::shown;

const PANEL: &str = include_str!("../../starter/panel.ron");
const STEPS: &str = include_str!("../../starter/panel.steps");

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

/// The path of a file within the project, and its text.
type Entry = (String, String);

fn entry(path: &str, text: &str) -> Entry {
    (path.to_owned(), text.to_owned())
}

impl New {
    pub fn run(self) -> Result<(), Failure> {
        if self.kind != Kind::Rust && (self.path.is_some() || self.git.is_some()) {
            let message = "only a Rust project depends on dotpanel's crates";
            return Err(Failure::Usage(format!("{message}\nhelp: leave out `--path` and `--git`")));
        }
        let (mut files, next) = match self.kind {
            Kind::Rust => (self.for_rust()?, "cargo run\n  cargo test"),
            Kind::C => (
                for_c(),
                "dotpanel export ui/panel.ron --for c --target host -o panel\n  \
                 cmake -B build && cmake --build build && build/firmware",
            ),
            Kind::Arduino => (
                self.for_arduino(),
                "dotpanel export ui/panel.ron --for arduino --target atmega328p -o lib/PanelUi",
            ),
        };
        files.extend([
            entry("ui/panel.ron", PANEL),
            entry("ui/panel.steps", STEPS),
            entry("ui/panel.snapshot", &snapshot()?),
        ]);
        self.create(&files)?;
        if self.kind == Kind::Rust && self.git.is_none() && self.checkout()?.is_none() {
            tell("note: the project takes dotpanel from the registry; see `--path` and `--git`\n");
        }
        Ok(write!(
            io::stdout(),
            "Made a project in {}. In that folder, try:\n  \
             dotpanel sim ui/panel.ron\n  dotpanel test\n  {next}\n",
            shown(&self.folder)
        )?)
    }

    fn for_rust(&self) -> Result<Vec<Entry>, Failure> {
        let manifest = format!(
            include_str!("../../starter/rust/manifest.toml.in"),
            name = self.package_name(),
            dotpanel = self.dependency("dotpanel")?,
            emulator = self.dependency("emulator")?,
            testing = self.dependency("testing")?,
        );
        Ok(vec![
            entry("Cargo.toml", &manifest),
            entry(".gitignore", "/target\n"),
            entry("README.md", include_str!("../../starter/rust/README.md")),
            entry("src/main.rs", include_str!("../../starter/rust/main.rs")),
            entry("tests/panel.rs", include_str!("../../starter/rust/test.rs")),
        ])
    }

    fn for_arduino(&self) -> Vec<Entry> {
        vec![
            // The Arduino tools find a sketch by the name of its folder.
            entry(
                &format!("{}.ino", self.folder_name()),
                include_str!("../../starter/arduino/sketch.ino"),
            ),
            entry(".gitignore", "/.pio\n/build\n"),
            entry("README.md", include_str!("../../starter/arduino/README.md")),
            entry("platformio.ini", include_str!("../../starter/arduino/platformio.ini")),
        ]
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

    /// The nearest to that which Cargo takes.
    fn package_name(&self) -> String {
        let name = self.folder_name().to_lowercase();
        let words = name.split(|it: char| !it.is_ascii_alphanumeric() && it != '_');
        let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
        let fit =
            name.starts_with(char::is_alphabetic) && !TAKEN.contains(&&*name.replace('_', "-"));
        if fit { name } else { format!("panel-{name}").trim_end_matches('-').to_owned() }
    }

    /// The manifest's value for the crate in `folder` of the checkout. JSON's strings are TOML's too.
    fn dependency(&self, folder: &str) -> Result<String, Failure> {
        Ok(match (&self.git, &self.rev, self.checkout()?) {
            (Some(url), Some(rev), _) => {
                format!("{{ git = {}, rev = {} }}", json!(url), json!(rev))
            }
            (Some(url), None, _) => format!("{{ git = {} }}", json!(url)),
            (None, _, Some(checkout)) => {
                let path = checkout.join("crates").join(folder);
                let path = path.to_str().ok_or_else(|| {
                    Failure::Usage(format!("Cargo cannot name {}: it is not UTF-8", shown(&path)))
                })?;
                format!("{{ path = {} }}", json!(path))
            }
            (None, _, None) => json!(env!("CARGO_PKG_VERSION")).to_string(),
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

fn for_c() -> Vec<Entry> {
    vec![
        entry("CMakeLists.txt", include_str!("../../starter/c/CMakeLists.txt")),
        entry(".gitignore", "/build\n"),
        entry("README.md", include_str!("../../starter/c/README.md")),
        entry("src/main.c", include_str!("../../starter/c/main.c")),
        entry("src/board.h", include_str!("../../starter/c/board.h")),
        entry("src/board_host.c", include_str!("../../starter/c/board_host.c")),
    ]
}

/// The pictures of the starter's steps.
fn snapshot() -> Result<String, Failure> {
    let source = Source::new("panel.ron", PANEL);
    let outcome = compile(&source);
    load::report(&source, &outcome.diagnostics);
    let panel = outcome.panel.ok_or(Failure::Reported)?;
    let steps = load::steps(&Source::new("panel.steps", STEPS), Separator::Line, &panel)?;
    let played = Player::start(&panel, Interpreter::new(&panel), ()).play(&steps);
    Ok(Snapshot::of(&played.snaps).to_string())
}
