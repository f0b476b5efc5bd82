//! Tells whether `expect` steps are met.

use dotpanel_compiler::model::Id;
use dotpanel_compiler::{Panel, Problem};

use crate::cost::Unit;
use crate::steps::Expectation;
use crate::{Picture, Player, Runner, Watcher};

/// More events than this are no help in a message.
const MOST_LISTED: usize = 100;
const HELP: &str = "mend the panel, or change what this step expects";

/// What is amiss, unless `expected` holds.
pub(super) fn unmet<R: Runner, W: Watcher>(
    expected: &Expectation,
    player: &mut Player<'_, R, W>,
) -> Option<Problem> {
    let panel = player.panel;
    let message = match expected {
        Expectation::Value(target, value) => {
            let (wanted, found) =
                (panel.model.variables[target.var].format(value), player.value(*target));
            (plain(&wanted) != plain(&found)).then(|| {
                format!("`{}` is `{found}`, not `{wanted}`", panel.model.name_of(*target))
            })?
        }
        &Expectation::Event(wanted, row) => {
            let waiting = &mut player.waiting;
            let fits =
                |&(event, from): &(u16, _)| event == wanted && (row.is_none() || row == from);
            if let Some(index) = waiting.iter().position(fits) {
                waiting.drain(..=index);
                return None;
            }
            let wanted = listed(panel, &[(wanted, row)]);
            match listed(panel, &*waiting).as_str() {
                "" => format!("the event {wanted} was not raised"),
                others => format!("the event {wanted} was not raised, only {others}"),
            }
        }
        Expectation::NoEvent(unwanted) => {
            let fits = |(event, _): &&(u16, _)| unwanted.is_none_or(|it| it == *event);
            let raised = listed(panel, player.waiting.iter().filter(fits));
            (!raised.is_empty()).then(|| format!("the panel raised {raised}"))?
        }
        Expectation::Text(text) | Expectation::NoText(text) => {
            let picture = player.shown();
            let message = match (expected, holds(&picture, text)) {
                (Expectation::Text(_), false) => format!("`{text}` is not on the display"),
                (Expectation::NoText(_), true) => format!("`{text}` is on the display"),
                _ => return None,
            };
            return Some(Problem::new(
                message,
                format!("{HELP}\n{}", format!("{picture:#}").trim_end()),
            ));
        }
        Expectation::Screen(index) => {
            let (wanted, found) = (panel.model.screen_names().nth(*index)?, player.screen());
            (wanted != found).then(|| format!("the screen is `{found}`, not `{wanted}`"))?
        }
        Expectation::Cost(limit, unit) => {
            if *unit == Unit::Bytes && player.watcher.spent().bytes == 0 {
                let help = "expect a cost in `instructions` or in `us`";
                return Some(Problem::new(
                    "this display has no serial bus to count bytes on",
                    help,
                ));
            }
            let cost = unit.count(player.last_cost);
            (cost > *limit)
                .then(|| format!("the last step cost {cost} {unit}, more than {limit}"))?
        }
    };
    Some(Problem::new(message, HELP))
}

/// A no-break space is how a step writes a blank at either end of a text.
fn plain(text: &str) -> String {
    text.replace('\u{A0}', " ")
}

fn holds(picture: &Picture, text: &str) -> bool {
    picture.appearance.on && picture.rows().iter().any(|row| plain(row).contains(&plain(text)))
}

fn listed<'e>(panel: &Panel, events: impl IntoIterator<Item = &'e (u16, Option<u16>)>) -> String {
    let describe = |&(event, row): &(u16, Option<u16>)| {
        let name = &panel.model.events[Id::new(event.into())].name;
        row.map_or_else(|| format!("`{name}`"), |row| format!("`{name} {row}`"))
    };
    events.into_iter().take(MOST_LISTED).map(describe).collect::<Vec<_>>().join(", ")
}
