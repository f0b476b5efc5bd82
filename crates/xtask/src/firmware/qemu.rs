//! Runs Cortex-M0 firmware on QEMU's micro:bit.

use std::collections::HashMap;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::process::Command;

use anyhow::Result;

use super::Firmware;
use crate::shell::output;

/// The instructions that each function executed.
pub type Profile = HashMap<String, u64>;

fn qemu(firmware: &Firmware) -> Command {
    let mut command = Command::new("timeout");
    command.args(["-k", "2", "120", "qemu-system-arm", "-M", "microbit", "-nographic"]);
    command.args(["-semihosting-config", "enable=on,target=native", "-kernel"]).arg(&firmware.path);
    command
}

/// What the firmware prints through semihosting.
pub fn run(firmware: &Firmware) -> Result<String> {
    output(&mut qemu(firmware))
}

/// A profile for each stretch from a call of `probe_start` to one of `probe_stop`, without those
/// two and without the bus.
pub fn profile(firmware: &Firmware) -> Result<Vec<Profile>> {
    let log = tempfile::NamedTempFile::new()?;
    let help = output(Command::new("qemu-system-arm").arg("--help"))?;
    let one_at_a_time: &[&str] = match help.contains("one-insn-per-tb") {
        true => &["-accel", "tcg,one-insn-per-tb=on"],
        false => &["-singlestep"],
    };
    output(qemu(firmware).args(one_at_a_time).args(["-d", "exec,nochain", "-D"]).arg(log.path()))?;
    let (mut profiles, mut open) = (Vec::new(), None::<Profile>);
    for line in BufReader::new(File::open(log.path())?).lines() {
        let line = line?;
        let Some((_, function)) = line.strip_prefix("Trace").and_then(|line| line.split_once("] "))
        else {
            continue;
        };
        match (function, &mut open) {
            ("probe_start", _) => open = Some(Profile::new()),
            ("probe_stop", _) => profiles.extend(open.take()),
            ("probe_bus" | "probe_delay", _) | (_, None) => {}
            (_, Some(profile)) => {
                let name = format!("{:#}", rustc_demangle::demangle(function));
                *profile.entry(name).or_default() += 1;
            }
        }
    }
    Ok(profiles)
}
