//! Puts the files of an export in their folder: all of them, or none.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use dotpanel_compiler::c::MARK;
use tempfile::TempPath;

use crate::library::{is_exported, is_from};
use crate::package::{Body, File};
use crate::{Result, Target, shown};

/// What is in the place of a file.
#[derive(PartialEq)]
enum Found {
    Nothing,
    Exported(Vec<u8>),
    Foreign,
}

fn found(path: &Path) -> Found {
    let has_mark =
        |bytes: &[u8]| String::from_utf8_lossy(&bytes[..bytes.len().min(1000)]).contains(MARK);
    match fs::metadata(path).map(|it| it.is_file().then(|| fs::read(path))) {
        Err(_) if !path.is_symlink() => Found::Nothing,
        Ok(Some(Ok(bytes))) if has_mark(&bytes) || is_exported(&bytes) => Found::Exported(bytes),
        _ => Found::Foreign,
    }
}

/// Fails if `files` would replace any in `folder` that no export has made.
pub fn check_folder(folder: &Path, files: &[File]) -> Result<()> {
    if let Some(path) = folder.ancestors().find(|it| it.exists()).filter(|it| !it.is_dir()) {
        return Err(format!("{} is not a folder\nhelp: name a folder after `-o`", shown(path)));
    }
    let needed = files.iter().filter(|file| matches!(file.body, Body::Text(_) | Body::Library(_)));
    match needed.map(|file| folder.join(&file.path)).find(|path| found(path) == Found::Foreign) {
        Some(path) => Err(format!(
            "{} was not made by an export, so nothing was written\nhelp: move it, or name another folder",
            shown(&path)
        )),
        None => Ok(()),
    }
}

/// A file that is to be replaced or removed.
struct Swap {
    path: PathBuf,
    new: Option<TempPath>,
    old: Option<Vec<u8>>,
}

/// `bytes` in a file beside `path`, which goes away unless it is given a name.
fn stage(path: &Path, bytes: &[u8]) -> io::Result<TempPath> {
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // Unlike a plain temporary file, this one gets the permissions of any new file.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file.into_temp_path())
}

fn put(path: &Path, new: Option<TempPath>) -> io::Result<()> {
    match new {
        Some(new) => new.persist(path).map_err(|failed| failed.error),
        None => fs::remove_file(path),
    }
}

/// Writes `files` to `folder`, with the `libraries` of their targets. A file that is so already keeps
/// its time. It returns the outdated libraries that it removed.
pub fn publish(
    folder: &Path,
    files: &[File],
    libraries: &[(&Target, Vec<u8>)],
) -> Result<Vec<PathBuf>> {
    check_folder(folder, files)?;
    let cannot_write = |path: &Path, error: io::Error| {
        let help = "name a folder that can be written; the last export is as it was";
        format!("cannot write {}: {}\nhelp: {help}", shown(path), error.kind())
    };
    let mut swaps = Vec::new();
    for file in files {
        let path = folder.join(&file.path);
        let old = match found(&path) {
            Found::Foreign => continue,
            Found::Nothing => None,
            Found::Exported(bytes) => Some(bytes),
        };
        let new = match &file.body {
            Body::Text(text) | Body::Optional(text) => Some(text.as_bytes()),
            Body::Library(target) => {
                libraries.iter().find(|it| it.0 == *target).map(|it| &it.1[..])
            }
            Body::Spare(fingerprint) => old.as_deref().filter(|old| is_from(old, fingerprint)),
        };
        if new != old.as_deref() {
            let new = new.map(|bytes| stage(&path, bytes)).transpose();
            swaps.push(Swap { new: new.map_err(|error| cannot_write(&path, error))?, old, path });
        }
    }
    let removed =
        swaps.iter().filter(|swap| swap.new.is_none()).map(|swap| swap.path.clone()).collect();
    for index in 0..swaps.len() {
        let swap = &mut swaps[index];
        if let Err(error) = put(&swap.path, swap.new.take()) {
            for Swap { path, old, .. } in &swaps[..index] {
                let old = old.as_ref().map(|bytes| stage(path, bytes)).transpose();
                drop(old.and_then(|old| put(path, old)));
            }
            return Err(cannot_write(&swaps[index].path, error));
        }
    }
    Ok(removed)
}
