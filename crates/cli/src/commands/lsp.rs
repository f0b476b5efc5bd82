//! `dotpanel lsp`

use clap::Args;

use crate::failure::Failure;

#[derive(Args)]
pub struct Lsp {
    /// Changes nothing; some editors add it
    #[arg(long)]
    stdio: bool,
}

impl Lsp {
    pub fn run(self) -> Result<(), Failure> {
        crate::lsp::serve()
    }
}
