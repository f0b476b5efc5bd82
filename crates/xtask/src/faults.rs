//! `cargo xtask faults`: seeded faults on every module and bus.

use anyhow::{Result, ensure};
use clap::Args;
use dotpanel_testing::conformance::{Suite, Tally};

use crate::shell;

#[derive(Args)]
pub struct Faults {
    /// Faults for each pair
    #[arg(long, default_value_t = 10_000)]
    count: u64,
    /// Only the pairs whose "MODULE BUS" contains this
    #[arg(long, default_value = "")]
    only: String,
    /// Also run the conformance suite at its full depth
    #[arg(long)]
    thorough: bool,
}

impl Faults {
    pub fn run(self) -> Result<()> {
        if cfg!(debug_assertions) && self.count > 500 {
            return optimised();
        }
        let (mut pairs, mut failures) = (0, 0);
        println!(
            "| Pair | Faults | Did harm | Left: in EEPROM | Left: out of reach | Left: other |"
        );
        println!("|---|--:|--:|--:|--:|--:|");
        for (module, bus, suite) in Suite::every_pair() {
            let name = format!("{module} {bus}");
            if !name.contains(&self.only) {
                continue;
            }
            let tally = suite.faults(0..self.count);
            let Tally { faults, noticed, stored_for_good: stored, out_of_reach, .. } = tally;
            let left = tally.survivors.len();
            println!("| {name} | {faults} | {noticed} | {stored} | {out_of_reach} | {left} |");
            tally.survivors.iter().take(3).for_each(|it| eprintln!("{name}: {it}"));
            let breaches = if self.thorough { suite.thorough().breaches() } else { Vec::new() };
            breaches.iter().for_each(|it| eprintln!("{name}: {it}"));
            (pairs, failures) = (pairs + 1, failures + left + breaches.len());
        }
        ensure!(pairs > 0, "no pair's name contains `{}`; see `dotpanel modules`", self.only);
        ensure!(failures == 0, "{failures} faults outlived the repair time, or checks failed");
        Ok(())
    }
}

/// The same call in a release build, since a long run sends gigabytes.
fn optimised() -> Result<()> {
    let mut cargo = shell::cargo(".");
    cargo.args(["run", "--release", "--package", "xtask", "--"]).args(std::env::args_os().skip(1));
    ensure!(cargo.status()?.success(), "the run in a release build failed");
    Ok(())
}
