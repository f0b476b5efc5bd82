//! Screens that nothing leads to, and screens that the user cannot leave.
//!
//! What an action does depends on what else is open: `Back` may close an overlay and not the
//! screen, and `Open` may return to a screen beneath. So no screen is judged alone. The search goes
//! through the states of a [`Machine`] that navigates as the runtime does.

mod machine;
mod routes;
mod search;
mod state;
mod watches;

use std::collections::{BTreeMap, BTreeSet, HashSet};

use machine::Machine;
use routes::Routes;
use search::{Goal, Search};
use state::State;
use watches::Watch;

use crate::model::{Model, ScreenId};
use crate::passes::layout::Layout;
use crate::report::{Report, Reporter};

pub(super) fn check(model: &Model, layout: &Layout, report: &mut Reporter) {
    let routes = Routes::of(model);
    let connected = routes.connected();
    for ((id, screen), name) in model.screens.entries().zip(model.screen_names()) {
        if !connected.contains(&id) && !model.shared.contains(&screen.span.start) {
            let help = format!(
                "`Open` it or remove it; if the firmware opens it, say `firmware: Firmware(opens: [{name:?}])`"
            );
            report.warn(screen.span, format!("nothing leads to `{name}`"), help);
        }
    }
    if model.controls.has_any() {
        for (id, reopener) in traps(&Machine::new(routes, layout)) {
            warn(model, id, reopener, report);
        }
    }
}

/// The screens and overlays that the user can be stuck in, each with the watch that opens it again
/// if that is why.
fn traps<'a, 'm>(machine: &'a Machine<'m>) -> BTreeMap<ScreenId, Option<&'a Watch<'m>>> {
    let (model, mut traps) = (machine.model, BTreeMap::new());
    // Those that can only be exchanged for others, with those others.
    let mut exchanges = BTreeMap::new();
    let (mut all, mut homeward) = (Search::new(machine, Goal::Anywhere), HashSet::new());
    all.run(machine.start(), |state| {
        let id = machine.focus(state);
        let is_exempt = id == model.start || machine.routes.is_closed_by_firmware(id);
        if !is_exempt && !traps.contains_key(&id) {
            machine.look_for_reopening(id);
            match dead_end(machine, state, &mut homeward) {
                Some(rest) if rest.states().all(|it| it.is_open(id)) => {
                    traps.insert(id, machine.reopener());
                }
                Some(rest) => {
                    let others = BTreeSet::from_iter(rest.states().map(|it| machine.focus(it)));
                    exchanges.entry(id).or_insert(others);
                }
                None => {}
            }
        }
        false
    });
    // One that leads into a trap is mended with it.
    exchanges.retain(|_, others| !others.iter().any(|it| traps.contains_key(it)));
    traps.extend(exchanges.into_keys().map(|id| (id, None)));
    traps
}

/// All that `from` leads to, if that is nowhere nearer to the start screen. `homeward` has states
/// that are known to lead there.
fn dead_end<'a, 'm>(
    machine: &'a Machine<'m>,
    from: &State,
    homeward: &mut HashSet<State>,
) -> Option<Search<'a, 'm>> {
    let (id, depth) = (machine.focus(from), machine.depth(from));
    let is_homeward = |it: &State| machine.depth(it) == 0 || homeward.contains(it);
    let is_nearer = |it: &State| !it.is_open(id) && machine.depth(it) < depth;
    let mut search = Search::new(machine, Goal::WayOut);
    match search.run(vec![from.clone()], |it| is_nearer(it) || is_homeward(it)) {
        Some(way) if is_homeward(&way[0]) => homeward.extend(way),
        Some(_) => {}
        None => return Some(search).filter(|_| !machine.gave_up()),
    }
    None
}

fn warn(model: &Model, id: ScreenId, reopener: Option<&Watch<'_>>, report: &mut Reporter) {
    let name = |id: ScreenId| model.screens[id].name.as_deref().unwrap_or_default();
    let (span, own) = (model.screens[id].span, name(id));
    let leave = "give it an action that leaves, or a `timeout_ms`";
    if model.screens[id].name.is_none() {
        report.warn(
            span,
            "the user has no way out of this overlay with the panel's controls",
            leave,
        );
        return;
    }
    let firmware =
        format!("if the firmware closes it, say `firmware: Firmware(closes: [{own:?}])`");
    let Some(&Watch { screen: Some(beneath), when, span: list, .. }) = reopener else {
        let message = format!("the user has no way out of `{own}` with the panel's controls");
        report.warn(span, message, format!("{leave}; {firmware}"));
        return;
    };
    let from = name(beneath);
    let remedy = match when {
        Some(_) => "`Set` the variable back in the same list",
        None => "open it from a key or a watch",
    };
    let or_close = if beneath == model.start {
        String::new()
    } else {
        format!(", or `Close({from:?})` before it opens")
    };
    let message =
        format!("the user has no way out of `{own}`: going back to `{from}` opens it again");
    report
        .warn(span, message, format!("{remedy}{or_close}; {firmware}"))
        .relate(list, "this opens it");
}
