//! Goes through a panel's parts. Each is visited once, so the work grows with the panel and not
//! with the combinations of its conditions.

use std::collections::HashMap;

use dotpanel_compiler::{Condition, Kind, Panel, Part, Role, Turner};
use dotpanel_widgets::engine::Key;

use super::Crawl;
use super::album::Album;
use super::route::{Focus, Move, Route, Traveller};
use super::shoot::{Photographer, Visit};
use super::values::{FEW_ROWS, Values, current};
use crate::Wiring;

struct Walk<'p, 'f> {
    camera: Photographer<'p>,
    /// The overlays without a name that no item has led to yet.
    nameless: HashMap<u16, &'p Part>,
    progress: &'f mut dyn FnMut(usize, usize),
    done: usize,
    total: usize,
}

pub fn walk(
    panel: &Panel<'_>,
    wiring: Option<&Wiring>,
    progress: &mut dyn FnMut(usize, usize),
) -> Crawl {
    fn count(parts: &[Part]) -> usize {
        parts.iter().map(|part| 1 + count(&part.parts)).sum()
    }
    let mut album = Album::default();
    album.crawl.languages = panel.languages.clone();
    let camera = Photographer { traveller: Traveller::new(panel, wiring), album };
    let screens = || panel.atlas.iter().filter_map(|part| Some((screen_of(part)?.0, part)));
    let name = |index: u16| panel.screens.get(usize::from(index));
    let nameless = screens().filter(|&(index, _)| name(index).is_none()).collect();
    let mut walk = Walk { camera, nameless, progress, done: 0, total: count(&panel.atlas) };
    for (index, part) in screens() {
        if name(index).is_some() || walk.nameless.remove(&index).is_some() {
            let route = Route {
                start: index,
                end: index,
                goals: Vec::new(),
                values: Values::new(),
                moves: Vec::new(),
            };
            walk.screen(route, None, name(index), part);
        }
    }
    walk.camera.album.crawl
}

/// The index of a screen or an overlay, and what to call it if it has no name.
fn screen_of(part: &Part) -> Option<(u16, &str)> {
    match &part.role {
        Role::Screen(index) => Some((*index, "screen")),
        Role::Overlay(index, title) => Some((*index, title)),
        _ => None,
    }
}

