//! Screens that nothing leads to, and screens that the user cannot leave.

use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};

use dotpanel_runtime::Key;
use dotpanel_runtime::engine::overlay::InputMode;

use super::routes::{Route, Routes};
use crate::model::{Action, Actions, Cause, Condition, ScreenId, VarId, WidgetKind};
use crate::report::{Report, Reporter, Span};

/// All that the user can bring about from a screen, without leaving it.
#[derive(Default)]
struct Prospects {
    goes_back: bool,
    /// Whether one list goes back further than that.
    goes_past: bool,
    goes_home: bool,
    /// The screens that can be opened. If one lies beneath, that returns to it.
    opens: HashSet<ScreenId>,
    /// Those that can be closed. If one lies beneath, that closes this one too.
    closes: HashSet<ScreenId>,
    writes: HashSet<VarId>,
    /// Whether the firmware is told of anything, so that it may answer.
    tells: bool,
}

/// A screen that opens another by itself, as soon as it comes to the top.
struct Bounce<'m> {
    from: ScreenId,
    when: Option<&'m Condition>,
    span: Span,
}

pub(super) fn check(routes: &Routes<'_>, report: &mut Reporter) {
    let (model, reached) = (routes.model, routes.connected());
    let (mut suspects, bounces) = (Vec::new(), bounces(routes));
    for ((id, screen), name) in model.screens.entries().zip(model.screen_names()) {
        if !reached.contains(&Some(id)) {
            let help = format!(
                "`Open` it or remove it; if the firmware opens it, say `firmware: Firmware(opens: [{name:?}])`"
            );
            report.warn(screen.span, format!("nothing leads to `{name}`"), help);
        } else if id != model.start
            && model.controls.has_any()
            && !model.firmware.closes.contains(&id)
        {
            suspects.push(id);
        }
    }
    // Returning to a screen is a way out only if that has one, so each that is found may add others.
    let (mut trapped, mut found) = (BTreeSet::new(), true);
    while std::mem::take(&mut found) {
        for &id in &suspects {
            let own = bounces.get(&id).map_or(&[][..], Vec::as_slice);
            if !trapped.contains(&id)
                && !routes.gave_up()
                && let Some(bounce) = trap(routes, id, own, &trapped)
            {
                found |= trapped.insert(id);
                warn(routes, id, bounce, report);
            }
        }
    }
}

fn warn(routes: &Routes<'_>, id: ScreenId, bounce: Option<&Bounce<'_>>, report: &mut Reporter) {
    let screens = &routes.model.screens;
    let name = |id: ScreenId| screens[id].name.as_deref().unwrap_or_default();
    let (span, own) = (screens[id].span, name(id));
    let firmware =
        format!("if the firmware closes it, say `firmware: Firmware(closes: [{own:?}])`");
    let Some(bounce) = bounce else {
        let help = format!("give it an action that leaves, or a `timeout_ms`; {firmware}");
        report.warn(
            span,
            format!("the user has no way out of `{own}` with the panel's controls"),
            help,
        );
        return;
    };
    let from = name(bounce.from);
    let remedy = match bounce.when {
        Some(_) => "`Set` the variable back in the same list".to_owned(),
        None => "open it from a key or a watch".to_owned(),
    };
    let or_close = if bounce.from == routes.model.start {
        String::new()
    } else {
        format!(", or `Close({from:?})` before it opens")
    };
    let message =
        format!("the user has no way out of `{own}`: going back to `{from}` opens it again");
    report
        .warn(span, message, format!("{remedy}{or_close}; {firmware}"))
        .relate(bounce.span, "this opens it");
}

