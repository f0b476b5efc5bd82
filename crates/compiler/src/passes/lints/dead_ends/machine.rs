//! Where each move leads. It follows the runtime's engine, but knows no values: both branches of
//! an `If` can run.

use std::cell::{Cell, OnceCell};
use std::collections::BTreeSet;

use dotpanel_runtime::engine::overlay::InputMode;
use dotpanel_runtime::engine::watch::MAX_ROUNDS;

use super::routes::{Move, Routes};
use super::search::Goal;
use super::state::{Fact, State};
use super::watches::{ConditionId, Effect, Watch, WatchId, Watches};
use crate::model::{Action, Model, Question, ScreenId, Table, VarId, WidgetKind};
use crate::passes::layout::Layout;

/// The work after which no more is searched. A step costs the size of its state.
const MOST_WORK: usize = 2_000_000;

pub(super) struct Machine<'m> {
    pub model: &'m Model,
    pub layout: &'m Layout,
    pub routes: Routes<'m>,
    pub watches: Watches<'m>,
    keys: Table<ScreenId, OnceCell<Vec<Move<'m>>>>,
    /// The conditions that act on every screen, each with whether a way out may count on it.
    global: Vec<(ConditionId, bool)>,
    work: Cell<usize>,
    /// A screen, and a watch of another that has opened it since it was named.
    reopening: Cell<(ScreenId, Option<WatchId>)>,
}

