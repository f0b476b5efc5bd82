//! Tells whether `expect` steps are met.

use dotpanel_compiler::{Panel, Problem};

use crate::steps::{Expectation, Unit};
use crate::{Cost, Emitted, Picture, Player, Runner, Watcher};

/// What a run must remember for its `expect` steps.
#[derive(Default)]
pub(crate) struct Record {
    /// The events that no `expect event` has taken, oldest first.
    pub waiting: Vec<Emitted>,
    /// The display's totals before and after the last step that did something.
    pub spent: (Cost, Cost),
}

const CURE: &str = "mend the panel, or change what this step expects";

/// What is amiss, unless `expected` holds.
pub(crate) fn judge<R: Runner, W: Watcher>(
    expected: &Expectation,
    panel: &Panel<'_>,
    player: &mut Player<'_, R, W>,
) -> Option<Problem> {
    let cause = match expected {
        Expectation::Value(index, value) => {
            let variable = &panel.variables[*index];
            let (wanted, found) = (variable.kind.format(value), player.value(variable));
            (plain(&wanted) != plain(&found))
                .then(|| format!("`{}` is `{found}`, not `{wanted}`", variable.name))?
        }
        Expectation::Event(name, row) => {
            let waiting = &mut player.record.waiting;
            let fits = |event: &Emitted| {
                event.name == *name && row.is_none_or(|row| event.index == Some(row))
            };
            if let Some(index) = waiting.iter().position(fits) {
                waiting.drain(..=index);
                return None;
            }
            let wanted = listed([&Emitted { name: name.clone(), index: *row }].into_iter());
            match waiting.as_slice() {
                [] => format!("the event {wanted} was not raised"),
                others => {
                    format!("the event {wanted} was not raised, only {}", listed(others.iter()))
                }
            }
        }
        Expectation::NoEvent(name) => {
            let fits = |event: &&Emitted| name.as_ref().is_none_or(|name| event.name == *name);
            let raised = listed(player.record.waiting.iter().filter(fits));
            (!raised.is_empty()).then(|| format!("the panel raised {raised}"))?
        }
        Expectation::Text(text) | Expectation::NoText(text) => {
            let picture = player.shown();
            let cause = match (expected, holds(&picture, text)) {
                (Expectation::Text(_), false) => format!("`{text}` is not on the display"),
                (Expectation::NoText(_), true) => format!("`{text}` is on the display"),
                _ => return None,
            };
            return Some(Problem::new(
                cause,
                format!("{CURE}\n{}", format!("{picture:#}").trim_end()),
            ));
        }
        Expectation::Screen(index) => {
            let (wanted, found) = (&panel.screens[*index], player.screen());
            (wanted != found).then(|| format!("the screen is `{found}`, not `{wanted}`"))?
        }
        Expectation::Cost(limit, unit) => {
            let (before, after) = player.record.spent;
            if *unit == Unit::Bytes && after.bytes == 0 {
                let cure = "expect a cost in `instructions` or in `us`";
                return Some(Problem::new(
                    "this display has no serial bus to count bytes on",
                    cure,
                ));
            }
            let cost = unit.between(before, after);
            (cost > *limit)
                .then(|| format!("the last step cost {cost} {unit}, more than {limit}"))?
        }
    };
    Some(Problem::new(cause, CURE))
}

/// A no-break space is how a step writes a blank at either end of a text.
fn plain(text: &str) -> String {
    text.replace('\u{A0}', " ")
}

fn holds(picture: &Picture, text: &str) -> bool {
    picture.appearance.on && picture.rows().iter().any(|row| plain(row).contains(&plain(text)))
}

fn listed<'e>(events: impl Iterator<Item = &'e Emitted>) -> String {
    let describe = |Emitted { name, index }: &Emitted| match index {
        Some(index) => format!("`{name} {index}`"),
        None => format!("`{name}`"),
    };
    events.map(describe).collect::<Vec<_>>().join(", ")
}
