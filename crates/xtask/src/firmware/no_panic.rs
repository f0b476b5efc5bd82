//! With `no-panic`, the panic handler of the probes calls a function that does not exist, so they
//! link only if nothing can panic.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use anyhow::{Error, Result, anyhow, bail, ensure};
use dotpanel_compiler::{Source, compile};

use super::{Chip, Firmware};
use crate::shell::in_repository;

const PANEL: &str = "crates/xtask/panels/everything.ron";

/// The traits that the parts of a panel implement.
const TRAITS: &str = "Action Condition Editor Format Interpreter Item Look Marker Method Print \
    Row Service Values Widget";

/// Parts that other parts make as they draw, so that no tree names them.
const MADE_AT_RUN_TIME: &[&str] = &["Line"];

const MISSING_FUNCTION: &str = "a_panic_can_be_reached";

/// Parts of the names of formatting and floating-point routines.
const UNWANTED: &[&str] = &["core::fmt", "__aeabi_f", "__aeabi_d", "sf3", "df3", "float::"];

pub fn links() -> Result<()> {
    panel_has_every_part()?;
    for probe in ["menu8", "oven", "everything", "every_driver"] {
        let symbols = Firmware::probe(Chip::CortexM0, probe, "no-panic")?.symbols()?;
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

/// So that a new widget cannot stay out of the proof.
fn panel_has_every_part() -> Result<()> {
    let (source, arena) = (Source::read(&in_repository(PANEL)).map_err(Error::msg)?, Arena::new());
    let outcome = compile(&source);
    let panel = outcome.panel.ok_or_else(|| anyhow!(source.render(&outcome.diagnostics, false)))?;
    let code = panel.to_rust(&Default::default()).to_string();
    let used: HashSet<&str> = code.split(|letter: char| !letter.is_alphanumeric()).collect();
    let mut parts = Vec::new();
    find_parts(&in_repository("crates/widgets/src"), &mut parts)?;
    ensure!(parts.iter().any(|part| part == "Label"), "the search for parts finds no `Label`");
    parts
        .retain(|part| !used.contains(part.as_str()) && !MADE_AT_RUN_TIME.contains(&part.as_str()));
    ensure!(parts.is_empty(), "{PANEL} must also use {}", parts.join(", "));
    Ok(())
}

/// Adds each public type under `path` that implements one of [`TRAITS`].
fn find_parts(path: &Path, parts: &mut Vec<String>) -> Result<()> {
    if path.is_dir() {
        return fs::read_dir(path)?.try_for_each(|entry| find_parts(&entry?.path(), parts));
    }
    let code = fs::read_to_string(path)?;
    for line in code.lines().filter(|line| line.starts_with("impl")) {
        let Some((before, after)) = line.split_once(" for ") else { continue };
        let name: String = after.chars().take_while(char::is_ascii_alphanumeric).collect();
        let is_part = TRAITS.split(' ').any(|it| before.ends_with(&format!(" {it}")));
        if is_part && code.contains(&format!("pub struct {name}")) {
            parts.push(name);
        }
    }
    Ok(())
}
