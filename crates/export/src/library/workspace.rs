//! The folder in which Cargo builds: the device crates, as this program holds them, and the glue.
//! It is kept in the user's cache, so that a later export builds only the glue.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::{env, io};

use tempfile::TempDir;

use crate::{Result, shown};

include!(concat!(env!("OUT_DIR"), "/sources.rs"));

/// A variable that the glue names. When it changes, Cargo builds anew whatever the files' times say.
pub(super) const FINGERPRINT: &str = "DOTPANEL_GLUE";

/// Each device crate, with those of ours and of others that it needs here. Its own manifest would
/// also bring in the macros, and with them the whole compiler.
const CRATES: [(&str, &[&str], &[&str]); 8] = [
    ("blocking", &[], &[]),
    ("frame", &[], &[]),
    ("display", &["frame"], &[]),
    ("runtime", &["frame"], &["embedded-hal", "heapless", "ufmt"]),
    (
        "drivers",
        &["display", "frame"],
        &["embedded-hal", "embedded-hal-async", "embedded-io", "embedded-io-async"],
    ),
    ("store", &["blocking", "frame", "runtime"], &["embedded-storage", "embedded-storage-async"]),
    ("dotpanel", &["drivers", "frame", "runtime", "store"], &["ufmt"]),
    (
        "c",
        &["display", "dotpanel", "runtime"],
        &["embedded-hal", "embedded-io", "embedded-storage"],
    ),
];

pub(super) struct Workspace {
    folder: PathBuf,
    /// Keeps other exports out.
    _lock: File,
    /// The folder, if the cache cannot be written.
    _temporary: Option<TempDir>,
}

fn cache() -> Option<PathBuf> {
    let named = |name: &str| env::var_os(name).filter(|it| !it.is_empty()).map(PathBuf::from);
    let usual = || match env::consts::OS {
        "windows" => named("LOCALAPPDATA"),
        "macos" => Some(named("HOME")?.join("Library/Caches")),
        _ => named("XDG_CACHE_HOME").or_else(|| Some(named("HOME")?.join(".cache"))),
    };
    let folder = named("DOTPANEL_CACHE").or_else(|| Some(usual()?.join("dotpanel")))?;
    std::path::absolute(folder.join(concat!("export-", env!("CARGO_PKG_VERSION")))).ok()
}

fn lock(folder: &Path, progress: &mut dyn FnMut(&str)) -> io::Result<File> {
    fs::create_dir_all(folder)?;
    let file = File::create(folder.join("lock"))?;
    match file.try_lock() {
        Ok(()) => {}
        Err(TryLockError::WouldBlock) => {
            progress("waiting for another export");
            file.lock()?;
        }
        Err(TryLockError::Error(error)) => return Err(error),
    }
    Ok(file)
}

fn package(folder: &str) -> String {
    if folder == "dotpanel" { folder.to_owned() } else { format!("dotpanel-{folder}") }
}

fn manifest(folder: &str, ours: &[&str], others: &[&str]) -> String {
    let (name, version) = (package(folder), env!("CARGO_PKG_VERSION"));
    let kind = match folder {
        "blocking" => "[lib]\nproc-macro = true\n",
        "store" | "dotpanel" => {
            "[features]\ndefault = [\"eeprom\", \"nor-flash\"]\neeprom = []\nnor-flash = []\n"
        }
        _ => "",
    };
    let ours = ours.iter().map(|it| format!("{} = {{ path = \"../{it}\" }}\n", package(it)));
    let others = others.iter().map(|it| format!("{it}.workspace = true\n"));
    let dependencies = String::from_iter(ours.chain(others));
    format!(
        "[package]\nname = \"{name}\"\nversion = \"{version}\"\nedition = \"2024\"\n{kind}[lints]\nworkspace = true\n[dependencies]\n{dependencies}"
    )
}

impl Workspace {
    /// The folder with `glue` in it, which no other export uses until this is dropped.
    pub fn open(glue: &str, progress: &mut dyn FnMut(&str)) -> Result<Workspace> {
        let cannot_write = |folder: &Path, error: io::Error| {
            let help = "make room there, or name another folder in the variable DOTPANEL_CACHE";
            format!("cannot build in {}: {error}\nhelp: {help}", shown(folder))
        };
        let workspace =
            match cache().and_then(|folder| Some((lock(&folder, progress).ok()?, folder))) {
                Some((_lock, folder)) => Workspace { folder, _lock, _temporary: None },
                None => {
                    let made = TempDir::new().and_then(|it| Ok((lock(it.path(), progress)?, it)));
                    let (_lock, temporary) =
                        made.map_err(|error| cannot_write(&env::temp_dir(), error))?;
                    Workspace {
                        folder: temporary.path().to_owned(),
                        _lock,
                        _temporary: Some(temporary),
                    }
                }
            };
        workspace.fill(glue).map_err(|error| cannot_write(&workspace.folder, error))?;
        Ok(workspace)
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    fn fill(&self, glue: &str) -> io::Result<()> {
        for (name, text) in SOURCES {
            self.write(name, text)?;
        }
        for (folder, ours, others) in CRATES {
            self.write(&format!("{folder}/Cargo.toml"), &manifest(folder, ours, others))?;
        }
        let root = include_str!("../../templates/manifest.toml.in");
        self.write("Cargo.toml", &root.replace("RUST_VERSION", env!("CARGO_PKG_RUST_VERSION")))?;
        // Cargo keeps the versions that were tested, and drops the rest of the list.
        if self.write("tested.lock", LOCK)? || !self.folder.join("Cargo.lock").exists() {
            self.write("Cargo.lock", LOCK)?;
        }
        self.write("glue.rs", &format!("{glue}\nconst _: &str = env!(\"{FINGERPRINT}\");\n"))
            .map(drop)
    }

    /// Writes a file unless it is so already, which would have Cargo build anew. Returns whether it did.
    fn write(&self, name: &str, text: &str) -> io::Result<bool> {
        let path = self.folder.join(name);
        if fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
            return Ok(false);
        }
        fs::create_dir_all(path.parent().unwrap_or(&self.folder))?;
        fs::write(path, text).map(|()| true)
    }
}