impl<'m> Machine<'m> {
    pub fn new(routes: Routes<'m>, layout: &'m Layout) -> Machine<'m> {
        let (model, written) = (routes.model, routes.written());
        let watches = Watches::of(model);
        let global = watches.conditions.iter().enumerate().filter_map(|(id, it)| {
            let runs = |&it: &WatchId| matches!(watches.all[it].effect, Effect::Run(..));
            // An alarm that may come some day is no way out, unless the user can set it off.
            let counts = it.everywhere.iter().any(runs)
                || it.variables.iter().any(|it| written.contains(it));
            (!it.everywhere.is_empty()).then_some((id, counts))
        });
        let (global, keys) = (global.collect(), model.screens.iter().map(|_| OnceCell::new()));
        let (work, reopening) = Default::default();
        Machine { model, layout, routes, watches, keys: keys.collect(), global, work, reopening }
    }

    pub fn work(&self) -> usize {
        self.work.get()
    }

    /// Whether so much has been searched that no more should be. Moves then lead nowhere.
    pub fn gave_up(&self) -> bool {
        self.work() > MOST_WORK
    }

    /// Counts a step from `state`, and returns whether it may be taken.
    fn spend(&self, State { screens, overlays, facts, held, .. }: &State) -> bool {
        self.work.update(|it| it + 2 + screens.len() + overlays.len() + facts.len() + held.len());
        !self.gave_up()
    }

    pub fn look_for_reopening(&self, screen: ScreenId) {
        self.reopening.set((screen, None));
    }

    /// The watch of another screen that has since opened that one.
    pub fn reopener(&self) -> Option<&Watch<'m>> {
        Some(&self.watches.all[self.reopening.get().1?])
    }

    pub fn start(&self) -> Vec<State> {
        let conditions = self.watches.conditions.iter().enumerate();
        let facts = conditions.filter(|(_, it)| it.constant == Some(true));
        let facts = facts.map(|(id, _)| Fact { id, may_end: false }).collect();
        self.settle(vec![State { facts, ..State::new(self.model.start) }])
    }

    /// The moves of what is open in `state`.
    pub fn own_moves(&self, state: &State, goal: Goal) -> Vec<Move<'m>> {
        let (focus, top, watches) = (self.focus(state), state.top(), &self.watches);
        let mut moves = match self.input(focus) {
            InputMode::Take => self.keys[focus].get_or_init(|| self.routes.keys(focus)).clone(),
            _ => [Move::Close(focus)].into_iter().chain(self.routes.stop_keys(None)).collect(),
        };
        moves.extend(self.routes.stop_keys(Some(top)).filter(|_| focus != top));
        let ending = state.facts.iter().filter(|it| {
            goal == Goal::Anywhere || it.may_end || watches.shows_overlay(state, it.id)
        });
        moves.extend(ending.map(|it| Move::End(it.id)));
        for id in state.showing() {
            let screen = &self.model.screens[id];
            // Time does not count for what the user is kept from working.
            let waits = match screen.overlay {
                Some(_) => self.input(id) == InputMode::Take && id != focus,
                None => self.modal(state, |it| !self.is_lock(it)).is_some(),
            };
            moves.extend(screen.timeout_ms.filter(|_| !waits).map(|_| Move::TimeOut(id)));
            moves.extend(screen.every.iter().map(|it| Move::Pulse(&it.run.list)));
            let own = watches.of_screen(id).iter().filter_map(|&it| watches.all[it].when);
            moves.extend(own.chain(watches.shown_by.get(&id).copied()).map(Move::Begin));
        }
        let closed = state.open().filter(|&it| self.routes.is_closed_by_firmware(it));
        moves.extend(closed.map(Move::Close));
        moves
    }

    /// The moves that are the same whatever is open.
    pub fn panel_moves(&self, goal: Goal) -> Vec<Move<'m>> {
        let all = goal == Goal::Anywhere;
        let begun = self.global.iter().filter(|&&(_, counts)| all || counts);
        let opened = self.model.firmware.opens.iter().filter(|_| all).copied();
        begun.map(|&(id, _)| Move::Begin(id)).chain(opened.map(Move::Open)).collect()
    }

    /// Where `step` can lead from `state`, once the watches have run.
    pub fn after(&self, state: &State, step: Move<'m>) -> Vec<State> {
        if !self.spend(state) {
            return Vec::new();
        }
        let by_key =
            matches!(step, Move::Key(..) | Move::Back | Move::Answer(..) | Move::AskForPin(_));
        let mut state = State { privileged: by_key && self.is_privileged(state), ..state.clone() };
        let mut list: &[Action] = &[];
        match step {
            Move::Key(run, submenus) => (list, state.submenus) = (run, submenus),
            Move::Back if self.is_lock(self.focus(&state)) => {}
            Move::Back => list = self.go_back(&mut state),
            Move::Answer(id, run) => (_, list) = (state.close(id), run),
            Move::AskForPin(id) | Move::Open(id) => self.open(&mut state, id),
            Move::Edit(var) => self
                .model
                .affected_by_edit(var)
                .into_iter()
                .for_each(|it| self.write(&mut state, it, None)),
            Move::TimeOut(id) if self.overlay(id).is_none() => self.go_home(&mut state),
            Move::TimeOut(id) => {
                state.close(id);
                list = self.question(id).map_or(&[], |it| &it.answers[it.default].run.list);
            }
            Move::Pulse(run) => list = run,
            Move::Begin(id) => self.begin(&mut state, id),
            Move::End(id) if self.watches.conditions[id].constant.is_some() => {}
            Move::End(id) => state.facts.retain(|it| it.id != id),
            Move::Close(id) => state.close(id),
        }
        let states = self.run(list, vec![state], 0).into_iter();
        self.settle(states.map(|it| State { privileged: false, submenus: 0, ..it }).collect())
    }

    fn question(&self, id: ScreenId) -> Option<&'m Question> {
        match &self.model.screens[id].body.kind {
            WidgetKind::Question(question) => Some(question),
            _ => None,
        }
    }

    /// Goes one step back, and gives the list of the answer that this is.
    fn go_back(&self, state: &mut State) -> &'m [Action] {
        let focus = Some(self.focus(state)).filter(|&it| !self.is_lock(it)).unwrap_or(state.top());
        if state.submenus > 0 {
            state.submenus -= 1;
            return &[];
        }
        state.close(focus);
        let answer = self.question(focus).and_then(|it| Some(&it.answers[it.cancel?]));
        answer.map_or(&[], |it| &it.run.list)
    }

    /// Makes a condition hold. Others of the same variables may contradict it, and so end.
    fn begin(&self, state: &mut State, id: ConditionId) {
        let conditions = &self.watches.conditions;
        if conditions[id].constant.is_none() && !state.holds(id) {
            let (own, facts) = (&conditions[id].variables, &mut state.facts);
            facts.retain(|it| conditions[it.id].variables.is_disjoint(own));
            facts.push(Fact { id, may_end: self.model.screen_events });
            facts.sort_unstable();
        }
    }

    fn write(&self, state: &mut State, var: VarId, value: Option<i32>) {
        state.facts.retain_mut(|fact| {
            let watched = &self.watches.conditions[fact.id];
            let holds = watched.condition.given(|it| value.filter(|_| it == var).ok_or(()));
            fact.may_end |= holds.is_err() && watched.variables.contains(&var);
            holds != Ok(false)
        });
    }

    /// Where `list` can lead from each of `states`, within so many `answers`.
    fn run(&self, list: &[Action], mut states: Vec<State>, answers: u8) -> Vec<State> {
        for action in list {
            states.retain(|it| self.spend(it));
            states = match action {
                _ if states.is_empty() => break,
                Action::If { run, otherwise, .. } => {
                    let mut both = self.run(&run.list, states.clone(), answers);
                    both.extend(self.run(&otherwise.list, states, answers));
                    both
                }
                Action::Back => Vec::from_iter(states.into_iter().flat_map(|mut state| {
                    // An answer can open a question and cancel it, and so on for ever.
                    let answer = Some(self.go_back(&mut state)).filter(|_| answers < MAX_ROUNDS);
                    self.run(answer.unwrap_or_default(), vec![state], answers + 1)
                })),
                _ => states.into_iter().map(|state| self.act(action, state)).collect(),
            };
            states.sort_unstable();
            states.dedup();
        }
        states
    }

    fn act(&self, action: &Action, mut state: State) -> State {
        let focus = (state.submenus > 0).then(|| self.focus(&state));
        match *action {
            Action::Open(id) => self.open(&mut state, id),
            Action::Close(id) => state.close(id),
            Action::Home => self.go_home(&mut state),
            // The firmware may answer by changing any variable.
            Action::Emit { .. } => state.facts.iter_mut().for_each(|it| it.may_end = true),
            _ if state.facts.is_empty() => {}
            _ => {
                let writes = self.model.writes(action).into_iter();
                writes.for_each(|(var, value)| self.write(&mut state, var, value));
            }
        }
        if focus.is_some_and(|it| it != self.focus(&state)) {
            state.submenus = 0;
        }
        state
    }

    /// Runs the rounds of watches of one tick.
    fn settle(&self, mut restless: Vec<State>) -> Vec<State> {
        let mut settled = Vec::new();
        for _ in 0..MAX_ROUNDS {
            for mut state in std::mem::take(&mut restless) {
                if self.watches.holding(&state) != state.held {
                    self.round(state, &mut restless);
                    continue;
                }
                let facts = state.facts.iter().filter(|it| self.watches.remembers(&state, it.id));
                state.facts = facts.copied().collect();
                state.held = self.watches.holding(&state);
                settled.push(state);
            }
        }
        settled.extend(restless);
        settled
    }

    /// Runs the watches whose condition has changed, up to one that changes the screen.
    fn round(&self, state: State, results: &mut Vec<State>) {
        // Each state is after the last watch that has run. What ends comes before what begins.
        let (top, mut pending) = (state.top(), BTreeSet::from([(None, state)]));
        while let Some((last, mut state)) = pending.pop_first().filter(|it| self.spend(&it.1)) {
            let (holding, held) = (self.watches.holding(&state), &mut state.held);
            let ended = held.iter().filter(|it| holding.binary_search(it).is_err());
            let begun = holding.iter().filter(|it| held.binary_search(it).is_err());
            let mut changes = ended.map(|&it| (false, it)).chain(begun.map(|&it| (true, it)));
            let Some((rising, id)) = changes.find(|&it| Some(it) > last) else {
                results.push(state);
                continue;
            };
            match held.binary_search(&id) {
                Ok(at) => _ = held.remove(at),
                Err(at) => held.insert(at, id),
            }
            for state in self.fire(id, rising, state) {
                match state.top() == top {
                    true => _ = pending.insert((Some((rising, id)), state)),
                    false => results.push(state),
                }
            }
        }
    }

    fn fire(&self, id: WatchId, rising: bool, state: State) -> Vec<State> {
        let (watch, (sought, _)) = (&self.watches.all[id], self.reopening.get());
        let is_beneath = rising && watch.screen == Some(state.top()) && !state.is_open(sought);
        let states = match watch.effect {
            Effect::Run(rise, fall) => self.run(if rising { rise } else { fall }, vec![state], 0),
            Effect::Show(it) if rising => vec![self.act(&Action::Open(it), state)],
            Effect::Show(it) => vec![self.act(&Action::Close(it), state)],
        };
        if is_beneath && states.iter().any(|it| it.top() == sought) {
            self.reopening.set((sought, Some(id)));
        }
        states
    }
}
