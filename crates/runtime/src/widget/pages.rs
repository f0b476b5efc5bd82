use super::{Branch, Group};
use crate::condition::Condition;
use crate::memory::{Memory, Var};
use crate::program::List;
use crate::{Engine, Key, KeySet, Program};

node! {
    /// A ring of groups that time and keys turn through.
    struct Pages in Widget uses Clock {
        /// The pages.
        pages: List<Page>,
        /// The keys.
        keys: TurningKeys,
        /// Whether they stop at their ends.
        stops: bool where PageEnds,
        /// What holds the page for others.
        variable: Option<PageVariable> where PageVariables,
        /// Which page it is on.
        state: PagesState,
        /// Which shows; one past the last if none is visible.
        branch: Branch,
    }
}

node! {
    /// One of some [`Pages`].
    struct Page {
        /// What shows.
        show: Group,
        /// While this does not hold, the page is skipped.
        visible: Condition,
        /// How long it stays; 0 for until a key turns it.
        ms: u32,
    }
}

node! {
    /// The keys that turn pages.
    struct TurningKeys {
        /// Those for the next page.
        next: KeySet,
        /// Those for the page before.
        previous: KeySet,
    }
}

state! {
    /// The page that some [`Pages`] are on.
    struct PagesState {
        /// When its time began.
        start: u32,
        /// Whether that time is running.
        running: bool,
        /// Its index.
        page: usize,
    }
}

node! {
    /// A variable that holds the index of a page, and turns to the page that it is set to.
    struct PageVariable {
        /// The variable.
        var: Var,
        /// Its state.
        state: PageVariableState,
    }
}

state! {
    /// What tells that something else has set a [`PageVariable`].
    struct PageVariableState {
        /// Its value at the last redraw, plus one.
        seen: u16,
    }
}

impl TurningKeys {
    /// Whether `key` turns forwards, if it turns pages at all.
    pub(super) fn forwards<P: Program>(self, ui: &Engine<P>, key: Key) -> Option<bool> {
        let forwards = self.next(ui).has(key);
        (forwards || self.previous(ui).has(key)).then_some(forwards)
    }
}

impl PagesState {
    /// The index of the page, for tools.
    pub fn index<P: Program>(self, ui: &Engine<P>) -> usize {
        ui.get(self.page())
    }

    /// Turns to the page `index`, which gets its whole time.
    pub(super) fn turn_to<P: Program>(self, ui: &mut Engine<P>, index: usize) {
        ui.set(self.page(), index);
        ui.set(self.running(), false);
    }

    /// Turns to the page `index`, for tools that visit every one.
    pub fn go_to<P: Program>(self, ui: &mut Engine<P>, index: usize) {
        ui.set(self.page(), index);
        ui.invalidate();
    }
}

impl Pages {
    /// The page at `index`, if it is visible.
    fn visible<P: Program>(self, ui: &Engine<P>, index: usize) -> Option<Page> {
        self.pages(ui).get(ui, index).filter(|page| page.visible(ui).holds(ui))
    }

    /// The nearest other visible page round the ring.
    fn neighbour<P: Program>(
        self,
        ui: &Engine<P>,
        mut index: usize,
        forwards: bool,
    ) -> Option<usize> {
        let last = self.pages(ui).len(ui).checked_sub(1)?;
        for _ in 0..last {
            index = match forwards {
                _ if self.stops(ui) && index == if forwards { last } else { 0 } => return None,
                true if index >= last => 0,
                true => index + 1,
                false => index.checked_sub(1).unwrap_or(last),
            };
            if self.visible(ui, index).is_some() {
                return Some(index);
            }
        }
        None
    }

    fn ms<P: Program>(self, ui: &Engine<P>, index: usize) -> u32 {
        self.pages(ui).at(ui, index).ms(ui)
    }

    /// Moves off a page that is hidden or has had its time, and returns the current one.
    fn advance<P: Program>(self, ui: &mut Engine<P>) -> usize {
        let state = self.state(ui);
        let mut index = ui.get(state.page());
        // Turning a page would close its editor.
        let editing = ui.editing.is_open();
        let timed = ui.get(state.running()) && !ui.appeared && !editing;
        let mut elapsed = if timed { ui.since(state.start()) } else { 0 };
        let hidden = self.visible(ui, index).is_none();
        let late = elapsed.checked_sub(self.ms(ui, index)).filter(|_| timed);
        if (hidden || late.is_some())
            && let Some(next) = self
                .neighbour(ui, index, true)
                .or_else(|| (self.stops(ui) && hidden).then(|| self.neighbour(ui, index, false))?)
        {
            index = next;
            // A late tick does not make the ring drift, and a very late one skips no page.
            elapsed = late.filter(|&late| !hidden && late < self.ms(ui, next)).unwrap_or(0);
        }
        let ms = self.ms(ui, index);
        let turns = !editing && ms != 0 && self.neighbour(ui, index, true).is_some();
        if turns {
            ui.await_ms(elapsed, ms);
        }
        ui.set(state.page(), index);
        ui.set(state.running(), turns);
        ui.stamp(state.start(), elapsed);
        index
    }

    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        if let Some(variable) = self.variable(ui) {
            let last = self.pages(ui).len(ui).saturating_sub(1);
            let wanted = ui.value(variable.var(ui)).min(last as i32).max(0) as u16;
            if ui.change(variable.state(ui).seen(), wanted.wrapping_add(1)) {
                self.state(ui).turn_to(ui, wanted.into());
            }
        }
        let index = self.advance(ui);
        if let Some(variable) = self.variable(ui) {
            ui.set(variable.state(ui).seen(), (index as u16).wrapping_add(1));
            ui.follow(variable.var(ui), index);
        }
        match self.visible(ui, index) {
            Some(page) => self.branch(ui).draw(ui, index, page.show(ui)),
            None => self.branch(ui).draw(ui, self.pages(ui).len(ui), Group::EMPTY),
        }
    }

    pub(super) fn key<P: Program>(self, ui: &mut Engine<P>, key: Key) -> bool {
        let (state, index) = (self.state(ui), ui.get(self.branch(ui).drawn()));
        let Some(page) = self.pages(ui).get(ui, index) else { return false };
        let has_vanished = ui.may_be_stale() && !page.visible(ui).holds(ui);
        let unlocking = ui.is_unlocking();
        let taken = !has_vanished && ui.offer_key(page.show(ui), key);
        if unlocking {
            return taken;
        }
        if !taken {
            let forwards = self.keys(ui).forwards(ui, key);
            let Some(next) = forwards.and_then(|it| self.neighbour(ui, index, it)) else {
                return false;
            };
            ui.set(state.page(), next);
        }
        // A page that is in use, or was reached by a key, gets its whole time.
        ui.set(state.running(), false);
        true
    }
}
