//! Actions that conditions, time and keys set off.

use super::{Moment, Service};
use crate::action::Actions;
use crate::condition::Condition;
use crate::engine::{Context, Message};
use crate::state::{Slot, State};

/// What runs when a condition changes. Before start-up, none holds.
pub struct Watch<'a> {
    /// The condition.
    pub when: &'a dyn Condition,
    /// What runs when it comes to hold.
    pub rise: Actions<'a>,
    /// What runs when it ceases to.
    pub fall: Actions<'a>,
}

/// A panel's watches.
pub struct Watches<'a> {
    /// The watches.
    pub all: &'a [Watch<'a>],
    /// A bit for each: whether its condition held.
    pub memory: Slot,
}

impl Service for Watches<'_> {
    fn serve(&self, context: &mut Context<'_, '_>, moment: Moment) -> bool {
        if moment != Moment::Prepare {
            return false;
        }
        let (mut ran, screen) = (false, context.session.screen);
        // What ends comes before what begins, so one screen is left before the next is entered.
        for rising in [false, true] {
            let mut from = 0;
            while let Some((index, watch)) = self.next_change(context.state, from, rising) {
                let slot = self.slot(index);
                context.state.put(slot, context.state.word(slot) ^ 1 << (index & 31));
                if rising { watch.rise } else { watch.fall }.run(context, None);
                if context.session.screen != screen {
                    return true;
                }
                (ran, from) = (true, index + 1);
            }
        }
        ran
    }
}

impl<'a> Watches<'a> {
    /// The word with the bit of the watch `index`.
    fn slot(&self, index: usize) -> Slot {
        self.memory.plus((index >> 5) as u16)
    }

    /// The first watch at or after `from` whose condition has changed to `holds`.
    #[inline(never)]
    fn next_change(&self, state: &[i32], from: usize, holds: bool) -> Option<(usize, &Watch<'a>)> {
        let mut index = from;
        while index < self.all.len() {
            let word = state.word(self.slot(index)).cast_unsigned();
            let candidates = if holds { !word } else { word } >> (index & 31);
            if candidates == 0 {
                index |= 31;
            } else if candidates & 1 != 0 && self.all[index].when.holds(state) == holds {
                return Some((index, &self.all[index]));
            }
            index = index.checked_add(1)?;
        }
        None
    }
}

/// Runs actions as soon as a condition holds, and then again and again until it ceases to.
pub struct Pulse<'a> {
    /// The condition.
    pub when: &'a dyn Condition,
    /// The time between runs.
    pub period_ms: u32,
    /// The actions.
    pub run: Actions<'a>,
    /// [`Pulse::WORDS`] words: whether the condition held, and when the actions last ran.
    pub memory: Slot,
}

impl Pulse<'_> {
    /// The words that it takes.
    pub const WORDS: u16 = 2;
}

impl Service for Pulse<'_> {
    fn serve(&self, context: &mut Context<'_, '_>, moment: Moment) -> bool {
        if moment != Moment::Prepare {
            return false;
        }
        let (held, holds) = (context.state.word(self.memory) != 0, self.when.holds(context.state));
        context.state.put(self.memory, holds.into());
        let left = self.period_ms.saturating_sub(context.since(self.memory.plus(1)));
        let due = holds && (!held || left == 0);
        if due {
            context.stamp(self.memory.plus(1), 0);
            self.run.run(context, None);
        } else if holds {
            context.redraw_in(left);
        }
        due
    }
}

/// Tells the firmware which screen is on top.
pub struct Announcer {
    /// A word for the index of the screen that it last announced, plus one.
    pub memory: Slot,
}

impl Service for Announcer {
    fn serve(&self, context: &mut Context<'_, '_>, moment: Moment) -> bool {
        let known = (context.state.word(self.memory) as u16).checked_sub(1);
        let screen = context.session.screen;
        if moment == Moment::Prepare && known != Some(screen) {
            context.state.put(self.memory, i32::from(screen) + 1);
            if let Some(screen) = known {
                context.post(Message::Left { screen });
            }
            context.post(Message::Entered { screen });
        }
        false
    }
}

/// Runs actions at every key, and leaves the key to its work.
pub struct Feedback<'a> {
    /// The actions.
    pub run: Actions<'a>,
}

impl Service for Feedback<'_> {
    fn serve(&self, context: &mut Context<'_, '_>, moment: Moment) -> bool {
        if matches!(moment, Moment::Attend { .. }) {
            self.run.run(context, None);
        }
        false
    }
}