impl<'p> Walk<'p, '_> {
    fn screen(
        &mut self,
        route: Route<'_>,
        within: Option<usize>,
        name: Option<&String>,
        part: &Part,
    ) {
        let Some((index, title)) = screen_of(part) else { return };
        let place =
            self.camera.album.place(within, name.map_or(title, String::as_str), Some(index));
        let visit =
            Visit { route: Route { end: index, ..route }, place, tags: Vec::new(), editing: false };
        // The firmware can open an overlay even if its condition never holds.
        let met = self.camera.meeting(&visit, &part.conditions);
        if !self.enter(&met.unwrap_or(visit), part) {
            self.camera.album.miss("", place);
        }
    }

    /// Shows `part`, which `visit` leads to, and all that is in it. Returns whether it was there.
    fn enter(&mut self, visit: &Visit<'_>, part: &Part) -> bool {
        self.count();
        let reached = self.camera.shoot(visit);
        if reached {
            part.parts.iter().for_each(|widget| self.widget(visit, widget));
            self.camera.vary(visit, part);
        }
        reached
    }

    fn count(&mut self) {
        (self.progress)(self.done, self.total);
        self.done += 1;
    }

    fn widget(&mut self, visit: &Visit<'_>, widget: &Part) {
        self.count();
        if let Role::Text(turner) = widget.role {
            self.camera.read(visit, widget, turner);
        }
        if let Role::Gate { refused, misses, tries } = widget.role {
            self.camera.shoot(&visit.clone().then(Move::Put(refused, 1)).tagged("wrong"));
            self.camera
                .shoot(&visit.clone().then(Move::Put(misses, tries.into())).tagged("blocked"));
        }
        for when in &widget.conditions {
            for either in [when.clone(), when.clone().negated()] {
                if let Some(other) =
                    self.camera.branching(visit, &[], std::slice::from_ref(&either))
                {
                    self.camera.shoot(&other);
                }
            }
        }
        if let Role::Menu(menu) = widget.role {
            return self.items(visit, &Focus { menu, path: Vec::new() }, widget);
        }
        let failures: Vec<Condition> = widget.parts.iter().map(failure).collect();
        for (index, part) in widget.parts.iter().enumerate() {
            let inner = match (&part.role, &widget.role) {
                (Role::Case, _) => {
                    self.camera.branching(visit, &failures[..index], &part.conditions)
                }
                (Role::Page, &Role::Pages(memory)) => {
                    let turned = visit.clone().then(Move::Put(memory, index as i32));
                    self.camera
                        .meeting(&turned.tagged(format!("page {}", index + 1)), &part.conditions)
                }
                (Role::Stage(0), _) => Some(visit.clone()),
                (&Role::Stage(ms), _) if !part.parts.is_empty() => {
                    let later = visit.clone().then(Move::Turn(visit.route.end, Turner::Time(ms)));
                    self.camera.meeting(&later.tagged(format!("after {ms} ms")), &widget.conditions)
                }
                (Role::Stage(_), _) => None,
                _ => {
                    self.widget(visit, part);
                    continue;
                }
            };
            let reached = inner.is_some_and(|inner| self.enter(&inner, part));
            if !reached && !part.parts.is_empty() && !matches!(part.role, Role::Stage(_)) {
                self.camera.album.miss("a branch of ", visit.place);
            }
        }
    }

    /// Visits the items of `page`, which `outer` leads into.
    fn items(&mut self, visit: &Visit<'_>, outer: &Focus, page: &Part) {
        for (index, (item, label, pass)) in (0..).zip(page.items()) {
            self.count();
            let place = self.camera.album.place(Some(visit.place), label, None);
            let mut start = Visit { place, tags: Vec::new(), ..visit.clone() };
            for list in self.camera.variables_in(item, false) {
                if matches!(list.kind, Kind::List { .. }) && current(list, &start.route.values) == 0
                {
                    start.route.values.insert(list.slot.0, FEW_ROWS);
                }
            }
            let mut focus = outer.clone();
            focus.path.push(index);
            let mark = Move::Focus(focus.clone());
            let met = self.camera.meeting(&start, &item.conditions);
            let Some(met) = met.filter(|met| self.camera.shoot(&met.clone().then(mark.clone())))
            else {
                self.camera.album.miss("", place);
                continue;
            };
            let marked = met.clone().then(mark.clone());
            self.camera.vary(&marked, item);
            // An item that is still there when a condition fails is disabled.
            for when in &item.conditions {
                let (fails, others) =
                    (when.clone().negated(), item.conditions.iter().filter(|other| *other != when));
                if let Some(other) = self.camera.meeting(&start, others.chain([&fails])) {
                    self.camera.shoot(&other.then(mark.clone()).tagged("disabled"));
                }
            }
            self.select(&marked, item, None);
            if pass.is_some() {
                self.select(&marked, item, pass);
            }

            self.items(&met, &focus, item);
        }
    }

    /// Shows the editor or the dialog that `item` opens, or notes where it leads.
    fn select(&mut self, marked: &Visit<'_>, item: &Part, pass: Option<u16>) {
        let selected = marked.clone().then(Move::Select(pass));
        let Some(arrival) = self.camera.scout(&selected) else { return };
        // In a ring of settings, it is a step that opens the editor.
        let stepped = marked.clone().then(Move::Turn(marked.route.end, Turner::Key(Key::Up)));
        let opening = if arrival.editing {
            Some(selected.clone())
        } else {
            Some(stepped).filter(|it| self.camera.scout(it).is_some_and(|it| it.editing))
        };
        if let Some(opening) = opening {
            let editor = Visit { editing: true, ..opening.tagged("editing") };
            self.camera.shoot(&editor);
            self.camera.vary(&editor, item);
        } else if let Some(overlay) = self.nameless.remove(&arrival.top) {
            self.screen(selected.route, Some(marked.place), None, overlay);
        } else if arrival.top != marked.route.end {
            self.camera.album.crawl.places[marked.place].opens = Some(arrival.top);
        }
    }
}

/// The condition under which `part` does not show.
fn failure(part: &Part) -> Condition {
    match part.conditions.as_slice() {
        [only] => only.clone(),
        all => Condition::Junction { any: false, parts: all.to_vec() },
    }
    .negated()
}
