//! The ways from screen to screen. Any condition on the way is taken to hold at some time.

use std::cell::Cell;
use std::collections::{BTreeSet, HashMap};

use dotpanel_widgets::engine::Key;
use dotpanel_widgets::engine::gestures::Trigger;

use crate::Problem;
use crate::compiler::Compiler;

/// The most steps along routes in the search for traps, which can follow each from every screen.
const MOST_STEPS: usize = 1_000_000;

/// What an action, or a time-out, does to the open screens.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Exit {
    Open(u16),
    Close(u16),
    Back,
    Home,
}

/// A screen or an overlay, or with `None` the whole panel.
type Place = Option<u16>;

#[derive(Default)]
pub(crate) struct Routes {
    /// Whose actions are being read.
    pub place: Place,
    /// The submenus around the actions being read, which their `Back`s close first.
    pub submenus: usize,
    /// Whether the actions being read are on a key that the product lacks.
    pub dead: bool,
    /// What opens without an action.
    pub roots: Vec<u16>,
    /// What closes without one.
    pub closed: Vec<u16>,
    /// Overlays that take the keys, and that `Back` does not close.
    pub locks: Vec<u16>,
    exits: HashMap<Place, Vec<Exit>>,
    /// The gestures that are always bound.
    bound: HashMap<Place, Vec<Trigger>>,
    steps: Cell<usize>,
}

impl Routes {
    pub fn add(&mut self, exit: Exit) {
        if exit == Exit::Back && self.submenus > 0 {
            self.submenus -= 1;
        } else if !self.dead {
            self.exits.entry(self.place).or_default().push(exit);
        }
    }

    /// Notes that `triggers` always run actions here, and so stand for no key.
    pub fn bind(&mut self, triggers: &[Trigger]) {
        self.bound.entry(self.place).or_default().extend(triggers);
    }

    fn exits(&self, place: Place) -> &[Exit] {
        self.exits.get(&place).map_or(&[], Vec::as_slice)
    }

    /// `from`, and all that can be opened from there by way of places that are `passable`.
    fn reach(
        &self,
        from: impl IntoIterator<Item = Place>,
        passable: impl Fn(u16) -> bool,
    ) -> BTreeSet<Place> {
        let mut pending = Vec::from_iter(from);
        let mut reached = BTreeSet::from_iter(pending.iter().copied());
        while let Some(place) = pending.pop() {
            self.steps.update(|steps| steps + 1 + self.exits(place).len());
            for exit in self.exits(place) {
                if let Exit::Open(next) = *exit
                    && passable(next)
                    && reached.insert(Some(next))
                {
                    pending.push(Some(next));
                }
            }
        }
        reached
    }
}

impl Compiler<'_> {
    pub(super) fn check_routes(&mut self, start: u16) {
        let routes = &self.lints.routes;
        let roots = routes.roots.iter().chain([&start]).copied().map(Some).chain([None]);
        let reached = routes.reach(roots, |_| true);
        for (index, (name, span)) in (0..).zip(self.screen_names.entries.clone()) {
            if !reached.contains(&Some(index)) {
                let cure = format!(
                    "`Open` it or remove it; if the firmware opens it, say `firmware: Firmware(opens: [{name:?}])`"
                );
                self.warn(span, Problem::new(format!("nothing leads to `{name}`"), cure));
            } else if index != start && self.keys.controls.has_any() && self.traps(index, start) {
                let cure = format!(
                    "give it an action that leaves, or a `timeout_ms`; if the firmware closes it, say `firmware: Firmware(closes: [{name:?}])`"
                );
                let cause =
                    format!("the user has no way out of `{name}` with the panel's controls");
                self.warn(span, Problem::new(cause, cure));
            }
        }
    }

    fn traps(&self, screen: u16, start: u16) -> bool {
        let routes = &self.lints.routes;
        let gave_up = || routes.steps.get() > MOST_STEPS;
        if gave_up() || self.can_leave(screen) {
            return false;
        }
        let reached = routes.reach([Some(screen), None], |_| true);
        let goes_home = |place: &Place| {
            let ends = [Exit::Home, Exit::Open(start), Exit::Close(screen)];
            routes.exits(*place).iter().any(|exit| ends.contains(exit))
        };
        // Opening a screen that lies beneath returns to it.
        let returns = |other: u16| {
            other != screen
                && !self.is_overlay(other)
                && self.can_leave(other)
                && routes.reach([Some(start)], |it| it != screen).contains(&Some(other))
                && routes.reach([Some(other)], |_| true).contains(&Some(screen))
        };
        let mut closers = routes.roots.iter().chain([&start]).map(|&root| routes.exits(Some(root)));
        let closed_from_beneath =
            self.is_overlay(screen) && closers.any(|it| it.contains(&Exit::Close(screen)));
        !closed_from_beneath
            && !reached
                .iter()
                .any(|place| gave_up() || goes_home(place) || place.is_some_and(returns))
    }

    /// Whether one step back leaves `screen`.
    fn can_leave(&self, screen: u16) -> bool {
        let routes = &self.lints.routes;
        let places =
            if self.is_overlay(screen) { &[Some(screen)][..] } else { &[Some(screen), None] };
        let bound: Vec<Trigger> =
            places.iter().filter_map(|place| routes.bound.get(place)).flatten().copied().collect();
        let back_key = !routes.locks.contains(&screen)
            && !bound.contains(&Trigger::Tap(Key::Back))
            && !bound.contains(&Trigger::Any)
            && self.keys.controls.sends_despite(Key::Back, &bound);
        // A dialog's answer acts on the screen that asked.
        let askers = routes.reach(places.iter().copied(), |it| self.is_overlay(it));
        back_key
            || routes.closed.contains(&screen)
            || askers.iter().any(|place| routes.exits(*place).contains(&Exit::Back))
    }

    fn is_overlay(&self, index: u16) -> bool {
        usize::from(index) >= self.screen_names.entries.len()
            || self.stage.named_overlays.binary_search(&index).is_ok()
    }
}
