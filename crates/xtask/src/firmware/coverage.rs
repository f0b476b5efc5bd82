//! Firmware links only the code for what its panel uses. So the proof that nothing can panic needs
//! a panel that uses everything, and a new node or feature must not stay out of it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Error, Result, anyhow, ensure};
use dotpanel_compiler::{Packed, Source, compile};
use dotpanel_runtime::program::{Family, Feature, Tag};

use crate::shell::in_repository;

const PANEL: &str = "crates/xtask/panels/everything.ron";

/// The table of saved variables is a program of its own, which the probe `records` reads as if
/// it used everything.
const SETTINGS_MODULE: &str = "setting";
const SETTINGS_FEATURES: [Feature; 3] =
    [Feature::Renames, Feature::WholeSettings, Feature::WholeTexts];

/// A family that is not here makes the check fail.
const FAMILIES: [Family; 9] = {
    use Family::*;
    [Widget, Role, Method, Piece, Condition, Action, Style, LightSetting, Formula]
};

pub fn is_complete() -> Result<()> {
    let unused = unused_by(PANEL)?;
    ensure!(unused.is_empty(), "{PANEL} must also use {}", unused.join(", "));
    Ok(())
}

/// The features and the kinds of node of the runtime that the panel in `file` lacks.
fn unused_by(file: &str) -> Result<Vec<String>> {
    let source = Source::read(&in_repository(file)).map_err(Error::msg)?;
    let outcome = compile(&source);
    let panel = outcome.panel.ok_or_else(|| anyhow!(source.render(&outcome.diagnostics, false)))?;
    let (program, code) = (&panel.program.nodes, code_under(&in_repository("crates/runtime/src"))?);
    let features = Feature::ALL
        .iter()
        .filter(|&&it| !SETTINGS_FEATURES.contains(&it) && !program.format.has(it));
    let features = features.map(|feature| format!("Feature::{feature:?}"));
    Ok(features
        .chain(unused_members(program, &code)?)
        .chain(unused_others(program, &code)?)
        .collect())
}

/// The members of families, whose tags count from 1 in the order of their declaration.
fn unused_members(program: &Packed, code: &str) -> Result<Vec<String>> {
    let (mut unused, mut families) = (Vec::new(), 0);
    for (head, body) in declarations(code, "family") {
        let name = head.split(',').next().unwrap_or_default();
        let family = FAMILIES.into_iter().find(|family| format!("{family:?}") == name);
        let family = family.with_context(|| format!("the family `{name}` is not in FAMILIES"))?;
        let members = body.split(',').map(str::trim).filter(|member| !member.is_empty());
        for (byte, member) in (1..).zip(members) {
            if !program.format.features.has_kind(Tag { family, byte }) {
                unused.push(format!("{name}::{member}"));
            }
        }
        families += 1;
    }
    ensure!(families == FAMILIES.len(), "the search finds only {families} families");
    Ok(unused)
}

/// The nodes of no family. They have no tag, so they are looked for in the listing.
fn unused_others(program: &Packed, code: &str) -> Result<Vec<String>> {
    let heads = declarations(code, "node").map(|(head, _)| head).filter(|it| !it.contains(" in "));
    let names = Vec::from_iter(heads.filter_map(|head| head.split(' ').next()));
    ensure!(names.contains(&"Screen"), "the search for nodes finds no `Screen`");
    let listing = program.to_string();
    let unused = names.into_iter().filter(|name| !listing.contains(&format!("  {name}(")));
    Ok(unused.map(str::to_owned).collect())
}

/// The `struct HEAD { BODY }` in each call of the macro `name`.
fn declarations<'c>(code: &'c str, name: &str) -> impl Iterator<Item = (&'c str, &'c str)> {
    let calls = Vec::from_iter(code.split(&format!("\n{name}! {{")).skip(1));
    calls.into_iter().filter_map(|call| {
        let (head, rest) = call.split_once("\n    struct ")?.1.split_once('{')?;
        Some((head, rest.split_once('}')?.0))
    })
}

fn code_under(path: &Path) -> Result<String> {
    match path.is_dir() {
        true if path.ends_with(SETTINGS_MODULE) => Ok(String::new()),
        true => fs::read_dir(path)?.map(|entry| code_under(&entry?.path())).collect(),
        false => Ok(fs::read_to_string(path)?),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_panel_of_the_proof_uses_everything() {
        is_complete().unwrap();
    }

    #[test]
    fn what_a_panel_lacks_is_named() {
        let unused = unused_by("ui/menu8.ron").unwrap();
        let lacks = |name: &str| unused.iter().any(|it| it == name);
        assert!(["Feature::Clock", "Widget::Marquee", "Overlay"].into_iter().all(lacks));
        assert!(!["Widget::Menu", "Role::Button", "Screen"].into_iter().any(lacks));
    }
}
