//! With `no-panic`, the panic handler of the probes calls a function that does not exist, so they
//! link only if nothing can panic.

use anyhow::{Result, bail, ensure};

use super::{Chip, Firmware, coverage};

const MISSING_FUNCTION: &str = "a_panic_can_be_reached";

/// Parts of the names of async, formatting and floating-point routines.
const UNWANTED: &[&str] =
    &["_async", "core::fmt", "__aeabi_f", "__aeabi_d", "sf3", "df3", "float::"];

pub fn links() -> Result<()> {
    coverage::is_complete()?;
    let plain = ["menu8", "typical", "oven", "everything", "records", "every_driver"];
    let probes = plain.map(|probe| (probe, "no-panic"));
    for (probe, features) in probes.into_iter().chain([("stores", "no-panic,eeprom,nor-flash")]) {
        let symbols = Firmware::probe(Chip::CortexM0, probe, features)?.symbols()?;
        ensure!(symbols.iter().any(|(name, _)| name.contains("dotpanel")), "{probe} has no names");
        for (name, _) in symbols {
            ensure!(!UNWANTED.iter().any(|part| name.contains(part)), "{probe} holds {name}");
        }
    }
    match Firmware::probe(Chip::CortexM0, "must_fail", "must-fail") {
        Ok(_) => bail!("a program that can panic was linked, so the check proves nothing"),
        Err(error)
            if error.to_string().contains(&format!("undefined symbol: {MISSING_FUNCTION}")) =>
        {
            Ok(())
        }
        Err(error) => Err(error),
    }
}
