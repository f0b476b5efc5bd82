//! Trying a template out, to learn what only its printed text can tell.

use dotpanel_widgets::state::State;

use crate::compiler::Compiler;
use crate::{Kind, Variable};

/// States that take each variable that the widget being built shows to both ends of its range and
/// through all its options. Run-time texts are empty.
pub(super) fn extreme_states(compiler: &Compiler<'_>) -> Vec<Vec<i32>> {
    let values = |variable: &Variable| match &variable.kind {
        Kind::Number(_) | Kind::Composite(_) => variable.telling_words(),
        Kind::Bool => vec![0, 1],
        Kind::Choice(options) => (0..).take(options.len()).collect(),
        _ => vec![0],
    };
    let shown = compiler.watched.iter().filter_map(|&slot| compiler.variable_in(slot));
    let variables: Vec<_> = shown.map(|variable| (variable.slot, values(variable))).collect();
    let words = variables.iter().map(|(slot, _)| usize::from(slot.0) + 1).max().unwrap_or(0);
    let rounds = variables.iter().map(|(_, values)| values.len()).max().unwrap_or(1);
    let state = |round: usize| {
        let mut state = vec![0; words];
        for (slot, values) in &variables {
            state.put(*slot, values[round.min(values.len() - 1)]);
        }
        state
    };
    (0..rounds).map(state).collect()
}
