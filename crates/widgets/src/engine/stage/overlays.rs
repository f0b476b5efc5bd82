//! Screens that lie over the others, by priority, and leave them as they are.

use dotpanel_frame::Area;

use super::{Moment, Service};
use crate::Screen;
use crate::action::Actions;
use crate::condition::Condition;
use crate::engine::{Context, Key};
use crate::state::{Slot, State};

/// The bit of an overlay's first word that says its time-out has yet to start.
const UNTIMED: i32 = 1;
/// The bit that says a lock's own keys have opened it.
const LIFTED: i32 = 2;

/// What an overlay does with keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grip {
    /// Leaves them to what lies beneath.
    Pass,
    /// Closes at any key, which does nothing else.
    Dismiss,
    /// Gives them to its bindings and its widgets.
    Take,
}

/// What makes a screen an overlay.
///
/// The first of the screen's words is 0 while it is closed, and else tells which was opened last.
/// If it has a time-out, the second holds when that began.
pub struct Overlay<'a> {
    /// The screen's index.
    pub screen: u16,
    /// Higher ones lie over lower ones.
    pub priority: u8,
    /// What it does with keys.
    pub grip: Grip,
    /// Whether `Home` closes it.
    pub yields: bool,
    /// The rows that it covers: all, some or none.
    pub area: Area,
    /// What must hold for it to stay open.
    pub valid: Option<&'a dyn Condition>,
    /// What runs when its time-out has closed it.
    pub expired: Actions<'a>,
}

/// A panel's overlays.
pub struct Overlays<'a> {
    /// The overlays.
    pub all: &'a [Overlay<'a>],
    /// [`Overlays::WORDS`] words. Three have a screen's index plus one, or 0: the overlay drawn
    /// over the whole display, the one drawn over some rows, and the one that has the keys.
    pub memory: Slot,
}

impl Overlays<'_> {
    /// The words that they take together.
    pub const WORDS: u16 = 4;
    /// Which of them names the overlay that has the keys.
    pub const CAPTOR: u16 = 2;
    /// Which is 0 while none is open and none has left a trace, so that there is nothing to do.
    const BUSY: u16 = 3;
}

/// An overlay that is open.
#[derive(Clone, Copy)]
struct Open<'o, 'a> {
    overlay: &'o Overlay<'o>,
    screen: &'a Screen<'a>,
    rank: (u8, i32),
}

impl Open<'_, '_> {
    fn tag(open: Option<Self>) -> i32 {
        open.map_or(0, |open| i32::from(open.overlay.screen) + 1)
    }

    fn close(self, context: &mut Context<'_, '_>) {
        context.state.put(self.screen.memory, 0);
        context.state.touch(u32::MAX);
    }

    /// Draws all of it, since what lies beneath may have drawn into its rows.
    fn draw(self, context: &mut Context<'_, '_>, new: bool) {
        context.clear(self.overlay.area);
        context.repaint = true;
        context.draw_group(self.screen.body, self.overlay.area, new);
        context.repaint = false;
    }

    fn restart(self, context: &mut Context<'_, '_>) {
        if self.screen.timeout_ms != 0 {
            context.stamp(self.screen.memory.plus(1), 0);
        }
    }
}

