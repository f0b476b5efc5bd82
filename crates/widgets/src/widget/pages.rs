use dotpanel_frame::Area;

use super::{Group, Widget};
use crate::condition::Condition;
use crate::engine::{Context, Key};
use crate::state::{Slot, State};

/// The keys that turn pages, each as its [`PageKeys::bit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PageKeys {
    /// Those for the next page.
    pub next: u32,
    /// Those for the page before.
    pub previous: u32,
}

impl PageKeys {
    /// The bit for `key`.
    pub const fn bit(key: Key) -> u32 {
        1u32.unbounded_shl(key as u32)
    }

    /// Whether `key` turns forwards, if it turns pages at all.
    pub(super) fn forwards(self, key: Key) -> Option<bool> {
        let bit = PageKeys::bit(key);
        ((self.next | self.previous) & bit != 0).then_some(self.next & bit != 0)
    }
}

/// One of some [`Pages`].
pub struct Page<'a> {
    /// What shows.
    pub show: Group<'a>,
    /// While this does not hold, the page is skipped.
    pub visible: &'a dyn Condition,
    /// How long it stays; 0 for until a key turns it.
    pub ms: u32,
}

/// A ring of groups that time and keys turn through.
pub struct Pages<'a> {
    /// The pages.
    pub pages: &'a [Page<'a>],
    /// The keys.
    pub keys: PageKeys,
    /// [`Pages::WORDS`] words: the current page, the one drawn last, whether its time is running,
    /// and since when.
    pub memory: Slot,
}

impl Pages<'_> {
    /// The words that a ring of pages takes.
    pub const WORDS: u16 = 4;
    const DRAWN: u16 = 1;
    const RUNNING: u16 = 2;
    const SINCE: u16 = 3;

    fn is_visible(&self, state: &[i32], index: usize) -> bool {
        self.pages.get(index).is_some_and(|page| page.visible.holds(state))
    }

    /// The nearest other visible page round the ring.
    fn neighbour(&self, state: &[i32], mut index: usize, forwards: bool) -> Option<usize> {
        let last = self.pages.len().checked_sub(1)?;
        for _ in 0..last {
            index = match forwards {
                true if index >= last => 0,
                true => index + 1,
                false => index.checked_sub(1).unwrap_or(last),
            };
            if self.is_visible(state, index) {
                return Some(index);
            }
        }
        None
    }

    fn ms(&self, index: usize) -> u32 {
        self.pages.get(index).map_or(0, |page| page.ms)
    }

    /// Moves off a page that is hidden or has had its time, and returns the current one.
    fn settle(&self, context: &mut Context<'_, '_>) -> usize {
        let (running, since) = (self.memory.plus(Self::RUNNING), self.memory.plus(Self::SINCE));
        let mut index = context.state.word(self.memory) as usize;
        // Turning a page would close its editor.
        let editing = context.editor_drawn().is_some();
        let timed = context.state.word(running) != 0 && !context.appeared() && !editing;
        let mut elapsed = if timed { context.since(since) } else { 0 };
        let hidden = !self.is_visible(context.state, index);
        let late = elapsed.checked_sub(self.ms(index)).filter(|_| timed);
        if (hidden || late.is_some())
            && let Some(next) = self.neighbour(context.state, index, true)
        {
            index = next;
            // A late tick does not make the ring drift, and a very late one skips no page.
            elapsed = late.filter(|&late| !hidden && late < self.ms(next)).unwrap_or(0);
        }
        let turns =
            !editing && self.ms(index) != 0 && self.neighbour(context.state, index, true).is_some();
        if turns {
            context.redraw_in(self.ms(index).saturating_sub(elapsed));
        }
        context.state.put(self.memory, index as i32);
        context.state.put(running, turns.into());
        context.stamp(since, elapsed);
        index
    }
}

impl Widget for Pages<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        let index = self.settle(context);
        let (index, group) = match self.pages.get(index) {
            Some(page) if page.visible.holds(context.state) => (index, page.show),
            _ => (self.pages.len(), Group(&[])),
        };
        group.draw_as(index, self.memory.plus(Self::DRAWN), context, area);
    }

    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        let index = context.state.word(self.memory.plus(Self::DRAWN)) as usize;
        let Some(page) = self.pages.get(index) else { return false };
        if context.ticket != 0 {
            return page.visible.holds(context.state) && page.show.key(context, key);
        }
        let outer = context.turns_page;
        context.turns_page |= self.keys.forwards(key).is_some();
        let taken = page.show.key(context, key);
        context.turns_page = outer;
        if taken {
            // A page that is in use is not taken away.
            context.state.put(self.memory.plus(Self::RUNNING), 0);
            return true;
        }
        let turn = self.keys.forwards(key);
        let next = turn.and_then(|forwards| self.neighbour(context.state, index, forwards));
        if let Some(next) = next {
            context.state.put(self.memory, next as i32);
            context.state.put(self.memory.plus(Self::RUNNING), 0);
        }
        next.is_some()
    }
}
