//! Brings a freshly started panel to one of its parts.

use dotpanel_compiler::{Condition, Panel, Turner};
use dotpanel_widgets::engine::probe;
use dotpanel_widgets::menu;
use dotpanel_widgets::menu::probe::Memory;
use dotpanel_widgets::state::{Slot, State};

use super::solve::holds;
use super::values::{Values, Variables, value};
use crate::{Action, Interpreter, Picture, Player, Rig, Runner, Watcher, Wiring};

/// The way to a part.
#[derive(Clone)]
pub struct Route<'c> {
    /// The screen or overlay that is opened first.
    pub start: u16,
    /// The one that must be on top in the end.
    pub end: u16,
    /// What must hold before the first move.
    pub goals: Vec<&'c Condition>,
    /// Values under which it does.
    pub values: Values,
    pub moves: Vec<Move>,
}

#[derive(Clone)]
pub enum Move {
    /// Sets a word of a widget's own, such as the page of a ring.
    Put(Slot, i32),
    Focus(Focus),
    /// Selects the marked item, with the ticket that lets it past its PIN.
    Select(Option<u16>),
    /// Has the screen or overlay with this index show more.
    Turn(u16, Turner),
}

/// An item of a menu.
#[derive(Clone)]
pub struct Focus {
    pub menu: Memory,
    /// The index of the item at each level.
    pub path: Vec<u16>,
}

/// Where a route led.
pub struct Arrival {
    pub picture: Picture,
    /// The screen or overlay on top.
    pub top: u16,
    /// Whether the last item that the route went to was there.
    pub marked: bool,
    /// Whether the last move opened an editor.
    pub editing: bool,
}

pub struct Traveller<'p> {
    pub panel: &'p Panel<'p>,
    pub variables: Variables<'p>,
    overlays: Vec<u16>,
    /// The display that the pictures are taken from, if not from the frame.
    wiring: Option<&'p Wiring>,
}

type Run<'p> = Player<'p, Interpreter<'p>>;

impl<'p> Traveller<'p> {
    pub fn new(panel: &'p Panel<'p>, wiring: Option<&'p Wiring>) -> Traveller<'p> {
        Traveller {
            panel,
            variables: Variables::of(panel),
            overlays: panel.overlays().collect(),
            wiring,
        }
    }

    /// Follows `route`. `None` if the panel's own actions get in the way.
    pub fn follow(&self, route: &Route<'_>, language: usize) -> Option<Arrival> {
        let values = &route.values;
        let mut run = Player::start(self.panel, Interpreter::new(self.panel), ());
        run.step(&Action::Language(language));
        // Opening a screen can change values, and a value can open an alarm or another screen.
        self.assign(&mut run, values);
        self.uncover(&mut run, route.start);
        let settled = (0..2).any(|_| {
            self.assign(&mut run, values);
            self.uncover(&mut run, route.start);
            let met = |state: &[i32]| {
                route.goals.iter().all(|goal| holds(goal, &|slot| state.word(slot)))
            };
            self.top(&run) == route.start && run.runner.inspect(|_, state| met(state))
        });
        settled.then_some(())?;
        let (mut top, mut marked, mut editing) = (route.start, true, false);
        for step in &route.moves {
            let before = run.runner.act(|context| probe::editor(context));
            run.runner.act(|context| match *step {
                Move::Put(slot, word) => {
                    context.state.put(slot, word);
                    context.state.touch(u32::MAX);
                }
                Move::Focus(Focus { menu, ref path }) => {
                    menu::probe::go_to(context.state, menu, path);
                }
                Move::Select(ticket) => probe::admit(context, top, ticket.unwrap_or(0)),
                Move::Turn(screen, Turner::Key(key)) => probe::offer(context, screen, key),
                Move::Turn(_, Turner::Time(_)) => {}
            });
            let time = if let Move::Turn(_, Turner::Time(ms)) = *step { ms } else { 0 };
            run.step(&Action::Wait(time));
            if let Move::Focus(Focus { menu, path, .. }) = step {
                marked = run.runner.inspect(|_, state| is_marked(state, *menu, path))?;
            }
            top = self.top(&run);
            editing = run
                .runner
                .act(|context| probe::editor(context))
                .is_some_and(|open| Some(open) != before);
        }
        Some(Arrival { picture: self.picture(&run)?, top, marked, editing })
    }

    fn picture(&self, run: &Run<'_>) -> Option<Picture> {
        let view = run.runner.view();
        let Some(wiring) = self.wiring else { return Some(Picture::of(&view)) };
        let mut rig = Rig::new(wiring, self.panel).ok()?;
        rig.update(&view, run.now());
        rig.shown()
    }

    fn assign(&self, run: &mut Run<'_>, values: &Values) {
        for (&slot, &word) in values {
            if let Some(variable) = self.variables.at(Slot(slot)) {
                run.set(variable, &value(variable, word));
            }
        }
        run.step(&Action::Wait(0));
    }

    /// Opens the screen or overlay `index`, and closes all that lies over it.
    fn uncover(&self, run: &mut Run<'_>, index: u16) {
        run.step(&Action::Open(index));
        for (other, _) in self.open_overlays(run) {
            if other != index {
                run.step(&Action::Close(other));
            }
        }
    }

    /// Their indices, each with a number that is higher for one that opened later.
    fn open_overlays(&self, run: &Run<'_>) -> Vec<(u16, i32)> {
        run.runner.inspect(|_, state| {
            let order = |&index: &u16| {
                (index, state.word(self.panel.tree.screens[usize::from(index)].memory))
            };
            self.overlays.iter().map(order).filter(|&(_, order)| order != 0).collect()
        })
    }

    fn top(&self, run: &Run<'_>) -> u16 {
        let latest = self.open_overlays(run).into_iter().max_by_key(|&(_, order)| order);
        latest.map_or_else(|| run.runner.inspect(|session, _| session.screen()), |(index, _)| index)
    }
}

/// Whether `menu` shows the page with the last item of `path`, and if so, whether that is marked.
fn is_marked(state: &[i32], menu: Memory, path: &[u16]) -> Option<bool> {
    let ((&item, above), depth) = (path.split_last()?, menu::probe::depth(state, menu));
    let marked = menu::probe::marked(state, menu, depth);
    (usize::from(depth) == above.len()).then_some(marked == (item.into(), 0))
}