/// For each screen, those that open it whenever they come to the top, and then stay beneath it.
fn bounces<'m>(routes: &Routes<'m>) -> HashMap<ScreenId, Vec<Bounce<'m>>> {
    let (model, mut all) = (routes.model, HashMap::<ScreenId, Vec<Bounce<'m>>>::new());
    for (from, screen) in model.screens.entries().filter(|(_, it)| it.overlay.is_none()) {
        let watches = screen.watches.iter().map(|watch| (Some(&watch.when), &watch.run));
        for (when, run) in watches
            .chain([(None, &screen.enter)])
            .chain(screen.every.iter().map(|it| (None, &it.run)))
        {
            let leaves = |it: &&Action| {
                matches!(it, Action::Back | Action::Home)
                    || matches!(it, Action::Close(it) if *it == from)
            };
            let mut own = Prospects::default();
            [run, &screen.enter, &screen.leave]
                .into_iter()
                .for_each(|list| own.note_effects(routes, list));
            if run.flatten().iter().any(leaves) || when.is_some_and(|when| own.may_change(when)) {
                continue;
            }
            for action in &run.list {
                if let Action::Open(to) = *action
                    && !routes.is_overlay(to)
                    && to != from
                {
                    all.entry(to).or_default().push(Bounce { from, when, span: run.span });
                }
            }
        }
    }
    all
}

/// `Some` if the user can be stuck in `id`, with the one of its `bounces` that is to blame.
fn trap<'b, 'm>(
    routes: &Routes<'m>,
    id: ScreenId,
    bounces: &'b [Bounce<'m>],
    trapped: &BTreeSet<ScreenId>,
) -> Option<Option<&'b Bounce<'m>>> {
    if routes.is_overlay(id) {
        return (!overlay_closes(routes, id, true)).then_some(None);
    }
    let model = routes.model;
    let by_key = routes.can_send(id, Key::Back)
        || matches!(model.screens[id].body.kind, WidgetKind::Guard(_));
    if by_key && bounces.is_empty() {
        return None;
    }
    let prospects = Prospects::of_screen(routes, id);
    let goes_back = by_key || prospects.goes_back || prospects.closes.contains(&id);
    let goes_home = prospects.goes_home || prospects.opens.contains(&model.start);
    let returns_to = |it: ScreenId| {
        it != id
            && prospects.opens.contains(&it)
            && !trapped.contains(&it)
            && !routes.is_overlay(it)
    };
    let escapes = |it: ScreenId| {
        returns_to(it)
            || prospects.closes.contains(&it) && it != model.start && !routes.is_overlay(it)
    };
    if !goes_back
        && !goes_home
        && routes.reachable(|it| !escapes(it) && !stays_until_home(routes, it)).contains(&Some(id))
    {
        return Some(None);
    }
    let holds = |bounce: &&Bounce<'_>| {
        let from = bounce.from;
        !bounce.when.is_some_and(|when| prospects.may_change(when))
            && (from == model.start
                || !goes_home && !prospects.closes.contains(&from) && !prospects.goes_past)
            && routes.reachable(|it| it == from || !escapes(it)).contains(&Some(from))
    };
    bounces.iter().find(holds).map(Some)
}

impl Prospects {
    fn of_screen(routes: &Routes<'_>, id: ScreenId) -> Prospects {
        let (mut all, mut pending, mut seen) =
            (Prospects::default(), VecDeque::from([(id, 0)]), HashSet::from([id]));
        // The depth is the number of screens above this one.
        while let Some((place, depth)) = pending.pop_front().filter(|_| !routes.gave_up()) {
            // A screen that returns to this one as it opens gets neither keys nor time.
            let entering = &routes.model.screens[place].enter.list;
            let returns = place != id
                && entering.iter().any(|it| match *it {
                    Action::Open(to) => to == id,
                    Action::Close(own) => own == place,
                    _ => matches!(it, Action::Back),
                });
            let stays = !returns || routes.is_overlay(place);
            for route in routes
                .usable(place)
                .filter(|it| stays || matches!(it.cause, Cause::Enter | Cause::Leave))
            {
                route.actions.into_iter().for_each(|actions| all.note_effects(routes, actions));
                if place == id && matches!(route.cause, Cause::Leave) {
                    continue;
                }
                // An overlay's own `Back` closes it, unless it is a lock or an answer has done that.
                let spent = depth
                    + usize::from(
                        routes.model.screens[place].overlay.as_ref().is_some_and(|it| !it.locks)
                            && !matches!(route.cause, Cause::Answer | Cause::Leave),
                    );
                all.goes_back |= route.backs > spent;
                all.goes_past |= route.backs > spent + 1;
                all.goes_home |= route.goes_home;
                all.closes.extend(&route.closes);
                all.opens.extend(&route.opens);
                let new = route.opens.iter().copied().filter(|&it| seen.insert(it));
                pending.extend(new.map(|it| (it, depth + usize::from(!routes.is_overlay(it)))));
            }
            let fields = routes.model.screens[place].body.descendants().into_iter();
            all.writes.extend(fields.flat_map(|widget| routes.model.edited_by(widget)));
        }
        all.goes_home |= routes.gave_up();
        all
    }

