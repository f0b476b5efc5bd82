//! The oven as Cortex-M0 firmware, against the command on the same file.

use anyhow::{Context, Result, ensure};
use dotpanel_emulator::{Bench, Bus, Glass, Module};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use serde_json::Value;

use super::{Chip, Firmware, qemu};
use crate::shell::{dotpanel, output};

pub fn matches_the_command() -> Result<()> {
    let firmware = Firmware::build(Chip::CortexM0, "examples/qemu", "oven-qemu", "")?;
    let actual = replay(&qemu::run(&firmware)?)?;
    let expected = rendered("ui/oven.ron", ["--steps", "ui/oven.steps"])?;
    ensure!(actual.len() == expected.len(), "{} steps, not {}", actual.len(), expected.len());
    ensure!(expected.len() > 1, "the command printed no steps");
    for ((step, actual), (expected_step, expected)) in actual.iter().zip(&expected) {
        ensure!(step == expected_step, "the firmware did `{step}`, not `{expected_step}`");
        ensure!(actual == expected, "after `{step}` the firmware shows\n{actual}not\n{expected}");
    }
    Ok(())
}

/// Each step with its picture, as the command shows a 16x2 `panel` with the flag for `steps`.
pub fn rendered(panel: &str, steps: [&str; 2]) -> Result<Vec<(String, Glass)>> {
    replay(&output(dotpanel()?.args(["render", panel, "--format", "json"]).args(steps))?)
}

/// Sends the `wire` of each line of JSON to an emulator, and gives each step with its picture.
pub fn replay(lines: &str) -> Result<Vec<(String, Glass)>> {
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
        pictures
            .push((step["step"].as_str().context("a step has no name")?.to_owned(), bench.glass()));
    }
    ensure!(bench.violations().is_empty(), "rules were broken: {:?}", bench.broken_rules());
    Ok(pictures)
}
