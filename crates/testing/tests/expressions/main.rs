//! Random expressions in the simulator, against an exact evaluation.
//!
//! `DOTPANEL_EXPRESSIONS` is how many, and `DOTPANEL_SEED` picks others.

mod random;

use std::env;

use dotpanel_compiler::compile;
use dotpanel_runtime::memory::{ABSENT, TextVar};
use dotpanel_runtime::program::Feature;
use dotpanel_simulator::{Interpreter, Runner};
use fastrand::Rng;
use random::{Kind, Sheet, TEXTS, Words};

const PER_PANEL: usize = 24;
/// The sets of operands for each panel. Every third has some out of range.
const ROUNDS: usize = 24;

fn setting(name: &str, usual: u64) -> u64 {
    env::var(name).map_or(usual, |it| it.parse().expect("a number"))
}

#[derive(Debug, Default)]
struct Tally {
    /// The expressions that ran in 64 bits, and in 32.
    expressions: [usize; 2],
    /// The exact results with all operands in range, and with some outside.
    exact: [usize; 2],
}

/// Gives the stored variables their `words` as setters do, and reads all variables.
fn read_with(words: &Words, sheet: &Sheet, panel: &dotpanel_compiler::Panel) -> Words {
    let (interpreter, mut memory) = (Interpreter::new(panel), panel.program.memory.clone());
    let (program, font) = (interpreter.engine().bare(), panel.typography.font());
    let symbols =
        sheet.variables.iter().map(|it| panel.program.variables[it.within(&panel.model).id]);
    for ((variable, words), symbol) in sheet.variables.iter().zip(words).zip(symbols.clone()) {
        let (var, redraw, memory) = (symbol.var, symbol.redraw, &mut memory[..]);
        for (record, &word) in (0..).zip(words) {
            let text = || TEXTS[word as usize];
            match (variable.kind, variable.is_field) {
                (Kind::Text, true) => program.set_text_field(memory, var, 4, record, text()),
                (Kind::Text, false) => {
                    TextVar(var.0).writer(4, memory, &font, redraw).push_str(text())
                }
                (_, true) => program.set_field(memory, var, record, word),
                (_, false) => var.assign(&panel.program.nodes.format, memory, word, redraw),
            }
        }
    }
    let view = dotpanel_runtime::engine::View::new(program.0, &memory);
    let each = sheet.variables.iter().zip(symbols);
    each.map(|(it, symbol)| (0..it.count()).map(|at| view.value(symbol.var, at)).collect())
        .collect()
}

fn run(rng: &mut Rng, tally: &mut Tally) -> Result<(), String> {
    for (is_narrow, sheet) in [false, true].into_iter().zip(Sheet::random(rng, PER_PANEL)?) {
        let source = sheet.source();
        let outcome = compile(&source);
        let panel = outcome.panel.ok_or_else(|| source.render(&outcome.diagnostics, false))?;
        let is_long = panel.program.nodes.format.has(Feature::LongFormulas);
        assert!(!(is_narrow && is_long), "this takes 64 bits:\n{}", source.text());
        let computed = sheet.variables.iter().enumerate().filter(|it| it.1.value.is_some());
        tally.expressions[usize::from(!is_long)] += computed.clone().count();
        for in_range in (0..ROUNDS).map(|round| round % 3 != 2) {
            let words = sheet.words(rng, in_range);
            let read = read_with(&words, &sheet, &panel);
            tally.exact[usize::from(!in_range)] += sheet.check(&words, in_range, &read)?;
            for (var, variable) in computed.clone().filter(|_| in_range) {
                let kind = &variable.within(&panel.model).kind;
                let (min, max) = kind.bounds().unwrap();
                let fits =
                    |&it: &i32| (min..=max).contains(&it) || it == ABSENT && kind.is_optional();
                assert!(read[var].iter().all(fits), "{variable} is {:?}, no {kind:?}", read[var]);
            }
        }
    }
    Ok(())
}

#[test]
fn random_expressions_are_exact_and_within_their_bounds() {
    let (count, first) = (setting("DOTPANEL_EXPRESSIONS", 1000), setting("DOTPANEL_SEED", 0));
    let mut tally = Tally::default();
    for seed in first..first + count.div_ceil(PER_PANEL as u64) {
        if let Err(fault) = run(&mut Rng::with_seed(seed), &mut tally) {
            panic!("with DOTPANEL_SEED={seed}: {fault}");
        }
    }
    println!("{tally:?}");
    assert!(tally.expressions.iter().all(|&it| it as u64 > count / 4), "{tally:?}");
    // No value is allowed out of range, but is not to be the rule.
    assert!(tally.exact[1] > tally.exact[0] / 3, "{tally:?}");
}
