//! `dotpanel check`

use std::path::PathBuf;

use clap::Args;
use dotpanel_compiler::Arena;

use crate::failure::Failure;
use crate::load;

#[derive(Args)]
pub struct Check {
    /// The panel's RON file
    file: PathBuf,
}

impl Check {
    pub fn run(self) -> Result<(), Failure> {
        load::panel(&self.file, &Arena::new()).map(|_| ())
    }
}
