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

    /// All that can be opened by way of screens that are `passable`.
    pub fn reachable(&self, passable: impl Fn(ScreenId) -> bool) -> HashSet<Place> {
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
            let opened = self.at(place).iter().flat_map(|route| &route.opens).copied();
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
        let own = self.at(Some(screen)).iter().filter(move |route| {
            can_select || !matches!(route.cause, Cause::Item(_) | Cause::Edit(..))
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