impl Overlays<'_> {
    fn get<'o, 'a>(context: &Context<'a, '_>, overlay: &'o Overlay<'o>) -> Option<Open<'o, 'a>> {
        let screen = context.screen_at(overlay.screen)?;
        let order = context.state.word(screen.memory);
        (order != 0).then_some(Open { overlay, screen, rank: (overlay.priority, order) })
    }

    /// The highest of the open overlays that are `wanted`.
    fn top<'a>(
        &self,
        context: &Context<'a, '_>,
        wanted: &dyn Fn(&Overlay<'_>) -> bool,
    ) -> Option<Open<'_, 'a>> {
        let lock = self.lock(context);
        // What a lock's own keys have opened lies right over it.
        let floor = lock.filter(|_| context.is_exempt());
        let mut top: Option<Open<'_, 'a>> = None;
        for mut open in self.all.iter().filter_map(|overlay| Overlays::get(context, overlay)) {
            if let Some((priority, _)) = lock.filter(|_| open.rank.1 & LIFTED != 0) {
                open.rank.0 = open.rank.0.max(priority);
            }
            if wanted(open.overlay)
                && floor.is_none_or(|floor| open.rank > floor)
                && top.is_none_or(|top| open.rank >= top.rank)
            {
                top = Some(open);
            }
        }
        top
    }

    /// The rank of the highest open lock.
    fn lock(&self, context: &Context<'_, '_>) -> Option<(u8, i32)> {
        let locks = self.all.iter().filter(|overlay| overlay.area.height == 0);
        let ranks = locks.filter_map(|overlay| Some(Overlays::get(context, overlay)?.rank));
        ranks.fold(None, |top, rank| top.max(Some(rank)))
    }

    /// Whether keys go to a lock, or to what its keys have opened.
    fn is_privileged(&self, context: &Context<'_, '_>) -> bool {
        let own = |open: Open<'_, '_>| open.overlay.area.height == 0 || open.rank.1 & LIFTED != 0;
        self.lock(context).is_some() && self.holder(context).is_none_or(own)
    }

    fn holder<'a>(&self, context: &Context<'a, '_>) -> Option<Open<'_, 'a>> {
        self.top(context, &|overlay| overlay.grip != Grip::Pass)
    }

    fn open(&self, context: &mut Context<'_, '_>, overlay: &Overlay<'_>) {
        let Some(screen) = context.screen_at(overlay.screen) else { return };
        let open = self.all.iter().filter_map(|other| Overlays::get(context, other));
        // `Iterator::max` would link a division.
        let mut latest = 0;
        for open in open {
            latest = latest.max(open.rank.1);
        }
        if context.state.word(screen.memory) == 0 {
            if overlay.area.height == 0 {
                context.end_exemptions();
                context.privileged = false;
            }
            (0..screen.words).for_each(|word| context.state.put(screen.memory.plus(word), 0));
            // It may have closed since the last redraw, and must start afresh all the same.
            for drawn in [self.memory, self.memory.plus(1)] {
                if context.state.word(drawn) == i32::from(overlay.screen) + 1 {
                    context.state.put(drawn, -1);
                }
            }
        }
        // The firmware may have slept since the last tick, so the next one starts the time-out.
        let lifted = if context.privileged && overlay.area.height != 0 { LIFTED } else { 0 };
        context.state.put(screen.memory, (latest & !LIFTED | UNTIMED | lifted).saturating_add(4));
        context.state.put(self.memory.plus(Overlays::BUSY), 1);
        context.state.touch(u32::MAX);
    }

    /// Closes one overlay whose time is up, and returns whether there was one.
    fn prepare(&self, context: &mut Context<'_, '_>) -> bool {
        let (holder, captor) = (self.holder(context), self.memory.plus(Overlays::CAPTOR));
        let before = context.state.word(captor);
        for overlay in self.all {
            let Some(open) = Overlays::get(context, overlay) else { continue };
            let tag = Open::tag(Some(open));
            // A question waits for its turn, and then has all of its time.
            let waits = overlay.grip == Grip::Take && (tag != before || tag != Open::tag(holder));
            if waits || open.rank.1 & UNTIMED != 0 {
                context.state.put(open.screen.memory, open.rank.1 & !UNTIMED);
                open.restart(context);
            }
            let timeout = open.screen.timeout_ms;
            let left = timeout.saturating_sub(context.since(open.screen.memory.plus(1)));
            if overlay.valid.is_some_and(|valid| !valid.holds(context.state)) {
                open.close(context);
                return true;
            } else if timeout != 0 && left == 0 {
                open.close(context);
                overlay.expired.run(context, None);
                return true;
            } else if timeout != 0 {
                context.redraw_in(left);
            }
        }
        context.state.put(captor, Open::tag(holder));
        // The screen beneath does not time out while the user cannot work it. A lock shows nothing,
        // and is no reason to stay.
        let holds = |overlay: &Overlay<'_>| overlay.grip != Grip::Pass && overlay.area.height != 0;
        let held =
            |overlay: &Overlay<'_>| holds(overlay) && i32::from(overlay.screen) + 1 == before;
        if self.all.iter().any(held) || self.top(context, &holds).is_some() {
            context.restart_timeout();
        }
        false
    }

    /// The overlay that fills the display, and the one over some of its rows.
    fn visible<'a>(&self, context: &Context<'a, '_>) -> [Option<Open<'_, 'a>>; 2] {
        let rows = context.frame.size().rows;
        let whole = self.top(context, &|overlay| overlay.area.height == rows);
        let top = self.top(context, &|overlay| overlay.area.height != 0);
        [whole, top.filter(|top| top.overlay.area.height != rows)]
    }

    fn cover(&self, context: &mut Context<'_, '_>) -> bool {
        let [whole, strip] = self.visible(context);
        let drawn = [self.memory, self.memory.plus(1)].map(|slot| context.state.word(slot));
        let new = drawn[0] != Open::tag(whole) || (drawn[1] != 0 && drawn[1] != Open::tag(strip));
        context.state.put(self.memory, Open::tag(whole));
        if let Some(open) = whole {
            open.draw(context, new);
        } else if new {
            context.clear(context.frame.size().area());
            context.appeared = true;
        }
        whole.is_some()
    }

    fn finish(&self, context: &mut Context<'_, '_>) {
        let [whole, strip] = self.visible(context);
        let new = context.state.word(self.memory.plus(1)) != Open::tag(strip);
        context.state.put(self.memory.plus(1), Open::tag(strip));
        context.appeared = false;
        let traces = |word| context.state.word(self.memory.plus(word)) != 0;
        let busy = (0..Overlays::BUSY).any(traces)
            || self.all.iter().any(|it| Overlays::get(context, it).is_some());
        context.state.put(self.memory.plus(Overlays::BUSY), busy.into());
        if let Some(open) = strip {
            open.draw(context, new);
        }
        let cursor = context.frame.appearance().cursor;
        if let Some(Open { overlay: &Overlay { area, .. }, .. }) = whole.or(strip)
            && cursor.is_visible()
        {
            let below = Area { row: area.row.saturating_add(area.height), ..area };
            if (context.cells(area).start..context.cells(below).start).contains(&cursor.cell.into())
            {
                context.stop_pointing();
            }
        }
    }

    fn key(&self, context: &mut Context<'_, '_>, key: Key) -> bool {
        let Some(open) = self.holder(context) else { return false };
        match open.screen.keys.iter().find(|binding| binding.key == key) {
            Some(binding) => binding.run.run(context, None),
            None if key == Key::Back => _ = self.back(context),
            None => _ = open.screen.body.key(context, key),
        }
        true
    }

    fn back(&self, context: &mut Context<'_, '_>) -> bool {
        let Some(open) = self.holder(context).filter(|open| open.overlay.area.height != 0) else {
            return false;
        };
        if !open.screen.body.key(context, Key::Back) {
            open.close(context);
        }
        context.state.touch(u32::MAX);
        true
    }
}

