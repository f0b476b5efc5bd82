//! The ways from screen to screen. Any condition on the way is taken to hold at some time.

use std::cell::Cell;
use std::collections::{HashMap, HashSet};

use dotpanel_runtime::Key;

use crate::model::{Action, Actions, Cause, Handler, Model, ScreenId, Trigger, WidgetKind};
use crate::passes::layout::Layout;

/// The most steps along routes in the search for dead ends, which can follow each from every screen.
const MOST_STEPS: usize = 1_000_000;

/// A screen or an overlay, or with `None` the whole panel.
pub(super) type Place = Option<ScreenId>;

/// What one list of actions, a guarded item or a time-out does to the open screens.
pub(super) struct Route<'m> {
    pub cause: Cause<'m>,
    pub actions: Option<&'m Actions>,
    pub opens: Vec<ScreenId>,
    pub closes: Vec<ScreenId>,
    /// Its steps back, beyond those that close submenus.
    pub backs: usize,
    pub goes_home: bool,
}

pub(super) struct Routes<'m> {
    pub model: &'m Model,
    pub layout: &'m Layout,
    by_place: HashMap<Place, Vec<Route<'m>>>,
    steps: Cell<usize>,
}

impl<'m> Route<'m> {
    fn new(cause: Cause<'m>) -> Route<'m> {
        Route {
            cause,
            actions: None,
            opens: Vec::new(),
            closes: Vec::new(),
            backs: 0,
            goes_home: false,
        }
    }

    fn of(handler: Handler<'m>) -> Route<'m> {
        let mut route = Route { actions: Some(handler.run), ..Route::new(handler.cause) };
        for action in handler.run.flatten() {
            match *action {
                Action::Open(screen) => route.opens.push(screen),
                Action::Close(screen) => route.closes.push(screen),
                Action::Home => route.goes_home = true,
                _ => {}
            }
        }
        let submenus =
            if let Cause::Item(depth) | Cause::Edit(_, depth) = handler.cause { depth } else { 0 };
        Route { backs: most_backs(handler.run).saturating_sub(submenus), ..route }
    }
}

fn most_backs(actions: &Actions) -> usize {
    let backs = actions.list.iter().map(|action| match action {
        Action::If { run, otherwise, .. } => most_backs(run).max(most_backs(otherwise)),
        other => matches!(other, Action::Back).into(),
    });
    backs.sum()
}

impl<'m> Routes<'m> {
    pub fn of(model: &'m Model, layout: &'m Layout) -> Routes<'m> {
        let mut by_place: HashMap<Place, Vec<Route<'m>>> = HashMap::new();
        let is_possible = |it: &Handler<'_>| !matches!(it.cause, Cause::Key(binding) if model.controls.lacking(&binding.gesture).is_some());
        for handler in model.handlers().into_iter().filter(is_possible) {
            by_place.entry(handler.screen).or_default().push(Route::of(handler));
        }
        for (id, screen) in model.screens.entries() {
            let routes = by_place.entry(Some(id)).or_default();
            let times_out = screen.overlay.is_none() && screen.timeout_ms.is_some();
            routes.extend(times_out.then(|| Route { goes_home: true, ..Route::new(Cause::Every) }));
            for widget in screen.body.descendants() {
                let WidgetKind::Menu(menu) = &widget.kind else { continue };
                let guards = menu.all_items().into_iter().filter_map(|(_, item)| item.guard);
                routes.extend(
                    guards.map(|guard| Route {
                        opens: vec![guard.value],
                        ..Route::new(Cause::Item(0))
                    }),
                );
            }
        }
        Routes { model, layout, by_place, steps: Cell::new(0) }
    }

    /// Whether so much has been searched that no more should be.
    pub fn gave_up(&self) -> bool {
        self.steps.get() > MOST_STEPS
    }

    pub fn at(&self, place: Place) -> &[Route<'m>] {
        let routes = self.by_place.get(&place).map_or(&[][..], Vec::as_slice);
        self.steps.update(|steps| steps + 1 + routes.len());
        routes
    }

    pub fn is_overlay(&self, screen: ScreenId) -> bool {
        self.model.screens[screen].overlay.is_some()
    }

    /// All that any route leads to, even one whose key something else takes.
    pub fn connected(&self) -> HashSet<Place> {
        self.search(|_| true, |place| Vec::from_iter(self.at(place)))
    }

    /// All that can be opened by way of screens that are `passable`.
    pub fn reachable(&self, passable: impl Fn(ScreenId) -> bool) -> HashSet<Place> {
        self.search(passable, |place| place.into_iter().flat_map(|it| self.usable(it)).collect())
    }

    fn search<'r>(
        &'r self,
        passable: impl Fn(ScreenId) -> bool,
        routes: impl Fn(Place) -> Vec<&'r Route<'m>>,
    ) -> HashSet<Place> {
        let model = self.model;
        let conditional = model
            .screens
            .entries()
            .filter(|(_, it)| it.overlay.as_ref().is_some_and(|it| it.when.is_some()));
        let roots = model
            .firmware
            .opens
            .iter()
            .copied()
            .chain(conditional.map(|(id, _)| id))
            .filter(|&it| passable(it));
        let mut pending = Vec::from_iter(roots.chain([model.start]).map(Some).chain([None]));
        let mut reached = HashSet::from_iter(pending.iter().copied());
        while let Some(place) = pending.pop() {
            let opened = routes(place).into_iter().flat_map(|route| &route.opens).copied();
            pending.extend(
                opened.filter(|&next| passable(next) && reached.insert(Some(next))).map(Some),
            );
        }
        reached
    }

