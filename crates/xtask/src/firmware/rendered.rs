//! What the command makes of a panel's steps.

use anyhow::{Context, Result, ensure};
use dotpanel_emulator::{Bench, Bus, Glass, Module};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use serde_json::Value;

use crate::shell::{dotpanel, output};

pub struct Rendered {
    pub step: String,
    pub glass: Glass,
    pub events: Vec<String>,
}

/// Each step with its picture, as the command shows a 16x2 `panel` with the flag for `steps`.
pub fn rendered(panel: &str, steps: [&str; 2]) -> Result<Vec<Rendered>> {
    replay(&output(dotpanel()?.args(["render", panel, "--format", "json"]).args(steps))?)
}

/// Sends the `wire` of each line of JSON to an emulator, and gives each step with its picture.
pub(super) fn replay(lines: &str) -> Result<Vec<Rendered>> {
    let bench = Bench::new(Module::hd44780(16, 2), Bus::PCF8574)?;
    let mut pictures = Vec::new();
    for line in lines.lines() {
        let step: Value = serde_json::from_str(line).with_context(|| format!("in {line}"))?;
        for entry in step["wire"].as_array().context("a step has no wire")? {
            if let Some(ns) = entry["delay_ns"].as_u64() {
                bench.delay().delay_ns(ns.try_into()?);
            } else {
                let bytes: Vec<u8> = serde_json::from_value(entry["bytes"].clone())?;
                bench.i2c().write(serde_json::from_value(entry["address"].clone())?, &bytes)?;
            }
        }
        let events = step["events"].as_array().into_iter().flatten();
        pictures.push(Rendered {
            step: step["step"].as_str().context("a step has no name")?.to_owned(),
            glass: bench.glass(),
            events: events.filter_map(|it| it["name"].as_str()).map(str::to_owned).collect(),
        });
    }
    ensure!(bench.violations().is_empty(), "rules were broken: {:?}", bench.broken_rules());
    Ok(pictures)
}
