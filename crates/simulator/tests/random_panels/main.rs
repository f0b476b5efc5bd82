//! Random panels that combine all features, under random steps.
//!
//! | Variable | Default | Meaning |
//! |---|---|---|
//! | `DOTPANEL_PANELS` | 200 | How many panels each test tries |
//! | `DOTPANEL_SEED` | 0 | Which ones |
//!
//! A failure shrinks, and prints its panel and its steps.

mod coverage;
mod dead_ends;
mod generate;
mod rules;
mod session;
mod sight;
mod survey;

use std::cell::RefCell;
use std::collections::BTreeSet;

use dotpanel_compiler::{Outcome, Size, Source, compile_for};
use generate::{Case, PART_FILES, PO_FILE, cases, mazes};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestRunner};
use rules::{Rule, Tally};

const USUAL_PANELS: u32 = 200;

fn setting(name: &str, usual: u32) -> u32 {
    std::env::var(name).map_or(usual, |it| it.parse().expect("a whole number"))
}

fn runner() -> TestRunner {
    TestRunner::new(Config {
        cases: setting("DOTPANEL_PANELS", USUAL_PANELS),
        rng_seed: RngSeed::Fixed(setting("DOTPANEL_SEED", 0).into()),
        max_shrink_iters: 10_000,
        failure_persistence: None,
        ..Config::default()
    })
}

/// Runs `check` on what `strategy` makes, and returns what it has counted.
fn run<S: Strategy, T: Default>(
    strategy: S,
    check: impl Fn(&S::Value, &mut T) -> Result<(), String>,
) -> T {
    let counts = RefCell::default();
    let test = |case| check(&case, &mut counts.borrow_mut()).map_err(TestCaseError::fail);
    if let Err(failure) = runner().run(&strategy, test) {
        panic!("{failure}");
    }
    counts.into_inner()
}

fn compiled(case: &Case) -> Outcome {
    let source = Source::new("random.ron", &case.ron).with_file(PO_FILE, case.po.as_bytes());
    let source =
        source.with_file(PART_FILES[0], case.part.as_bytes()).with_file(PART_FILES[1], b"Part()");
    compile_for(&source, Some(Size::new(case.size.0, case.size.1)))
}

#[test]
fn nearly_all_panels_compile_and_use_the_whole_language() {
    const PANELS: usize = 600;
    let (mut runner, strategy) = (runner(), cases(true));
    let (mut written, mut errors) = (BTreeSet::new(), Vec::new());
    for _ in 0..PANELS {
        let case = strategy.new_tree(&mut runner).unwrap().current();
        match compiled(&case) {
            Outcome { panel: Some(_), .. } => written.extend(case.written),
            Outcome { mut diagnostics, .. } => {
                diagnostics.retain(|it| it.severity == dotpanel_compiler::Severity::Error);
                errors.push(diagnostics.remove(0).problem.message);
            }
        }
    }
    println!("{} of {PANELS} panels do not compile", errors.len());
    assert!(errors.len() * 100 <= PANELS * 3, "{errors:#?}");
    let lacking = Vec::from_iter(coverage::language().difference(&written).copied());
    assert!(lacking.is_empty(), "no panel has {lacking:?}");
}

#[test]
fn every_step_keeps_the_rules() {
    let tally = run(cases(true), |case, tally: &mut Tally| {
        let Outcome { panel: Some(panel), diagnostics, .. } = compiled(case) else { return Ok(()) };
        let is_proved = !diagnostics.iter().any(|it| it.problem.message.contains("glyphs"))
            && panel.model.lenient_screens.is_empty();
        rules::check(&panel, is_proved, &case.steps, tally)
    });
    println!("{tally:#?}");
    let idle = Vec::from_iter(Rule::ALL.iter().filter(|it| !tally.0.contains_key(it)));
    assert!(idle.is_empty(), "no panel has put {idle:?} to the test");
}

#[test]
fn dead_ends_are_told_truly() {
    let findings = run(mazes(), dead_ends::check);
    println!("{findings:?}");
    assert!(findings.free.min(findings.traps) > findings.unsettled, "{findings:?}");
}
