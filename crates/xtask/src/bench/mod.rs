//! `cargo xtask bench`

mod bus;
mod cpu;
mod footprint;
mod from_c;
mod growth;
mod host;
mod pages;
mod stack;
mod table;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use pages::Pages;
use table::Table;

#[derive(Args)]
pub struct Bench {
    /// What to measure [default: everything]
    parts: Vec<Part>,
    /// End with the number of targets missed, and fail if there are any
    #[arg(long)]
    targets: bool,
    /// Fail if an exact count is worse than in docs/performance.md
    #[arg(long)]
    check: bool,
    /// Put the tables into docs/performance.md and README.md, without the targets
    #[arg(long)]
    write: bool,
    /// Also list where the bytes and the instructions go
    #[arg(long)]
    profile: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    Bus,
    Footprint,
    Cpu,
    /// Wall-clock times, which need a quiet machine
    Host,
    /// The time and the memory for panels of growing size
    Growth,
}

impl Bench {
    pub fn run(&self) -> Result<()> {
        let parts = if self.parts.is_empty() { Part::value_variants() } else { &self.parts };
        let mut tables: Vec<Table> = Vec::new();
        for part in parts {
            let measured = match part {
                Part::Bus => bus::measure(self.profile)?,
                Part::Host => host::measure()?,
                Part::Growth => growth::measure()?,
                Part::Cpu => cpu::measure(self.profile)?,
                Part::Footprint => footprint::measure(self.profile)?,
            };
            measured.iter().for_each(|table| println!("{}\n\n{table}", table.title));
            tables.extend(measured);
        }
        if self.check || self.write {
            self.compare_with_pages(&tables)?;
        }
        if self.targets {
            let missed: usize = tables.iter().map(Table::missed).sum();
            println!("targets missed: {missed}");
            if missed > 0 {
                std::process::exit(1);
            }
        }
        Ok(())
    }

    fn compare_with_pages(&self, tables: &[Table]) -> Result<()> {
        let (mut pages, mut regressions) = (Pages::read()?, Vec::new());
        for table in tables {
            regressions.extend(pages.put(table)?);
        }
        ensure!(
            !self.check || regressions.is_empty(),
            "worse than recorded:\n{}\nIf that is meant, run with --write.",
            regressions.join("\n")
        );
        if self.write { pages.write() } else { Ok(()) }
    }
}

/// Prints the largest of `parts` to standard error.
fn print_profile(title: &str, parts: impl IntoIterator<Item = (String, u64)>) {
    let mut parts: Vec<(String, u64)> = parts.into_iter().collect();
    parts.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
    eprintln!("{title}");
    parts.iter().take(40).for_each(|(name, amount)| eprintln!("{amount:>8}  {name}"));
}