impl Service for Overlays<'_> {
    fn serve(&self, context: &mut Context<'_, '_>, moment: Moment) -> bool {
        let busy = context.state.word(self.memory.plus(Overlays::BUSY)) != 0;
        (busy || matches!(moment, Moment::Open(_) | Moment::Close(_))) && self.act(context, moment)
    }

    fn captor(&self, state: &[i32]) -> Option<u16> {
        (state.word(self.memory.plus(Overlays::CAPTOR)) as u16).checked_sub(1)
    }
}

impl Overlays<'_> {
    #[inline(never)]
    fn act(&self, context: &mut Context<'_, '_>, moment: Moment) -> bool {
        match moment {
            Moment::Prepare => return self.prepare(context),
            Moment::Cover => return self.cover(context),
            Moment::Finish => self.finish(context),
            Moment::Key(key) => return self.key(context, key),
            Moment::Back => return self.back(context),
            Moment::Act => {
                context.privileged = self.is_privileged(context);
                return self.holder(context).is_none() && context.state.word(self.memory) != 0;
            }
            Moment::Attend { stop: true } => {}
            Moment::Attend { .. } => match self.holder(context) {
                Some(open) if open.overlay.grip == Grip::Dismiss => {
                    open.close(context);
                    return true;
                }
                Some(open) => open.restart(context),
                None => {}
            },
            Moment::Home => {
                for overlay in self.all.iter().filter(|overlay| overlay.yields) {
                    Overlays::get(context, overlay)
                        .into_iter()
                        .for_each(|open| open.close(context));
                }
            }
            Moment::Open(index) | Moment::Close(index) => {
                let Some(overlay) = self.all.iter().find(|overlay| overlay.screen == index) else {
                    return false;
                };
                if moment == Moment::Open(index) {
                    self.open(context, overlay);
                } else if let Some(open) = Overlays::get(context, overlay) {
                    open.close(context);
                }
                return true;
            }
        }
        false
    }
}
