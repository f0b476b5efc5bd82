//! `dotpanel gallery`

use std::fs;
use std::path::PathBuf;

use clap::Args;
use dotpanel_compiler::compile;

use crate::failure::Failure;
use crate::gallery::Page;
use crate::output::{Destination, shown};
use crate::{crawl, load};
use dotpanel_simulator::image::Variant;

#[derive(Args)]
pub struct Gallery {
    /// The panel's RON file
    file: PathBuf,
    /// The folder for index.html, which is made if need be
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// The kind of display [default: rgb if the panel sets a colour, else green]
    #[arg(long, value_parser = crate::image::variant(), ignore_case = true)]
    glass: Option<Variant>,
}

impl Gallery {
    pub fn run(self) -> Result<(), Failure> {
        let source = load::source(&self.file)?;
        let outcome = compile(&source);
        load::report(&source, &outcome.diagnostics);
        let panel = outcome.panel.ok_or(Failure::Reported)?;
        fs::create_dir_all(&self.output).map_err(|error| {
            let folder = shown(&self.output);
            Failure::Usage(format!(
                "cannot make the folder {folder}: {error}\nhelp: name another with `-o`"
            ))
        })?;
        let mut out = Destination::open(Some(&self.output.join("index.html")))?;
        let crawl = crawl::with_progress(&panel, None);
        let page = Page {
            title: &self.file.file_name().unwrap_or_default().to_string_lossy(),
            size: panel.size,
            warnings: &(source.render(&outcome.diagnostics, false) + &crawl::warnings(&crawl)),
            glass: self.glass.unwrap_or_else(|| Variant::suiting(crawl.pictures())),
            crawl: &crawl,
        };
        page.write(&mut out)?;
        out.finish()
    }
}