    /// The routes that work while `screen` has the keys.
    pub fn usable(&self, screen: ScreenId) -> impl Iterator<Item = &Route<'m>> {
        let (is_overlay, can_select) =
            (self.is_overlay(screen), self.can_send(screen, Key::Select));
        let own = self.at(Some(screen)).iter().filter(move |route| match route.cause {
            Cause::Item(_) | Cause::Edit(..) => can_select,
            Cause::Answer => can_select || self.answers_without_select(screen, route),
            _ => true,
        });
        let bound = self.bound(Some(screen));
        let of_panel = self.at(None).iter().filter(move |route| match route.cause {
            Cause::Key(binding) => binding.gesture.triggers.iter().any(|&trigger| {
                let hidden = binding.gesture.when.is_none()
                    && (bound.contains(&trigger) || bound.contains(&Trigger::Any));
                matches!(trigger, Trigger::Always(_))
                    || !hidden && (!is_overlay || trigger.passes_overlays())
            }),
            _ => true,
        });
        own.chain(of_panel)
    }

    /// Whether `Back` or a time-out gives the answer that `route` is for.
    fn answers_without_select(&self, screen: ScreenId, route: &Route<'_>) -> bool {
        let own = &self.model.screens[screen];
        let WidgetKind::Question(question) = &own.body.kind else { return false };
        let by_back = question.cancel.filter(|_| self.can_send(screen, Key::Back));
        let mut given = by_back.into_iter().chain(own.timeout_ms.map(|_| question.default));
        given
            .any(|it| route.actions.is_some_and(|run| std::ptr::eq(run, &question.answers[it].run)))
    }

    /// The screens that can be on top while the overlay `id` is open.
    pub fn hosts(&self, id: ScreenId) -> Vec<ScreenId> {
        let (model, reached) = (self.model, self.reachable(|_| true));
        let (mut hosts, mut pending, mut seen) = (Vec::new(), vec![id], HashSet::from([id]));
        while let Some(place) = pending.pop() {
            let opens = |from: Place| self.at(from).iter().any(|it| it.opens.contains(&place));
            let Some(overlay) = &model.screens[place].overlay else {
                hosts.push(place);
                continue;
            };
            let anywhere =
                overlay.when.is_some() || model.firmware.opens.contains(&place) || opens(None);
            let openers = reached.iter().flatten().copied();
            let is_opener = |&it: &ScreenId| anywhere && !self.is_overlay(it) || opens(Some(it));
            pending.extend(openers.filter(is_opener).filter(|&it| seen.insert(it)));
        }
        // Its own keys may change the screen beneath it.
        for route in self.usable(id).filter(|it| !matches!(it.cause, Cause::Leave | Cause::Answer))
        {
            let is_screen = |it: &ScreenId| !self.is_overlay(*it);
            let uncovers = route.goes_home || route.backs > 0 || route.closes.iter().any(is_screen);
            hosts.extend(uncovers.then_some(model.start));
            hosts.extend(route.opens.iter().copied().filter(is_screen));
        }
        hosts
    }

    /// Whether the user can give `key` to the widgets of `screen`, with no binding in the way.
    pub fn can_send(&self, screen: ScreenId, key: Key) -> bool {
        let of_panel = self
            .bound(None)
            .into_iter()
            .filter(|trigger| !self.is_overlay(screen) || trigger.passes_overlays());
        let bound = Vec::from_iter(of_panel.chain(self.bound(Some(screen))));
        ![Trigger::Tap(key), Trigger::Always(key), Trigger::Any].iter().any(|it| bound.contains(it))
            && self.model.controls.sends_despite(key, &bound)
    }

    /// The gestures that always run actions at `place`, and so stand for no key.
    fn bound(&self, place: Place) -> Vec<Trigger> {
        let bindings = place.map_or(&self.model.keys, |screen| &self.model.screens[screen].keys);
        bindings
            .iter()
            .filter(|it| it.gesture.when.is_none())
            .flat_map(|it| it.gesture.triggers.clone())
            .collect()
    }
}
