//! The oven as Cortex-M0 firmware, against the command on the same file.

use anyhow::{Result, ensure};

use super::rendered::{Rendered, rendered, replay};
use super::{Chip, Firmware, qemu};

pub fn matches_the_command() -> Result<()> {
    let firmware = Firmware::build(Chip::CortexM0, "examples/qemu", "oven-qemu", "")?;
    let actual = replay(&qemu::run(&firmware)?)?;
    let expected = rendered("ui/oven.ron", ["--steps", "ui/oven.steps"])?;
    ensure!(actual.len() == expected.len(), "{} steps, not {}", actual.len(), expected.len());
    ensure!(expected.len() > 1, "the command printed no steps");
    for (actual, Rendered { step: expected_step, glass: expected, .. }) in
        actual.iter().zip(&expected)
    {
        let Rendered { step, glass: actual, .. } = actual;
        ensure!(step == expected_step, "the firmware did `{step}`, not `{expected_step}`");
        ensure!(actual == expected, "after `{step}` the firmware shows\n{actual}not\n{expected}");
    }
    Ok(())
}
