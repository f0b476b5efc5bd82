//! Goes through a panel's parts. Each is visited once, so the work grows with the panel and not
//! with the combinations of its conditions.

use std::collections::HashMap;

use dotpanel_compiler::Panel;
use dotpanel_compiler::model::{Condition, Kind, WidgetId};
use dotpanel_compiler::outline::{PageTrigger, Part, Role, outline};
use dotpanel_compiler::solver::{Values, current};
use dotpanel_runtime::Key;
use dotpanel_simulator::Wiring;

use super::Crawl;
use super::route::{Focus, Move, Navigator, Route};
use super::shoot::{Recorder, Visit};
use super::snapshot_set::SnapshotSet;
use super::values::FEW_ROWS;

struct Walk<'p, 'f> {
    recorder: Recorder<'p>,
    /// The overlays without a name that no item has led to yet.
    nameless: HashMap<usize, &'p Part>,
    progress: &'f mut dyn FnMut(usize, usize),
    done: usize,
    total: usize,
}

pub fn walk(
    panel: &Panel,
    wiring: Option<&Wiring>,
    progress: &mut dyn FnMut(usize, usize),
) -> Crawl {
    fn count(parts: &[Part]) -> usize {
        parts.iter().map(|part| 1 + count(&part.parts)).sum()
    }
    let (screens, named) = (outline(&panel.model), panel.model.screen_names().count());
    let mut snapshots = SnapshotSet::default();
    snapshots.crawl.languages = panel.model.language_codes().map(str::to_owned).collect();
    let recorder = Recorder { navigator: Navigator::new(panel, wiring), snapshots };
    let nameless = screens.iter().enumerate().skip(named).collect();
    let mut walk = Walk { recorder, nameless, progress, done: 0, total: count(&screens) };
    for (index, part) in screens.iter().enumerate() {
        if index < named || walk.nameless.remove(&index).is_some() {
            let route = Route {
                start: index,
                end: index,
                goals: Vec::new(),
                values: Values::new(),
                moves: Vec::new(),
            };
            walk.screen(route, None, index, part);
        }
    }
    walk.recorder.snapshots.crawl
}