    fn note_effects(&mut self, routes: &Routes<'_>, actions: &Actions) {
        for action in actions.flatten() {
            self.writes.extend(routes.model.writes(action).into_iter().map(|(var, _)| var));
            self.tells |= matches!(action, Action::Emit { .. }) || routes.model.screen_events;
        }
    }

    fn may_change(&self, condition: &Condition) -> bool {
        self.tells || condition.variables().any(|var| self.writes.contains(&var))
    }
}

/// Whether `id` is an overlay that keeps the keys until the screens that it has opened close too.
fn stays_until_home(routes: &Routes<'_>, id: ScreenId) -> bool {
    let opens_later = |it: &Route<'_>| matches!(it.cause, Cause::Leave) && !it.opens.is_empty();
    routes.is_overlay(id)
        && !routes.at(Some(id)).iter().any(opens_later)
        && !routes
            .model
            .screens
            .entries()
            .any(|(place, _)| routes.at(Some(place)).iter().any(|it| it.closes.contains(&id)))
        && overlay_closes(routes, id, true)
        && !overlay_closes(routes, id, false)
}

/// Whether anything closes the overlay `id`, or it leaves the keys alone. A list that ends on the
/// start screen counts only with `by_home`.
fn overlay_closes(routes: &Routes<'_>, id: ScreenId, by_home: bool) -> bool {
    let (model, screen) = (routes.model, &routes.model.screens[id]);
    let Some(overlay) = &screen.overlay else { return true };
    let ceases = overlay.when.as_ref().is_some_and(|when| when.given(|_| Err(())) != Ok(true));
    let answered =
        matches!(screen.body.kind, WidgetKind::Question(_)) && routes.can_send(id, Key::Select);
    let by_key = answered || !overlay.locks && routes.can_send(id, Key::Back);
    if ceases
        || by_key
        || screen.timeout_ms.is_some()
        || routes.layout.input(model, id) != InputMode::Take
    {
        return true;
    }
    let yields = routes.layout.yields(model, id);
    let closes = |route: &Route<'_>| {
        route.closes.contains(&id)
            || yields && route.goes_home && (by_home || !route.opens.is_empty())
    };
    // What lies beneath goes on acting by itself, but for a screen's time-out.
    let closes_by_itself = |place: ScreenId| {
        let mut own = routes.at(Some(place)).iter().filter(|it| it.actions.is_some());
        own.any(|it| matches!(it.cause, Cause::Watch(_) | Cause::Every) && closes(it))
    };
    // Only what a lock's keys open, and overlays that are high enough, get the keys from it.
    let gets_keys = |it: ScreenId, route: &Route<'_>| {
        overlay.locks && !route.cause.is_automatic()
            || model.screens[it].overlay.as_ref().is_some_and(|it| it.priority >= overlay.priority)
    };
    let (mut pending, mut seen) = (vec![id], HashSet::from([id]));
    while let Some(place) = pending.pop() {
        for route in
            routes.usable(place).filter(|it| place != id || !matches!(it.cause, Cause::Leave))
        {
            let spent = usize::from(place != id && !matches!(route.cause, Cause::Answer));
            if closes(route) || !overlay.locks && route.backs > spent {
                return true;
            }
            let closes_unseen = |&it: &ScreenId| {
                let mut own = routes.at(Some(it)).iter();
                it != id
                    && (closes_by_itself(it)
                        || own.any(|it| matches!(it.cause, Cause::Enter) && closes(it)))
            };
            if route.opens.iter().any(closes_unseen) {
                return true;
            }
            pending.extend(
                route.opens.iter().copied().filter(|&it| gets_keys(it, route) && seen.insert(it)),
            );
        }
    }
    let mut overlays = model.screens.entries().filter(|&(it, _)| it != id && routes.is_overlay(it));
    overlays.any(|(it, _)| closes_by_itself(it))
        || routes.hosts(id).into_iter().all(closes_by_itself)
}
