//! Compares the warnings of dead ends with a search through all that keys lead to.

use std::collections::{BTreeSet, HashMap};

use dotpanel_compiler::model::{Id, ScreenId};
use dotpanel_compiler::{Panel, Source, compile};

use crate::generate::Maze;
use crate::session::{Cause, Session, causes, until_tick};
use crate::sight::Sight;
use crate::survey::Survey;

const MOST_STATES: usize = 120;
const FIRMWARE_MOVES: [&str; 3] =
    ["set flag true", "set flag false", "set call true; wait 1; set call false"];

/// What the search has settled.
#[derive(Debug, Default)]
pub struct Findings {
    /// Panels with no warning, and no trap.
    pub free: usize,
    /// Screens with a warning that are traps.
    pub traps: usize,
    /// Panels that are too large or never come to rest, and warned screens that no key reaches.
    pub unsettled: usize,
}

struct State {
    sight: Sight,
    /// What is open, in the order of opening.
    order: Vec<ScreenId>,
    /// The moves that lead here.
    way: Vec<usize>,
    /// Where each move leads.
    next: Vec<usize>,
}

pub fn check(maze: &Maze, findings: &mut Findings) -> Result<(), String> {
    let source = Source::new("maze.ron", &maze.ron);
    let outcome = compile(&source);
    let panel = outcome.panel.ok_or_else(|| source.render(&outcome.diagnostics, false))?;
    let scripts = Vec::from_iter(maze.moves.iter().map(String::as_str).chain(FIRMWARE_MOVES));
    let Some(states) = explore(&panel, &scripts) else {
        findings.unsettled += 1;
        return Ok(());
    };
    let is_warned = |name: &str| {
        let message = format!("no way out of `{name}`");
        outcome.diagnostics.iter().any(|it| it.problem.message.contains(&message))
    };
    let names = panel.model.screen_names().enumerate();
    let warned = Vec::from_iter(names.filter(|(_, name)| is_warned(name)));
    let is_home = |it: &State| it.sight.open == [panel.model.start];
    let is_overlay = |id: &ScreenId| panel.model.screens[*id].overlay.is_some();
    let way_to = |state: &State| Vec::from_iter(state.way.iter().map(|&it| scripts[it])).join("; ");
    for &(index, name) in &warned {
        let screen = ScreenId::new(index);
        let is_closed = |it: &State| !it.sight.open.contains(&screen);
        // A way that only leads into another trap is none.
        let is_last_seen = |it: &&State| it.order.last() == Some(&screen);
        if states.iter().all(is_closed) {
            findings.unsettled += 1;
        } else if !stuck(&states, maze.moves.len(), is_closed).is_empty()
            || stuck(&states, maze.moves.len(), is_home).iter().any(is_last_seen)
        {
            findings.traps += 1;
        } else {
            return Err(format!("the user can always leave `{name}`"));
        }
    }
    // One warning must not hide the next.
    for (index, name) in panel.model.screen_names().enumerate().filter(|it| !is_warned(it.1)) {
        let screen = ScreenId::new(index);
        let has_keys = |it: &&State| match it.sight.open.iter().filter(|it| is_overlay(it)).count()
        {
            0 => it.sight.screen == screen && screen != panel.model.start,
            _ => it.sight.open == [panel.model.start, screen],
        };
        let stays = stuck(&states, scripts.len(), |it| !it.sight.open.contains(&screen));
        if let Some(state) = stays.into_iter().find(has_keys) {
            return Err(format!("with no warning, `{name}` stays after `{}`", way_to(state)));
        }
    }
    if warned.is_empty() {
        if let Some(state) = stuck(&states, scripts.len(), is_home).first() {
            return Err(format!("with no warning, there is no way home after `{}`", way_to(state)));
        }
        findings.free += 1;
    }
    Ok(())
}

/// The states from which the first so many `moves` lead to none that `is_out`.
fn stuck(states: &[State], moves: usize, is_out: impl Fn(&State) -> bool) -> Vec<&State> {
    let mut free = BTreeSet::from_iter((0..states.len()).filter(|&it| is_out(&states[it])));
    while let Some(more) = (0..states.len()).find(|index| {
        !free.contains(index) && states[*index].next[..moves].iter().any(|it| free.contains(it))
    }) {
        free.insert(more);
    }
    (0..states.len()).filter(|it| !free.contains(it)).map(|it| &states[it]).collect()
}

/// Every state that `scripts` lead to, unless there are too many or one is restless.
fn explore(panel: &Panel, scripts: &[&str]) -> Option<Vec<State>> {
    let survey = Survey::of(&panel.model);
    let moves = Vec::from_iter(scripts.iter().map(|it| causes(&format!("{it}; wait 300"), panel)));
    // The order in which screens and overlays opened is part of a state, and cannot be seen.
    let follow = |way: &[usize]| {
        let (mut session, mut order) = (Session::start(panel, &survey), vec![panel.model.start]);
        for cause in way.iter().flat_map(|&it| &moves[it]) {
            carry_out(&mut session, cause)?;
            let open = session.open();
            order.retain(|it| open.contains(it));
            order.extend(Vec::from_iter(open.into_iter().filter(|it| !order.contains(it))));
        }
        Some((session.look(), order, session.stacking().concat()))
    };
    let (sight, order, _) = follow(&[])?;
    let mut states = vec![State { sight, order, way: Vec::new(), next: Vec::new() }];
    let mut known = HashMap::new();
    for index in 0..MOST_STATES {
        let Some(state) = states.get(index) else { return Some(states) };
        for way in Vec::from_iter((0..moves.len()).map(|it| [&state.way[..], &[it]].concat())) {
            let (sight, order, stacking) = follow(&way)?;
            let key = format!(
                "{order:?} {stacking:?} {:?} {:?} {:?}",
                sight.values,
                sight.marks,
                sight.picture.rows()
            );
            let next = *known.entry(key).or_insert(states.len());
            if next == states.len() {
                states.push(State { sight, order, way, next: Vec::new() });
            }
            states[index].next.push(next);
        }
    }
    None
}

fn carry_out(session: &mut Session<'_>, cause: &Cause) -> Option<()> {
    let mut left = if let Cause::Time(ms) = *cause { ms } else { 0 };
    if left == 0 {
        session.apply(cause);
    }
    while left > 0 {
        let ms = until_tick(session, left);
        session.apply(&Cause::Time(ms));
        left -= ms;
    }
    (session.due_in() != Some(1)).then_some(())
}