impl<'p> Walk<'p, '_> {
    fn screen(&mut self, route: Route<'_>, within: Option<usize>, index: usize, part: &Part) {
        let screens = &*self.recorder.navigator.panel.model.screens;
        let (name, overlay) = (&screens[index].name, &screens[index].overlay);
        let name = name.as_ref().or(overlay.as_ref().map(|overlay| &overlay.title));
        let place =
            self.recorder.snapshots.place(within, name.map_or("", String::as_str), Some(index));
        let visit =
            Visit { route: Route { end: index, ..route }, place, tags: Vec::new(), editing: false };
        // The firmware can open an overlay even if its condition never holds.
        let met = self.recorder.meeting(&visit, &part.conditions);
        if !self.enter(&met.unwrap_or(visit), part) {
            self.recorder.snapshots.miss("", place);
        }
    }

    /// Shows `part`, which `visit` leads to, and all that is in it. Returns whether it was there.
    fn enter(&mut self, visit: &Visit<'_>, part: &Part) -> bool {
        self.count();
        let reached = self.recorder.shoot(visit);
        if reached {
            part.parts.iter().for_each(|widget| self.widget(visit, widget));
            self.recorder.vary(visit, part);
        }
        reached
    }

    /// Whether the solver finds values for the goals of `visit` and for `more`, if there are any.
    /// With arithmetic or records, it may not.
    fn is_exact<'c>(&self, visit: &Visit<'c>, more: impl Iterator<Item = &'c Condition>) -> bool {
        let mut asked =
            visit.route.goals.iter().copied().chain(more).flat_map(Condition::variables);
        asked.all(|var| self.recorder.navigator.panel.model.variables[var].is_plain())
    }

    fn count(&mut self) {
        (self.progress)(self.done, self.total);
        self.done += 1;
    }

    fn widget(&mut self, visit: &Visit<'_>, widget: &Part) {
        self.count();
        if let Role::Text(trigger) = widget.role {
            self.recorder.read(visit, widget, trigger);
        }
        if let Role::Guard { widget: guard, pin, tries } = widget.role {
            self.recorder.shoot(&visit.clone().then(Move::Refuse(guard)).tagged("wrong"));
            self.recorder.shoot(&visit.clone().then(Move::Miss(pin, tries)).tagged("blocked"));
        }
        for when in &widget.conditions {
            for either in [when.clone(), when.negated()] {
                if let Some(other) =
                    self.recorder.branching(visit, &[], std::slice::from_ref(&either))
                {
                    self.recorder.shoot(&other);
                }
            }
        }
        if let Role::Control { label, focus } = &widget.role {
            let place = self.recorder.snapshots.place(Some(visit.place), label, None);
            let marked = Visit { place, ..visit.clone() }.then(Move::Stop(*focus));
            if self.recorder.shoot(&marked) {
                self.select(&marked, widget, None);
            }
        }
        if let Role::Menu(menu) = widget.role {
            return self.items(visit, &Focus { menu, path: Vec::new(), is_heading: false }, widget);
        }
        let failures: Vec<Condition> = widget.parts.iter().map(failure).collect();
        for (index, part) in widget.parts.iter().enumerate() {
            let inner = match (&part.role, &widget.role) {
                (Role::Case, _) => {
                    self.recorder.branching(visit, &failures[..index], &part.conditions)
                }
                (Role::Page, &Role::Pages(ring)) => {
                    let turned = visit.clone().then(Move::Page(ring, index));
                    self.recorder
                        .meeting(&turned.tagged(format!("page {}", index + 1)), &part.conditions)
                }
                (Role::Frame(0), _) => Some(visit.clone()),
                (&Role::Frame(ms), _) if !part.parts.is_empty() => {
                    let later =
                        visit.clone().then(Move::Turn(visit.route.end, PageTrigger::Time(ms)));
                    self.recorder
                        .meeting(&later.tagged(format!("after {ms} ms")), &widget.conditions)
                }
                (Role::Frame(_), _) => None,
                _ => {
                    self.widget(visit, part);
                    continue;
                }
            };
            let reached = inner.is_some_and(|inner| self.enter(&inner, part));
            let is_sure = || self.is_exact(visit, failures[..index].iter().chain(&part.conditions));
            if !reached
                && !part.parts.is_empty()
                && !matches!(part.role, Role::Frame(_))
                && is_sure()
            {
                self.recorder.snapshots.miss("a branch of ", visit.place);
            }
        }
    }

    /// Visits the items of `page`, which `outer` leads into.
    fn items(&mut self, visit: &Visit<'_>, outer: &Focus, page: &Part) {
        for (index, (item, label, has_guard)) in page.items().enumerate() {
            self.count();
            let place = self.recorder.snapshots.place(Some(visit.place), label, None);
            let mut start = Visit { place, tags: Vec::new(), ..visit.clone() };
            for list in self.recorder.variables_in(item, false) {
                if matches!(list.kind, Kind::List { .. }) && current(list, &start.route.values) == 0
                {
                    start.route.values.insert(list.id, FEW_ROWS);
                }
            }
            let mut focus = outer.clone();
            focus.path.push(index);
            focus.is_heading = matches!(item.role, Role::Item { is_heading: true, .. });
            let mark = Move::Focus(focus.clone());
            let met = self.recorder.meeting(&start, &item.conditions);
            let Some(met) = met.filter(|met| self.recorder.shoot(&met.clone().then(mark.clone())))
            else {
                if self.is_exact(visit, item.conditions.iter()) {
                    self.recorder.snapshots.miss("", place);
                }
                continue;
            };
            let marked = met.clone().then(mark.clone());
            self.recorder.vary(&marked, item);
            // An item that is still there when a condition fails is disabled.
            for when in &item.conditions {
                let (fails, others) =
                    (when.negated(), item.conditions.iter().filter(|other| *other != when));
                if let Some(other) = self.recorder.meeting(&start, others.chain([&fails])) {
                    self.recorder.shoot(&other.then(mark.clone()).tagged("disabled"));
                }
            }
            if !focus.is_heading {
                self.select(&marked, item, None);
            }
            if has_guard {
                self.select(&marked, item, Some(outer.menu));
            }

            self.items(&met, &focus, item);
        }
    }

    /// Shows the editor or the dialog that `item` opens, or notes where it leads.
    fn select(&mut self, marked: &Visit<'_>, item: &Part, admitted: Option<WidgetId>) {
        let selected = marked.clone().then(Move::Select(admitted));
        let Some(arrival) = self.recorder.scout(&selected) else { return };
        // In a ring of settings, it is a step that opens the editor.
        let stepped = marked.clone().then(Move::Turn(marked.route.end, PageTrigger::Key(Key::Up)));
        let opening = if arrival.editing {
            Some(selected.clone())
        } else {
            Some(stepped).filter(|it| self.recorder.scout(it).is_some_and(|it| it.editing))
        };
        if let Some(opening) = opening {
            let editor = Visit { editing: true, ..opening.tagged("editing") };
            self.recorder.shoot(&editor);
            self.recorder.vary(&editor, item);
        } else if let Some(overlay) = self.nameless.remove(&arrival.top) {
            self.screen(selected.route, Some(marked.place), arrival.top, overlay);
        } else if arrival.top != marked.route.end {
            self.recorder.snapshots.crawl.places[marked.place].opens = Some(arrival.top);
        }
    }
}

/// The condition under which `part` does not show.
fn failure(part: &Part) -> Condition {
    match part.conditions.as_slice() {
        [only] => only.clone(),
        all => Condition::All(all.to_vec()),
    }
    .negated()
}
