//! A long, seeded run of random use on each panel in `ui/`.

mod random;
mod run;

use anyhow::{Context, Result, ensure};
use dotpanel_compiler::{Source, compile};
use dotpanel_runtime::Key;
use run::{Run, Tally};

use crate::shell::{cargo, in_repository};

/// A panel, and how its user goes back: a key that it declares, and the time to hold it.
type Product = (&'static str, Key, u32);

const PRODUCTS: [Product; 9] = [
    ("charger", Key::Back, 0),
    ("menu8", Key::Back, 0),
    ("oven", Key::Back, 0),
    ("printer", Key::Select, 1000),
    ("radio", Key::Select, 600),
    ("smoker", Key::Left, 1000),
    ("synth", Key::Back, 0),
    // Long enough to undo its child lock too.
    ("thermostat", Key::Select, 3000),
    ("timer", Key::Select, 1500),
];

#[derive(clap::Args)]
pub struct Soak {
    /// The panels to run, by name; all if none is given
    panels: Vec<String>,
    /// The random steps for each
    #[arg(long, default_value_t = 1_000_000)]
    steps: u32,
    /// The same seed gives the same steps
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

impl Soak {
    pub fn run(&self) -> Result<()> {
        for name in &self.panels {
            ensure!(PRODUCTS.iter().any(|it| it.0 == name), "there is no ui/{name}.ron to soak");
        }
        if cfg!(debug_assertions) {
            return optimised();
        }
        println!("| Panel | Steps | Pictures compared | Values edited | Walks home | Longest |");
        println!("|---|--:|--:|--:|--:|--:|");
        let chosen = |it: &Product| self.panels.is_empty() || self.panels.iter().any(|n| n == it.0);
        for product in PRODUCTS.into_iter().filter(chosen) {
            let Tally { pictures, edits, walks, longest_walk, .. } =
                soak(product, self.seed, self.steps)?;
            let (name, steps) = (product.0, self.steps);
            println!("| {name} | {steps} | {pictures} | {edits} | {walks} | {longest_walk} |");
        }
        Ok(())
    }
}

/// Runs this same command from a build that is quick, and still panics on overflow.
fn optimised() -> Result<()> {
    let status = cargo("")
        .args(["run", "--quiet", "--profile", "soak", "--package", "xtask", "--"])
        .args(std::env::args_os().skip(1))
        .status()
        .context("cannot run cargo")?;
    ensure!(status.success(), "the soak failed");
    Ok(())
}

fn soak((name, key, hold_ms): Product, seed: u64, steps: u32) -> Result<Tally> {
    let path = in_repository(&format!("ui/{name}.ron"));
    let source = Source::read(&path).map_err(anyhow::Error::msg)?;
    let outcome = compile(&source);
    let panel = outcome.panel.with_context(|| source.render(&outcome.diagnostics, false))?;
    let mut random = fastrand::Rng::with_seed(seed);
    let mut run = Run::start(&panel)?;
    let mut recent = std::collections::VecDeque::new();
    for count in 1..=steps {
        let step = random::step(&mut random, &panel, (key, hold_ms));
        let outcome = run.perform(&step);
        if recent.len() == 20 {
            recent.pop_front();
        }
        recent.push_back(step);
        outcome.with_context(|| {
            let recent: Vec<_> = recent.iter().map(|step| format!("{step:?}")).collect();
            format!("{name} failed at step {count} of seed {seed}, after\n{}", recent.join("\n"))
        })?;
    }
    Ok(run.tally)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_panel_is_soaked() {
        let files = std::fs::read_dir(in_repository("ui")).unwrap().map(|it| it.unwrap().path());
        for path in files.filter(|path| path.extension().is_some_and(|it| it == "ron")) {
            assert!(PRODUCTS.iter().any(|it| path.file_stem().unwrap() == it.0), "{path:?}");
        }
    }

    #[test]
    fn random_use_breaks_no_panel() {
        for product in PRODUCTS {
            let tally = soak(product, 0, 3000).unwrap();
            assert!(tally.walks > 0, "{}", product.0);
            assert!(tally.edits > 0 || product.0 == "menu8", "{}", product.0);
        }
    }

    #[test]
    fn a_key_that_does_not_lead_home_is_noticed() {
        let error = soak(("oven", Key::Left, 0), 0, 3000).unwrap_err();
        assert!(format!("{error:#}").contains("no way home"), "{error:#}");
    }
}
