//! `dotpanel extract`

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use dotpanel_compiler::extract;

use crate::failure::Failure;
use crate::load;
use crate::output::{Destination, make_folder_for, say, shown};

#[derive(Args)]
pub struct Extract {
    /// The panel's RON file
    file: PathBuf,
    /// Also write a POT file, which has every text and no translation
    #[arg(long, value_name = "OUT")]
    template: Option<PathBuf>,
}

impl Extract {
    pub fn run(self) -> Result<(), Failure> {
        let source = load::source(&self.file)?;
        let extraction = extract(&source);
        if !extraction.diagnostics.is_empty() {
            load::report(&source, &extraction.diagnostics);
            return Err(Failure::Reported);
        }
        let mut staged = Vec::new();
        if let Some(path) = &self.template {
            if path.extension().is_none_or(|extension| extension != "pot") && path.is_file() {
                let message = format!("{} exists, and a template would replace it", shown(path));
                return Err(Failure::Usage(format!("{message}; give a name that ends in `.pot`")));
            }
            staged.push(stage(path, &extraction.template)?);
        } else if extraction.files.is_empty() {
            let stem = shown(self.file.file_stem().unwrap_or_default());
            return Err(Failure::Fault(format!(
                "{} names no translations; add `translations: {{\"de\": \"{stem}.de.po\"}}`, or use `--template`",
                shown(source.name())
            )));
        }
        let mut summary = String::new();
        for file in &extraction.files {
            let outcome = match std::fs::read(&file.path) {
                Ok(old) if old == file.text.as_bytes() => "up to date",
                old => {
                    staged.push(stage(&file.path, &file.text)?);
                    if old.is_ok() { "updated" } else { "new" }
                }
            };
            let (path, done) = (shown(&file.path), file.entries - file.unfinished);
            summary += &format!("{path}: {outcome}, {done} of {} translated\n", file.entries);
            summary.extend(file.retired.iter().map(|entry| format!("  retired {entry}\n")));
        }
        staged.into_iter().try_for_each(Destination::finish)?;
        Ok(say(&summary)?)
    }
}

/// Writes `text` beside its place, so that no file changes until all can.
fn stage(path: &Path, text: &str) -> Result<Destination, Failure> {
    make_folder_for(path);
    let mut out = Destination::open(Some(path))?;
    out.write_all(text.as_bytes())?;
    out.flush()?;
    Ok(out)
}
