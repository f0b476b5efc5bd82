//! Standard output, or a file that changes only if the command succeeds.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::shown;
use crate::failure::Failure;

pub struct Destination {
    writer: BufWriter<Box<dyn Write>>,
    /// The file being written, and the one that it will replace.
    swap: Option<(TempPath, PathBuf)>,
}

impl Destination {
    /// The file at `path`, or standard output if there is none or it is `-`.
    pub fn open(path: Option<&Path>) -> Result<Destination, Failure> {
        match path.filter(|path| path.as_os_str() != "-") {
            Some(path) => Destination::file(path).map_err(|error| cannot_write(path, &error)),
            None => Ok(Destination { writer: BufWriter::new(Box::new(io::stdout())), swap: None }),
        }
    }

    /// As [`Destination::open`], for a name that the user gave: a slip must not cost them one of
    /// the `inputs`, or any other panel, steps or translation.
    pub fn sparing(path: Option<&Path>, inputs: &[&Path]) -> Result<Destination, Failure> {
        let real = |path: &Path| fs::canonicalize(path).ok().filter(|real| real.is_file());
        if let Some(path) = path.filter(|path| path.as_os_str() != "-")
            && let Some(file) = real(path)
            && (has_extension(&file, &["ron", "steps", "po"])
                || inputs.iter().any(|input| real(input).as_ref() == Some(&file)))
        {
            let message = format!("the output would replace the source file {}", shown(path));
            return Err(Failure::Usage(format!("{message}\nhelp: give the output another name")));
        }
        Destination::open(path)
    }

    fn file(path: &Path) -> io::Result<Destination> {
        let existing = fs::metadata(path).ok();
        // A device or a pipe cannot be replaced, and a folder gives the right error.
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            let writer: Box<dyn Write> = Box::new(File::create(path)?);
            return Ok(Destination { writer: BufWriter::new(writer), swap: None });
        }
        // Through a link, it is the file that is meant.
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = path.parent().unwrap_or(Path::new("."));
        // Unlike a plain temporary file, this one gets the permissions of any new file.
        let (file, temporary) =
            tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?.into_parts();
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        Ok(Destination { writer: BufWriter::new(Box::new(file)), swap: Some((temporary, path)) })
    }

    /// Puts what was written in its place.
    pub fn finish(mut self) -> Result<(), Failure> {
        self.writer.flush()?;
        drop(self.writer);
        match self.swap {
            Some((temporary, path)) => {
                temporary.persist(&path).map_err(|failed| cannot_write(&path, &failed.error))
            }
            None => Ok(()),
        }
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// If this fails, so does opening the file, with the better message.
pub fn make_folder_for(path: &Path) {
    if let Some(folder) = path.parent() {
        let _ = fs::create_dir_all(folder);
    }
}

/// Whether the name ends in one of `extensions`, in any letter case.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    // The error's own text would name the temporary file.
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
        kind => kind.to_string(),
    };
    let help = "name a file in a folder that exists and can be written";
    Failure::Usage(format!("cannot write {}: {cause}\nhelp: {help}", shown(path)))
}
