//! Random expressions on both chips, against an exact evaluation.

#[path = "../../../testing/tests/expressions/random/mod.rs"]
mod random;

use std::fmt::Write;
use std::{env, fs};

use anyhow::{Context, Error, Result, ensure};
use dotpanel_compiler::compile;
use dotpanel_compiler::model::Model;
use dotpanel_runtime::program::Feature;
use fastrand::Rng;
use random::{Kind, Sheet, TEXTS, Variable, Words};

use super::{Chip, Firmware, qemu};
use crate::shell::in_repository;
use crate::simavr_part::Harness;

/// As many as leave room on the ATmega328P.
const EXPRESSIONS: usize = 72;
/// The sets of operands for each panel. Every third has some out of range.
const ROUNDS: usize = 90;
/// Where the probe finds its panel and its input.
const FOLDER: &str = "target/expressions";

/// Says what was compared. `DOTPANEL_SEED` picks other panels.
pub fn are_exact() -> Result<String> {
    let mut rng = Rng::with_seed(env::var("DOTPANEL_SEED").map_or(Ok(0), |it| it.parse())?);
    let (harness, mut figures) = (Harness::build("firmware/words.c")?, Vec::new());
    for bits in [i32::BITS, i64::BITS] {
        let (sheet, model) = sheet_of(bits, &mut rng)?;
        let rounds = (0..ROUNDS).map(|it| it % 3 != 2).map(|it| (sheet.words(&mut rng, it), it));
        let (rounds, folder) = (Vec::from_iter(rounds), in_repository(FOLDER));
        let words = rounds.iter().flat_map(|it| it.0.concat());
        let input = [ROUNDS as i32].into_iter().chain(words).flat_map(i32::to_le_bytes);
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("input"), Vec::from_iter(input))?;
        fs::write(folder.join("sheet.ron"), sheet.source().text())?;
        fs::write(folder.join("sheet.rs"), module(&sheet, &model)?)?;
        let mut exact = 0;
        for chip in [Chip::CortexM0, Chip::Atmega328p] {
            let firmware = Firmware::probe(chip, "expressions", "expressions")?;
            let said = match chip {
                Chip::CortexM0 => qemu::run(&firmware)?,
                Chip::Atmega328p => harness.run(&[&firmware.path, &folder.join("input")], "")?,
            };
            exact = compare(&said, &sheet, &model, &rounds)
                .with_context(|| format!("in {}", firmware.path.display()))?;
        }
        let count = sheet.variables.iter().filter(|it| it.value.is_some()).count();
        figures.push(format!("{count} in {bits} bits, with {exact} values"));
    }
    Ok(figures.join("; "))
}

/// The next random panel that is worked out in so many `bits`.
fn sheet_of(bits: u32, rng: &mut Rng) -> Result<(Sheet, Model)> {
    loop {
        let [wide, narrow] = Sheet::random(rng, EXPRESSIONS).map_err(Error::msg)?;
        // Its numbers are to come near the limit, so a good share of them must pass 32 bits.
        if narrow.variables.len() + EXPRESSIONS / 5 > wide.variables.len() {
            continue;
        }
        let sheet = if bits == i64::BITS { wide } else { narrow };
        let panel = compile(&sheet.source()).panel.context("a random panel has faults")?;
        let is_long = panel.program.nodes.format.has(Feature::LongFormulas);
        ensure!(is_long == (bits == i64::BITS), "the panel does not take {bits} bits");
        return Ok((sheet, panel.model));
    }
}

/// The Rust that the probe includes.
fn module(sheet: &Sheet, model: &Model) -> Result<String> {
    let mut body = String::new();
    for variable in sheet.variables.iter().filter(|it| it.value.is_none()) {
        let var = model.declared().position(|it| it.id == variable.within(model).id);
        let var = format!("sheet::Panel::var({}).unwrap()", var.context("it is not declared")?);
        writeln!(body, "    for at in 0..{} {{", variable.count())?;
        writeln!(
            body,
            "        let word = next(input);\n        {};\n    }}",
            setter(variable, &var)
        )?;
    }
    let path = in_repository(FOLDER).join("sheet.ron");
    Ok(format!(
        "dotpanel::include_ui!(#[allow(deprecated)] mod sheet, {path:?});\n\
         #[allow(unused_variables)]\n\
         fn set_all(ui: &mut sheet::Ui, input: &mut port::Input) {{\n{body}}}\n"
    ))
}

/// The call that gives `variable`, which is `var`, the `word`.
fn setter(variable: &Variable, var: &str) -> String {
    match variable.kind {
        Kind::Text => format!("ui.set_text({var}, at, {TEXTS:?}[word as usize])"),
        // Only its own setter takes a number that is out of range.
        Kind::Number { decimals, optional, .. } if !variable.is_field => {
            let value = if decimals == 0 { "word" } else { "dotpanel::Fixed::from_word(word)" };
            let name = variable.name.replace([' ', '-'], "_");
            match optional {
                true => format!("ui.vars_mut().set_{name}((word != i32::MIN).then_some({value}))"),
                false => format!("ui.vars_mut().set_{name}({value})"),
            }
        }
        _ => format!("ui.set_word({var}, at, (word != i32::MIN).then_some(word))"),
    }
}

/// Checks what a chip has `said` of each round, and counts the exact values.
fn compare(said: &str, sheet: &Sheet, model: &Model, rounds: &[(Words, bool)]) -> Result<usize> {
    let (mut said, mut exact) = (said.lines().filter_map(|it| it.parse::<i32>().ok()), 0);
    let mut order = Vec::from_iter(sheet.variables.iter().enumerate());
    order.sort_by_key(|(_, it)| it.within(model).id);
    for (words, in_range) in rounds {
        let mut read = vec![Vec::new(); words.len()];
        for &(var, variable) in &order {
            read[var].extend(said.by_ref().take(variable.count().into()));
            ensure!(read[var].len() == usize::from(variable.count()), "the probe ended early");
        }
        exact += sheet.check(words, *in_range, &read).map_err(Error::msg)?;
    }
    ensure!(said.next().is_none(), "the probe said too much");
    Ok(exact)
}
