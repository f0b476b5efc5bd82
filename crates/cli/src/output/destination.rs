//! Standard output, or a file that changes only if the command succeeds.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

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

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    let cure = "name a file in a folder that exists and can be written";
    Failure::Usage(format!("cannot write {}: {}\nhelp: {cure}", path.display(), error.kind()))
}
