//! The files of the site, and their way into a folder that may hold others.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::{Component, Path};

use anyhow::{Context, Result, ensure};
use flate2::write::GzEncoder;
use flate2::{Compression, Crc};

/// Lists the files of the last build, each after its checksum.
const LIST: &str = ".dotpanel-studio";

/// The bytes of each file, by its path in the site.
pub type Files = BTreeMap<String, Vec<u8>>;

pub fn read(folder: &Path) -> Result<Files> {
    let mut files = Files::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.file_type()?.is_dir() {
            let within = read(&entry.path())?.into_iter();
            files.extend(within.map(|(path, bytes)| (format!("{name}/{path}"), bytes)));
        } else {
            files.insert(name, fs::read(entry.path())?);
        }
    }
    Ok(files)
}

/// The bytes that a server with gzip's usual level sends for all of them.
pub fn gzipped(files: &Files) -> Result<usize> {
    let each = files.values().map(|bytes| {
        let mut gzip = GzEncoder::new(Vec::new(), Compression::default());
        gzip.write_all(bytes)?;
        Ok(gzip.finish()?.len())
    });
    each.sum()
}

/// Puts `files` into `folder`, in place of those of the last build that are still as it left them.
pub fn install(files: &Files, folder: &Path) -> Result<()> {
    let list = fs::read_to_string(folder.join(LIST)).unwrap_or_default();
    let is_own = |&(sum, path): &(&str, &str)| {
        Path::new(path).components().all(|part| matches!(part, Component::Normal(_)))
            && fs::read(folder.join(path)).is_ok_and(|bytes| checksum(&bytes) == sum)
    };
    let own = list.lines().filter_map(|line| line.split_once(' ')).filter(is_own);
    let own = Vec::from_iter(own.map(|(_, path)| path));
    for (path, bytes) in files {
        let file = folder.join(path);
        // An equal file may be left from a build that was interrupted.
        let is_free =
            file.symlink_metadata().is_err() || fs::read(&file).is_ok_and(|it| it == *bytes);
        ensure!(
            is_free || own.contains(&&**path),
            "{} is not from an earlier build, or has been changed, so nothing was written\n\
             help: move it away, or name another folder",
            file.display()
        );
    }
    for path in own {
        fs::remove_file(folder.join(path))?;
    }
    let list: String =
        files.iter().map(|(path, it)| format!("{} {path}\n", checksum(it))).collect();
    let all = files.iter().map(|(path, bytes)| (&**path, &**bytes));
    for (path, bytes) in [(LIST, list.as_bytes())].into_iter().chain(all) {
        let file = folder.join(path);
        fs::create_dir_all(file.parent().unwrap_or(folder))
            .and_then(|()| fs::write(&file, bytes))
            .with_context(|| format!("cannot write {}", file.display()))?;
    }
    Ok(())
}

fn checksum(bytes: &[u8]) -> String {
    let mut crc = Crc::new();
    crc.update(bytes);
    format!("{:08x}", crc.sum())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn site(files: &[(&str, &str)]) -> Files {
        files.iter().map(|&(path, text)| (path.to_owned(), text.into())).collect()
    }

    #[test]
    fn a_build_replaces_the_last_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name| folder.path().join(name);
        fs::write(path("CNAME"), "mine").unwrap();
        install(&site(&[("index.html", "1"), ("assets/1.js", "1")]), folder.path()).unwrap();
        install(&site(&[("index.html", "2"), ("assets/2.js", "2")]), folder.path()).unwrap();
        let mut found = read(folder.path()).unwrap();
        found.remove(LIST);
        assert_eq!(found, site(&[("CNAME", "mine"), ("index.html", "2"), ("assets/2.js", "2")]));

        fs::write(path("index.html"), "edited").unwrap();
        let before = read(folder.path()).unwrap();
        for taken in ["index.html", "CNAME"] {
            let error = install(&site(&[(taken, "3")]), folder.path()).unwrap_err();
            assert!(error.to_string().contains(taken), "{error}");
            assert_eq!(read(folder.path()).unwrap(), before);
        }
    }
}
